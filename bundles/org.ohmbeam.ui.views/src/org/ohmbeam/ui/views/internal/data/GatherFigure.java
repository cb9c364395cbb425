package org.ohmbeam.ui.views.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.plot.internal.Palette;

/** A gather: the amplitude and the phase of one station's data on one channel, against offset. */
final class GatherFigure {
  private final LoadedData data;
  private final int[] rows;
  private final DataPicture.Kind kind;

  GatherFigure(LoadedData data, int[] rows, DataPicture.Kind kind) {
    this.data = data;
    this.kind = kind;
    this.rows =
        Arrays.stream(rows)
            .boxed()
            .sorted(Comparator.comparingDouble(data::offset))
            .mapToInt(row -> row)
            .toArray();
  }

  double x(int row) {
    return kind == DataPicture.Kind.FOLDED ? Math.abs(data.offset(row)) : data.offset(row);
  }

  /** A datum's amplitude in panel 0, and its phase in degrees in panel 1. */
  double y(int panel, int row) {
    return part(panel, shown(data.all, row));
  }

  private static double part(int panel, Complex value) {
    return panel == 0 ? value.abs() : Math.toDegrees(value.arg());
  }

  private Complex shown(DataSet values, int row) {
    return kind == DataPicture.Kind.RELATIVE
        ? values.value(row).over(data.compared(row))
        : values.value(row);
  }

  Figure figure(String title) {
    Component component = data.survey.component(rows.length == 0 ? 0 : rows[0]);
    boolean relative = kind == DataPicture.Kind.RELATIVE;
    String base = data.others.keySet().stream().findFirst().orElse("");
    List<Series> amplitude = new ArrayList<>(List.of(errorBars()));
    amplitude.addAll(curves(0));
    if (!relative) {
      amplitude.add(
          series("Noise floor", Series.Style.DOTTED, -1, row -> data.noise.floor(component)));
    }
    Axis x = Axis.of(Axis.Quantity.OFFSET);
    return new Figure(
        "gather",
        title,
        "Bars are one standard deviation.",
        2,
        List.of(
            Panel.of(
                "Amplitude of " + title,
                x,
                relative
                    ? Axis.ratio("Ratio to " + base)
                    : Axis.log("|" + component + "| in " + component.unit()),
                amplitude),
            Panel.of(
                "Phase",
                x,
                Axis.linear(relative ? "Phase less that of " + base + " (°)" : "Phase (°)"),
                curves(1))),
        Figure.Role.RESPONSES);
  }

  /**
   * The data are dots, grey where they are masked. What they are compared with is a line, dashed on
   * a folded out-tow.
   */
  private List<Series> curves(int panel) {
    var curves = new ArrayList<Series>();
    BiConsumer<Series, IntPredicate> offer =
        (series, any) ->
            Stream.of(series).filter(own -> Arrays.stream(rows).anyMatch(any)).forEach(curves::add);
    for (int side = 0; side < 3; side++) {
      int own = side;
      IntPredicate member =
          row ->
              own == (data.isMasked(row) ? 2 : data.offset(row) < 0 ? 0 : 1)
                  && data.all.hasValue(row);
      offer.accept(
          series(
              List.of("In-tow", "Out-tow", "Masked").get(side),
              Series.Style.DOTS,
              side == 2 ? Palette.GREY : side,
              row -> member.test(row) ? y(panel, row) : Double.NaN),
          member);
    }
    int colour = 2;
    for (Map.Entry<String, DataSet> other : data.others.entrySet()) {
      boolean named = true;
      for (boolean in : new boolean[] {true, false}) {
        IntPredicate member = row -> data.offset(row) < 0 == in;
        offer.accept(
            broken(
                series(
                    named ? other.getKey() : "",
                    in || kind != DataPicture.Kind.FOLDED ? Series.Style.LINE : Series.Style.DASHED,
                    Palette.compared(colour),
                    row ->
                        member.test(row) ? part(panel, shown(other.getValue(), row)) : Double.NaN),
                panel),
            member);
        named = Arrays.stream(rows).noneMatch(member);
      }
      colour++;
    }
    return curves;
  }

  /** A line of phase has a gap where it wraps round. */
  private static Series broken(Series line, int panel) {
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    for (int n = 0; n < line.x().length; n++) {
      if (panel == 1 && n > 0 && Math.abs(line.y()[n] - line.y()[n - 1]) > 180) {
        x.add(line.x()[n]);
        y.add(Double.NaN);
      }
      x.add(line.x()[n]);
      y.add(line.y()[n]);
    }
    return new Series(
        line.label(), line.style(), line.colour(), x.build().toArray(), y.build().toArray());
  }

  private Series series(String label, Series.Style style, int colour, IntToDoubleFunction value) {
    return new Series(
        label,
        style,
        colour,
        Arrays.stream(rows).mapToDouble(this::x).toArray(),
        Arrays.stream(rows).mapToDouble(value).toArray());
  }

  /**
   * One line with three points for each datum: the two ends of its bar, and a gap. A bar ends at a
   * tenth of the amplitude at the lowest, so that it fits on a logarithmic axis.
   */
  private Series errorBars() {
    return Series.of(
        "",
        Series.Style.LINE,
        5,
        IntStream.range(0, 3 * rows.length).boxed().toList(),
        i -> x(rows[i / 3]),
        i -> {
          int row = rows[i / 3];
          return i % 3 == 2 || data.isMasked(row)
              ? Double.NaN
              : y(0, row)
                  * Math.max(
                      0.1, 1 + (2 * (i % 3) - 1) * data.all.error(row) / data.all.value(row).abs());
        });
  }
}
