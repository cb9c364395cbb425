package org.ohmbeam.aperture.internal.sum;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.ohmbeam.aperture.internal.data.Values;
import org.ohmbeam.core.Progress;

/**
 * What a method does with any data: its windows, and its way of choosing their weights.
 *
 * @param plain the weights of the unsteered sum, by the index of the window
 * @param adaptive whether the weights depend on the data, so that each null run must choose anew
 * @param statistic what decides the verdict, if the largest z does not
 */
public record Plan(
    List<Window> windows,
    IntFunction<Values> plain,
    BiFunction<Values, Progress, Fit> fitting,
    boolean adaptive,
    Optional<ToDoubleFunction<Values>> statistic) {
  /** Weights that never see the data. */
  public static Plan fixed(List<Window> windows, Fit fit) {
    return new Plan(windows, ones(windows), (data, progress) -> fit, false, Optional.empty());
  }

  /** Weights that are chosen by looking at the data. */
  public static Plan adaptive(List<Window> windows, BiFunction<Values, Progress, Fit> fitting) {
    return new Plan(windows, ones(windows), fitting, true, Optional.empty());
  }

  public Plan withPlain(Fit unsteered) {
    return new Plan(windows, unsteered::weights, fitting, adaptive, statistic);
  }

  public Plan decidedBy(ToDoubleFunction<Values> score) {
    return new Plan(windows, plain, fitting, adaptive, Optional.of(score));
  }

  private static IntFunction<Values> ones(List<Window> windows) {
    Map<Integer, Values> bySize = new ConcurrentHashMap<>();
    return w -> bySize.computeIfAbsent(windows.get(w).rows().length, Values::ones);
  }
}
