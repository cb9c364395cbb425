package org.ohmbeam.appraisal.internal.fit;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.ohmbeam.appraisal.internal.sample.Vectors;

/**
 * How likely the data are under each explanation, as logarithms that leave out one shared constant.
 *
 * @param error the standard error of the prospect's logarithm
 * @param none that of the background alone
 * @param rivals the other scenarios, by name
 */
public record Evidence(double prospect, double error, double none, Map<String, Double> rivals) {

  /**
   * The logarithm of the Bayes factor for the prospect. If that is not there, the background and
   * each rival are equally likely.
   */
  public double logFactor() {
    return prospect - Vectors.logMean(others());
  }

  /** The chance that the prospect is there, from the chance before the data were seen. */
  public double chance(double before) {
    return 1 / (1 + (1 - before) / before * Math.exp(-logFactor()));
  }

  /**
   * The chances of the background alone and then of each rival. With that of the prospect, they sum
   * to 1.
   */
  public double[] otherChances(double before) {
    double[] others = others();
    double failure = 1 / (1 + before / (1 - before) * Math.exp(logFactor()));
    return Arrays.stream(others)
        .map(log -> failure * Math.exp(log - Vectors.logMean(others)) / others.length)
        .toArray();
  }

  /**
   * The evidence if the prior is cut to a part that holds these shares of the posterior and of the
   * prior.
   */
  public Evidence within(double posterior, double prior) {
    return new Evidence(prospect + Math.log(posterior / prior), error, none, rivals);
  }

  private double[] others() {
    return DoubleStream.concat(
            DoubleStream.of(none), rivals.values().stream().mapToDouble(log -> log))
        .toArray();
  }
}
