package org.ohmbeam.aperture.internal.areal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.error.Errors;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;

/**
 * Computes the best weights for each window separately, from the change that a design predicts
 * (Knaak 2015, §4.4, 5.3).
 */
public final class OptimalWeights {
  private OptimalWeights() {}

  /**
   * The weights a, with Σ |a|² = 1, and the value λ that the penalised objective reaches with them.
   */
  record Penalised(Values weights, double eigenvalue) {}

  /**
   * The matched filter b = conj(C⁻¹ dF), scaled to length 1, where dF is the change and C the
   * covariance of the errors. No weights attain a larger signal-to-noise ratio.
   */
  public static Values matched(Errors errors, int[] rows, Values change) {
    // The floor gives noise-free rows equal precision, which is the plain matched filter. Rows that
    // were filled in have no variance, but no change either, so they get no weight.
    IntToDoubleFunction precision = row -> 1 / Math.max(errors.variance[row], 1e-60);
    UnaryOperator<Values> whitened =
        values ->
            Values.of(rows, row -> values.get(row).times(Math.sqrt(precision.applyAsDouble(row))));
    Values solution = whitened.apply(change);
    List<Values> modes = errors.modes.stream().map(whitened).toList();
    List<Values> solved = modes.stream().map(mode -> mode.times(1)).toList();
    // Each shared error is a rank-one term of C, taken in by the Sherman-Morrison formula.
    for (int p = 0; p < modes.size(); p++) {
      double scale = -1 / (1 + modes.get(p).inner(solved.get(p)).re());
      solution.add(modes.get(p).inner(solution).times(scale), solved.get(p));
      for (Values later : solved.subList(p + 1, solved.size())) {
        later.add(modes.get(p).inner(later).times(scale), solved.get(p));
      }
    }
    return Values.of(
            rows.length,
            k -> solution.get(k).conjugate().times(Math.sqrt(precision.applyAsDouble(rows[k]))))
        .unit();
  }

  /**
   * Finds the weights a of length 1 that maximise |Σ a d|² - γ Σ |a|² c, for changes d and
   * variances c. The matrix of this form is diagonal plus rank one. Its largest eigenvalue is
   * therefore λ = t - γ min(c), where t is the root of Σ |d|²/(t + e) = 1 and e = γ (c - min(c)).
   */
  static Penalised penalised(Values d, double[] c, double gamma) {
    int least = -1;
    for (int j = 0; j < c.length; j++) {
      least = d.abs2(j) > 0 && (least < 0 || c[j] < c[least]) ? j : least;
    }
    if (least < 0) {
      return new Penalised(d.unit(), Double.NEGATIVE_INFINITY);
    }
    double[] e = new double[c.length];
    for (int j = 0; j < c.length; j++) {
      e[j] = d.abs2(j) > 0 ? gamma * (c[j] - c[least]) : 1;
    }
    // The reciprocal of the sum is concave, so Newton's method rises to the root from below.
    double t = d.abs2(least);
    for (double step = t; step > 1e-14 * t; t += step) {
      double sum = 0;
      double slope = 0;
      for (int j = 0; j < c.length; j++) {
        double share = 1 / (t + e[j]);
        sum += d.abs2(j) * share;
        slope += d.abs2(j) * share * share;
      }
      step = sum * (sum - 1) / slope;
    }
    double root = t;
    return new Penalised(
        Values.of(c.length, j -> d.get(j).conjugate().times(1 / (root + e[j]))).unit(),
        root - gamma * c[least]);
  }

  /**
   * The weights of all windows.
   *
   * @param mode matched, raw or normalised
   */
  public static Fit fit(
      Comparison comparison,
      List<Window> windows,
      Design design,
      String mode,
      double gamma,
      Progress progress) {
    boolean matched = mode.equals("matched");
    List<Penalised> all =
        Parallel.map(
            windows.size(),
            progress,
            "Optimising weights",
            w -> {
              int[] rows = windows.get(w).rows();
              if (matched) {
                return new Penalised(
                    matched(comparison.errors, rows, design.change()),
                    design.change().at(rows).norm2() > 0 ? 1 : -1);
              }
              return balanced(comparison.errors, rows, design, gamma, mode.equals("normalised"));
            });
    Fit fit =
        new Fit(
                mode + " weights" + (matched ? "" : " and γ = " + Numbers.brief(gamma)),
                w -> all.get(w).weights())
            .withholding(w -> all.get(w).eigenvalue() < 0);
    fit.columns.put(
        "snr",
        r ->
            design.change().sum(r.steered().rows(), r.steered().weights()).abs()
                / r.steered().spread());
    if (!matched) {
      fit.columns.put("lambda", r -> all.get(r.index()).eigenvalue());
    }
    return fit;
  }

  /**
   * The penalised weights after each shot is multiplied by W = 1/|wet|, which stops short offsets
   * from dominating. |wet| is taken as at least the noise.
   *
   * @param keepBalance whether W stays in the weights, as in the normalised mode
   */
  private static Penalised balanced(
      Errors errors, int[] rows, Design design, double gamma, boolean keepBalance) {
    double[] balance =
        Arrays.stream(rows)
            .mapToDouble(
                row -> 1 / Math.sqrt(Math.max(design.wet().abs2(row), errors.variance[row])))
            .map(w -> Double.isFinite(w) ? w : 0)
            .toArray();
    double[] c =
        IntStream.range(0, rows.length)
            .mapToDouble(k -> balance[k] * balance[k] * errors.variance[rows[k]])
            .toArray();
    Penalised best =
        penalised(
            Values.of(rows.length, k -> design.change().get(rows[k]).times(balance[k])), c, gamma);
    return keepBalance
        ? new Penalised(
            Values.of(rows.length, k -> best.weights().get(k).times(balance[k])).unit(),
            best.eigenvalue())
        : best;
  }
}
