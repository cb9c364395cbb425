package org.ohmbeam.core.data;

import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;

/**
 * The uncertainty of data and of their background model. Measurement noise is circular Gaussian and
 * independent between rows, with E|n|² = floor² + ((relative + growth × offset) |F|)², where F is
 * the field and the offset is in km.
 *
 * @param floor the noise floor of the electric field, in V/(A·m²)
 * @param magneticFloor the noise floor of the magnetic field, in (A/m)/(A·m)
 * @param relative the noise that is proportional to the field, as a fraction of it
 * @param growth what the relative part gains with each kilometre of offset
 * @param background one standard deviation of the background's rock resistivity, as a fraction
 */
public record Noise(
    double floor, double magneticFloor, double relative, double growth, double background) {
  /** Levels that are typical of seabed nodes. */
  public static final Noise DEFAULT = new Noise(1e-15, 1e-12, 0.02, 0, 0.1);

  public Noise {
    for (double level : new double[] {floor, magneticFloor, relative, growth, background}) {
      if (!(level >= 0 && Double.isFinite(level))) {
        throw new InputException("a noise level must be 0 or more, not " + Numbers.brief(level));
      }
    }
  }

  /** The noise floor of a component, in that component's unit. */
  public double floor(Component component) {
    return component.isMagnetic() ? magneticFloor : floor;
  }

  /**
   * The expected noise power E|n|² of a row whose field has this amplitude. It is the sum of the
   * variances of the real and the imaginary part.
   */
  public double variance(Survey survey, int row, double amplitude) {
    double least = floor(survey.component(row));
    double kilometres =
        survey.receiver(row).position().minus(survey.source(row).centre()).horizontal().norm()
            / 1000;
    double growing = (relative + growth * kilometres) * amplitude;
    return least * least + growing * growing;
  }

  /**
   * Adds random noise of these levels to the data, and sets their errors to match. The same seed
   * always gives the same noise.
   */
  public DataSet addTo(DataSet clean, long seed) {
    Survey survey = clean.survey();
    IntToDoubleFunction error = row -> Math.sqrt(variance(survey, row, clean.value(row).abs()) / 2);
    // Java specifies the sequence of Random, so a seed gives the same noise on every platform.
    var random = new Random(seed);
    IntFunction<Complex> draw =
        row ->
            new Complex(random.nextGaussian(), random.nextGaussian())
                .times(error.applyAsDouble(row));
    return DataSet.of(survey, row -> clean.value(row).plus(draw.apply(row))).withErrors(error);
  }
}
