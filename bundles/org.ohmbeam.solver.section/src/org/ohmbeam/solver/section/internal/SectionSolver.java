package org.ohmbeam.solver.section.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Differentiable;
import org.ohmbeam.core.internal.provisional.Divisible;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.internal.run.TypicalError;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.solver.layered.internal.LayeredSolver;
import org.ohmbeam.solver.section.internal.field.Dipoles;
import org.ohmbeam.solver.section.internal.field.SectionSystem;
import org.ohmbeam.solver.section.internal.mesh.Resolving;
import org.ohmbeam.solver.section.internal.mesh.Strike;

/**
 * Solves an earth that is constant along one direction, by finite elements in its section. Each
 * frequency is solved on two meshes, and the difference between them estimates the error.
 */
public final class SectionSolver implements Solver, Divisible, Differentiable {
  private static final Parameter RESOLUTION =
      Parameter.choice(
          "resolution", List.of("normal", "coarse", "fine"), "How fine the automatic grid is.");
  private static final Parameter DRAFT =
      Parameter.flag("draft", false, "A quick look: one coarse grid, and no error estimate.");

  /** The fineness of each resolution; see {@link Resolving}. */
  private static final Map<String, Double> FINENESS =
      Map.of("coarse", 0.65, "normal", 1.0, "fine", 1.5);

  /** The second mesh is this much less fine than the first. */
  private static final double SECOND = 0.6;

  /** The error of the first mesh is taken to be this share of its difference from the second. */
  private static final double SHARE = 0.5;

  /**
   * Both meshes have the same wavenumbers and outer boundary, whose relative error is up to this.
   */
  private static final double SHARED_ERROR = 0.005;

  /** An estimated error above this gets a warning. */
  private static final double POOR = 0.02;

  /** One frequency on one mesh. */
  private record Task(int[] rows, double fineness, boolean second) {
    SectionSystem system(Earth earth, Transect plane, Survey survey) {
      return new SectionSystem(earth, plane, survey.part(rows), fineness, false);
    }
  }

  @Override
  public String id() {
    return "section";
  }

  @Override
  public String title() {
    return "2.5D finite elements";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(RESOLUTION, DRAFT);
  }

  @Override
  public int rank() {
    return 25;
  }

  @Override
  public Optional<String> objection(Earth earth, Survey survey) {
    try {
      plane(earth, survey);
      return Optional.empty();
    } catch (InputException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  /** The plane of the section. Throws {@link InputException} if the solver does not suit. */
  private static Transect plane(Earth earth, Survey survey) {
    if (survey.size() == 0) {
      return Transect.ALONG_Y;
    }
    Transect plane = Strike.of(earth, survey);
    var dipoles = new Dipoles(earth, plane);
    Optional<String> objection =
        new LayeredSolver()
            .objection(earth.levelled(), survey)
            .or(
                () ->
                    survey.sources().stream()
                        .flatMap(source -> dipoles.objection(source).stream())
                        .findFirst());
    if (objection.isPresent()) {
      throw new InputException(objection.get());
    }
    return plane;
  }

  /**
   * The time was measured on lines of 20 to 40 km; the estimate is good to a factor of about three.
   */
  @Override
  public Cost cost(Earth earth, Survey survey, Settings settings) {
    double stations = survey.sources().size() + survey.receivers().size();
    double fineness = fineness(settings);
    return new Cost(
        survey.frequencies().size() * (1 + stations / 100) * Math.pow(fineness, 3),
        5e8 + 500.0 * survey.size());
  }

  @Override
  public Solution solve(Earth earth, Survey survey, Settings settings, Progress progress) {
    Transect plane = plane(earth, survey);
    List<Task> tasks = list(survey, settings);
    var results = new ArrayList<double[]>();
    for (int first = 0; first < tasks.size(); first += Parallel.threads()) {
      // One core makes a mesh, so several are made side by side. All cores then solve each in turn.
      List<Task> batch = tasks.subList(first, Math.min(tasks.size(), first + Parallel.threads()));
      double begun = first / (double) tasks.size();
      for (SectionSystem system :
          Parallel.map(
              batch.size(),
              progress.part(begun, begun),
              "2.5D mesh",
              n -> batch.get(n).system(earth, plane, survey))) {
        double done = results.size();
        results.add(run(system, progress.part(done / tasks.size(), (done + 1) / tasks.size())));
      }
    }
    return assemble(earth, survey, settings, results, progress.part(1, 1));
  }

  @Override
  public Optional<Sensitivities> sensitivities(SensitivityProblem problem, Settings settings) {
    if (!(problem.space() instanceof ModelSpace.Polygons space)) {
      return Optional.empty();
    } else if (!problem.sums().isSingle(problem.survey().size())) {
      throw new InputException(
          "the section solver has derivatives of single data, and not of sums");
    }
    return Optional.of(
        new SectionSensitivities(
            space, plane(space.start(), problem.survey()), problem.survey(), fineness(settings)));
  }

  private static double fineness(Settings settings) {
    return FINENESS.getOrDefault(settings.text(RESOLUTION), 1.0);
  }

  private static List<Task> list(Survey survey, Settings settings) {
    double fineness = fineness(settings);
    List<int[]> groups = List.of(survey.rowsByFrequency());
    return settings.flag(DRAFT)
        ? groups.stream().map(rows -> new Task(rows, SECOND, false)).toList()
        : Stream.concat(
                groups.stream().map(rows -> new Task(rows, fineness, false)),
                groups.stream().map(rows -> new Task(rows, SECOND * fineness, true)))
            .toList();
  }

  @Override
  public int tasks(Earth earth, Survey survey, Settings settings) {
    return list(survey, settings).size();
  }

  @Override
  public double[] task(
      Earth earth, Survey survey, Settings settings, int index, Progress progress) {
    return run(
        list(survey, settings).get(index).system(earth, plane(earth, survey), survey), progress);
  }

  /** Returns the data, and after them the numbers of unknowns and of wavenumbers. */
  private static double[] run(SectionSystem system, Progress progress) {
    double[] values =
        system.values(element -> system.elements().get(element).resistivity(), progress);
    return DoubleStream.concat(
            Arrays.stream(values), DoubleStream.of(system.unknowns(), system.wavenumbers()))
        .toArray();
  }

  @Override
  public Solution assemble(
      Earth earth, Survey survey, Settings settings, List<double[]> results, Progress progress) {
    Complex[] values = new Complex[survey.size()];
    double[] errors = DoubleStream.generate(() -> Double.NaN).limit(survey.size()).toArray();
    double unknowns = 0;
    double factorisations = 0;
    List<Task> tasks = list(survey, settings);
    for (int t = 0; t < tasks.size(); t++) {
      int[] rows = tasks.get(t).rows;
      double[] result = results.get(t);
      for (int n = 0; n < rows.length; n++) {
        var value = new Complex(result[2 * n], result[2 * n + 1]);
        if (!value.isFinite()) {
          throw new InputException(
              "the section's equations are singular at %s Hz"
                  .formatted(Numbers.brief(survey.frequency(rows[n]))));
        } else if (tasks.get(t).second) {
          errors[rows[n]] = SHARE * value.minus(values[rows[n]]).abs() + SHARED_ERROR * value.abs();
        } else {
          values[rows[n]] = value;
        }
      }
      unknowns = Math.max(unknowns, result[2 * rows.length]);
      factorisations += result[2 * rows.length + 1];
    }
    DataSet data = DataSet.of(survey, row -> values[row]);
    var merits =
        new ArrayList<>(
            List.of(
                new Merit(
                    "section_azimuth",
                    "Azimuth of the section",
                    plane(earth, survey).azimuth(),
                    "°"),
                new Merit("unknowns", "Unknowns of the largest mesh", unknowns, ""),
                new Merit("factorisations", "Factorisations", factorisations, "")));
    TypicalError.of(data, errors, POOR, progress).ifPresent(merits::add);
    return new Solution(data, merits);
  }
}
