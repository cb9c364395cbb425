package org.ohmbeam.inversion.internal.optimise;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.ohmbeam.inversion.internal.provisional.Penalty;

/** The penalty Σ aₙ uₙ² + Σ bₘₙ (uₘ − uₙ)², whose second sum runs over linked pairs of unknowns. */
public final class QuadraticPenalty implements Penalty {
  /** Two unknowns, with the weight b of their difference. */
  public record Link(int one, int other, double weight) {}

  private final double[] own;
  private final List<Link> links;
  private final double[] freedom;

  /** The first array holds the weights a, and the last the {@link #freedom} of each unknown. */
  public QuadraticPenalty(double[] own, List<Link> links, double[] freedom) {
    this.own = own;
    this.links = links;
    this.freedom = freedom;
  }

  @Override
  public double value(double[] change) {
    return RealVectors.dot(change, gradient(change)) / 2;
  }

  @Override
  public double[] gradient(double[] change) {
    return hessianTimes(change, change);
  }

  @Override
  public double[] hessianTimes(double[] change, double[] v) {
    double[] out = RealVectors.of(v.length, n -> 2 * own[n] * v[n]);
    for (Link link : links) {
      double pull = 2 * link.weight * (v[link.one] - v[link.other]);
      out[link.one] += pull;
      out[link.other] -= pull;
    }
    return out;
  }

  @Override
  public UnaryOperator<double[]> inverse(double[] change) {
    return Skyline.of(own, links)
        .<UnaryOperator<double[]>>map(factor -> v -> RealVectors.scaled(0.5, factor.solve(v)))
        .orElseGet(() -> Penalty.super.inverse(change));
  }

  /** A random vector whose covariance is the Hessian. */
  public double[] draw(RandomGenerator random) {
    double[] drawn = RealVectors.of(own.length, n -> Math.sqrt(2 * own[n]) * random.nextGaussian());
    for (Link link : links) {
      double pull = Math.sqrt(2 * link.weight) * random.nextGaussian();
      drawn[link.one] += pull;
      drawn[link.other] -= pull;
    }
    return drawn;
  }

  @Override
  public double freedom(int unknown) {
    return freedom[unknown];
  }
}
