package org.ohmbeam.inversion.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.internal.extension.Extensions;
import org.ohmbeam.core.internal.provisional.Differentiable;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.internal.provisional.Substrate;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.solver.grid.internal.GridSolver;
import org.ohmbeam.solver.grid.internal.HybridSolver;
import org.ohmbeam.solver.layered.internal.LayeredSolver;
import org.ohmbeam.timedomain.internal.Transients;

/** The inputs of a test: data and earths by name, with the layered and the grid solvers. */
record Given(Map<String, Content> named, Optional<Path> folder) implements Workspace {
  static final Earth SEA =
      new Earth(
          List.of(layer(Double.NEGATIVE_INFINITY, 1e8), layer(0, 0.3), layer(300, 1.5)), List.of());
  static final Earth LAND =
      new Earth(List.of(layer(Double.NEGATIVE_INFINITY, 1e8), layer(0, 3)), List.of());

  Given(Content data, Earth start) {
    this(Map.of("data", data, "start", start), Optional.empty());
  }

  static Layer layer(double top, double rho) {
    return new Layer("at " + top, top, Resistivity.isotropic(rho));
  }

  static Earth below(Earth above, Substrate rock) {
    return rock.below(above, above.groundAt(0, 0));
  }

  /** Parses settings from words of the form name=value. */
  static Settings settings(Analysis analysis, String words) {
    return new Settings(
        analysis,
        Stream.of(("data=data start=start " + words).split(" "))
            .map(w -> w.split("="))
            .collect(Collectors.toMap(w -> w[0], w -> w[1], (a, b) -> b)));
  }

  static double merit(Results results, String id) {
    return results.merits().stream()
        .filter(m -> m.id().equals(id))
        .findFirst()
        .orElseThrow()
        .value();
  }

  static Survey survey(
      List<Double> frequencies,
      List<Source> sources,
      List<Receiver> receivers,
      Component... components) {
    var rows = new Survey.Builder();
    for (double f : frequencies) {
      for (Source s : sources) {
        for (Receiver r : receivers) {
          Stream.of(components)
              .filter(c -> s.distanceTo(r.position()) > 700)
              .forEach(c -> rows.add(f, s, r, c));
        }
      }
    }
    return rows.build();
  }

  static DataSet solve(Solver solver, Earth earth, Survey survey, Map<String, String> settings) {
    return solver.solve(earth, survey, new Settings(solver, settings), Progress.NONE).data();
  }

  static DataSet layered(Earth earth, Survey survey) {
    return solve(new LayeredSolver(), earth, survey, Map.of());
  }

  static Traces traces(Earth earth, Survey times, String signal) {
    return new Transients(new Settings("", Transients.PARAMETERS, Map.of("signal", signal)), true)
        .model(times, (survey, step) -> layered(earth, survey), Progress.NONE);
  }

  Results run(Analysis analysis, String words) {
    return analysis.run(settings(analysis, words), this, Progress.NONE);
  }

  @Override
  public DataSet data(String name, Progress progress) {
    return (DataSet) named.get(name);
  }

  @Override
  public DataSet data(String name, Survey survey, Progress progress) {
    return data(name, progress);
  }

  @Override
  public Optional<Earth> earth(String name) {
    return Optional.ofNullable(named.get(name))
        .filter(Earth.class::isInstance)
        .map(Earth.class::cast);
  }

  @Override
  public DataSet simulate(Earth earth, Survey survey, Progress progress) {
    return layered(earth, survey);
  }

  @Override
  public Noise noise() {
    return Noise.DEFAULT;
  }

  @Override
  public Optional<Traces> traces(String name, Progress progress) {
    return Optional.ofNullable(named.get(name))
        .filter(Traces.class::isInstance)
        .map(Traces.class::cast);
  }

  @Override
  public List<DataSet> deviations(String name, Progress progress) {
    return List.of();
  }

  @Override
  public Results analyse(String method, Map<String, String> settings, Progress progress) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Workspace with(String name, DataSet data) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Sensitivities sensitivities(SensitivityProblem problem) {
    Solver solver =
        Extensions.find(
            List.of(new LayeredSolver(), new GridSolver(), new HybridSolver()),
            "solver",
            problem.solver());
    return ((Differentiable) solver)
        .sensitivities(problem, new Settings(solver, problem.settings()))
        .orElseThrow();
  }

  @Override
  public void write(Content content, Path file) {
    AtomicFile.write(file, out -> out.write(0));
  }

  @Override
  public List<DataSet> simulateAlike(
      List<Earth> earths, Survey survey, String resolution, Progress progress) {
    throw new UnsupportedOperationException();
  }

  @Override
  public InputKey solvers() {
    return InputKey.of(out -> out.text("given"));
  }
}
