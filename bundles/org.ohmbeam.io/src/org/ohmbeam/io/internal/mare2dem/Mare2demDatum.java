package org.ohmbeam.io.internal.mare2dem;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.ohmbeam.core.Complex;

/** The rows of a MARE2DEM file that belong to one complex datum. */
final class Mare2demDatum {
  /** One row's number and its standard error. */
  record Reading(double value, double error) {}

  /** A complex value in the file's conventions; its error is NaN if the file's is not positive. */
  record Paired(Complex value, double error) {}

  private final Map<Mare2demType.Part, Reading> parts = new EnumMap<>(Mare2demType.Part.class);

  /**
   * Adds one part of the datum. If that part is there already, the first stays and the result is
   * false.
   */
  boolean add(Mare2demType.Part part, Reading reading) {
    return parts.putIfAbsent(part, reading) == null;
  }

  int rows() {
    return parts.size();
  }

  /**
   * The complex datum. It is empty unless there are a real and an imaginary part, or an amplitude
   * and a phase.
   */
  Optional<Paired> pair() {
    Reading real = parts.get(Mare2demType.Part.REAL);
    Reading imaginary = parts.get(Mare2demType.Part.IMAGINARY);
    if (real != null && imaginary != null) {
      var value = new Complex(real.value(), imaginary.value());
      return Optional.of(new Paired(value, mean(real.error(), imaginary.error())));
    }
    Reading amplitude = parts.get(Mare2demType.Part.AMPLITUDE);
    Reading logarithm = parts.get(Mare2demType.Part.LOG_AMPLITUDE);
    if (amplitude == null && logarithm != null) {
      double size = Math.pow(10, logarithm.value());
      amplitude = new Reading(size, size * Math.log(10) * logarithm.error());
    }
    Reading phase = parts.get(Mare2demType.Part.PHASE);
    if (amplitude == null || phase == null) {
      return Optional.empty();
    }
    // The amplitude's error lies along the complex value, and the phase's error across it. Both
    // parts get the root mean square of the two.
    double across = amplitude.value() * Math.toRadians(phase.error());
    Complex value = Complex.polar(amplitude.value(), Math.toRadians(phase.value()));
    return Optional.of(new Paired(value, mean(amplitude.error(), across)));
  }

  private static double mean(double a, double b) {
    return a > 0 && b > 0 ? a == b ? a : Math.sqrt((a * a + b * b) / 2) : Double.NaN;
  }
}
