package org.ohmbeam.workflow.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;

/**
 * Reads files and runs solvers, and does neither twice for the same inputs. Threads may share it.
 */
public final class Engine {
  /** Modelled data with the solver that made them. */
  public record Modelled(Solver solver, Solver.Solution solution) {}

  record Problem(Earth earth, Survey survey, String solver, Map<String, String> settings) {}

  private record FileState(Path file, long size, long modified) {}

  private final Catalogue catalogue;
  private final Memo<Problem, Modelled> solutions;
  private final Memo<FileState, Format.Imported> files;
  private final Optional<Store> store;
  private final boolean draft;

  /** Keeps its solutions in memory alone. */
  public Engine(Catalogue catalogue) {
    this(catalogue, Optional.empty());
  }

  /** Also keeps them in a folder, if one is given. */
  public Engine(Catalogue catalogue, Optional<Path> folder) {
    this(catalogue, new Memo<>(2000), new Memo<>(50), folder.map(Store::new), false);
  }

  private Engine(
      Catalogue catalogue,
      Memo<Problem, Modelled> solutions,
      Memo<FileState, Format.Imported> files,
      Optional<Store> store,
      boolean draft) {
    this.catalogue = catalogue;
    this.solutions = solutions;
    this.files = files;
    this.store = store;
    this.draft = draft;
  }

  /** The same engine, asking solvers for a quick look at what it has not solved yet. */
  public Engine drafting() {
    return new Engine(catalogue, solutions, files, store, true);
  }

  public Catalogue catalogue() {
    return catalogue;
  }

  public Format.Imported read(Path file, Progress progress) {
    var state = new FileState(file, file.toFile().length(), file.toFile().lastModified());
    return files.get(state, progress, p -> catalogue.read(file, p));
  }

  public DataSet readData(Path file, Progress progress) {
    if (read(file, progress).content() instanceof DataSet data) {
      return data;
    }
    throw new InputException(file + ": this is a model, where data or a survey are needed");
  }

  public Earth readEarth(Path file, Progress progress) {
    if (read(file, progress).content() instanceof Earth earth) {
      return earth;
    }
    throw new InputException(file + ": these are data, where a model is needed");
  }

  /** Throws unless the solver exists, and each setting is sound for some solver. */
  public void check(String solver, Map<String, String> settings) {
    if (!solver.equals(Catalogue.AUTO)) {
      catalogue.solver(solver);
    }
    var unused = new TreeSet<>(settings.keySet());
    for (Solver candidate : catalogue.solvers()) {
      unused.removeAll(settingsFor(candidate, settings).asMap().keySet());
    }
    if (!unused.isEmpty()) {
      throw new InputException("no solver has a parameter '" + unused.first() + "'");
    }
  }

  /**
   * Solves with the named solver, or the fastest that suits. It takes the settings that it knows.
   */
  public Modelled simulate(
      Earth earth, Survey survey, String solver, Map<String, String> settings, Progress progress) {
    var problem = new Problem(earth, survey, solver, settings);
    if (draft && !earth.bodies().isEmpty() && !solutions.has(problem)) {
      var quick = new HashMap<>(settings);
      quick.put("draft", "true");
      var rough = new Problem(earth, survey, solver, quick);
      return solutions.get(rough, progress, p -> solve(rough, p));
    }
    return solutions.get(
        problem,
        progress,
        p ->
            store.isPresent()
                ? store.get().get(problem, catalogue, p, step -> solve(problem, step))
                : solve(problem, p));
  }

  /** What that would take: nothing, if it has been solved. */
  Solver.Cost cost(Earth earth, Survey survey, String solver, Map<String, String> settings) {
    var problem = new Problem(earth, survey, solver, settings);
    if (solutions.has(problem) || store.filter(s -> s.has(problem)).isPresent()) {
      return Solver.Cost.NONE;
    }
    Solver chosen = choose(earth, survey, solver);
    return chosen.cost(earth, survey, settingsFor(chosen, settings));
  }

  /** Noise-free data with the default settings. */
  public DataSet simulate(Earth earth, Survey survey, Progress progress) {
    return simulate(earth, survey, Catalogue.AUTO, Map.of(), progress).solution().data();
  }

  private Modelled solve(Problem problem, Progress progress) {
    Solver chosen = choose(problem.earth(), problem.survey(), problem.solver());
    return new Modelled(
        chosen,
        chosen.solve(
            problem.earth(), problem.survey(), settingsFor(chosen, problem.settings()), progress));
  }

  private Solver choose(Earth earth, Survey survey, String id) {
    var objections = new LinkedHashMap<String, String>();
    for (Solver solver :
        id.equals(Catalogue.AUTO) ? catalogue.solvers() : List.of(catalogue.solver(id))) {
      Optional<String> objection = solver.objection(earth, survey);
      if (objection.isEmpty()) {
        return solver;
      }
      objections.putIfAbsent(
          objection.get(), "the " + solver.id() + " solver cannot take this: " + objection.get());
    }
    // The most general solver's reason is the one to act on.
    var reasons = new ArrayList<>(objections.values());
    Collections.reverse(reasons);
    throw new InputException(String.join("; and ", reasons));
  }

  private static Settings settingsFor(Solver solver, Map<String, String> settings) {
    var own = new HashMap<>(settings);
    own.keySet().retainAll(solver.parameters().stream().map(Parameter::id).toList());
    return new Settings(solver, own);
  }
}
