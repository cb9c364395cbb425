package org.ohmbeam.solver.layered.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.util.Pair;

/**
 * A Gauss-Legendre quadrature rule on the interval from 0 to 1. Its weights sum to 1, so it gives
 * the mean of a function. Rules are shared, so their arrays must not be changed.
 */
public record Gauss(double[] nodes, double[] weights) {
  private static final Map<Integer, Gauss> RULES = new ConcurrentHashMap<>();

  /**
   * The rules of up to four points. Nearly every wire takes one of them, so they bypass the map.
   */
  private static final List<Gauss> SHORT =
      IntStream.rangeClosed(1, 4).mapToObj(Gauss::compute).toList();

  public static Gauss of(int points) {
    return points <= SHORT.size()
        ? SHORT.get(points - 1)
        : RULES.computeIfAbsent(points, Gauss::compute);
  }

  private static Gauss compute(int points) {
    // GaussIntegratorFactory would spend a tenth of a second on high-precision constants, so call
    // the Legendre factory directly.
    Pair<double[], double[]> rule = new LegendreRuleFactory().getRule(points);
    return new Gauss(
        Arrays.stream(rule.getFirst()).map(x -> (x + 1) / 2).toArray(),
        Arrays.stream(rule.getSecond()).map(w -> w / 2).toArray());
  }

  public int size() {
    return nodes.length;
  }
}
