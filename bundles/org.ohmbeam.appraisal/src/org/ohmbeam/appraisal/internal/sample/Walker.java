package org.ohmbeam.appraisal.internal.sample;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * One Markov chain. It steps by the difference of two points of a fixed cloud, which takes on the
 * cloud's size and shape (ter Braak and Vrugt 2008).
 */
final class Walker {
  /** This share of the steps is a whole difference, which can jump from one mode to another. */
  private static final double JUMPS = 0.1;

  double[] point;
  double log;

  Walker(double[] point, double log) {
    this.point = point;
    this.log = log;
  }

  /** One step of Metropolis's method, on the likelihood raised to a power. */
  void step(Density density, double power, List<double[]> cloud, RandomGenerator random) {
    double[] from = cloud.get(random.nextInt(cloud.size()));
    double[] to = cloud.get(random.nextInt(cloud.size()));
    // Short steps follow a curved ridge, and steps in a few coordinates free those that the data do
    // not see.
    double scale =
        random.nextDouble() < JUMPS
            ? 1
            : 2.38
                / Math.sqrt(2.0 * point.length)
                * Math.exp(-2.5 * random.nextDouble() * random.nextDouble());
    double moved = random.nextBoolean() ? 1 : 0.3;
    int certain = random.nextInt(point.length);
    double[] next = point.clone();
    for (int n = 0; n < next.length; n++) {
      if (n == certain || random.nextDouble() < moved) {
        next[n] +=
            scale * (to[n] - from[n]) * (1 + 0.05 * random.nextGaussian())
                + 1e-7 * random.nextGaussian();
      }
    }
    double proposed = density.log(next);
    if (Math.log(random.nextDouble()) < power * (proposed - log)) {
      point = next;
      log = proposed;
    }
  }
}
