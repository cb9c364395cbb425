package org.ohmbeam.core.spi;

import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;

/**
 * One setting of a method. Flags, sliders, validation and help are derived from it.
 *
 * @param id lower case with hyphens; the flag is "--" and the id
 * @param fallback the default as text; empty if there is none
 * @param range the values that a number may take
 * @param slider the part of the range worth exploring by hand, if any
 */
public record Parameter(
    String id,
    Kind kind,
    String unit,
    String help,
    String fallback,
    boolean required,
    Interval range,
    Optional<Interval> slider,
    List<String> choices) {
  private static final Interval ANY =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The type of a parameter's value. */
  public enum Kind {
    NUMBER,
    /** A whole number. */
    COUNT,
    FLAG,
    CHOICE,
    TEXT,
    /** The name of a data set in a study, or a file on the command line. */
    DATA
  }

  private static Parameter of(String id, Kind kind, String help) {
    return new Parameter(id, kind, "", help, "", false, ANY, Optional.empty(), List.of());
  }

  public static Parameter number(String id, String unit, double min, double max, String help) {
    var range = new Interval(min, max);
    return new Parameter(
        id, Kind.NUMBER, unit, help, "", false, range, Optional.empty(), List.of());
  }

  public static Parameter count(String id, int min, int max, String help) {
    return new Parameter(
        id, Kind.COUNT, "", help, "", false, new Interval(min, max), Optional.empty(), List.of());
  }

  public static Parameter flag(String id, boolean fallback, String help) {
    return of(id, Kind.FLAG, help).orElse(String.valueOf(fallback));
  }

  /** One of several words; the first is the default. */
  public static Parameter choice(String id, List<String> choices, String help) {
    return new Parameter(
        id, Kind.CHOICE, "", help, choices.get(0), false, ANY, Optional.empty(), choices);
  }

  public static Parameter text(String id, String help) {
    return of(id, Kind.TEXT, help);
  }

  public static Parameter data(String id, String help) {
    return of(id, Kind.DATA, help);
  }

  public Parameter orElse(String value) {
    return new Parameter(id, kind, unit, help, value, false, range, slider, choices);
  }

  public Parameter orElse(double value) {
    return orElse(Numbers.exact(value));
  }

  public Parameter mandatory() {
    return new Parameter(id, kind, unit, help, "", true, range, slider, choices);
  }

  public Parameter withSlider(double min, double max) {
    var span = Optional.of(new Interval(min, max));
    return new Parameter(id, kind, unit, help, fallback, required, range, span, choices);
  }

  /** Throws {@link InputException} unless the text is a value that this parameter can take. */
  void check(String text) {
    List<String> allowed = kind == Kind.FLAG ? List.of("true", "false") : choices;
    if (!allowed.isEmpty() && !allowed.contains(text)) {
      throw new InputException("'" + text + "' is not one of " + String.join(", ", allowed));
    }
    if (kind == Kind.COUNT && Numbers.parse(text) % 1 != 0) {
      throw new InputException(text + " is not a whole number");
    }
    if ((kind == Kind.NUMBER || kind == Kind.COUNT) && !range.contains(Numbers.parse(text))) {
      throw new InputException(
          "%s is outside %s to %s %s"
              .formatted(text, Numbers.brief(range.min()), Numbers.brief(range.max()), unit)
              .strip());
    }
  }
}
