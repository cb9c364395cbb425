package org.ohmbeam.core.result;

import java.util.Optional;
import org.ohmbeam.core.Interval;

/** An axis or a colour scale: its label with the unit, and its range unless the data set it. */
public record Axis(String label, Scale scale, Optional<Interval> range) {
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

  public static Axis linear(String label) {
    return new Axis(label, Scale.LINEAR, Optional.empty());
  }

  public static Axis log(String label) {
    return new Axis(label, Scale.LOG, Optional.empty());
  }

  public static Axis depth(String label) {
    return new Axis(label, Scale.DEPTH, Optional.empty());
  }

  public static Axis signed(String label) {
    return new Axis(label, Scale.SIGNED, Optional.empty());
  }

  public static Axis ratio(String label) {
    return new Axis(label, Scale.RATIO, Optional.empty());
  }

  public Axis within(Interval limits) {
    return new Axis(label, scale, Optional.of(limits));
  }

  public boolean isLogarithmic() {
    return scale == Scale.LOG || scale == Scale.RATIO;
  }

  public boolean isDiverging() {
    return scale == Scale.SIGNED || scale == Scale.RATIO;
  }
}
