package org.ohmbeam.core.result;

/** One honest statement of how far a result can be trusted. */
public record Verdict(Level level, String text) {
  /** The answer in a word. */
  public enum Level {
    SIGNIFICANT,
    /** Above the noise, but something other than a target can explain it. */
    DOUBTFUL,
    NOT_SIGNIFICANT
  }
}
