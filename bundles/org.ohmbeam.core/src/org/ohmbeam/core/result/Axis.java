package org.ohmbeam.core.result;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;

/**
 * An axis of a panel, or a colour scale.
 *
 * @param label the text beside the axis, with its unit
 * @param range the limits; without them the axis fits the data
 * @param quantity what the axis measures. Linked views share a cursor and a zoom along axes of the
 *     same quantity.
 * @param categories if there are any, the names that stand at 0, 1, 2 and so on in place of numbers
 */
public record Axis(
    String label,
    Scale scale,
    Optional<Interval> range,
    Quantity quantity,
    List<String> categories) {
  /** How values map to the page, or to colours. */
  public enum Scale {
    LINEAR,
    LOG,
    /** Linear, growing downwards. */
    DEPTH,
    /** Linear; as colours, diverging about 0. */
    SIGNED,
    /** Logarithmic; as colours, diverging about 1. */
    RATIO
  }

  /** What an axis measures. Every quantity but {@link #OTHER} is a length in kilometres. */
  public enum Quantity {
    X("x"),
    Y("y"),
    DEPTH("Depth"),
    /** The point halfway between a source and a receiver, measured along the line. */
    MIDPOINT("Midpoint"),
    /** The horizontal distance from a source to a receiver. */
    OFFSET("Offset"),
    /** Anything else. Such an axis is not linked to other views. */
    OTHER("");

    private final String name;

    Quantity(String name) {
      this.name = name;
    }

    /** The unit of the values on the axis. It is empty for {@link #OTHER}. */
    public String unit() {
      return this == OTHER ? "" : "km";
    }

    /** Recognises the quantity from a standard label, for an axis that states none. */
    private static Quantity ofLabel(String label) {
      return Stream.of(X, Y, DEPTH, MIDPOINT, OFFSET)
          .filter(
              q -> label.matches(q.name + (q == MIDPOINT || q == OFFSET ? ".*" : " ") + "\\(km\\)"))
          .findFirst()
          .orElse(OTHER);
    }
  }

  /** An axis whose quantity is recognised from a standard label, such as "x (km)". */
  public Axis(String label, Scale scale, Optional<Interval> range) {
    this(label, scale, range, Quantity.ofLabel(label), List.of());
  }

  /** The axis of a length in kilometres. Depth grows downwards; the others grow right or up. */
  public static Axis of(Quantity quantity) {
    return of(quantity, quantity.name);
  }

  /** The axis of a length under a name of its own, to which the unit is added. */
  public static Axis of(Quantity quantity, String name) {
    return new Axis(
        name + " (km)",
        quantity == Quantity.DEPTH ? Scale.DEPTH : Scale.LINEAR,
        Optional.empty(),
        quantity,
        List.of());
  }

  /** The horizontal axis of a map in the model frame. */
  public static Axis mapX() {
    return of(Quantity.X);
  }

  /**
   * The vertical axis of a map in the model frame. The frame is right-handed with z down, so y must
   * grow down the page for the map to be seen from above. Any other direction would mirror it.
   */
  public static Axis mapY() {
    return of(Quantity.Y).downwards();
  }

  /** A linear axis that grows to the right or upwards. For a length, use {@link #of}. */
  public static Axis linear(String label) {
    return new Axis(label, Scale.LINEAR, Optional.empty());
  }

  /** A logarithmic axis. Values that are not positive are left out. */
  public static Axis log(String label) {
    return new Axis(label, Scale.LOG, Optional.empty());
  }

  /** A linear axis that grows downwards. */
  public static Axis depth(String label) {
    return new Axis(label, Scale.DEPTH, Optional.empty());
  }

  /** A linear axis whose colours diverge about 0, for differences. */
  public static Axis signed(String label) {
    return new Axis(label, Scale.SIGNED, Optional.empty());
  }

  /** A logarithmic axis whose colours diverge about 1, for ratios. */
  public static Axis ratio(String label) {
    return new Axis(label, Scale.RATIO, Optional.empty());
  }

  /** The same axis with fixed limits. */
  public Axis within(Interval limits) {
    return new Axis(label, scale, Optional.of(limits), quantity, categories);
  }

  /** The same linear axis, growing down the page. */
  public Axis downwards() {
    return new Axis(label, Scale.DEPTH, range, quantity, categories);
  }

  /** An axis that lists these names from the top down, as beside the bars of a chart. */
  public static Axis categories(List<String> names) {
    return new Axis(
        "",
        Scale.DEPTH,
        Optional.of(new Interval(-0.5, names.size() - 0.5)),
        Quantity.OTHER,
        List.copyOf(names));
  }

  public boolean isLogarithmic() {
    return scale == Scale.LOG || scale == Scale.RATIO;
  }

  /** Whether its colours run from blue through white to red about a neutral value. */
  public boolean isDiverging() {
    return scale == Scale.SIGNED || scale == Scale.RATIO;
  }
}
