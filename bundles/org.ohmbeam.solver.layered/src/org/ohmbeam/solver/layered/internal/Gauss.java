package org.ohmbeam.solver.layered.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** A Gauss-Legendre rule for the mean over 0 to 1. The arrays must not be changed. */
public record Gauss(double[] nodes, double[] weights) {
  private static final Map<Integer, Gauss> RULES = new ConcurrentHashMap<>();

  public static Gauss of(int points) {
    return RULES.computeIfAbsent(points, Gauss::compute);
  }

  private static Gauss compute(int points) {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(points, 0, 1);
    return new Gauss(
        IntStream.range(0, points).mapToDouble(rule::getPoint).toArray(),
        IntStream.range(0, points).mapToDouble(rule::getWeight).toArray());
  }

  public int size() {
    return nodes.length;
  }
}
