package org.ohmbeam.solver.section.internal.field;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ohmbeam.solver.layered.internal.Gauss;
import org.ohmbeam.solver.section.internal.mesh.Polynomials;

/**
 * A rule that integrates products of two {@link Polynomials}, or of their slopes, from 0 to 1.
 *
 * <p>Elements of order p use Lobatto's rule of p + 1 points, as spectral elements do. With exact
 * integrals, the part of a station's singularity that an element cannot follow would fade by only a
 * factor of p + 1 in each further element, and swamp a weak field far away. With this rule it dies
 * out at once.
 */
final class Quadrature {
  /** The tables have this many rows and columns, and are stored row by row. */
  static final int SIZE = Polynomials.COUNT;

  /** For triangles, at whose tip Lobatto's rule would divide by zero. */
  static final Quadrature EXACT = new Quadrature(Gauss.of(SIZE).nodes(), Gauss.of(SIZE).weights());

  private static final List<Quadrature> LOBATTO =
      IntStream.range(1, SIZE).mapToObj(Quadrature::computed).toList();

  private final double[] nodes;
  private final double[] weights;
  private final List<double[][]> polynomials;
  private final double[][][][] moments = new double[2][2][3][];

  private Quadrature(double[] nodes, double[] weights) {
    this.nodes = nodes;
    this.weights = weights;
    polynomials = Arrays.stream(nodes).mapToObj(Polynomials::at).toList();
    for (int n = 0; n < 12; n++) {
      int power = n % 3;
      moments[n / 6][n / 3 % 2][power] = table(n / 6, n / 3 % 2, t -> Math.pow(t, power));
    }
  }

  /** Lobatto's rule for the highest order among some polynomials. */
  static Quadrature lobatto(int[] polynomials) {
    return LOBATTO.get(Math.max(1, Arrays.stream(polynomials).max().orElse(1)) - 1);
  }

  /**
   * The points are the ends and the extrema of the Legendre polynomial, found by Newton's method.
   */
  private static Quadrature computed(int order) {
    double[] nodes = new double[order + 1];
    double[] weights = new double[order + 1];
    for (int n = 0; n <= order; n++) {
      double x = -Math.cos(Math.PI * n / order);
      double last = 1;
      for (int iteration = 0; iteration < 30; iteration++) {
        double before = 1;
        last = x;
        for (int degree = 2; degree <= order; degree++) {
          double next = ((2 * degree - 1) * x * last - (degree - 1) * before) / degree;
          before = last;
          last = next;
        }
        x -= (x * last - before) / ((order + 1) * last);
      }
      nodes[n] = (x + 1) / 2;
      weights[n] = 1 / (order * (order + 1) * last * last);
    }
    return new Quadrature(nodes, weights);
  }

  /** An entry of ∫ tᵖ a b dt, where a and b are each the polynomials (0) or their slopes (1). */
  double moment(int a, int b, int power, int entry) {
    return moments[a][b][power][entry];
  }

  /** An entry of ∫ (start + slope t) a b dt. */
  double linear(int a, int b, int entry, double start, double slope) {
    return start * moments[a][b][0][entry] + slope * moments[a][b][1][entry];
  }

  /** All entries of ∫ weight a b dt. */
  double[] table(int a, int b, DoubleUnaryOperator weight) {
    double[] table = new double[SIZE * SIZE];
    for (int q = 0; q < nodes.length; q++) {
      double factor = weights[q] * weight.applyAsDouble(nodes[q]);
      double[][] at = polynomials.get(q);
      for (int n = 0; n < table.length; n++) {
        table[n] += factor * at[a][n / SIZE] * at[b][n % SIZE];
      }
    }
    return table;
  }
}
