package org.ohmbeam.aperture.internal.error;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;

/**
 * Condenses the errors that the shots of each gather share into a few vectors. An error model has a
 * hundred or more random numbers that act on one gather, but their effects are smooth in offset and
 * much alike, so that a dozen vectors hold them. Every sum then costs a tenth as much.
 *
 * @param variance the rows' independent variances, to which what the vectors miss is added
 */
record GatherModes(ErrorModel model, Regrouping regrouping, double[] variance) {
  /** What is missed may add this share of its independent variance to any sum. */
  private static final double TOLERANCE = 0.05;

  /** So few vectors are kept as they are. */
  private static final int FEW = 6;

  private static final int MOST = 64;

  /** Vector j holds the j-th vector of every gather, in that gather's rows. */
  List<Values> of(List<int[]> gathers, Progress progress) {
    var modes = new CopyOnWriteArrayList<Values>();
    Parallel.forEach(
        gathers.size(),
        progress,
        "Condensing the errors",
        g -> {
          int[] rows = gathers.get(g);
          List<Values> columns = columns(rows);
          List<Values> own = columns.size() <= FEW ? columns : condensed(rows, columns);
          synchronized (modes) {
            while (modes.size() < own.size()) {
              modes.add(Values.zeros(variance.length));
            }
          }
          for (int j = 0; j < own.size(); j++) {
            for (int k = 0; k < rows.length; k++) {
              modes.get(j).add(rows[k], own.get(j).get(k));
            }
          }
        });
    return List.copyOf(modes);
  }

  /** The effect on these rows of each random number that acts on any of them. */
  private List<Values> columns(int[] rows) {
    var places = new ArrayList<int[]>();
    var factors = new ArrayList<Complex>();
    for (int k = 0; k < rows.length; k++) {
      int place = k;
      regrouping.shares(
          rows[k],
          (from, factor) -> {
            places.add(new int[] {place, from});
            factors.add(factor);
          });
    }
    var columns = new ArrayList<Values>();
    for (ErrorMode mode : model.modes) {
      if (mode.cause().kind() == Cause.Kind.SHOT) {
        continue;
      }
      Map<Integer, Values> own = new LinkedHashMap<>();
      for (int n = 0; n < mode.loadings().width(); n++) {
        int last = -1;
        Values column = mode.shape();
        for (int t = 0; t < places.size(); t++) {
          int from = places.get(t)[1];
          if (mode.loadings().index(from, n) != last) {
            last = mode.loadings().index(from, n);
            column = own.computeIfAbsent(last, index -> Values.zeros(rows.length));
          }
          column.add(
              places.get(t)[0],
              mode.shape().get(from).times(factors.get(t)).times(mode.loadings().weight(from, n)));
        }
      }
      own.values().stream().filter(column -> column.norm2() > 0).forEach(columns::add);
    }
    return columns;
  }

  /**
   * Factorises Σ g gᴴ by Cholesky's method, pivoting on the row where most is left beside its
   * noise.
   */
  private List<Values> condensed(int[] rows, List<Values> columns) {
    double[] left = new double[rows.length];
    columns.forEach(column -> addPower(left, column, 1));
    double first = 0;
    var vectors = new ArrayList<Values>();
    while (vectors.size() < MOST) {
      int pivot = 0;
      double largest = 0;
      double total = 0;
      for (int k = 0; k < rows.length; k++) {
        double share = variance[rows[k]] > 0 ? left[k] / variance[rows[k]] : 0;
        total += share;
        pivot = share > largest ? k : pivot;
        largest = Math.max(largest, share);
      }
      first = Math.max(first, total);
      // Below 1e-13 of the start, what seems left is round-off.
      if (total <= Math.min(TOLERANCE, 1e-3 * first) || total <= 1e-13 * first) {
        break;
      }
      Values next = Values.zeros(rows.length);
      for (Values column : columns) {
        if (column.abs2(pivot) > 0) {
          next.add(column.get(pivot).conjugate(), column);
        }
      }
      for (Values earlier : vectors) {
        next.add(earlier.get(pivot).conjugate().negate(), earlier);
      }
      vectors.add(next.times(1 / Math.sqrt(left[pivot])));
      addPower(left, vectors.get(vectors.size() - 1), -1);
    }
    for (int k = 0; k < rows.length; k++) {
      variance[rows[k]] += Math.max(0, left[k]);
    }
    return vectors;
  }

  private static void addPower(double[] sums, Values vector, double sign) {
    for (int k = 0; k < sums.length; k++) {
      sums[k] += sign * vector.abs2(k);
    }
  }
}
