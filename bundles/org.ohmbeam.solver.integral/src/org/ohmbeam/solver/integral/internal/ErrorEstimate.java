package org.ohmbeam.solver.integral.internal;

import java.util.Arrays;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;

/**
 * An estimate of the relative error of the data: how much they differ from those on cells twice as
 * large. The method converges at least to first order, so the true error is about this or less.
 *
 * @param typical the relative change that 95 % of the data stay within
 * @param largest the largest relative change of any datum
 */
record ErrorEstimate(double typical, double largest) {
  static ErrorEstimate between(Complex[] coarse, Complex[] fine, DataSet layered, int[] rows) {
    double[] changes = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      // At a null of the field a relative error means nothing, so the divisor is at least a
      // hundredth of the noise floor.
      double floor = Noise.DEFAULT.floor(layered.survey().component(rows[i]));
      double size = Math.max(floor / 100, Math.max(fine[i].abs(), layered.value(rows[i]).abs()));
      changes[i] = fine[i].minus(coarse[i]).abs() / size;
    }
    Arrays.sort(changes);
    return new ErrorEstimate(
        changes[(int) Math.ceil(0.95 * changes.length) - 1], changes[changes.length - 1]);
  }
}
