package org.ohmbeam.appraisal.internal.fit;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.data.DataErrors;
import org.ohmbeam.appraisal.internal.sample.Vectors;

/** Weighs single shots by the inverse of their covariance. */
public final class ShotWeighing implements Weighing {
  private static final int PROBES = 12;

  private final DataErrors.Covariance covariance;
  private final int size;

  /**
   * How many of the shared errors' numbers the data determine: the trace of 1 - D C⁻¹, where D is
   * the independent noise.
   */
  private final double determined;

  public ShotWeighing(DataErrors.Covariance covariance, int size) {
    this.covariance = covariance;
    this.size = size;
    // The mean of sᵀ A s over random signs s is the trace of A (Hutchinson 1990).
    var random = new SplittableRandom(1);
    determined =
        size
            - Stream.generate(
                    () ->
                        IntStream.range(0, size)
                            .mapToDouble(
                                n ->
                                    (random.nextBoolean() ? 1 : -1)
                                        * Math.sqrt(covariance.noise(n)))
                            .toArray())
                .limit(PROBES)
                .mapToDouble(probe -> Vectors.dot(probe, covariance.solve(probe)))
                .average()
                .orElseThrow();
  }

  @Override
  public double[] weigh(double[] x) {
    return covariance.solve(x);
  }

  @Override
  public int size() {
    return size;
  }

  /**
   * Among thousands of data a smooth misfit hardly shows. So the part of the misfit that the shared
   * errors take up is also tested by itself.
   */
  @Override
  public double excess(double[] residual) {
    double[] weighed = weigh(residual);
    double whole = Vectors.dot(residual, weighed);
    double noise =
        IntStream.range(0, size)
            .mapToDouble(n -> covariance.noise(n) * weighed[n] * weighed[n])
            .sum();
    return Math.max(
        Weighing.excess(whole, size), Weighing.excess(whole - noise, Math.max(0, determined)));
  }
}
