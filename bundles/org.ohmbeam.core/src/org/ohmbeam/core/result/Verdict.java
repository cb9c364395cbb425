package org.ohmbeam.core.result;

/**
 * Says whether a result is a detection, and how far that can be trusted.
 *
 * @param text the conclusion, in one sentence
 * @param grounds the evidence for it, and the errors that the test does not allow for
 */
public record Verdict(Level level, String text, String grounds) {
  /** The conclusion in a form that programs can test. */
  public enum Level {
    /** The anomaly is larger than the errors that were tested can explain. */
    SIGNIFICANT,
    /** The anomaly is above the noise, but something other than a target can explain it. */
    DOUBTFUL,
    /** The anomaly cannot be told from the errors. */
    NOT_SIGNIFICANT
  }

  @Override
  public String toString() {
    return (text + " " + grounds).strip();
  }
}
