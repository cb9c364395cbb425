package org.ohmbeam.core;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The numbers from {@code min} to {@code max}, both included. Either end may be infinite. */
public record Interval(double min, double max) {
  /** The smallest interval that holds all the finite values. It is empty if there are none. */
  public static Interval of(DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    return new Interval(range.getMin(), range.getMax());
  }

  public double length() {
    return max - min;
  }

  public double centre() {
    return (min + max) / 2;
  }

  /** Whether the interval holds no number. An interval of length zero holds one. */
  public boolean isEmpty() {
    return !(max >= min);
  }

  public boolean isFinite() {
    return Double.isFinite(min) && Double.isFinite(max);
  }

  public boolean contains(double value) {
    return value >= min && value <= max;
  }

  /** The distance from the value to the nearer end, or zero if the value lies inside. */
  public double distanceTo(double value) {
    return Math.max(0, Math.max(min - value, value - max));
  }

  /** Whether the two share more than an end point. */
  public boolean overlaps(Interval other) {
    return min < other.max && other.min < max;
  }

  /** The smallest interval that holds both. */
  public Interval union(Interval other) {
    return new Interval(Math.min(min, other.min), Math.max(max, other.max));
  }

  /** The interval with both ends multiplied by a positive factor. */
  public Interval times(double factor) {
    return new Interval(factor * min, factor * max);
  }

  /** The interval with each end moved outwards by the margin. A negative margin narrows it. */
  public Interval widened(double margin) {
    return new Interval(min - margin, max + margin);
  }
}
