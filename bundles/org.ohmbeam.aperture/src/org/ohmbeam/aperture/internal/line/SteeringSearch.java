package org.ohmbeam.aperture.internal.line;

import java.util.Arrays;
import java.util.List;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.figure.ScoreMap;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.spi.Parameter;

/**
 * Searches for the c1, c2 and direction that give the largest anomaly. The score is the largest
 * ratio of data to background in any window, or the inverse of that ratio. Both amplitudes are
 * taken as at least three times the noise, because a bare ratio would only find the zeros of the
 * background.
 */
public final class SteeringSearch {
  public static final Parameter SEARCH =
      Parameter.flag("search", false, "Search for the steering that gives the largest anomaly.");
  static final Axis SCORE = Axis.log("Largest floored ratio, or its inverse");

  private static final double C1_STEP = 0.05;
  private static final double C2_STEP = 0.02;

  /** The surroundings of the best cell are searched again, with steps this many times finer. */
  private static final int REFINEMENT = 10;

  private final Comparison comparison;
  private final List<Window> all;
  private final List<Window> windows;
  private final Steering template;
  private final double limit;

  SteeringSearch(Comparison comparison, List<Window> all, Steering template) {
    this.comparison = comparison;
    this.all = all;
    this.template = template;
    windows = all.stream().filter(window -> !window.masked()).toList();
    limit = template.aliasingLimit(comparison);
  }

  /**
   * The larger of two squared amplitudes divided by the smaller, after both are raised to at least
   * nine times the variance of the noise.
   */
  static double floored(double data, double background, double variance) {
    double floor = 9 * variance;
    double a = data > floor ? data : floor;
    double b = background > floor ? background : floor;
    return a > b ? a / b : b / a;
  }

  Fit fit(Values data, Progress progress) {
    double[] c1 = unaliased(ScoreMap.steps(0, C1_STEP, 81));
    double[] c2 = ScoreMap.steps(0, C2_STEP, 51);
    ScoreMap forward = scan(data, c1, c2, false, progress.part(0, 0.47));
    ScoreMap reverse = scan(data, c1, c2, true, progress.part(0.47, 0.94));
    boolean reversed = reverse.best() > forward.best();
    ScoreMap coarse = reversed ? reverse : forward;
    ScoreMap fine =
        scan(
            data,
            unaliased(around(coarse.bestX(), C1_STEP)),
            around(coarse.bestY(), C2_STEP),
            reversed,
            progress.part(0.94, 1));
    Steering best = template.with(fine.bestX(), fine.bestY(), reversed);
    Fit fit =
        best.fit(comparison, all).choosing(Steering.C1, best.c1()).choosing(Steering.C2, best.c2());
    fit.chosen.put(Steering.REVERSE.id(), String.valueOf(reversed));
    fit.merits.add(
        new Merit("search_score", "Score of the search, |ln ratio|", Math.log(fine.best()), ""));
    Axis colours = SCORE.within(new Interval(1, Math.max(1.01, fine.best())));
    List<Series> mark = List.of(ScoreMap.mark(best.c1(), best.c2()));
    fit.figures.add(
        steered ->
            new Figure(
                "search",
                "Search for c1 and c2",
                "The largest anomaly of any receiver, with both amplitudes floored at three times the propagated noise. The best is at "
                    + best
                    + ". Each null run repeats this search.",
                2,
                List.of(
                    forward.panel("Forward", "c1", "c2", colours, reversed ? List.of() : mark),
                    reverse.panel("Reverse", "c1", "c2", colours, reversed ? mark : List.of())),
                Figure.Role.SEARCH));
    return fit;
  }

  /**
   * Scores every pair of c1 and c2. The windows are shared among parallel chunks, each of which
   * keeps its own maxima.
   */
  private ScoreMap scan(
      Values data, double[] c1, double[] c2, boolean reversed, Progress progress) {
    int chunks = Math.min(windows.size(), 16);
    Steering steering = template.with(0, 0, reversed);
    double[] score = new double[c1.length * c2.length];
    Arrays.fill(score, 1);
    for (double[] part :
        Parallel.map(
            chunks,
            progress,
            "Searching for c1 and c2",
            chunk -> {
              double[] most = new double[score.length];
              for (int w = chunk; w < windows.size(); w += chunks) {
                progress.check();
                scan(data, windows.get(w), steering, c1, c2, most);
              }
              return most;
            })) {
      Arrays.setAll(score, i -> Math.max(score[i], Math.sqrt(part[i])));
    }
    return new ScoreMap(c1, c2, score);
  }

  /**
   * Raises each cell of {@code most} to this window's squared score, if that is higher. A weight is
   * a phase factor from c1 times a decay from c2, so the phases are applied once for all c2.
   */
  private void scan(
      Values data, Window window, Steering steering, double[] c1, double[] c2, double[] most) {
    int[] rows = window.rows();
    int n = c1.length;
    // Each shot has four runs of n values, one value for each c1: the real and the imaginary parts
    // of the phase-shifted data, and then those of the background.
    double[][] turned = new double[rows.length][4 * n];
    double[] sizes = new double[rows.length];
    double[] decays = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      double phase = steering.phase(comparison, window, rows[k]);
      Complex first = Complex.polar(1, -c1[0] * phase);
      Complex step = Complex.polar(1, -(c1[Math.min(1, n - 1)] - c1[0]) * phase);
      turn(data.get(rows[k]).times(first), step, turned[k], 0, n);
      turn(comparison.background.get(rows[k]).times(first), step, turned[k], 2 * n, n);
      sizes[k] = steering.share(comparison, rows[k]) * Math.exp(-c2[0] * phase);
      decays[k] = Math.exp(-(c2[1] - c2[0]) * phase);
    }
    double[] sums = new double[4 * n];
    for (int j = 0; j < c2.length; j++) {
      Arrays.fill(sums, 0);
      double variance = 0;
      for (int k = 0; k < rows.length; k++) {
        variance += sizes[k] * sizes[k] * comparison.errors.variance[rows[k]];
        addMultiple(sums, sizes[k], turned[k]);
        sizes[k] *= decays[k];
      }
      for (int i = 0; i < n; i++) {
        double ratio =
            floored(
                sums[i] * sums[i] + sums[n + i] * sums[n + i],
                sums[2 * n + i] * sums[2 * n + i] + sums[3 * n + i] * sums[3 * n + i],
                variance);
        if (ratio > most[j * n + i] && Double.isFinite(ratio)) {
          most[j * n + i] = ratio;
        }
      }
    }
  }

  /**
   * Writes value × step^i for i below the count: first all real parts, then all imaginary parts.
   */
  private static void turn(Complex value, Complex step, double[] parts, int from, int count) {
    double re = value.re();
    double im = value.im();
    for (int i = from; i < from + count; i++) {
      parts[i] = re;
      parts[count + i] = im;
      re = re * step.re() - im * step.im();
      im = parts[i] * step.im() + im * step.re();
    }
  }

  private static void addMultiple(double[] sum, double factor, double[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  private double[] unaliased(double[] c1) {
    return Arrays.stream(c1).filter(c -> c < limit).toArray();
  }

  private static double[] around(double centre, double step) {
    return Arrays.stream(ScoreMap.steps(centre - step, step / REFINEMENT, 2 * REFINEMENT + 1))
        .filter(c -> c >= 0)
        .toArray();
  }
}
