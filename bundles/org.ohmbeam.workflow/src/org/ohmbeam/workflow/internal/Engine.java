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

  private record Problem(Earth earth, Survey survey, String solver, Map<String, String> settings) {}

  private record FileState(Path file, long size, long modified) {}

  private final Catalogue catalogue;
  private final Memo<Problem, Modelled> solutions = new Memo<>(2000);
  private final Memo<FileState, Format.Imported> files = new Memo<>(50);

  public Engine(Catalogue catalogue) {
    this.catalogue = catalogue;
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
    return solutions.get(
        new Problem(earth, survey, solver, settings),
        progress,
        p -> {
          check(solver, settings);
          Solver chosen = choose(earth, survey, solver);
          return new Modelled(
              chosen, chosen.solve(earth, survey, settingsFor(chosen, settings), p));
        });
  }

  /** Noise-free data with the default settings. */
  public DataSet simulate(Earth earth, Survey survey, Progress progress) {
    return simulate(earth, survey, Catalogue.AUTO, Map.of(), progress).solution().data();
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
