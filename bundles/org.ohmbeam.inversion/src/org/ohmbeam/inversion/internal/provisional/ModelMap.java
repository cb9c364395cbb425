package org.ohmbeam.inversion.internal.provisional;

import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.ChainedLinearisation;
import org.ohmbeam.core.internal.provisional.Linearisation;
import org.ohmbeam.core.internal.provisional.Sensitivities;

/**
 * Maps the unknowns of an inversion to a model, and carries derivatives back by the chain rule. The
 * model holds the changes of ln ρ of some {@link ModelSpace}, whose {@code earth} method turns it
 * into resistivities. M is the Jacobian of the model with respect to the unknowns.
 */
public interface ModelMap {
  /** The number of unknowns. */
  int size();

  /** The values that an unknown may take. */
  Interval bounds(int unknown);

  /** The model that these unknowns stand for. */
  double[] model(double[] unknowns);

  /** M·v at these unknowns: the change of the model for a small change v of the unknowns. */
  double[] times(double[] unknowns, double[] v);

  /** Mᵀ·w at these unknowns: turns a gradient by the model into one by the unknowns. */
  double[] transposedTimes(double[] unknowns, double[] w);

  /** The data at these unknowns, with their derivatives J·M with respect to the unknowns. */
  default Linearisation linearise(Sensitivities data, double[] unknowns, Progress progress) {
    return new ChainedLinearisation(
        data.at(model(unknowns), progress),
        v -> times(unknowns, v),
        w -> transposedTimes(unknowns, w));
  }

  /** The nearest unknowns that lie within the bounds. */
  default double[] bounded(double[] unknowns) {
    return IntStream.range(0, unknowns.length)
        .mapToDouble(n -> Math.max(bounds(n).min(), Math.min(bounds(n).max(), unknowns[n])))
        .toArray();
  }

  /** Whether a bound stops unknown n from moving in the direction of this sign. */
  default boolean isStopped(double[] unknowns, int n, double direction) {
    return direction < 0 ? unknowns[n] <= bounds(n).min() : unknowns[n] >= bounds(n).max();
  }
}
