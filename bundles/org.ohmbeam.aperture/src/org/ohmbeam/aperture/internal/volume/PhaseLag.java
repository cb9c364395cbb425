package org.ohmbeam.aperture.internal.volume;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.provisional.Values;

/** Unwraps the phase lag of a field on a grid. */
final class PhaseLag {
  private PhaseLag() {}

  /**
   * The unwrapped lag -arg(S) in radians, or NaN where the field S is NaN or zero. Near a zero of S
   * the result depends on the path taken. Unwrapping therefore spreads from the strongest point in
   * order of falling amplitude, and meets the zeros last.
   *
   * @param start the lag at the strongest point, to within half a turn
   */
  static double[] of(PointGrid grid, Values field, double start) {
    double[] lag = new double[grid.size()];
    Arrays.fill(lag, Double.NaN);
    Comparator<Integer> strongestFirst = Comparator.comparingDouble(p -> -field.abs2(p));
    var front = new PriorityQueue<>(strongestFirst);
    ObjDoubleConsumer<Integer> reach =
        (p, near) -> {
          double wrapped = -field.get(p).arg();
          lag[p] = wrapped + 2 * Math.PI * Math.rint((near - wrapped) / (2 * Math.PI));
          front.add(p);
        };
    IntStream.range(0, lag.length)
        .boxed()
        .filter(p -> field.abs2(p) > 0)
        .min(strongestFirst)
        .ifPresent(p -> reach.accept(p, start));
    while (!front.isEmpty()) {
      int p = front.remove();
      grid.neighbours(p)
          .filter(q -> Double.isNaN(lag[q]) && field.abs2(q) > 0)
          .forEach(q -> reach.accept(q, lag[p]));
    }
    return lag;
  }
}
