package org.ohmbeam.aperture.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Parallel;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.spi.Parameter;

/**
 * The search for c1, c2 and the direction. The score is the largest |ln ratio| of any window, with
 * both amplitudes floored at three times the noise, since a bare ratio only finds the background's
 * nulls.
 */
final class SteeringSearch {
  static final Parameter SEARCH =
      Parameter.flag(
          "search",
          false,
          "Find c1, c2 and the direction that give the largest anomaly above the noise.");

  private static final double C1_STEP = 0.05;
  private static final double C2_STEP = 0.02;
  private static final int C1_COUNT = 81;
  private static final int C2_COUNT = 51;

  /** The best cell is searched again, this many times finer. */
  private static final int REFINEMENT = 10;

  private final TowLine line;
  private final List<Window> windows;
  private final Steering template;

  /** Scores by direction, with c1 running fastest. */
  private final double[][] scores = new double[2][];

  private final double[] c1s;
  private final Steering best;
  private final double bestScore;

  SteeringSearch(Comparison comparison, List<Window> all, Steering template, Progress progress) {
    this.template = template;
    line = comparison.line();
    windows = all.stream().filter(window -> !window.masked()).toList();
    double limit = template.aliasingLimit(comparison);
    c1s = Arrays.stream(steps(0, C1_STEP, C1_COUNT)).filter(c1 -> c1 < limit).toArray();
    double[] c2s = steps(0, C2_STEP, C2_COUNT);
    scores[0] = scan(c1s, c2s, false, progress.part(0, 0.47));
    scores[1] = scan(c1s, c2s, true, progress.part(0.47, 0.94));
    boolean reversed = scores[1][peak(scores[1])] > scores[0][peak(scores[0])];
    int cell = peak(scores[reversed ? 1 : 0]);
    double[] fineC1 =
        Arrays.stream(around(c1s[cell % c1s.length], C1_STEP)).filter(c1 -> c1 < limit).toArray();
    double[] fineC2 = around(c2s[cell / c1s.length], C2_STEP);
    double[] fine = scan(fineC1, fineC2, reversed, progress.part(0.94, 1));
    int top = peak(fine);
    best = template.with(fineC1[top % fineC1.length], fineC2[top / fineC1.length], reversed);
    bestScore = fine[top];
  }

  Steering best() {
    return best;
  }

  double score() {
    return bestScore;
  }

  /** How many sets of weights the search could have returned. */
  double trials() {
    return 2.0 * c1s.length * C2_COUNT * REFINEMENT * REFINEMENT;
  }

  Figure figure() {
    var range = new Interval(1, Math.max(1.01, Math.exp(bestScore)));
    var panels = new ArrayList<Panel>();
    for (int direction = 0; direction < 2; direction++) {
      var raster =
          new Raster(
              Raster.cells(0, c1s[c1s.length - 1], C1_STEP),
              Raster.cells(0, C2_STEP * (C2_COUNT - 1), C2_STEP),
              c1s.length,
              Arrays.stream(scores[direction]).map(Math::exp).toArray(),
              new BitSet(),
              Axis.log("Largest floored ratio, or its inverse").within(range));
      List<Series> mark =
          best.reversed() == (direction == 1)
              ? List.of(
                  new Series(
                      "Best: " + best,
                      Series.Style.TRIANGLES,
                      2,
                      new double[] {best.c1()},
                      new double[] {best.c2()}))
              : List.of();
      panels.add(
          Panel.of(
                  direction == 0 ? "Forward" : "Reverse",
                  Axis.linear("c1"),
                  Axis.linear("c2"),
                  mark)
              .over(raster));
    }
    return new Figure(
        "search",
        "Search for c1 and c2",
        "The largest anomaly of any receiver, with both amplitudes floored at three times the propagated"
            + " noise. The verdict allows for all of these trials.",
        2,
        panels);
  }

  /** Scans in a few chunks of windows, each of which keeps its own maxima. */
  private double[] scan(double[] c1, double[] c2, boolean reversed, Progress progress) {
    int chunks = Math.min(windows.size(), 64);
    double[] score = new double[c1.length * c2.length];
    for (double[] part :
        Parallel.map(
            chunks,
            progress,
            "Searching for c1 and c2",
            chunk -> {
              double[] most = new double[score.length];
              for (int w = chunk; w < windows.size(); w += chunks) {
                progress.check();
                scan(windows.get(w), c1, c2, reversed, most);
              }
              return most;
            })) {
      Arrays.setAll(score, i -> Math.max(score[i], Math.log(Math.max(1, part[i])) / 2));
    }
    return score;
  }

  /** Raises each cell to this window's squared ratio, or its inverse. The weights factorise. */
  private void scan(Window window, double[] c1, double[] c2, boolean reversed, double[] most) {
    Gather gather = window.gather();
    // The parts of the turned data and background: by shot, part and c1.
    double[][][] turned = new double[window.to() - window.from()][4][c1.length];
    double[] phases = new double[turned.length];
    for (int n = 0; n < turned.length; n++) {
      int k = window.from() + n;
      phases[n] =
          template.alpha(gather.channel) * window.distance(line.along(gather.shots[k]), reversed);
      for (int i = 0; i < c1.length; i++) {
        Complex turn = Complex.polar(1, -c1[i] * phases[n]);
        turned[n][0][i] = turn.times(gather.observed(k)).re();
        turned[n][1][i] = turn.times(gather.observed(k)).im();
        turned[n][2][i] = turn.times(gather.background(k)).re();
        turned[n][3][i] = turn.times(gather.background(k)).im();
      }
    }
    for (int j = 0; j < c2.length; j++) {
      double[][] sums = new double[4][c1.length];
      double floor = 0;
      for (int n = 0; n < turned.length; n++) {
        int k = window.from() + n;
        double size =
            (template.byTowLength() ? line.share(gather.shots[k]) : 1)
                * Math.exp(-c2[j] * phases[n]);
        floor += 9 * size * size * gather.variance(k);
        for (int part = 0; part < 4; part++) {
          addMultiple(sums[part], size, turned[n][part]);
        }
      }
      for (int i = 0; i < c1.length; i++) {
        double data = Math.max(floor, sums[0][i] * sums[0][i] + sums[1][i] * sums[1][i]);
        double background = Math.max(floor, sums[2][i] * sums[2][i] + sums[3][i] * sums[3][i]);
        double ratio = Math.max(data, background) / Math.min(data, background);
        if (Double.isFinite(ratio) && ratio > most[j * c1.length + i]) {
          most[j * c1.length + i] = ratio;
        }
      }
    }
  }

  private static void addMultiple(double[] sum, double factor, double[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  /** The first of the highest cells. */
  private static int peak(double[] score) {
    int top = 0;
    for (int i = 1; i < score.length; i++) {
      top = score[i] > score[top] ? i : top;
    }
    return top;
  }

  private static double[] around(double centre, double step) {
    return Arrays.stream(steps(centre - step, step / REFINEMENT, 2 * REFINEMENT + 1))
        .filter(c -> c >= 0)
        .toArray();
  }

  private static double[] steps(double first, double step, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> Math.rint(1e4 * (first + i * step)) / 1e4)
        .toArray();
  }
}
