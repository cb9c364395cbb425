package org.ohmbeam.aperture.internal.sum;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Progress;

/**
 * Describes an aperture method independently of the data: which rows it sums, and how it chooses
 * their weights. The null runs can therefore apply the same plan to data with no target.
 *
 * @param plain the weights of the unsteered sum, by the index of the window
 * @param fitting chooses the weights for given data
 * @param adaptive whether the weights depend on the data, so that each null run must choose anew
 * @param statistic the score that decides the verdict; if empty, the largest z does
 */
public record AperturePlan(
    List<Window> windows,
    IntFunction<Values> plain,
    BiFunction<Values, Progress, Fit> fitting,
    boolean adaptive,
    Optional<ToDoubleFunction<Values>> statistic) {
  /** A plan whose weights do not depend on the data. */
  public static AperturePlan fixed(List<Window> windows, Fit fit) {
    return new AperturePlan(
        windows, ones(windows), (data, progress) -> fit, false, Optional.empty());
  }

  /** A plan whose weights are chosen by looking at the data. */
  public static AperturePlan adaptive(
      List<Window> windows, BiFunction<Values, Progress, Fit> fitting) {
    return new AperturePlan(windows, ones(windows), fitting, true, Optional.empty());
  }

  /** Replaces the weights of the unsteered sum, which are otherwise all 1. */
  public AperturePlan withPlain(Fit unsteered) {
    return new AperturePlan(windows, unsteered::weights, fitting, adaptive, statistic);
  }

  public AperturePlan decidedBy(ToDoubleFunction<Values> score) {
    return new AperturePlan(windows, plain, fitting, adaptive, Optional.of(score));
  }

  private static IntFunction<Values> ones(List<Window> windows) {
    Map<Integer, Values> bySize = new ConcurrentHashMap<>();
    return w -> bySize.computeIfAbsent(windows.get(w).rows().length, Values::ones);
  }
}
