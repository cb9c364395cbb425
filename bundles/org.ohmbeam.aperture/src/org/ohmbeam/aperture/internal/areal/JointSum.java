package org.ohmbeam.aperture.internal.areal;

import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.error.JointCovariance;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.Stack;

/**
 * The jointly optimal sum for one expected change of the data.
 *
 * @param stack the sum of the observed data
 * @param predicted the z that this change would give without any error
 */
record JointSum(Stack stack, double predicted) {
  static JointSum of(Comparison comparison, JointCovariance covariance, int[] rows, Values change) {
    Values weights = covariance.solve(change).at(rows).conjugate().unit();
    Stack stack = Stack.across(comparison, rows, weights);
    return new JointSum(stack, change.sum(rows, weights).abs() / stack.spread());
  }

  double z(Values data) {
    return stack.on(data).z();
  }
}
