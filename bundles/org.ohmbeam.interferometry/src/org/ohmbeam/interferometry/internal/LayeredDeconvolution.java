package org.ohmbeam.interferometry.internal;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.data.Survey;

/**
 * Finds the reflection response of a layered earth at each wavenumber (Fan 2010, eq. 3.9): R = Σ Up
 * Down* / (Σ |Down|² + ε² P). The sums run over the sources, and P is the mean of Σ |Down|² over
 * all wavenumbers.
 */
final class LayeredDeconvolution {
  private final ReceiverLattice lattice;
  private final double[][] products;
  private final double[][] powers;

  LayeredDeconvolution(ReceiverLattice lattice) {
    this.lattice = lattice;
    products = new double[lattice.isLine() ? 1 : 2][2 * lattice.waves()];
    powers = new double[products.length][lattice.waves()];
  }

  void add(Waves waves) {
    for (int mode = 0; mode < products.length; mode++) {
      for (int k = 0; k < lattice.waves(); k++) {
        Complex down = waves.flux(mode, Waves.DOWN, k);
        FieldArrays.add(products[mode], k, waves.flux(mode, Waves.UP, k).times(down.conjugate()));
        powers[mode][k] += down.abs2();
      }
    }
  }

  /**
   * R on a ring of horizontal wavenumbers with equal length.
   *
   * @param kappa that length, in 1/m
   * @param resolution the share of R that the damping ε lets through
   */
  record Ring(double kappa, Complex response, double resolution) {}

  /**
   * R of one mode as a function of the length of the wavenumber. The sums are taken around rings,
   * because one dipole sends no TM across its axis and no TE along it.
   */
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
                      .mapToObj(k -> FieldArrays.get(products[mode], k))
                      .reduce(Complex.ZERO, Complex::plus)
                      .times(1 / below),
                  power / below);
            })
        .filter(ring -> ring.resolution() > 1e-3)
        .toList();
  }

  /**
   * The TM response at each node to a virtual source at one node, per unit area, or per unit length
   * for a line.
   *
   * @param reach the largest wavenumber that is used, in 1/m
   */
  double[] inSpace(double epsilon, int source, double reach) {
    var rings = new TreeMap<Double, Complex>();
    rings(0, epsilon).forEach(ring -> rings.put(ring.kappa(), ring.response()));
    return lattice.field(
        FieldArrays.of(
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
