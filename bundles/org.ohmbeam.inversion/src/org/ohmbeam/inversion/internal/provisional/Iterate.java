package org.ohmbeam.inversion.internal.provisional;

import java.util.stream.IntStream;
import org.ohmbeam.core.internal.provisional.Linearisation;

/**
 * The state of an inversion at one iteration. The objective is ½|r|² + weight × R(change), where r
 * is the residual in standard deviations and R is the penalty.
 *
 * @param change the unknowns less those from which the inversion began
 * @param linearisation of the residual with respect to the unknowns. Each product costs solves.
 * @param misfitGradient Jᵀ·r, the gradient of ½|r|²
 * @param weight of the penalty; it is 0 in the first iteration
 * @param goal the RMS misfit at which the inversion aims
 */
public record Iterate(
    ModelMap map,
    double[] unknowns,
    double[] change,
    double[] residual,
    Linearisation linearisation,
    double[] misfitGradient,
    Penalty penalty,
    double weight,
    double goal) {
  /** The gradient of the objective, with zeros where a bound blocks the way downhill. */
  public double[] gradient() {
    double[] ofPenalty = penalty.gradient(change);
    double[] gradient = new double[unknowns.length];
    for (int n = 0; n < gradient.length; n++) {
      double slope = misfitGradient[n] + weight * ofPenalty[n];
      gradient[n] = map.isStopped(unknowns, n, -slope) ? 0 : slope;
    }
    return gradient;
  }

  /** Multiplies each entry of a vector by the {@link Penalty#freedom} of its unknown. */
  public double[] preconditioned(double[] v) {
    return IntStream.range(0, v.length).mapToDouble(n -> v[n] * penalty.freedom(n)).toArray();
  }

  /** The same iterate with another weight of the penalty. */
  public Iterate withWeight(double other) {
    return new Iterate(
        map, unknowns, change, residual, linearisation, misfitGradient, penalty, other, goal);
  }
}
