package org.ohmbeam.core.data;

import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;

/**
 * What is uncertain. Measurement noise is circular Gaussian and independent between rows, with
 * E|n|² = floor² + ((relative + growth × offset) |F|)².
 *
 * @param floor the floor of E, in V/(A·m²)
 * @param magneticFloor the floor of H, in (A/m)/(A·m)
 * @param relative the part that grows with the field, as a fraction
 * @param growth what the relative part gains with each kilometre of offset
 * @param background one standard deviation of the background's rock resistivity, as a fraction
 */
public record Noise(
    double floor, double magneticFloor, double relative, double growth, double background) {
  /** Typical of seabed nodes. */
  public static final Noise DEFAULT = new Noise(1e-15, 1e-12, 0.02, 0, 0.05);

  public Noise {
    for (double level : new double[] {floor, magneticFloor, relative, growth, background}) {
      if (!(level >= 0 && Double.isFinite(level))) {
        throw new InputException("a noise level must be 0 or more, not " + Numbers.brief(level));
      }
    }
  }

  /** The floor of E or of H. */
  public double floor(Component component) {
    return component.isMagnetic() ? magneticFloor : floor;
  }

  /** E|n|², the variances of the two parts together, for a row whose field has this amplitude. */
  public double variance(Survey survey, int row, double amplitude) {
    double least = floor(survey.component(row));
    double kilometres =
        survey.receiver(row).position().minus(survey.source(row).centre()).horizontal().norm()
            / 1000;
    double growing = (relative + growth * kilometres) * amplitude;
    return least * least + growing * growing;
  }

  /** The data with one seeded draw of this noise added, and with its errors. */
  public DataSet addTo(DataSet clean, long seed) {
    Survey survey = clean.survey();
    IntToDoubleFunction error = row -> Math.sqrt(variance(survey, row, clean.value(row).abs()) / 2);
    // Random, whose sequence the Java platform fixes, makes a seed mean the same everywhere.
    var random = new Random(seed);
    IntFunction<Complex> draw =
        row ->
            new Complex(random.nextGaussian(), random.nextGaussian())
                .times(error.applyAsDouble(row));
    return DataSet.of(survey, row -> clean.value(row).plus(draw.apply(row))).withErrors(error);
  }
}
