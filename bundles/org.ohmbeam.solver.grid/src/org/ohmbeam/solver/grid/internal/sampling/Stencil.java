package org.ohmbeam.solver.grid.internal.sampling;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.earth.Grid;

/**
 * The weights that interpolate along one axis, for the values from index {@code first} on. The
 * stencil is essentially non-oscillatory (ENO; Harten et al. 1987, Wirianto 2012). It starts from
 * the interval that holds the point, and grows towards the side with the smaller divided
 * difference, and so away from any jump in the field.
 */
public record Stencil(int first, double[] weights) {
  /** The bias that always gives the central stencil, whose weights do not depend on the values. */
  static final double CENTRAL = Double.POSITIVE_INFINITY;

  /**
   * The stencil for cubic interpolation to a point.
   *
   * @param means whether the values are means over the intervals between nodes, and not values at
   *     the nodes
   * @param usable the first and the last node that may be used, between which the point must lie
   * @param bias how many times smaller a difference must be to draw the stencil off centre; 1 is
   *     plain ENO
   */
  public static Stencil at(
      double[] nodes,
      double point,
      boolean means,
      int[] usable,
      double bias,
      IntFunction<Complex> values) {
    int from = Grid.intervalAt(nodes, point);
    int to = from + 1;
    if (!means && (point == nodes[from] || point == nodes[to])) {
      return new Stencil(point == nodes[from] ? from : to, new double[] {1});
    }
    // Means over intervals are the slopes of the field's integral. Interpolate that integral with
    // one degree more, and differentiate it.
    int degree = Math.min(means ? 4 : 3, usable[1] - usable[0]);
    int low = Math.max(usable[0], from - degree + 1);
    int high = Math.min(usable[1], to + degree - 1);
    Complex[] differences =
        IntStream.range(low, means ? high : high + 1)
            .mapToObj(i -> bias == CENTRAL ? Complex.ONE : values.apply(i))
            .toArray(Complex[]::new);
    for (int order = means ? 2 : 1; order <= degree; order++) {
      for (int i = low; i + order <= high; i++) {
        differences[i - low] =
            differences[i - low + 1]
                .minus(differences[i - low])
                .times(1 / (nodes[i + order] - nodes[i]));
      }
      if (order > 1) {
        boolean left = to == high;
        if (from > low && to < high) {
          boolean central = point - nodes[from] < nodes[to] - point;
          double lean = differences[from - 1 - low].abs() / differences[from - low].abs();
          left = central ? !(lean >= bias) : lean < 1 / bias;
        }
        from -= left ? 1 : 0;
        to += left ? 0 : 1;
      }
    }
    double[] x = Arrays.copyOfRange(nodes, from, to + 1);
    return new Stencil(
        from,
        means
            ? ofMeans(x, point)
            : IntStream.range(0, x.length).mapToDouble(m -> lagrange(x, m, -1, point)).toArray());
  }

  /** The stencil that holds only weight n of this one. */
  Stencil only(int n) {
    return new Stencil(first + n, new double[] {weights[n]});
  }

  private static double[] ofMeans(double[] x, double point) {
    double[] weights = new double[x.length - 1];
    double slope = 0;
    for (int m = x.length - 1; m > 0; m--) {
      for (int l = 0; l < x.length; l++) {
        slope += l == m ? 0 : lagrange(x, m, l, point) / (x[m] - x[l]);
      }
      weights[m - 1] = slope * (x[m] - x[m - 1]);
    }
    return weights;
  }

  /** The Lagrange polynomial of node m, without the factor of node {@code skipped}. */
  static double lagrange(double[] x, int m, int skipped, double point) {
    double product = 1;
    for (int l = 0; l < x.length; l++) {
      product *= l == m || l == skipped ? 1 : (point - x[l]) / (x[m] - x[l]);
    }
    return product;
  }
}
