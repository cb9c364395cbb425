package org.ohmbeam.aperture.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import org.ohmbeam.core.Complex;

/**
 * All that separates data from their background when there is no target. It is held twice: as a
 * covariance C = diag(variance) + Σ g g^H for z and for weights, and as draws for the null runs.
 */
public final class Errors {
  /** Adds one random realisation of an error. */
  public interface Draw {
    void addTo(Values errors, RandomGenerator random);
  }

  /** E|n|² of each row, of what is independent between the shots of a sum. */
  public final double[] variance;

  /** The vectors g: one standard deviation of each error that the shots of a sum share. */
  public final List<Values> modes = new ArrayList<>();

  /** The size of a further shared error whose phase is unknown, so that no sum cancels it. */
  public final double[] slack;

  private final List<Draw> noises = new ArrayList<>();
  private final List<Draw> biases = new ArrayList<>();
  private final List<String> causes = new ArrayList<>();

  public Errors(int rows) {
    variance = new double[rows];
    slack = new double[rows];
  }

  /** A circular Gaussian number with E|n|² = 1. */
  static Complex circular(RandomGenerator random) {
    return new Complex(random.nextGaussian(), random.nextGaussian()).times(Math.sqrt(0.5));
  }

  /** Draws one number for each group of rows, and multiplies the shape by it. */
  static Draw shared(
      Values shape, IntUnaryOperator group, int groups, Function<RandomGenerator, Complex> number) {
    return (errors, random) -> {
      Values drawn = Values.of(groups, g -> number.apply(random));
      for (int row = 0; row < shape.size(); row++) {
        errors.add(row, shape.get(row).times(drawn.get(group.applyAsInt(row))));
      }
    };
  }

  /** Noise that is independent between all rows. */
  public void addNoise(double[] variances) {
    double[] deviations = Arrays.stream(variances).map(v -> Math.sqrt(v / 2)).toArray();
    Arrays.setAll(variance, row -> variance[row] + variances[row]);
    noises.add(
        (errors, random) -> {
          for (int row = 0; row < deviations.length; row++) {
            if (deviations[row] > 0) {
              errors.re()[row] += deviations[row] * random.nextGaussian();
              errors.im()[row] += deviations[row] * random.nextGaussian();
            }
          }
        });
  }

  /** Noise of this size that different sums share, but not the shots of one sum. */
  public void addNoise(Values shape, Draw draw) {
    Arrays.setAll(variance, row -> variance[row] + shape.abs2(row));
    noises.add(draw);
  }

  /** An error that does not stack out, with its cause in words. */
  public void addBias(String cause, List<Values> shapes, Draw draw) {
    causes.add(cause);
    modes.addAll(shapes);
    biases.add(draw);
  }

  /** The causes of bias, such as "a 5 % background error"; empty if there are none. */
  public String bias() {
    return String.join(" and ", causes);
  }

  /** One realisation: of the noise alone, or with the biases. */
  public Values draw(RandomGenerator random, boolean biased) {
    Values errors = Values.zeros(variance.length);
    noises.forEach(noise -> noise.addTo(errors, random));
    if (biased) {
      biases.forEach(bias -> bias.addTo(errors, random));
    }
    return errors;
  }

  /**
   * The errors of interpolated data. They are drawn before the interpolation, which spreads them.
   */
  Errors through(VirtualReceivers map) {
    var mapped = new Errors(map.survey().size());
    Arrays.setAll(mapped.variance, row -> map.spread(row, variance, 2));
    Arrays.setAll(mapped.slack, row -> map.spread(row, slack, 1));
    modes.forEach(mode -> mapped.modes.add(map.change(mode)));
    mapped.causes.addAll(causes);
    Function<List<Draw>, Draw> interpolated =
        draws ->
            (errors, random) -> {
              Values own = Values.zeros(variance.length);
              draws.forEach(draw -> draw.addTo(own, random));
              errors.add(Complex.ONE, map.change(own));
            };
    mapped.noises.add(interpolated.apply(noises));
    mapped.biases.add(interpolated.apply(biases));
    return mapped;
  }
}
