package org.ohmbeam.appraisal.internal.sample;

import java.util.random.RandomGenerator;

/** A likelihood over a uniform prior. Any thread may use it. */
public interface Density {
  /** A random point of the prior. */
  double[] draw(RandomGenerator random);

  /** The logarithm of the likelihood. It is -∞ outside the prior. */
  double log(double[] point);
}
