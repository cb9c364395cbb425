package org.ohmbeam.solver.integral.internal;

import java.util.Arrays;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;

/**
 * The relative change of the data from cells twice as large. Convergence is at least first order,
 * so this is about the error or more.
 *
 * @param typical the change that 95 % of the data stay within
 */
record ErrorEstimate(double typical, double largest) {
  static ErrorEstimate between(Complex[] coarse, Complex[] fine, DataSet layered, int[] rows) {
    double[] changes = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      // A null of the field has no relative error; a hundredth of the noise floor stands in.
      double floor = Noise.DEFAULT.floor(layered.survey().component(rows[i]));
      double size = Math.max(floor / 100, Math.max(fine[i].abs(), layered.value(rows[i]).abs()));
      changes[i] = fine[i].minus(coarse[i]).abs() / size;
    }
    Arrays.sort(changes);
    return new ErrorEstimate(
        changes[(int) Math.ceil(0.95 * changes.length) - 1], changes[changes.length - 1]);
  }
}
