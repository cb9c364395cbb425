package org.ohmbeam.solver.grid.internal.sampling;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;

/**
 * Antennas that send or sense together, each with a complex weight. A blend is either the shots of
 * a synthetic aperture or a single antenna.
 */
public record Blend(List<Antenna> antennas, List<Complex> weights) {
  /** The antenna without its names, so that antennas of the same geometry compare as equal. */
  public static Antenna unnamed(Antenna antenna) {
    Source wire = antenna.wire();
    return new Antenna(
        "",
        new Source("", wire.centre(), wire.azimuth(), wire.dip(), wire.length()),
        antenna.axis(),
        antenna.magnetic());
  }

  public Stream<Vec3> points() {
    return antennas.stream().flatMap(Antenna::points);
  }

  /** The weighted sum of a field of each antenna, in which real and imaginary parts alternate. */
  public float[] field(Function<Antenna, float[]> own) {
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

  public static void add(double[] sum, Complex weight, float[] field) {
    double re = weight.re();
    double im = weight.im();
    for (int n = 0; n < sum.length; n += 2) {
      sum[n] += re * field[n] - im * field[n + 1];
      sum[n + 1] += re * field[n + 1] + im * field[n];
    }
  }

  /**
   * Converts a field to single precision for keeping. That halves its memory, and the rounding is
   * far below the error of a solve.
   */
  public static float[] narrowed(double[] values) {
    float[] narrow = new float[values.length];
    for (int n = 0; n < values.length; n++) {
      narrow[n] = (float) values[n];
    }
    return narrow;
  }
}
