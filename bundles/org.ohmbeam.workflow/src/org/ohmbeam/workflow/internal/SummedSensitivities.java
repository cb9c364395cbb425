package org.ohmbeam.workflow.internal;

import java.util.Arrays;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Linearisation;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.Sums;
import org.ohmbeam.core.internal.provisional.Ties;

/**
 * The derivatives of weighted sums, from those of their terms.
 *
 * @param terms those of single rows
 */
record SummedSensitivities(Sensitivities terms, Sums sums, int rows) implements Sensitivities {
  @Override
  public Linearisation at(double[] model, Progress progress) {
    return new Summed(terms.at(model, progress), sums, rows);
  }

  @Override
  public int solves() {
    return terms.solves();
  }

  @Override
  public int solvesOfRows() {
    return terms.solvesOfRows();
  }

  private record Summed(Linearisation terms, Sums sums, int count) implements Linearisation {
    @Override
    public double[] values() {
      return sums.of(terms.values());
    }

    @Override
    public double[] varyingValues() {
      return sums.of(terms.varyingValues());
    }

    @Override
    public double[] times(double[] v) {
      return sums.of(terms.times(v));
    }

    @Override
    public double[] transposedTimes(double[] w) {
      return terms.transposedTimes(sums.transposed(w, count));
    }

    @Override
    public double[][] rows(int from, int to) {
      Interval needed =
          Interval.of(
              Arrays.stream(sums.rows(), sums.starts()[from / 2], sums.starts()[(to + 1) / 2])
                  .asDoubleStream());
      int first = 2 * (int) needed.min();
      double[][] known =
          from == to ? new double[0][] : terms.rows(first, 2 * (int) needed.max() + 2);
      double[][] summed = new double[to - from][];
      for (int value = from; value < to; value++) {
        double[] row = new double[known[0].length];
        for (int n = sums.starts()[value / 2]; n < sums.starts()[value / 2 + 1]; n++) {
          // The weight a + ib takes a re - b im into the real part, and b re + a im into the
          // imaginary one.
          double ofReal = sums.weights()[2 * n + value % 2];
          double ofImaginary = value % 2 == 0 ? -sums.weights()[2 * n + 1] : sums.weights()[2 * n];
          double[] real = known[2 * sums.rows()[n] - first];
          double[] imaginary = known[2 * sums.rows()[n] + 1 - first];
          Arrays.setAll(row, k -> row[k] + ofReal * real[k] + ofImaginary * imaginary[k]);
        }
        summed[value - from] = row;
      }
      return summed;
    }

    @Override
    public boolean isStored() {
      return terms.isStored();
    }

    @Override
    public Linearisation tied(Ties ties) {
      return new Summed(terms.tied(ties), sums, count);
    }
  }
}
