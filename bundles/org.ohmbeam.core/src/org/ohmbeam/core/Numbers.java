package org.ohmbeam.core;

import java.math.BigDecimal;
import java.math.MathContext;

/** Reads and writes numbers as text, in the same way under every locale. */
public final class Numbers {
  private Numbers() {}

  /**
   * Reads a finite decimal number, or throws {@link InputException}. Fortran exponents (1d12) and
   * the Unicode minus sign are accepted.
   */
  public static double parse(String text) {
    char[] plain = withExponentMark(text.strip()).toCharArray();
    for (int i = 0; i < plain.length; i++) {
      char c = plain[i];
      if (c == 'd' || c == 'D') {
        plain[i] = 'e';
      } else if (c == '−') {
        plain[i] = '-';
      } else if ("0123456789.+-eE".indexOf(c) < 0) {
        throw notNumeric(text);
      }
    }
    try {
      double value = Double.parseDouble(new String(plain));
      if (Double.isInfinite(value)) {
        throw new InputException("'" + text + "' is too large a number");
      }
      return value;
    } catch (NumberFormatException e) {
      throw notNumeric(text);
    }
  }

  /** Fortran leaves out the E before an exponent of three digits, as in 0.123-100. */
  private static String withExponentMark(String text) {
    int sign = text.length() - 4;
    return sign > 1
            && "+-".indexOf(text.charAt(sign)) >= 0
            && text.matches("[-+]?\\d?\\.\\d+[-+][1-3]\\d\\d")
        ? text.substring(0, sign) + "e" + text.substring(sign)
        : text;
  }

  private static InputException notNumeric(String text) {
    return new InputException("'" + text + "' is not a number");
  }

  /** Writes a number so that it reads back exactly, such as 1000, 0.25 or 1e-15. */
  public static String exact(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e8) {
      return Long.toString((long) value);
    }
    return Double.toString(value).replace(".0E", "e").replace('E', 'e');
  }

  /** Writes a number for a message, with at most seven significant digits. */
  public static String brief(double value) {
    return rounded(value, 7);
  }

  /** Writes a number rounded to the given count of significant digits. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? exact(new BigDecimal(value).round(new MathContext(digits)).doubleValue())
        : Double.toString(value);
  }

  /** Writes a fraction in per cent with two significant digits: 0.015 gives "1.5 %". */
  public static String percent(double fraction) {
    return rounded(100 * fraction, 2) + " %";
  }
}
