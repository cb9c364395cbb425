package org.ohmbeam.solver.layered.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.internal.provisional.Differentiable;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.internal.run.Elements;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;

/** The semi-analytic solution for horizontal VTI layers. */
public final class LayeredSolver implements Solver, Differentiable {
  /** A receiver nearer than this to a source, in metres, coincides with it. */
  private static final double COINCIDENT = 1e-5;

  private static final Parameter WIRE_TOLERANCE =
      Parameter.number(
              "wire-tolerance",
              "",
              1e-14,
              0.01,
              "The relative error at which the layered solver's integration along a wire aims. Near a null of the field the error can be a hundred times larger.")
          .orElse(1e-8);

  private static final int ROWS_PER_TASK = 1024;
  private static final int FEW_TABLES = 4;

  @Override
  public String id() {
    return "layered";
  }

  @Override
  public String title() {
    return "Layered earth";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(WIRE_TOLERANCE, Permittivities.PARAMETER);
  }

  @Override
  public int rank() {
    return 10;
  }

  @Override
  public Optional<String> objection(Earth earth, Survey survey) {
    if (Elements.areNeeded(survey)) {
      return Optional.of(
          "a solver takes straight electric wires and point sensors; Ohmbeam builds other stations from those when it runs one");
    } else if (!earth.bodies().isEmpty()) {
      return Optional.of("'" + earth.bodies().get(0).name() + "' is a body, not a layer");
    }
    for (Layer layer : earth.layers()) {
      if (layer.relief().isPresent()) {
        return Optional.of("the top of layer '" + layer.name() + "' is not level");
      }
    }
    for (int row = 0; row < survey.size(); row++) {
      Source source = survey.source(row);
      Receiver receiver = survey.receiver(row);
      double distance = receiver.position().minus(source.centre()).norm();
      if (distance < source.length() + COINCIDENT
          && source.distanceTo(receiver.position()) < COINCIDENT) {
        return Optional.of(
            "receiver '%s' at %s lies on source '%s', where the field is infinite"
                .formatted(receiver.name(), receiver.position(), source.name()));
      }
      if (distance + source.length() > RadialFunction.FARTHEST / 2) {
        return Optional.of(
            "receiver '%s' is %s km from source '%s'; are both in one frame, in metres?"
                .formatted(receiver.name(), Numbers.rounded(distance / 1000, 3), source.name()));
      }
    }
    return Optional.empty();
  }

  @Override
  public Solution solve(Earth earth, Survey survey, Settings settings, Progress progress) {
    objection(earth, survey)
        .ifPresent(
            reason -> {
              throw new InputException(reason);
            });
    double[] permittivities = Permittivities.of(earth, settings);
    Permittivities.warn(earth, permittivities, survey, progress);
    double tolerance = settings.number(WIRE_TOLERANCE);
    double[] real = new double[survey.size()];
    double[] imag = new double[survey.size()];
    int[][] byFrequency = survey.rowsByFrequency();
    for (int f = 0; f < byFrequency.length; f++) {
      var background = new Background(earth, survey.frequencies().get(f), permittivities);
      List<Wire> wires = survey.sources().stream().map(s -> new Wire(s, background)).toList();
      List<int[]> tasks = tasks(survey, byFrequency[f]);
      Parallel.forEach(
          tasks.size(),
          progress.part(f / (double) byFrequency.length, (f + 1.0) / byFrequency.length),
          "Layered earth",
          task -> {
            var field = new WireField(background, wires.get(0), tolerance);
            for (int row : tasks.get(task)) {
              progress.check();
              Complex value =
                  field.value(
                      wires.get(survey.sourceIndex(row)),
                      survey.receiver(row),
                      survey.component(row));
              real[row] = value.re();
              imag[row] = value.im();
            }
          });
    }
    return new Solution(new DataSet(survey, real, imag), List.of());
  }

  @Override
  public Optional<Sensitivities> sensitivities(SensitivityProblem problem, Settings settings) {
    return problem.space() instanceof ModelSpace.Layers layers
            && LayeredSensitivities.isAbove(problem.survey(), layers.top())
        ? Optional.of(new LayeredSensitivities(problem, layers, settings))
        : Optional.empty();
  }

  /**
   * Divides rows into tasks, in an order that reuses the Green's tables. A table belongs to a pair
   * of depths, so rows are grouped by source or by receiver, whichever have more distinct depths.
   */
  private static List<int[]> tasks(Survey survey, int[] rows) {
    long sourceDepths =
        survey.sources().stream()
            .map(s -> List.of(s.centre().z(), s.direction().z() * s.length()))
            .distinct()
            .count();
    long receiverDepths = survey.receivers().stream().map(r -> r.position().z()).distinct().count();
    boolean dipping = survey.sources().stream().anyMatch(s -> s.direction().z() * s.length() != 0);
    boolean bySource = sourceDepths > receiverDepths || dipping;
    // If the tables are few, all of them stay cached. The rows then keep their own order, in which
    // they lie together in memory.
    int[][] groups =
        !dipping && sourceDepths * receiverDepths <= FEW_TABLES
            ? new int[][] {rows}
            : Survey.group(rows, bySource ? survey::sourceIndex : survey::receiverIndex);
    var tasks = new ArrayList<int[]>();
    for (int[] group : groups) {
      for (int from = 0; from < group.length; from += ROWS_PER_TASK) {
        tasks.add(Arrays.copyOfRange(group, from, Math.min(group.length, from + ROWS_PER_TASK)));
      }
    }
    return tasks;
  }
}
