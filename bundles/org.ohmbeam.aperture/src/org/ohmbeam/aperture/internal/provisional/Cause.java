package org.ohmbeam.aperture.internal.provisional;

/**
 * One reason why data may differ from their background although there is no target.
 *
 * @param name what is uncertain, such as "the sea's resistivity"
 * @param size one standard deviation with its unit, such as "3 %"; empty if no one number gives it
 * @param remedy the measurement that would shrink it, such as "a conductivity profile of the sea"
 */
public record Cause(Kind kind, String name, String size, String remedy) {
  /** Which data share an error. That decides whether a sum averages it down. */
  public enum Kind {
    /** Noise, which neighbouring data may share. */
    NOISE,
    /** An error that differs from shot to shot, so that it averages down in each receiver's sum. */
    SHOT,
    /** An error that all the data of one receiver share. */
    RECEIVER,
    /** An error of the background's earth. */
    EARTH;

    /** Whether it is a bias, which no number of shots averages away. */
    public boolean isBias() {
      return this == RECEIVER || this == EARTH;
    }
  }

  /** The cause for a sentence, such as "3 % in the sea's resistivity". */
  @Override
  public String toString() {
    return size.isEmpty() ? name : size + " in " + name;
  }
}
