package org.ohmbeam.inversion.internal.section;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** How a modelled complex value is compared with an observed one. */
enum DataForm {
  /**
   * By the logarithm of the amplitude, and by the phase. From a poor start this is far more linear.
   */
  AMPLITUDE_PHASE,
  /** By the real and the imaginary part. */
  COMPLEX,
  /** By the logarithm of the amplitude alone. */
  AMPLITUDE;

  static final Parameter PARAMETER =
      Parameter.choice(
          "fit",
          Stream.of(values()).map(DataForm::toString).toList(),
          "What is fitted. Amplitude and phase converge best; amplitude alone serves where the clocks are in doubt.");

  /**
   * A datum of fewer errors than this is compared by its real and imaginary parts. Noise alone
   * passes 3 errors in one datum of a hundred, and the logarithm of such a datum would drag the
   * whole section.
   */
  private static final double WEAK = 5;

  /**
   * One real residual, in standard deviations.
   *
   * @param slope a change d of the modelled value changes the residual by the real part of slope ×
   *     d
   */
  record Part(double residual, Complex slope) {}

  static DataForm of(Settings settings) {
    return values()[PARAMETER.choices().indexOf(settings.text(PARAMETER))];
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The number of real residuals of one datum. */
  int parts() {
    return this == AMPLITUDE ? 1 : 2;
  }

  /** The residuals of one datum. Where they are small, all forms give them the same size. */
  List<Part> compare(Complex modelled, Complex observed, double error) {
    double ratio = observed.abs() / error;
    if (this == COMPLEX || ratio < WEAK || modelled.abs() == 0) {
      Complex difference = modelled.minus(observed).times(1 / error);
      return this == AMPLITUDE
          ? List.of(
              new Part(modelled.abs() / error - ratio, Complex.polar(1 / error, -modelled.arg())))
          : List.of(
              new Part(difference.re(), new Complex(1 / error, 0)),
              new Part(difference.im(), new Complex(0, -1 / error)));
    }
    Complex relative = Complex.ONE.over(modelled).times(ratio);
    var amplitude = new Part(ratio * Math.log(modelled.abs() / observed.abs()), relative);
    // The chord 2 sin(φ/2) stands in for the angle φ, since its square has no jump at half a turn.
    double half = modelled.over(observed).arg() / 2;
    return this == AMPLITUDE
        ? List.of(amplitude)
        : List.of(
            amplitude,
            new Part(2 * ratio * Math.sin(half), relative.times(new Complex(0, -Math.cos(half)))));
  }
}
