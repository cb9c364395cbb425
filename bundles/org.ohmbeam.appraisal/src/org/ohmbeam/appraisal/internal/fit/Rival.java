package org.ohmbeam.appraisal.internal.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ohmbeam.appraisal.internal.sample.Vectors;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;

/**
 * Another explanation of the data than the prospect, such as a hydrate or a resistive basement.
 * Nobody knows such a scenario exactly, so its contrast with the background is raised to a power
 * that is uniform from 0.6 to 1.4.
 *
 * @param anomalies what it adds to the data at each of the {@link #POWERS}
 */
record Rival(String name, List<double[]> anomalies) {
  private static final double[] POWERS = {0.6, 0.8, 1, 1.2, 1.4};
  private static final int STEPS = 800;

  /**
   * @param scenario its earth, without the prospects
   */
  static Rival of(String name, Earth scenario, Earth dry, Anomalies anomalies, Progress progress) {
    return new Rival(
        name,
        IntStream.range(0, POWERS.length)
            .mapToObj(
                n ->
                    anomalies.exact(
                        scaled(scenario, dry, POWERS[n]),
                        progress.part(n / (double) POWERS.length, (n + 1.0) / POWERS.length)))
            .toList());
  }

  private static Earth scaled(Earth scenario, Earth dry, double power) {
    BiFunction<Resistivity, Double, Resistivity> scale =
        (own, depth) -> {
          Resistivity host = dry.layerAt(depth).resistivity();
          return own.equals(host)
              ? own
              : new Resistivity(
                  host.horizontal() * Math.pow(own.horizontal() / host.horizontal(), power),
                  host.vertical() * Math.pow(own.vertical() / host.vertical(), power));
        };
    Earth layers =
        scenario.withLayers(
            n -> {
              Layer layer = scenario.layers().get(n);
              return n < scenario.firstRock() || !Double.isFinite(layer.top())
                  ? layer
                  : layer.withResistivity(
                      scale.apply(layer.resistivity(), Math.nextUp(layer.top())));
            });
    return new Earth(
        layers.layers(),
        scenario.bodies().stream()
            .map(
                body ->
                    dry.bodies().contains(body) || body.shape() instanceof Cube
                        ? body
                        : new Body(
                            body.name(),
                            body.shape(),
                            scale.apply(
                                body.resistivity(), Math.nextUp(body.shape().depths().min()))))
            .toList());
  }

  /** The log-likelihood against that of the background alone, at evenly spaced powers. */
  double[] logs(Weighing weighing, double[] residual) {
    List<double[]> weighed = anomalies.stream().map(weighing::weigh).toList();
    double[] data = weighed.stream().mapToDouble(own -> Vectors.dot(own, residual)).toArray();
    List<double[]> products =
        weighed.stream()
            .map(own -> anomalies.stream().mapToDouble(other -> Vectors.dot(own, other)).toArray())
            .toList();
    return IntStream.range(0, STEPS)
        .mapToObj(Rival::shares)
        .mapToDouble(
            shares ->
                Vectors.dot(shares, data)
                    - Vectors.dot(
                            shares,
                            products.stream()
                                .mapToDouble(row -> Vectors.dot(row, shares))
                                .toArray())
                        / 2)
        .toArray();
  }

  /** The anomaly at the power that fits best. */
  double[] best(Weighing weighing, double[] residual) {
    double[] logs = logs(weighing, residual);
    double[] shares =
        shares(
            IntStream.range(0, STEPS)
                .boxed()
                .max(Comparator.comparingDouble(n -> logs[n]))
                .orElseThrow());
    double[] sum = new double[residual.length];
    IntStream.range(0, shares.length).forEach(n -> Vectors.add(sum, shares[n], anomalies.get(n)));
    return sum;
  }

  /** Lagrange's weights of the solved powers, at one of the steps. */
  private static double[] shares(int step) {
    double power = POWERS[0] + (POWERS[POWERS.length - 1] - POWERS[0]) * (step + 0.5) / STEPS;
    return Arrays.stream(POWERS)
        .map(
            own ->
                Arrays.stream(POWERS)
                    .filter(other -> other != own)
                    .map(other -> (power - other) / (own - other))
                    .reduce(1, (a, b) -> a * b))
        .toArray();
  }
}
