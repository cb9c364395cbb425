package org.ohmbeam.aperture.internal.error;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;

/**
 * An {@link ErrorModel} as the sums of one gather see it. Within a gather the covariance is C =
 * diag(variance) + Σ g gᴴ, which gives each sum its z and the optimal methods their weights. The
 * null runs draw from the whole model, so they also hold what C leaves out.
 */
public final class Errors {
  /** E|n|² of each row, of the errors that are independent between the shots of a sum. */
  public final double[] variance;

  /**
   * The vectors g, which hold the errors that the shots of a sum share. Each gather has its own, so
   * the values of one vector in two gathers have nothing to do with each other.
   */
  public final List<Values> modes;

  /** The size of a further shared error whose phase is unknown, so that no sum cancels it. */
  public final double[] slack;

  public final ErrorModel model;
  private final Regrouping regrouping;

  /**
   * @param gathers the rows of each gather, after the regrouping
   */
  public Errors(ErrorModel model, Regrouping regrouping, List<int[]> gathers, Progress progress) {
    this.model = model;
    this.regrouping = regrouping;
    variance = new double[regrouping.size()];
    slack = new double[regrouping.size()];
    List<ErrorMode> byShot =
        model.modes.stream().filter(mode -> mode.cause().kind() == Cause.Kind.SHOT).toList();
    for (int[] rows : gathers) {
      for (int row : rows) {
        regrouping.shares(
            row,
            (from, factor) -> {
              variance[row] += factor.abs2() * (model.variance[from] + varianceOf(byShot, from));
              model.slacks.forEach(own -> slack[row] += factor.abs() * own.size().get(from).abs());
            });
      }
    }
    modes = new GatherModes(model, regrouping, variance).of(gathers, progress);
  }

  /** What these modes add to E|n|² of a row. */
  static double varianceOf(List<ErrorMode> modes, int row) {
    double sum = 0;
    for (ErrorMode mode : modes) {
      for (int k = 0; k < mode.loadings().width(); k++) {
        double weight = mode.loadings().weight(row, k);
        sum += weight * weight * mode.shape().abs2(row);
      }
    }
    return sum;
  }

  /** The errors of one null run: all of them, or only those that are no bias. */
  public Values draw(long seed, int run, boolean biased) {
    return regrouping.change(model.draw(seed, run).sum(biased));
  }

  /** What each cause adds to the variance of a weighted sum. Its rows may be of many gathers. */
  public Map<Cause, Double> variances(int[] summed, Values weights) {
    Map<Integer, Complex> terms = new LinkedHashMap<>();
    for (int k = 0; k < summed.length; k++) {
      Complex weight = weights.get(k);
      regrouping.shares(
          summed[k], (from, factor) -> terms.merge(from, weight.times(factor), Complex::plus));
    }
    int[] rows = terms.keySet().stream().mapToInt(row -> row).toArray();
    Values own = Values.of(rows, row -> terms.getOrDefault(row, Complex.ZERO));
    Map<Cause, Double> variances = new LinkedHashMap<>();
    variances.put(
        ErrorModel.NOISE,
        IntStream.range(0, rows.length)
            .mapToDouble(k -> own.abs2(k) * model.variance[rows[k]])
            .sum());
    for (ErrorMode mode : model.modes) {
      Loadings loadings = mode.loadings();
      Values sums = Values.zeros(loadings.count());
      for (int k = 0; k < rows.length; k++) {
        Complex term = own.get(k).times(mode.shape().get(rows[k]));
        for (int n = 0; n < loadings.width(); n++) {
          sums.add(loadings.index(rows[k], n), term.times(loadings.weight(rows[k], n)));
        }
      }
      variances.merge(mode.cause(), sums.norm2(), Double::sum);
    }
    for (ErrorModel.Slack unknown : model.slacks) {
      double size =
          IntStream.range(0, rows.length)
              .mapToDouble(k -> Math.sqrt(own.abs2(k) * unknown.size().abs2(rows[k])))
              .sum();
      variances.merge(unknown.cause(), size * size, Double::sum);
    }
    return variances;
  }
}
