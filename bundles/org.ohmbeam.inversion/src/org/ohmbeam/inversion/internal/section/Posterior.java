package org.ohmbeam.inversion.internal.section;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Linearisation;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.optimise.QuadraticPenalty;
import org.ohmbeam.inversion.internal.optimise.QuadraticRegulariser;
import org.ohmbeam.inversion.internal.optimise.RealVectors;
import org.ohmbeam.inversion.internal.optimise.Subspace;

/**
 * How well the data fix a section, to first order. The smooth penalty, at the weight μ that the
 * inversion ended with, is read as a Gaussian prior of precision μH. The data narrow it only along
 * a few hundred modes (Flath et al. 2011). This is a lower bound on the true uncertainty: it leaves
 * out sharp models, 3D structure and errors that the data's own errors do not describe.
 */
final class Posterior {
  private static final int BATCH = 50;
  private static final int MOST_MODES = 600;

  /** The data narrow the prior along a mode if their strength there is above this share of μ. */
  private static final double FELT = 0.1;

  private static final int SAMPLES = 800;

  /** A change of the model is seen if it raises χ² by this much. */
  private static final double SEEN = 9;

  private final SectionCells cells;
  private final QuadraticPenalty prior;
  private final UnaryOperator<double[]> inverse;
  private final double weight;
  private final Subspace.Modes modes;
  private final double[] zeros;

  /**
   * Finds the modes.
   *
   * @param residual the weighted residual's derivatives at the result
   * @param weight μ; if it is 0, as when the start already fits, the cells vary by about a factor
   *     of e
   */
  Posterior(SectionCells cells, Linearisation residual, double weight, Progress progress) {
    this.cells = cells;
    zeros = new double[cells.layout.size()];
    prior =
        new QuadraticRegulariser.Smooth()
            .penalty(
                cells.layout,
                RealVectors.of(zeros.length, n -> 1),
                zeros,
                new Settings("", List.of(), Map.of()));
    inverse = prior.inverse(zeros);
    this.weight = weight > 0 ? weight : 0.2;
    double[] noise = new SplittableRandom(1).doubles(residual.values().length, -1, 1).toArray();
    var space =
        new Subspace(residual, this::timesHessian, inverse, residual.transposedTimes(noise));
    Subspace.Modes found;
    boolean more;
    do {
      progress.check();
      progress.report(space.size() / (double) MOST_MODES, "Uncertainty of the section");
      more = space.grow(BATCH);
      found = space.modes();
      // Lanczos's method has found the strong modes once a quarter of those it gives are weak.
    } while (more
        && space.size() < MOST_MODES
        && Arrays.stream(found.strengths()).filter(s -> s > FELT * this.weight).count()
            > 0.75 * space.size());
    modes = found;
  }

  double[] timesHessian(double[] v) {
    return prior.hessianTimes(zeros, v);
  }

  /** The share of the prior's variance along a mode that the data remove. */
  private double resolved(int mode) {
    return modes.strengths()[mode] / (modes.strengths()[mode] + weight);
  }

  /** The number of independent things that the data fix: the trace of the resolution matrix. */
  double resolved() {
    return IntStream.range(0, modes.strengths().length).mapToDouble(this::resolved).sum();
  }

  /** A random error of the unknowns. */
  double[] drawError(RandomGenerator random) {
    double[] force = prior.draw(random);
    double[] along = modes.project(force);
    double[] amounts =
        RealVectors.of(
            along.length,
            n ->
                -resolved(n) * along[n]
                    + Math.sqrt(resolved(n) * (1 - resolved(n))) * random.nextGaussian());
    return RealVectors.scaled(
        1 / Math.sqrt(weight),
        RealVectors.plus(inverse.apply(force), 1, modes.combine(amounts, zeros.length)));
  }

  /**
   * What the inversion would return for the exact data of a random earth, from a prior of weight 1.
   */
  double[] drawGeology(RandomGenerator random) {
    return modes.combine(
        RealVectors.of(modes.strengths().length, n -> resolved(n) * random.nextGaussian()),
        zeros.length);
  }

  /** What it would return for noise alone. */
  double[] drawNoise(RandomGenerator random) {
    return modes.combine(
        RealVectors.of(
            modes.strengths().length,
            n ->
                Math.sqrt(Math.max(0, modes.strengths()[n]))
                    / (modes.strengths()[n] + weight)
                    * random.nextGaussian()),
        zeros.length);
  }

  /** The standard deviation of ln ρv in each cell. */
  double[] deviations() {
    double[] squares = new double[zeros.length];
    for (double[] error :
        Parallel.map(
            SAMPLES, Progress.NONE, "", sample -> drawError(new SplittableRandom(sample)))) {
      Arrays.setAll(squares, n -> squares[n] + error[n] * error[n] / SAMPLES);
    }
    return Arrays.stream(cells.ofVertical(squares, 0)).map(Math::sqrt).toArray();
  }

  /**
   * The depth of investigation of each column: the greatest depth below which doubling all
   * resistivity, over a window around the column, would still be seen in the data.
   *
   * @param window the width of that window, in metres
   */
  double[] investigated(double window) {
    List<double[]> felt = modes.basis().stream().map(this::timesHessian).toList();
    int[][] byCell = Survey.group(IntStream.range(0, zeros.length).toArray(), cells::cellOf);
    double[] depths = new double[cells.columns()];
    Parallel.forEach(
        depths.length,
        Progress.NONE,
        "",
        column -> {
          // The products with the basis grow as the doubled zone rises, cell by cell.
          double[] products = new double[felt.size()];
          int row = cells.rows.size();
          for (int next = byCell.length - 1; row > 0 && misfit(products) < SEEN; ) {
            for (row--;
                next >= 0 && cells.cellOf(byCell[next][0]) / cells.columns() == row;
                next--) {
              if (Math.abs(
                      cells.middle(cells.cellOf(byCell[next][0]) % cells.columns())
                          - cells.middle(column))
                  <= window / 2) {
                for (int unknown : byCell[next]) {
                  Arrays.setAll(products, n -> products[n] + Math.log(2) * felt.get(n)[unknown]);
                }
              }
            }
          }
          depths[column] = cells.rows.depths(row, cells.middle(column)).min();
        });
    return depths;
  }

  /** |Jv|² for the change v that has these products vᵀH with the basis. */
  private double misfit(double[] products) {
    return IntStream.range(0, modes.strengths().length)
        .mapToDouble(
            n -> modes.strengths()[n] * Math.pow(RealVectors.dot(modes.mixes()[n], products), 2))
        .sum();
  }
}
