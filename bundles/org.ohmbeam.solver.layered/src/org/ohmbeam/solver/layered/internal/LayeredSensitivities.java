package org.ohmbeam.solver.layered.internal;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.DenseLinearisation;
import org.ohmbeam.core.internal.provisional.Linearisation;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.spi.Settings;

/** The analytic derivatives of the layered solver, for layers of rock below all stations. */
final class LayeredSensitivities implements Sensitivities {
  private final SensitivityProblem problem;
  private final ModelSpace.Layers space;
  private final Settings settings;
  private final boolean single;
  private Optional<Sounding> prepared = Optional.empty();

  LayeredSensitivities(SensitivityProblem problem, ModelSpace.Layers space, Settings settings) {
    this.problem = problem;
    this.space = space;
    this.settings = settings;
    single = problem.sums().isSingle(problem.survey().size());
  }

  /** Whether no station lies below a depth, rounding aside. A {@link Sounding} needs that. */
  static boolean isAbove(Survey survey, double depth) {
    return survey.receivers().stream().allMatch(r -> r.position().z() <= depth + 1e-6)
        && survey.sources().stream()
            .allMatch(
                s -> s.centre().z() + Math.abs(s.direction().z()) * s.length() / 2 <= depth + 1e-6);
  }

  @Override
  public Linearisation at(double[] model, Progress progress) {
    return DenseLinearisation.of(
        space,
        model,
        () -> summed(sounding(progress).values(space.rock().changed(model))),
        ties ->
            summed(
                sounding(progress).derivatives(space.rock().changed(model), ties),
                ties.unknowns()));
  }

  private synchronized Sounding sounding(Progress progress) {
    Sounding sounding =
        prepared.orElseGet(() -> new Sounding(space, problem.survey(), settings, progress));
    prepared = Optional.of(sounding);
    return sounding;
  }

  private double[] summed(double[] values) {
    return single ? values : problem.sums().of(values);
  }

  private double[][] summed(double[][] rows, int columns) {
    if (single) {
      return rows;
    }
    double[][] sums = new double[problem.values()][columns];
    for (int n = 0; n < columns; n++) {
      int column = n;
      double[] own = summed(Stream.of(rows).mapToDouble(row -> row[column]).toArray());
      IntStream.range(0, own.length).forEach(row -> sums[row][column] = own[row]);
    }
    return sums;
  }
}
