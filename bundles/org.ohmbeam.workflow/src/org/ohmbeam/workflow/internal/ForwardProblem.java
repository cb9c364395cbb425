package org.ohmbeam.workflow.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.run.Elements;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * What a solver is asked: the fields of a survey over an earth.
 *
 * @param solver the id of a solver, or {@link Catalogue#AUTO} for the fastest that suits
 * @param settings the settings of any solvers; each solver takes those that it knows
 */
public record ForwardProblem(
    Earth earth, Survey survey, String solver, Map<String, String> settings) {
  /** The setting that fixes a solver's grid. */
  static final String GRID = "grid";

  /** A problem for the fastest solver that suits, with its default settings. */
  public ForwardProblem(Earth earth, Survey survey) {
    this(earth, survey, Catalogue.AUTO, Map.of());
  }

  /** Whether the choice of the solver is left to Ohmbeam. */
  public boolean isAuto() {
    return solver.equals(Catalogue.AUTO);
  }

  /** Whether the layered solver will solve it. */
  boolean isForLayers() {
    return earth.isLayered()
        && !settings.containsKey(GRID)
        && (isAuto() || solver.equals("layered"));
  }

  /**
   * The straight wires and point sensors that make up its stations; nothing if it has no others.
   */
  Optional<Elements> elements() {
    return Optional.of(survey)
        .filter(Elements::areNeeded)
        .map(own -> Elements.of(own, earth, isForLayers()));
  }

  /** The problem as a solver sees it. */
  ForwardProblem elementary() {
    return elements().map(own -> over(own.survey())).orElse(this);
  }

  ForwardProblem over(Survey other) {
    return new ForwardProblem(earth, other, solver, settings);
  }

  /** The same problem with one setting added or replaced. */
  ForwardProblem with(String id, String value) {
    var more = new HashMap<>(settings);
    more.put(id, value);
    return new ForwardProblem(earth, survey, solver, more);
  }

  /** The settings that this solver knows, checked. */
  Settings settingsFor(Solver chosen) {
    return known(chosen, settings);
  }

  static Settings known(Solver solver, Map<String, String> settings) {
    var own = new HashMap<>(settings);
    own.keySet().retainAll(solver.parameters().stream().map(Parameter::id).toList());
    return new Settings(solver, own);
  }

  /** Why this solver cannot take the problem, or nothing if it can. */
  Optional<String> objectionOf(Solver candidate) {
    return settings.containsKey(GRID)
            && candidate.parameters().stream().noneMatch(p -> p.id().equals(GRID))
        ? Optional.of("it has no use for the grid that is given")
        : candidate.objection(earth, elementary().survey());
  }

  /**
   * The first solver that neither objects nor has given up. Throws {@link InputException} with the
   * reasons if there is none.
   *
   * @param refusals why solvers have given up on this problem so far
   */
  Solver choose(Catalogue catalogue, Map<Solver, String> refusals) {
    var objections = new LinkedHashMap<String, String>();
    for (Solver candidate : isAuto() ? catalogue.solvers() : List.of(catalogue.solver(solver))) {
      Optional<String> objection =
          Optional.ofNullable(refusals.get(candidate)).or(() -> objectionOf(candidate));
      if (objection.isEmpty()) {
        return candidate;
      }
      objections.putIfAbsent(
          objection.get(),
          "the " + candidate.id() + " solver cannot take this: " + objection.get());
    }
    // The most general solver comes last, and its reason is the one to act on.
    var reasons = new ArrayList<>(objections.values());
    Collections.reverse(reasons);
    throw new InputException(String.join("; and ", reasons));
  }
}
