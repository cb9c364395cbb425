package org.ohmbeam.solver.grid.internal;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;

/**
 * Antennas that send or sense together, each with a complex weight: the shots of an aperture, or
 * one alone.
 */
record Blend(List<Antenna> antennas, List<Complex> weights) {
  /** Antennas in one place are equal, whatever their names. */
  static Antenna unnamed(Antenna antenna) {
    Source wire = antenna.wire();
    return new Antenna(
        "",
        new Source("", wire.centre(), wire.azimuth(), wire.dip(), wire.length()),
        antenna.axis(),
        antenna.magnetic());
  }

  Stream<Vec3> points() {
    return antennas.stream().flatMap(Antenna::points);
  }

  /** The weighted sum of a field of each antenna, in which real and imaginary parts alternate. */
  float[] field(Function<Antenna, float[]> own) {
    if (weights.equals(List.of(Complex.ONE))) {
      return own.apply(antennas.get(0));
    }
    double[] sum = {};
    for (int a = 0; a < antennas.size(); a++) {
      float[] field = own.apply(antennas.get(a));
      sum = a == 0 ? new double[field.length] : sum;
      add(sum, weights.get(a), field);
    }
    return narrowed(sum);
  }

  static void add(double[] sum, Complex weight, float[] field) {
    double re = weight.re();
    double im = weight.im();
    for (int n = 0; n < sum.length; n += 2) {
      sum[n] += re * field[n] - im * field[n + 1];
      sum[n + 1] += re * field[n + 1] + im * field[n];
    }
  }

  /** Fields that are kept take half the room, and lose nothing that a solve could resolve. */
  static float[] narrowed(double[] values) {
    float[] narrow = new float[values.length];
    for (int n = 0; n < values.length; n++) {
      narrow[n] = (float) values[n];
    }
    return narrow;
  }
}
