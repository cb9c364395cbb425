package org.ohmbeam.core.spi;

import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;

/**
 * One setting of a method. Its flag, its field in a form, its validation and its help are all
 * derived from this description.
 *
 * @param id lower case with hyphens; the flag is "--" and the id
 * @param fallback the default as text; empty if there is none
 * @param range the values that a number may take
 * @param slider the part of the range that a form offers on a slider, if any
 * @param choices the words that a {@link Kind#CHOICE} may take
 * @param label the name of its field in a form
 * @param group the heading under which a form shows it; empty for a method's main settings
 * @param refersTo what its value names, so that renaming that thing can update the value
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
    List<String> choices,
    String label,
    String group,
    Referent refersTo) {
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

  /** What the value of a parameter names. */
  public enum Referent {
    NOTHING,
    /** Data, a scenario or an earlier analysis. */
    DATA,
    /** A source of the analysis's data. */
    SOURCE,
    /** A receiver of the analysis's data. */
    RECEIVER,
    /** A source or a receiver of the analysis's data. */
    STATION,
    /** A body of the earth. */
    BODY,
    /** Layers of the earth with a value each, such as "shale=0.2; chalk=0.3". */
    LAYERS,
    /** Another analysis method with its settings, such as "line c1=0.7". */
    METHOD,
    /** Layers or bodies of the earth, with commas between their names. */
    REGIONS,
    /** No name, but a box that can be drawn in a section, as "FROM:TO,TOP:BOTTOM" in metres. */
    SECTION_BOX,
    /** Scenarios or other earths, with commas between their names. */
    EARTHS,
    /** Ranges of a body's unknowns, such as "upper.depth=1800:2200; lower.depth=2500:2900". */
    RANGES
  }

  /**
   * Makes a parameter that is in no group and whose label is its id in words. It refers to data if
   * it is of the kind {@link Kind#DATA}, and otherwise to nothing.
   */
  public Parameter(
      String id,
      Kind kind,
      String unit,
      String help,
      String fallback,
      boolean required,
      Interval range,
      Optional<Interval> slider,
      List<String> choices) {
    this(
        id,
        kind,
        unit,
        help,
        fallback,
        required,
        range,
        slider,
        choices,
        inWords(id),
        "",
        kind == Kind.DATA ? Referent.DATA : Referent.NOTHING);
  }

  /** Turns "first-shot" into "First shot". A symbol such as "c1" or "x" keeps its case. */
  private static String inWords(String id) {
    return id.matches("[a-z]{2}.*")
        ? Character.toUpperCase(id.charAt(0)) + id.substring(1).replace('-', ' ')
        : id.replace('-', ' ');
  }

  private static Parameter of(String id, Kind kind, String help) {
    return new Parameter(id, kind, "", help, "", false, ANY, Optional.empty(), List.of());
  }

  /** A number from min to max in the given unit, with no default. */
  public static Parameter number(String id, String unit, double min, double max, String help) {
    var range = new Interval(min, max);
    return new Parameter(
        id, Kind.NUMBER, unit, help, "", false, range, Optional.empty(), List.of());
  }

  /** A whole number from min to max, with no default. */
  public static Parameter count(String id, int min, int max, String help) {
    return new Parameter(
        id, Kind.COUNT, "", help, "", false, new Interval(min, max), Optional.empty(), List.of());
  }

  /** A switch that is "true" or "false". */
  public static Parameter flag(String id, boolean fallback, String help) {
    return of(id, Kind.FLAG, help).orElse(String.valueOf(fallback));
  }

  /** A choice of one of several words. The first is the default. */
  public static Parameter choice(String id, List<String> choices, String help) {
    return new Parameter(
        id, Kind.CHOICE, "", help, choices.get(0), false, ANY, Optional.empty(), choices);
  }

  /** Free text, with no default. */
  public static Parameter text(String id, String help) {
    return of(id, Kind.TEXT, help);
  }

  /** The name of data or of an earth, which an analysis passes to its {@link Inputs}. */
  public static Parameter data(String id, String help) {
    return of(id, Kind.DATA, help);
  }

  /** The same parameter with a default. */
  public Parameter orElse(String value) {
    return valued(value, false, slider);
  }

  /** The same parameter with a number as its default. */
  public Parameter orElse(double value) {
    return orElse(Numbers.exact(value));
  }

  /** The same parameter, which the user must now give. */
  public Parameter mandatory() {
    return valued("", true, slider);
  }

  /** The same parameter, with a slider over this range in forms. */
  public Parameter withSlider(double min, double max) {
    return valued(fallback, required, Optional.of(new Interval(min, max)));
  }

  /** The same parameter under another label in forms. Its id and its flag do not change. */
  public Parameter labelled(String text) {
    return described(text, group, refersTo);
  }

  /** The same parameter, shown in forms under a heading that follows the main settings. */
  public Parameter inGroup(String heading) {
    return described(label, heading, refersTo);
  }

  /** The same parameter, whose value names something of this kind and follows its renaming. */
  public Parameter referringTo(Referent referent) {
    return described(label, group, referent);
  }

  private Parameter valued(String value, boolean needed, Optional<Interval> span) {
    return new Parameter(
        id, kind, unit, help, value, needed, range, span, choices, label, group, refersTo);
  }

  private Parameter described(String text, String heading, Referent referent) {
    return new Parameter(
        id, kind, unit, help, fallback, required, range, slider, choices, text, heading, referent);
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
