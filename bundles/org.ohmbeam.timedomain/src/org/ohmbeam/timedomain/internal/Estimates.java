package org.ohmbeam.timedomain.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;

/**
 * The values of rows in time, each with an estimate of the error that the transform leaves in it.
 */
record Estimates(Survey rows, double[] values, double[] errors) {
  /** What one receiver's component records of one source. */
  record Trace(Source source, Receiver receiver, Component component) {
    static Trace of(Survey rows, int row) {
      return new Trace(rows.source(row), rows.receiver(row), rows.component(row));
    }
  }

  /** More frequencies are worth solving above this relative error, if they are cheap. */
  static final double AIM = 0.002;

  /** A relative error above this gets a warning. */
  private static final double DOUBT = 0.05;

  Estimates plus(Estimates other) {
    return new Estimates(rows, sum(values, other.values), sum(errors, other.errors));
  }

  /**
   * The rows whose error exceeds this share of the largest value that their trace has then or
   * later. So a change of sign, or the quiet before an arrival, does not count.
   */
  IntStream doubtful(double share) {
    Map<Trace, Double> later = new HashMap<>();
    var found = IntStream.builder();
    for (int row :
        IntStream.range(0, rows.size())
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -rows.frequency(row)))
            .toList()) {
      later.merge(Trace.of(rows, row), Math.abs(values[row]), Math::max);
      if (errors[row] > share * later.getOrDefault(Trace.of(rows, row), 0.0)) {
        found.add(row);
      }
    }
    return found.build();
  }

  /** The traces, with a warning if some of their values are not resolved. */
  Traces traces(Progress progress) {
    int[] weak = doubtful(DOUBT).toArray();
    if (weak.length > 0) {
      int first = weak[weak.length - 1];
      progress.warn(
          "%s of %s values are too weak for the transform to time, and even their signs may be wrong. The earliest is %s at %s s, from source '%s' to receiver '%s'. A smaller spectrum-tolerance reaches weaker signals."
              .formatted(
                  weak.length,
                  values.length,
                  rows.component(first),
                  Numbers.brief(rows.frequency(first)),
                  rows.source(first).name(),
                  rows.receiver(first).name()));
    }
    return new Traces(new DataSet(rows, values, new double[values.length]));
  }

  private static double[] sum(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(n -> a[n] + b[n]).toArray();
  }
}
