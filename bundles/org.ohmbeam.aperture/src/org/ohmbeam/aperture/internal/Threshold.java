package org.ohmbeam.aperture.internal;

/**
 * How large an anomaly must be for the chance of any false alarm among all tests to be under 1 %.
 *
 * <p>It is a union bound, which holds however the tests are correlated. Noise is circular, so each
 * of M tests passes t standard deviations with probability exp(-t²). The background's error is one
 * real number that all tests share; where there is one, the two get half of the rate each.
 *
 * @param tests every sum that was looked at, times every choice of weights that was tried
 */
record Threshold(double tests, boolean biased) {
  static final double RATE = 0.01;

  /** A real Gaussian stays within this many standard deviations with probability 1 - RATE/2. */
  private static final double BIAS_LIMIT = 2.807;

  /** The limit for noise alone, in standard deviations. */
  double noiseLimit() {
    return Math.sqrt(Math.log(Math.max(1, tests) * (biased ? 2 : 1) / RATE));
  }

  /** The z that this sum must exceed. */
  double z(Stack stack) {
    return stack.bias() == 0
        ? noiseLimit()
        : (noiseLimit() * stack.noise() + BIAS_LIMIT * stack.bias()) / stack.spread();
  }

  boolean passes(Stack stack) {
    return stack.z() > z(stack);
  }

  /** Whether the anomaly would pass if the background were exact. */
  boolean passesNoise(Stack stack) {
    return stack.anomaly() > noiseLimit() * stack.noise();
  }
}
