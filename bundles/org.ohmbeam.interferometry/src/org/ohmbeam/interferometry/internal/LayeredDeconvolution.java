package org.ohmbeam.interferometry.internal;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.data.Survey;

/**
 * The reflection response by wavenumber, R = Σ Up Down* / (Σ |Down|² + ε² mean), which holds over
 * layers (Fan 2010, eq. 3.9).
 */
final class LayeredDeconvolution {
  private final Lattice lattice;
  private final double[][] products;
  private final double[][] powers;

  LayeredDeconvolution(Lattice lattice) {
    this.lattice = lattice;
    products = new double[lattice.isLine() ? 1 : 2][2 * lattice.waves()];
    powers = new double[products.length][lattice.waves()];
  }

  void add(Waves waves) {
    for (int mode = 0; mode < products.length; mode++) {
      for (int k = 0; k < lattice.waves(); k++) {
        Complex down = waves.flux(mode, Waves.DOWN, k);
        Fields.add(products[mode], k, waves.flux(mode, Waves.UP, k).times(down.conjugate()));
        powers[mode][k] += down.abs2();
      }
    }
  }

  /** R on a ring of wavenumbers, and the share of it that ε lets through. */
  record Ring(double kappa, Complex response, double resolution) {}

  /** One dipole has no TM across its axis and no TE along it, so sums are taken over rings. */
  List<Ring> rings(int mode, double epsilon) {
    double step = lattice.wavenumber(1).norm();
    double floor = floor(mode, epsilon);
    double nyquist = Math.PI / Math.max(lattice.du(), lattice.isLine() ? 0 : lattice.dv());
    return Stream.of(
            Survey.group(
                IntStream.range(0, lattice.waves())
                    .filter(k -> lattice.wavenumber(k).norm() < nyquist)
                    .toArray(),
                k -> (int) Math.rint(lattice.wavenumber(k).norm() / step)))
        .map(
            ring -> {
              double power = Arrays.stream(ring).mapToDouble(k -> powers[mode][k]).sum();
              double below = power + ring.length * floor;
              return new Ring(
                  Arrays.stream(ring)
                          .mapToDouble(k -> powers[mode][k] * lattice.wavenumber(k).norm())
                          .sum()
                      / power,
                  Arrays.stream(ring)
                      .mapToObj(k -> Fields.get(products[mode], k))
                      .reduce(Complex.ZERO, Complex::plus)
                      .times(1 / below),
                  power / below);
            })
        .filter(ring -> ring.resolution() > 1e-3)
        .toList();
  }

  /**
   * R of TM at each node, per unit area or length, for a virtual source at one of them. It is made
   * of the rings up to a wavenumber.
   */
  double[] inSpace(double epsilon, int source, double reach) {
    var rings = new TreeMap<Double, Complex>();
    rings(0, epsilon).forEach(ring -> rings.put(ring.kappa(), ring.response()));
    return lattice.field(
        Fields.of(
            lattice.waves(),
            k -> {
              double kappa = lattice.wavenumber(k).norm();
              var below = rings.floorEntry(kappa);
              var above = rings.higherEntry(kappa);
              if (below == null || above == null || kappa > reach) {
                return Complex.ZERO;
              }
              return below
                  .getValue()
                  .plus(
                      above
                          .getValue()
                          .minus(below.getValue())
                          .times((kappa - below.getKey()) / (above.getKey() - below.getKey())))
                  .times(1 / (lattice.du() * lattice.dv()));
            }),
        source);
  }

  private double floor(int mode, double epsilon) {
    return epsilon * epsilon * Arrays.stream(powers[mode]).average().orElseThrow();
  }
}
