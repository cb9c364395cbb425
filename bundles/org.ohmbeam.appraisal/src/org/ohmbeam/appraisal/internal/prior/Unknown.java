package org.ohmbeam.appraisal.internal.prior;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Parameter;

/**
 * A number of a prospect that may be uncertain. Its prior is uniform within a range, and in the
 * logarithm for resistivity.
 */
public enum Unknown {
  DEPTH("Depth of the top", "m"),
  THICKNESS("Thickness", "m"),
  RESISTIVITY("Resistivity", "Ω·m"),
  X("Centre, x", "m"),
  Y("Centre, y", "m"),
  LENGTH("Length", "m"),
  WIDTH("Width", "m"),
  AZIMUTH("Azimuth", "°"),
  CONTACT("Depth of the contact", "m");

  public final String label;
  public final String unit;

  Unknown(String label, String unit) {
    this.label = label;
    this.unit = unit;
  }

  /** Its name in settings and in results. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Unknown parse(String id) {
    return Stream.of(values())
        .filter(own -> own.id().equalsIgnoreCase(id))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "'%s' cannot be varied; the keys are %s"
                        .formatted(
                            id,
                            Stream.of(values())
                                .map(Unknown::id)
                                .collect(Collectors.joining(", ")))));
  }

  /** The setting that gives its range for every prospect. */
  Parameter parameter() {
    String more =
        switch (this) {
          case RESISTIVITY -> " It is ρv, and ρh keeps its ratio to that.";
          case LENGTH -> " It runs along the body's own x axis.";
          case CONTACT -> " One number fixes it. It needs a lens.";
          default -> "";
        };
    return Parameter.text(
            id(), "The range that it may take, as LOW:HIGH in %s.%s".formatted(unit, more))
        .labelled(label + " (" + unit + ")");
  }

  boolean isPositive() {
    return this == THICKNESS || this == RESISTIVITY || this == LENGTH || this == WIDTH;
  }
}
