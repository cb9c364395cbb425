package org.ohmbeam.plot.internal;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.FieldPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.result.Axis;

/** Makes JFreeChart axes. A logarithmic one is a linear axis of log10, with its own labels. */
final class Axes {
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Font TICK = new Font(Font.SANS_SERIF, Font.PLAIN, 11);

  /** A logarithmic axis spans at most this many decades, because smaller values are round-off. */
  private static final double MOST_DECADES = 12;

  private Axes() {}

  /**
   * The position of a value on the axis, which is its log10 if the axis is logarithmic. It is NaN
   * if the value cannot be shown.
   */
  static double place(Axis axis, double value) {
    double placed = axis.isLogarithmic() ? Math.log10(value) : value;
    return Double.isFinite(placed) ? placed : Double.NaN;
  }

  /**
   * The range of positions to draw: the axis's own limits, or else those of the values, widened by
   * a fraction {@code margin} of their span.
   */
  static Interval range(Axis axis, DoubleStream values, double margin) {
    if (axis.range().isPresent()) {
      return new Interval(
          place(axis, axis.range().get().min()), place(axis, axis.range().get().max()));
    }
    Interval range = Interval.of(values.map(value -> place(axis, value)));
    if (axis.scale() == Axis.Scale.RATIO) {
      range = range.union(new Interval(-0.02, 0.02));
    }
    if (range.isEmpty()) {
      return new Interval(0, 1);
    }
    if (axis.isLogarithmic()) {
      range = new Interval(Math.max(range.min(), range.max() - MOST_DECADES), range.max());
    }
    boolean flat = range.length() <= 1e-9 * Math.abs(range.max());
    return range.widened(
        flat ? Math.max(0.5, 1e-3 * Math.abs(range.max())) : margin * range.length());
  }

  static NumberAxis of(Axis axis, Interval range) {
    NumberAxis drawn =
        !axis.categories().isEmpty()
            ? new Categories(axis.categories())
            : axis.isLogarithmic() ? new Decades() : new Linear();
    drawn.setLabel(axis.label());
    drawn.setRange(range.min(), range.max());
    drawn.setInverted(axis.scale() == Axis.Scale.DEPTH);
    drawn.setStandardTickUnits(new NumberTickUnitSource(false, new PlainNumbers()));
    drawn.setNumberFormatOverride(new PlainNumbers());
    drawn.setLabelFont(LABEL);
    drawn.setTickLabelFont(TICK);
    drawn.setTickLabelInsets(new RectangleInsets(4, 6, 4, 6));
    drawn.setLabelInsets(new RectangleInsets(0, 0, 0, 0));
    drawn.setLabelPaint(Palette.INK);
    drawn.setTickLabelPaint(Palette.INK);
    drawn.setAxisLineVisible(false);
    return drawn;
  }

  private static String label(double value) {
    return Numbers.rounded(value, 10).replace('-', '−');
  }

  /** Tick labels that are the same under every locale. */
  @NonNullByDefault({})
  private static final class PlainNumbers extends DecimalFormat {
    private static final long serialVersionUID = 1L;

    PlainNumbers() {
      // With grouping, the JDK takes a short cut past the method below.
      setGroupingUsed(false);
    }

    @Override
    public StringBuffer format(double value, StringBuffer text, FieldPosition position) {
      return text.append(label(Math.abs(value) < 1e-300 ? 0 : value));
    }
  }

  /** Writes a name at each whole number of an upright axis. */
  @NonNullByDefault({})
  private static final class Categories extends NumberAxis {
    private static final long serialVersionUID = 1L;
    private final String[] names;

    Categories(List<String> names) {
      this.names = names.toArray(String[]::new);
    }

    @Override
    public List<NumberTick> refreshTicks(
        Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
      return IntStream.range(0, names.length)
          .mapToObj(
              n -> new NumberTick(n, names[n], TextAnchor.CENTER_RIGHT, TextAnchor.CENTER_RIGHT, 0))
          .toList();
    }
  }

  /** Has at least two ticks, without which an axis has no scale. */
  @NonNullByDefault({})
  private static final class Linear extends NumberAxis {
    private static final long serialVersionUID = 1L;

    @Override
    protected void selectAutoTickUnit(Graphics2D g, Rectangle2D area, RectangleEdge edge) {
      super.selectAutoTickUnit(g, area, edge);
      for (double step = getTickUnit().getSize(); calculateVisibleTickCount() < 2; ) {
        step = Ticks.roundStep(0.35 * step);
        setTickUnit(new NumberTickUnit(step), false, false);
      }
    }
  }

  /** Labels powers of ten, and round numbers between them where there is room. */
  @NonNullByDefault({})
  private static final class Decades extends NumberAxis {
    private static final long serialVersionUID = 1L;
    private static final double[][] MANTISSAS = {
      {1, 1.02, 1.05, 1.1, 1.15, 1.2, 1.3, 1.5, 2, 3, 4, 5, 6, 7, 8, 8.5, 9, 9.5, 9.8},
      {1, 1.1, 1.2, 1.5, 2, 3, 4, 5, 6, 7, 8, 9},
      {1, 1.2, 1.5, 2, 3, 4, 5, 6, 8},
      {1, 1.5, 2, 3, 5, 7},
      {1, 2, 5},
      {1, 3}
    };

    @Override
    public List<NumberTick> refreshTicks(
        Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
      boolean level = RectangleEdge.isTopOrBottom(edge);
      double room = (level ? 45 / area.getWidth() : 17 / area.getHeight()) * getRange().getLength();
      TextAnchor anchor =
          level
              ? TextAnchor.TOP_CENTER
              : edge == RectangleEdge.LEFT ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
      return places(room).stream().map(p -> new NumberTick(p, text(p), anchor, anchor, 0)).toList();
    }

    /**
     * The positions of the densest set of round values that are at least {@code room} decades
     * apart.
     */
    private List<Double> places(double room) {
      for (double[] mantissas : getRange().getLength() > 3 ? new double[0][] : MANTISSAS) {
        List<Double> places = places(mantissas, 1);
        if (IntStream.range(1, places.size())
            .allMatch(i -> places.get(i) - places.get(i - 1) >= room)) {
          return places;
        }
      }
      return places(new double[] {1}, (int) Math.ceil(room));
    }

    private List<Double> places(double[] mantissas, int step) {
      var places = new ArrayList<Double>();
      for (int decade = (int) Math.floor(getLowerBound() / step) * step;
          decade <= getUpperBound();
          decade += step) {
        for (double mantissa : mantissas) {
          if (getRange().contains(decade + Math.log10(mantissa))) {
            places.add(decade + Math.log10(mantissa));
          }
        }
      }
      return places;
    }

    private String text(double place) {
      if (getLowerBound() > -4 && getUpperBound() < 5) {
        return label(Math.pow(10, place));
      }
      int decade = (int) Math.floor(place);
      var text =
          new StringBuilder(place == decade ? "10" : label(Math.pow(10, place - decade)) + "·10");
      Integer.toString(decade)
          .chars()
          .forEach(c -> text.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
      return text.toString();
    }
  }
}
