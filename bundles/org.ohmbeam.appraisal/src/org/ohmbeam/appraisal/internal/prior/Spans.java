package org.ohmbeam.appraisal.internal.prior;

import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;

/** Reads ranges of numbers. */
public final class Spans {
  private Spans() {}

  /** Reads "LOW:HIGH". Throws {@link InputException} if the range is empty or reversed. */
  public static Interval range(String text) {
    String[] ends = text.split(":", -1);
    if (ends.length != 2 || ends[0].isBlank() || ends[1].isBlank()) {
      throw new InputException("'" + text + "' is not a range; write it as LOW:HIGH");
    }
    var range = new Interval(Numbers.parse(ends[0].strip()), Numbers.parse(ends[1].strip()));
    if (!range.isFinite()) {
      throw new InputException("the range " + text + " needs two finite ends");
    } else if (range.length() < 0) {
      throw new InputException("the range " + text + " is reversed; the lower end comes first");
    } else if (range.length() == 0) {
      throw new InputException("the range " + text + " is empty; its ends must differ");
    }
    return range;
  }

  /** Reads a range, or one number as a range of no length. */
  public static Interval rangeOrValue(String text) {
    return text.contains(":")
        ? range(text)
        : new Interval(Numbers.parse(text), Numbers.parse(text));
  }
}
