package org.ohmbeam.solver.layered.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.spi.Settings;

/** Shorthands for the tests: earths, and whole field vectors from the solver. */
final class ModelledFields {
  private ModelledFields() {}

  /** From the top layer's resistivity, then top, rhoH and rhoV of each further layer. */
  static Earth earth(double first, double... rest) {
    var layers =
        new ArrayList<>(
            List.of(new Layer("top", Double.NEGATIVE_INFINITY, Resistivity.isotropic(first))));
    for (int i = 0; i < rest.length; i += 3) {
      layers.add(new Layer("layer", rest[i], new Resistivity(rest[i + 1], rest[i + 2])));
    }
    return new Earth(layers, List.of());
  }

  /** The six components at a point, in the order Ex, Ey, Ez, Hx, Hy, Hz. */
  static Complex[] of(Earth earth, double frequency, Source source, Vec3 at) {
    return of(earth, frequency, source, at, Map.of());
  }

  /** The same without displacement currents, which the closed forms leave out. */
  static Complex[] diffusing(Earth earth, double frequency, Source source, Vec3 at) {
    return of(earth, frequency, source, at, Map.of("permittivity", "0"));
  }

  private static Complex[] of(
      Earth earth, double frequency, Source source, Vec3 at, Map<String, String> settings) {
    var rows = new Survey.Builder();
    for (Component component : Component.values()) {
      rows.add(frequency, source, new Receiver("R", at), component);
    }
    var solver = new LayeredSolver();
    DataSet data =
        solver.solve(earth, rows.build(), new Settings(solver, settings), Progress.NONE).data();
    return IntStream.range(0, 6).mapToObj(data::value).toArray(Complex[]::new);
  }

  static Source dipole(Vec3 at, double azimuth, double dip) {
    return new Source("T", at, azimuth, dip, 0);
  }

  /** E and H each agree to a fraction of their vector's length. */
  static void assertClose(Complex[] expected, Complex[] actual, double tolerance) {
    for (int first = 0; first < expected.length; first += 3) {
      double size =
          Math.sqrt(IntStream.range(first, first + 3).mapToDouble(c -> expected[c].abs2()).sum());
      for (int c = first; c < first + 3; c++) {
        assertEquals(
            0,
            expected[c].minus(actual[c]).abs(),
            tolerance * size + 1e-30,
            Component.values()[c] + " of " + size);
      }
    }
  }

  static Complex[] scaled(Complex[] field, double factor) {
    return Stream.of(field).map(value -> value.times(factor)).toArray(Complex[]::new);
  }

  /** The closed form for a unit dipole p in a uniform space (Ward and Hohmann 1988). */
  static Complex[] wholeSpace(double rho, double frequency, Vec3 p, Vec3 offset) {
    double r = offset.norm();
    Vec3 n = offset.times(1 / r);
    Complex g = new Complex(1, 1).times(r / Physics.skinDepth(rho, frequency));
    Complex decay = g.negate().exp().times(1 / (4 * Math.PI * r * r));
    Complex radial =
        g.times(g).plus(g.times(3)).plus(new Complex(3, 0)).times(decay).times(rho / r * n.dot(p));
    Complex parallel = g.times(g).plus(g).plus(Complex.ONE).times(decay).times(rho / r);
    Complex curl = g.plus(Complex.ONE).times(decay);
    Vec3 around = p.cross(n);
    return new Complex[] {
      radial.times(n.x()).minus(parallel.times(p.x())),
      radial.times(n.y()).minus(parallel.times(p.y())),
      radial.times(n.z()).minus(parallel.times(p.z())),
      curl.times(around.x()),
      curl.times(around.y()),
      curl.times(around.z())
    };
  }
}
