package org.ohmbeam.aperture.internal.designed;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.Matrix;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.WindowBlock;
import org.ohmbeam.core.Complex;

/**
 * Finds the weights that maximise T, the energy of the summed anomaly in a box of receivers divided
 * by the energy expected of noise. The anomaly is a matrix of receivers by shots. Once its rows and
 * its columns are scaled by their noise, T is the square of its largest singular value.
 */
final class BestSnr {
  private final Values background;

  /** The row of each datum in the box. The next three arrays have one entry for each datum too. */
  private final int[] rows;

  private final int[] receivers;
  private final int[] columns;

  /** The scale u/sqrt(c), where 1/u² is the total variance at the datum's receiver. */
  private final double[] factors;

  /** For each shot, the noise energy c = Σ u² σ² that a unit weight adds over the receivers. */
  private final double[] costs;

  private final int height;

  /** T, with the weights that attain it. */
  record Best(double energy, Values weights) {}

  BestSnr(Comparison comparison, WindowBlock block, List<Window> inside) {
    background = comparison.background;
    height = inside.size();
    double[] variance = comparison.errors.variance;
    List<int[]> noisy =
        inside.stream()
            .map(w -> Arrays.stream(w.rows()).filter(row -> variance[row] > 0).toArray())
            .toList();
    rows = noisy.stream().flatMapToInt(Arrays::stream).toArray();
    receivers =
        IntStream.range(0, height)
            .flatMap(l -> Arrays.stream(noisy.get(l)).map(row -> l))
            .toArray();
    columns = Arrays.stream(rows).map(block::column).toArray();
    double[] totals =
        noisy.stream()
            .mapToDouble(own -> Arrays.stream(own).mapToDouble(row -> variance[row]).sum())
            .toArray();
    costs = new double[block.width()];
    for (int k = 0; k < rows.length; k++) {
      costs[columns[k]] += variance[rows[k]] / totals[receivers[k]];
    }
    factors =
        IntStream.range(0, rows.length)
            .mapToDouble(k -> 1 / Math.sqrt(totals[receivers[k]] * costs[columns[k]]))
            .toArray();
  }

  /**
   * Finds T and its weights by power iteration. A full decomposition would be too slow, since every
   * null run needs this for every box.
   */
  Best of(Values data) {
    Matrix anomaly = Matrix.of(costs.length, j -> Values.zeros(height));
    for (int k = 0; k < rows.length; k++) {
      anomaly
          .column(columns[k])
          .add(receivers[k], data.get(rows[k]).minus(background.get(rows[k])).times(factors[k]));
    }
    Matrix gram = anomaly.gram();
    Values vector =
        Collections.max(gram.columns(), Comparator.comparingDouble(Values::norm2)).unit();
    double energy = 0;
    for (int i = 0; i < 500; i++) {
      Values next = gram.times(vector);
      double gain = vector.inner(next).re() - energy;
      energy += gain;
      vector = next.unit();
      if (gain <= 1e-7 * energy) {
        break;
      }
    }
    Values singular = vector;
    return new Best(
        energy,
        Values.of(
            costs.length,
            j -> costs[j] > 0 ? singular.get(j).times(1 / Math.sqrt(costs[j])) : Complex.ZERO));
  }
}
