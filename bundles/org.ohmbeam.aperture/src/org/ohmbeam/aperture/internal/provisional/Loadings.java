package org.ohmbeam.aperture.internal.provisional;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Says which of an error's random numbers act on each row, and how strongly. Every row has the same
 * count of them, {@code width}. The arrays must not be changed.
 *
 * @param count how many independent standard normal numbers the error has
 * @param indices for each row in turn, which of the numbers act on it; empty if there is only one
 * @param weights the factor of each of those; empty if all are 1
 */
public record Loadings(int count, int width, int[] indices, double[] weights) {
  /** One number acts on all rows alike. */
  public static final Loadings SHARED = new Loadings(1, 1, new int[0], new double[0]);

  /** One number for each group of rows. Rows are in one group if their keys are equal. */
  public static Loadings byGroup(int rows, IntFunction<Object> key) {
    Map<Object, Integer> groups = new HashMap<>();
    int[] indices = new int[rows];
    Arrays.setAll(indices, row -> groups.computeIfAbsent(key.apply(row), k -> groups.size()));
    return new Loadings(groups.size(), 1, indices, new double[0]);
  }

  /**
   * A smooth random field of unit variance, with one number at each node of a regular lattice. A
   * row blends the nodes around it with the cosine and the sine of its position between them.
   *
   * @param field rows with different keys here see independent fields
   * @param axes each gives a row's position along one axis, in spacings of the lattice
   */
  public static Loadings smooth(int rows, IntUnaryOperator field, List<IntToDoubleFunction> axes) {
    int width = 1 << axes.size();
    Map<Long, Integer> nodes = new HashMap<>();
    int[] indices = new int[rows * width];
    double[] weights = new double[rows * width];
    Arrays.fill(weights, 1);
    long[] keys = new long[width];
    for (int row = 0; row < rows; row++) {
      Arrays.fill(keys, field.applyAsInt(row));
      for (int axis = 0; axis < axes.size(); axis++) {
        double position = axes.get(axis).applyAsDouble(row);
        long cell = (long) Math.floor(position);
        double angle = Math.PI / 2 * (position - cell);
        double[] shares = {Math.cos(angle), Math.sin(angle)};
        for (int corner = 0; corner < width; corner++) {
          int side = corner >> axis & 1;
          keys[corner] = keys[corner] * 1_000_003 + cell + side;
          weights[row * width + corner] *= shares[side];
        }
      }
      for (int corner = 0; corner < width; corner++) {
        indices[row * width + corner] = nodes.computeIfAbsent(keys[corner], key -> nodes.size());
      }
    }
    return new Loadings(nodes.size(), width, indices, weights);
  }

  /** The loadings of these rows, in their order. */
  public Loadings at(int[] rows) {
    int size = rows.length * width;
    return new Loadings(
        count,
        width,
        IntStream.range(0, indices.length == 0 ? 0 : size)
            .map(n -> index(rows[n / width], n % width))
            .toArray(),
        IntStream.range(0, weights.length == 0 ? 0 : size)
            .mapToDouble(n -> weight(rows[n / width], n % width))
            .toArray());
  }

  /** Which number is the k-th that acts on a row. */
  public int index(int row, int k) {
    return indices.length == 0 ? 0 : indices[row * width + k];
  }

  public double weight(int row, int k) {
    return weights.length == 0 ? 1 : weights[row * width + k];
  }
}
