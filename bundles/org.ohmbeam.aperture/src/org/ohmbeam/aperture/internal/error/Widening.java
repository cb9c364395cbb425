package org.ohmbeam.aperture.internal.error;

import java.util.ArrayList;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.core.Numbers;

/**
 * The factors by which errors are taken to be larger than stated, because the data show that they
 * are.
 *
 * @param survey the factor on the errors of shots and of receivers
 * @param exceeded whether the data scatter more than even the largest factor explains
 */
public record Widening(double noise, double survey, double earth, boolean exceeded) {
  public static final Widening NONE = new Widening(1, 1, 1, false);

  public double of(Cause.Kind kind) {
    return switch (kind) {
      case NOISE -> noise;
      case SHOT, RECEIVER -> survey;
      case EARTH -> earth;
    };
  }

  /** A sentence for the verdict. It is empty if nothing was widened. */
  public String describe() {
    var parts = new ArrayList<String>();
    if (noise > 1) {
      parts.add("the noise by " + Numbers.rounded(noise, 3));
    }
    if (survey > 1) {
      parts.add("the errors of shots and receivers by " + Numbers.rounded(survey, 3));
    }
    if (earth > 1) {
      parts.add("those of the earth by " + Numbers.rounded(earth, 2));
    }
    return parts.isEmpty()
        ? ""
        : "The data contradict the stated sizes, so these were multiplied: "
            + String.join(", ", parts)
            + ".";
  }
}
