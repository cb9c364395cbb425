package org.ohmbeam.aperture.internal.sum;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.data.Channel;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.data.Receiver;

/**
 * What one window gives for each kind of source: its central shot alone, its unsteered sum and its
 * steered sum.
 *
 * @param index the window's place in its plan
 * @param withheld whether the method itself declares the steered sum worthless
 */
public record Response(
    int index, Window window, Stack single, Stack unsteered, Stack steered, boolean withheld) {
  static Response of(Comparison comparison, AperturePlan plan, Fit fit, int index) {
    Window window = plan.windows().get(index);
    int[] rows = window.rows();
    Values plain = plan.plain().apply(index);
    int shot = window.centralShot(comparison);
    int[] central =
        IntStream.range(0, rows.length).filter(k -> comparison.shot(rows[k]) == shot).toArray();
    return new Response(
        index,
        window,
        Stack.of(
            comparison,
            Arrays.stream(central).map(k -> rows[k]).toArray(),
            plain.at(central),
            comparison.observed),
        Stack.of(comparison, rows, plain, comparison.observed),
        Stack.of(comparison, rows, fit.weights(index), comparison.observed),
        fit.withholds(index));
  }

  /** This response with its steered sum made from the weights of another fit. */
  public Response refitted(Comparison comparison, Fit fit) {
    Stack other = Stack.of(comparison, window.rows(), fit.weights(index), comparison.observed);
    return new Response(index, window, single, unsteered, other, fit.withholds(index));
  }

  /** Applies this response's weights to other data. */
  Response on(Values data) {
    return new Response(
        index, window, single.on(data), unsteered.on(data), steered.on(data), withheld);
  }

  public Stack stack(Kind kind) {
    return kind == Kind.SINGLE ? single : kind == Kind.UNSTEERED ? unsteered : steered;
  }

  /** Whether the sum of this kind takes part in the test of significance. */
  boolean counts(Kind kind) {
    return !window.masked() && !(withheld && kind == Kind.STEERED);
  }

  public Channel channel() {
    return window.gather().channel();
  }

  public Receiver receiver() {
    return window.gather().receiver();
  }
}
