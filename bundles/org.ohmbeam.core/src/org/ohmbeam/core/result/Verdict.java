package org.ohmbeam.core.result;

/**
 * An honest statement of how far a result can be trusted.
 *
 * @param text one sentence
 * @param grounds what it rests on, and what it cannot cover
 */
public record Verdict(Level level, String text, String grounds) {
  /** The answer in a word. */
  public enum Level {
    SIGNIFICANT,
    /** Above the noise, but something other than a target can explain it. */
    DOUBTFUL,
    NOT_SIGNIFICANT
  }

  @Override
  public String toString() {
    return (text + " " + grounds).strip();
  }
}
