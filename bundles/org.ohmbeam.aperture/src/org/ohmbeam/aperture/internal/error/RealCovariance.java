package org.ohmbeam.aperture.internal.error;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;

/**
 * The covariance C of the real and imaginary parts of all data. A sum needs only the mean square of
 * its error, and so treats every error as one of unknown phase. A fit must not, because a gain,
 * say, changes amplitudes and leaves phases alone.
 *
 * <p>Its vectors hold the real and the imaginary part of each row in use, in turn.
 */
public final class RealCovariance {
  /** The errors as if each part of a datum were a real datum of its own. */
  private final ErrorModel parts;

  private final JointCovariance joint;
  private final int[] entries;

  /**
   * @param rows the rows of the survey that are in use
   */
  public RealCovariance(ErrorModel model, Survey survey, int[] rows, Progress progress) {
    int[] twice = IntStream.range(0, 2 * rows.length).map(n -> rows[n / 2]).toArray();
    parts = new ErrorModel(twice.length);
    parts.addNoise(
        Arrays.stream(twice)
            .mapToDouble(
                row ->
                    (model.variance[row]
                            + model.slacks.stream().mapToDouble(own -> own.size().abs2(row)).sum())
                        / 2)
            .toArray());
    for (ErrorMode mode : model.modes) {
      Loadings loadings = mode.loadings().at(twice);
      List<Complex> phases =
          mode.drawn() == ErrorMode.Drawn.CIRCULAR
              ? List.of(new Complex(Math.sqrt(0.5), 0), new Complex(0, Math.sqrt(0.5)))
              : List.of(Complex.ONE);
      for (Complex phase : phases) {
        Values shape = mode.shape().times(phase);
        double[] values = new double[twice.length];
        Arrays.setAll(values, n -> (n % 2 == 0 ? shape.re() : shape.im())[twice[n]]);
        parts.add(new ErrorMode(mode.cause(), real(values), loadings));
      }
    }
    entries = IntStream.range(0, twice.length).toArray();
    joint = new JointCovariance(parts, survey.part(twice), entries, progress);
  }

  /** The variance of the noise that is independent from one entry to the next. */
  public double noise(int entry) {
    return parts.variance[entry];
  }

  /** C⁻¹ x. Any thread may ask. */
  public double[] solve(double[] x) {
    return joint.solve(real(x)).re();
  }

  /** C x. Any thread may ask. */
  public double[] times(double[] x) {
    Values product = Values.of(x.length, n -> new Complex(parts.variance[n] * x[n], 0));
    Values given = real(x);
    for (ErrorMode mode : parts.modes) {
      Values numbers = Values.zeros(mode.loadings().count());
      mode.project(entries, given, numbers, 0);
      mode.spread(entries, numbers, 0, product);
    }
    return product.re();
  }

  private static Values real(double[] values) {
    return new Values(values, new double[values.length]);
  }
}
