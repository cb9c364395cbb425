package org.ohmbeam.appraisal.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ohmbeam.appraisal.internal.prior.Shear;
import org.ohmbeam.appraisal.internal.sample.Density;
import org.ohmbeam.appraisal.internal.sample.Kriging;
import org.ohmbeam.appraisal.internal.sample.Vectors;
import org.ohmbeam.core.Progress;

/**
 * The likelihood of any prospect in microseconds, by kriging between those that have been solved.
 * It is relative to that of no prospect, and works in the coordinates of a {@link Shear}. An
 * anomaly's length varies a hundredfold over a prior, so its direction and the logarithm of its
 * length are kriged apart.
 */
final class Surrogate implements Density {
  final Kriging kriging;
  private final Shear shear;
  private final double[] data;
  private final List<double[]> anomalies;
  private final double[] lengths;

  /**
   * @param scales those of the last kriging, from which the search for better ones starts
   */
  Surrogate(Training training, Shear shear, double[] scales, Progress progress) {
    this.shear = shear;
    Training.Reduced reduced = training.reduced();
    data = reduced.residual();
    anomalies = List.copyOf(training.anomalies);
    lengths =
        IntStream.range(0, anomalies.size())
            .mapToDouble(n -> Math.hypot(1, training.signal(n)))
            .toArray();
    var values = new ArrayList<double[]>();
    for (int n = 0; n < lengths.length; n++) {
      values.add(
          Arrays.copyOf(
              Vectors.times(1 / lengths[n], reduced.anomalies().get(n)), data.length + 1));
      values.get(n)[data.length] = Math.log(lengths[n]);
    }
    kriging = Kriging.of(List.copyOf(training.points), values, scales, progress);
  }

  @Override
  public double[] draw(RandomGenerator random) {
    return shear.of(random.doubles(shear.size()).toArray());
  }

  /** With the data r and the anomaly a, this is -(|r - a|² - |r|²)/2. */
  @Override
  public double log(double[] point) {
    if (shear.point(point).isEmpty()) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] values = kriging.at(point);
    double length = Math.exp(values[data.length]);
    double log = 0;
    for (int k = 0; k < data.length; k++) {
      log += length * values[k] * (data[k] - length * values[k] / 2);
    }
    return log;
  }

  /** The whole anomaly at a point. */
  double[] anomaly(double[] point) {
    double length = Math.exp(kriging.at(point)[data.length]);
    double[] shares = kriging.shares(point);
    double[] sum = new double[anomalies.get(0).length];
    IntStream.range(0, shares.length)
        .forEach(n -> Vectors.add(sum, length * shares[n] / lengths[n], anomalies.get(n)));
    return sum;
  }
}
