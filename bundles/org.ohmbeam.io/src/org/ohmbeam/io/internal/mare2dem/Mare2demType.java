package org.ohmbeam.io.internal.mare2dem;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.data.Component;

/** What a MARE2DEM type code stands for: one part of one component of E, or of B. */
record Mare2demType(Component component, Part part) {
  /** The real numbers from which a complex datum is put together. */
  enum Part {
    REAL,
    IMAGINARY,
    AMPLITUDE,
    PHASE,
    LOG_AMPLITUDE
  }

  /**
   * The type for one of Occam's names, such as RealEy or PhsBx. It is empty for the axes of a
   * polarisation ellipse and for MT data.
   */
  static Optional<Mare2demType> of(String name) {
    Matcher parts =
        Pattern.compile("(real|imag|amp|phs)([eb])([xyz])").matcher(name.toLowerCase(Locale.ROOT));
    if (parts.matches()) {
      return Optional.of(
          new Mare2demType(
              Component.of(parts.group(2).equals("b"), "xyz".indexOf(parts.group(3))),
              Part.values()[List.of("real", "imag", "amp", "phs").indexOf(parts.group(1))]));
    } else if (name.matches("(?i)p[eb]m(ax|in)|.*z[xy][xy]")) {
      return Optional.empty();
    }
    throw new InputException("'" + name + "' is not a data type");
  }

  /**
   * The type for one of MARE2DEM's codes. It is empty for the axes of a polarisation ellipse, and
   * for MT and DC data.
   */
  static Optional<Mare2demType> of(int code) {
    if (code == 41 || code == 42 || code == 43 || code == 44 || code > 100 && code <= 202) {
      return Optional.empty();
    }
    int unit = code % 10;
    boolean magnetic = code / 10 % 2 == 1;
    boolean polar = code >= 20;
    if (code < 1 || code > 39 || unit == 0 || unit > 6 && !polar) {
      throw new InputException(code + " is not a MARE2DEM data type");
    }
    if (unit > 6) {
      return Optional.of(new Mare2demType(Component.of(magnetic, unit - 7), Part.LOG_AMPLITUDE));
    }
    Part part = Part.values()[(polar ? 2 : 0) + (unit - 1) % 2];
    return Optional.of(new Mare2demType(Component.of(magnetic, (unit - 1) / 2), part));
  }
}
