package org.ohmbeam.timedomain.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;

/**
 * Draws some traces of one component, and their difference from a background.
 *
 * @param times the number of times in a trace, whose rows follow each other
 */
record TransientFigure(Traces own, Optional<Traces> background, int times) {
  /** At most this many traces are drawn, spread evenly over those of the component. */
  private static final int DRAWN = 6;

  /** Below this share of its peak, a trace shows only the error of the transform. */
  private static final double LEAST_SHOWN = 1e-3;

  /** The figure of the traces that begin at these rows. */
  Figure of(int[] starts, Signal signal) {
    var sizes = new ArrayList<Series>();
    var changes = new ArrayList<Series>();
    int drawn = Math.min(DRAWN, starts.length);
    for (int d = 0; d < drawn; d++) {
      addTrace(starts[drawn == 1 ? 0 : d * (starts.length - 1) / (drawn - 1)], d, sizes, changes);
    }
    Component component = own.rows().component(starts[0]);
    Axis time = Axis.log("Time (s)");
    Axis size =
        Axis.log("|" + component + "| in " + component.unit() + (signal.isRate() ? " per s" : ""));
    var panels = new ArrayList<>(List.of(Panel.of("Signal", time, size, sizes)));
    if (background.isPresent()) {
      panels.add(
          Panel.of(
              "Difference from the background",
              time,
              Axis.linear("% of the trace's peak"),
              changes));
    }
    return new Figure(
        "traces-" + component,
        "Response to " + signal + ": " + component,
        "Traces are drawn down to a thousandth of their peaks."
            + (background.isPresent() ? " The background is dashed." : ""),
        panels.size(),
        panels,
        Figure.Role.RESPONSES);
  }

  private void addTrace(int start, int colour, List<Series> sizes, List<Series> changes) {
    Source source = own.rows().source(start);
    Receiver receiver = own.rows().receiver(start);
    List<Integer> trace = IntStream.range(start, start + times).boxed().toList();
    String label =
        "%s to %s, %s km"
            .formatted(
                source.name(),
                receiver.name(),
                Numbers.rounded(source.centre().minus(receiver.position()).norm() / 1000, 2));
    double peak = trace.stream().mapToDouble(row -> Math.abs(own.value(row))).max().orElseThrow();
    DoubleUnaryOperator shown =
        value -> Math.abs(value) < LEAST_SHOWN * peak ? Double.NaN : Math.abs(value);
    sizes.add(
        Series.of(
            label,
            Series.Style.LINE,
            colour,
            trace,
            own::time,
            row -> shown.applyAsDouble(own.value(row))));
    if (background.isPresent()) {
      Traces other = background.get();
      sizes.add(
          Series.of(
              "",
              Series.Style.DASHED,
              colour,
              trace,
              own::time,
              row -> shown.applyAsDouble(other.value(row))));
      changes.add(
          Series.of(
              label,
              Series.Style.LINE,
              colour,
              trace,
              own::time,
              row -> 100 * (own.value(row) - other.value(row)) / peak));
    }
  }
}
