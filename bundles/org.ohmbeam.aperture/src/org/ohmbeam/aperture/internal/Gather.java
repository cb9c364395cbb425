package org.ohmbeam.aperture.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;

/**
 * What one receiver recorded on one channel, beside its background and noise: only shots that have
 * both, in order along the line and at one polarity.
 */
final class Gather {
  final Channel channel;
  final Receiver receiver;

  /** Indices of the sources. */
  final int[] shots;

  /** For each shot: observed, background and bias as pairs of parts, then variance and slack. */
  private final double[] values;

  Gather(DataSet data, Trace trace, TowLine line, Baseline baseline, Uncertainty uncertainty) {
    channel = trace.channel();
    receiver = trace.receiver();
    List<Baseline.Expected> expected = baseline.expect(trace);
    int[] usable =
        IntStream.range(0, expected.size())
            .filter(k -> expected.get(k).value().isFinite())
            .toArray();
    shots = new int[usable.length];
    values = new double[8 * usable.length];
    for (int i = 0; i < usable.length; i++) {
      int row = trace.rows()[usable[i]];
      Baseline.Expected plain = expected.get(usable[i]);
      shots[i] = data.survey().sourceIndex(row);
      int slot = 8 * i;
      for (Complex value : List.of(data.value(row), plain.value(), plain.bias())) {
        values[slot++] = line.polarity(shots[i]) * value.re();
        values[slot++] = line.polarity(shots[i]) * value.im();
      }
      values[slot] = uncertainty.variance(row, plain.value().abs()) + plain.variance();
      values[slot + 1] = plain.slack();
    }
  }

  Complex observed(int k) {
    return new Complex(values[8 * k], values[8 * k + 1]);
  }

  Complex background(int k) {
    return new Complex(values[8 * k + 2], values[8 * k + 3]);
  }

  Complex bias(int k) {
    return new Complex(values[8 * k + 4], values[8 * k + 5]);
  }

  double slack(int k) {
    return values[8 * k + 7];
  }

  /** E|n|² of observed minus background. */
  double variance(int k) {
    return values[8 * k + 6];
  }
}
