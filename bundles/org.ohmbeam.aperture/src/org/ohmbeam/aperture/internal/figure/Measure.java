package org.ohmbeam.aperture.internal.figure;

import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.sum.Stack;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;

/**
 * The quantity by which an anomaly is shown: the ratio |S|/|Sb| or the normalised difference |S -
 * Sb|/|Sb|, where S is the summed data and Sb the summed background.
 */
public enum Measure {
  RATIO("Ratio", Stack::ratio),
  DIFFERENCE("Normalised difference", Stack::difference);

  final String label;
  private final ToDoubleFunction<Stack> value;

  Measure(String label, ToDoubleFunction<Stack> value) {
    this.label = label;
    this.value = value;
  }

  double of(Stack stack) {
    return value.applyAsDouble(stack);
  }

  public Axis axis() {
    return this == RATIO ? Axis.ratio(label) : Axis.linear(label);
  }

  /**
   * A scale that holds 98 % of the values. The rest are left out because values near a zero of the
   * background are huge, and would flatten all others.
   */
  Axis scale(Stream<Stack> stacks) {
    double[] sizes =
        stacks
            .mapToDouble(s -> this == RATIO ? Math.abs(Math.log(of(s))) : of(s))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double most = Math.max(0.05, sizes.length == 0 ? 0 : sizes[(int) (0.98 * (sizes.length - 1))]);
    return axis()
        .within(
            this == RATIO ? new Interval(Math.exp(-most), Math.exp(most)) : new Interval(0, most));
  }
}
