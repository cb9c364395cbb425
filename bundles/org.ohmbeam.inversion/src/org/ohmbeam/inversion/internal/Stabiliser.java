package org.ohmbeam.inversion.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ohmbeam.core.data.Survey;

/**
 * The penalty Σ w u² + Σ w (u − u′)² on a change u, over cells and their neighbours. The focusing
 * kinds approach their own measure by weighting it with an earlier change (Portniaguine and Zhdanov
 * 1999).
 */
final class Stabiliser {
  /** What is kept small. */
  enum Kind {
    SMOOTH,
    MINIMUM_NORM,
    MINIMUM_SUPPORT,
    VERTICAL_SUPPORT,
    GRADIENT_SUPPORT;

    String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean focuses() {
      return ordinal() > 1;
    }
  }

  /** The ε of focusing, as a share of the largest value. */
  private static final double EPSILON = 0.15;

  /** The weight of a difference across x, y and z. Sediments change faster with depth. */
  private static final double[] ACROSS = {1, 1, 0.3};

  /** Beside differences, the weight of the change itself and that of its anisotropy. */
  private static final double WEAK = 0.02;

  /** How freely each unknown moves: the inverse of its weight, focusing included. */
  final double[] freedom;

  private final double[] own;
  private final int[] pairs;
  private final double[] links;

  /** An earlier change of zero gives no focusing. */
  Stabiliser(Kind kind, Cells cells, double[] weights, double[] earlier) {
    int count = cells.free.length;
    IntStream.Builder neighbours = IntStream.builder();
    int[] strides = {1, cells.grid.cells(0), cells.grid.cells(0) * cells.grid.cells(1)};
    boolean differences = kind == Kind.SMOOTH || kind == Kind.GRADIENT_SUPPORT;
    for (int n = 0; n < cells.size(); n++) {
      int cell = cells.free[n % count];
      for (int axis = 0; axis < 3 && differences; axis++) {
        int before =
            cells.index(cell, axis) == 0
                ? -1
                : Arrays.binarySearch(cells.free, cell - strides[axis]);
        if (before >= 0) {
          neighbours.add(n).add(n - n % count + before).add(axis);
        }
      }
      if (n >= count) {
        neighbours.add(n).add(n - count).add(-1);
      }
    }
    pairs = neighbours.build().toArray();
    double[] squares = squares(kind, cells, earlier);
    double floor = EPSILON * EPSILON * Vectors.largest(squares);
    double[] focus = Vectors.of(squares.length, n -> floor == 0 ? 1 : floor / (squares[n] + floor));
    own = Vectors.of(weights.length, n -> weights[n] * (differences ? WEAK : focus[n]));
    links =
        Vectors.of(
            pairs.length / 3,
            p ->
                Math.sqrt(weights[pairs[3 * p]] * weights[pairs[3 * p + 1]])
                    * (pairs[3 * p + 2] < 0 ? WEAK : ACROSS[pairs[3 * p + 2]])
                    * focus[pairs[3 * p]]);
    freedom = Vectors.of(weights.length, n -> 1 / (weights[n] * (differences ? 1 : focus[n])));
  }

  double of(double[] u) {
    return Vectors.dot(u, times(u));
  }

  /** Half the gradient. */
  double[] times(double[] u) {
    double[] out = Vectors.of(u.length, n -> own[n] * u[n]);
    for (int p = 0; p < links.length; p++) {
      double pull = links[p] * (u[pairs[3 * p]] - u[pairs[3 * p + 1]]);
      out[pairs[3 * p]] += pull;
      out[pairs[3 * p + 1]] -= pull;
    }
    return out;
  }

  /**
   * What focusing divides by: u², its mean over a layer of cells, or the squared differences to the
   * neighbours.
   */
  private double[] squares(Kind kind, Cells cells, double[] u) {
    double[] squares = new double[u.length];
    if (kind == Kind.MINIMUM_SUPPORT) {
      Arrays.setAll(squares, n -> u[n] * u[n]);
    } else if (kind == Kind.VERTICAL_SUPPORT) {
      IntUnaryOperator layer =
          n ->
              n / cells.free.length * cells.grid.cells(2)
                  + cells.index(cells.free[n % cells.free.length], 2);
      for (int[] level : Survey.group(IntStream.range(0, u.length).toArray(), layer)) {
        double mean = Arrays.stream(level).mapToDouble(n -> u[n] * u[n]).average().orElseThrow();
        Arrays.stream(level).forEach(n -> squares[n] = mean);
      }
    } else if (kind == Kind.GRADIENT_SUPPORT) {
      for (int p = 0; p < pairs.length; p += 3) {
        squares[pairs[p]] += pairs[p + 2] < 0 ? 0 : Math.pow(u[pairs[p]] - u[pairs[p + 1]], 2);
      }
    }
    return squares;
  }
}
