package org.ohmbeam.interferometry.internal;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;

/**
 * Retrieves the wave response G between two receivers A and B, by correlating what sources s on a
 * contour around them send to both (Fan 2010, eq. 2.3): G − G* ≈ −2ik Σ G(A, s) G*(B, s) ΔS cos ψ.
 * ΔS is the length of contour that a source stands for, and ψ is the angle between its ray and the
 * contour's normal.
 *
 * @param lengths ΔS cos ψ of each source, in metres
 */
record WaveCorrelation(
    Vec3 a, Vec3 b, List<Vec3> sources, double[] lengths, Scatterers scatterers) {
  /**
   * Sorts the sources by their angle about the receivers' midpoint, and gives each its length.
   *
   * @param known whether the angles are known. If so, a source stands for half of the angle between
   *     its two neighbours; if not, all stand for equal angles.
   */
  static WaveCorrelation of(
      Vec3 a, Vec3 b, List<Vec3> places, boolean known, Scatterers scatterers) {
    Vec3 middle = a.plus(b).times(0.5);
    List<Vec3> sources =
        places.stream().sorted(Comparator.comparingDouble(p -> p.minus(middle).azimuth())).toList();
    int count = sources.size();
    IntToDoubleFunction angle =
        n ->
            Math.toRadians(
                sources.get(Math.floorMod(n, count)).minus(middle).azimuth()
                    + 360 * Math.floorDiv(n, count));
    return new WaveCorrelation(
        a,
        b,
        sources,
        IntStream.range(0, count)
            .mapToDouble(
                n ->
                    sources.get(n).minus(middle).norm()
                        * (known
                            ? (angle.applyAsDouble(n + 1) - angle.applyAsDouble(n - 1)) / 2
                            : 2 * Math.PI / count))
            .toArray(),
        scatterers);
  }

  /**
   * The true G − G* and then its estimate, at a wavenumber in 1/m. By reciprocity the fields are
   * computed from the two receivers, and not from every source.
   */
  List<Complex> at(double wavenumber) {
    List<Function<Vec3, Complex>> fields = scatterers.fields(wavenumber, List.of(a, b));
    Complex sum = Complex.ZERO;
    for (int s = 0; s < lengths.length; s++) {
      sum =
          sum.plus(
              fields
                  .get(0)
                  .apply(sources.get(s))
                  .times(fields.get(1).apply(sources.get(s)).conjugate())
                  .times(lengths[s]));
    }
    return List.of(
        new Complex(0, 2 * fields.get(0).apply(b).im()),
        sum.times(new Complex(0, -2 * wavenumber)));
  }

  /**
   * The number of sources that the contour needs. Without scatterers it is 0.4 kb for each radian,
   * where b is the distance between the receivers (eq. 2.12). Among scatterers it is at least one
   * for each λ/(sin a + sin a′) of the contour, where a and a′ are the angles from a source to the
   * outermost scatterers (eq. 2.19).
   */
  double needed(double wavenumber) {
    double free = 2.5 * wavenumber * a.minus(b).norm();
    double total = 0;
    for (int s = 0; s < lengths.length && !scatterers.places().isEmpty(); s++) {
      Vec3 source = sources.get(s);
      Vec3 inwards = a.plus(b).times(0.5).minus(source);
      total +=
          lengths[s]
              * wavenumber
              / (2 * Math.PI)
              * Interval.of(
                      scatterers.places().stream()
                          .map(p -> p.minus(source))
                          .mapToDouble(
                              ray -> inwards.cross(ray).z() / (inwards.norm() * ray.norm())))
                  .length();
    }
    return Math.max(free, total);
  }
}
