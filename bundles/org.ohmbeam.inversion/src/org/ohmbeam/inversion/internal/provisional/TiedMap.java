package org.ohmbeam.inversion.internal.provisional;

import java.util.List;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Linearisation;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.Ties;

/**
 * The map in which each unknown is the change of ln ρ, or of ln thickness, of all the entries that
 * are tied to it.
 *
 * @param limits the bounds of each unknown
 */
public record TiedMap(Ties ties, List<Interval> limits) implements ModelMap {
  @Override
  public int size() {
    return ties.unknowns();
  }

  @Override
  public Interval bounds(int unknown) {
    return limits.get(unknown);
  }

  @Override
  public double[] model(double[] unknowns) {
    return ties.spread(unknowns);
  }

  @Override
  public double[] times(double[] unknowns, double[] v) {
    return ties.spread(v);
  }

  @Override
  public double[] transposedTimes(double[] unknowns, double[] w) {
    return ties.gathered(w);
  }

  /** Tells the solver of the ties, so that it computes one column for each unknown and no more. */
  @Override
  public Linearisation linearise(Sensitivities data, double[] unknowns, Progress progress) {
    return data.at(model(unknowns), progress).tied(ties);
  }
}
