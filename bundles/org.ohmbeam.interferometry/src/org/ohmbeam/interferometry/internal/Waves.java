package org.ohmbeam.interferometry.internal;

import java.util.List;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.Physics;

/**
 * One source's field at the receivers, split into TM and TE waves that go down and up (Wapenaar,
 * Slob and Snieder 2008; Fan 2010, §3.4). They are spectra of the electric field, V± = (V ± Z I)/2.
 * A line has only TM.
 *
 * @param parts by mode, TM first, and then down and up
 */
record Waves(Lattice lattice, Medium medium, double[][][] parts) {
  static final int DOWN = 0;
  static final int UP = 1;

  /** What is taken to fill the level of the receivers. */
  record Medium(Resistivity rho, double frequency) {
    /** Γ = sqrt(κ² + iωμσ), in which TM stretches κ by the anisotropy. */
    Complex gamma(int mode, double kappa) {
      return new Complex(
              kappa * kappa * (mode == 0 ? rho.vertical() / rho.horizontal() : 1),
              omegaMu() / rho.horizontal())
          .sqrt();
    }

    Complex impedance(int mode, double kappa) {
      return mode == 0
          ? gamma(0, kappa).times(rho.horizontal())
          : new Complex(0, omegaMu()).over(gamma(1, kappa));
    }

    /** The reflection response of an earth's layers below a depth. */
    Complex reflection(Earth earth, double depth, int mode, double kappa) {
      List<Layer> layers = earth.layers();
      Complex load =
          new Medium(layers.get(layers.size() - 1).resistivity(), frequency).impedance(mode, kappa);
      for (int n = layers.size() - 2; n >= 0 && layers.get(n + 1).top() > depth; n--) {
        var layer = new Medium(layers.get(n).resistivity(), frequency);
        Complex own = layer.impedance(mode, kappa);
        Complex echo =
            load.minus(own)
                .over(load.plus(own))
                .times(
                    layer
                        .gamma(mode, kappa)
                        .times(
                            -2 * (layers.get(n + 1).top() - Math.max(depth, layers.get(n).top())))
                        .exp());
        load = own.times(Complex.ONE.plus(echo)).over(Complex.ONE.minus(echo));
      }
      return load.minus(impedance(mode, kappa)).over(load.plus(impedance(mode, kappa)));
    }

    private double omegaMu() {
      return 2 * Math.PI * frequency * Physics.MU0;
    }
  }

  /** From the spectra of Eu, Ev, Hu and Hv. */
  static Waves of(Lattice lattice, Medium medium, List<double[]> spectra) {
    double[][][] parts = new double[lattice.isLine() ? 1 : 2][2][2 * lattice.waves()];
    for (int k = 0; k < lattice.waves(); k++) {
      double kappa = lattice.wavenumber(k).norm();
      double passed =
          rollOff(lattice.wavenumber(k).x(), lattice.du(), medium)
              * rollOff(lattice.wavenumber(k).y(), lattice.dv(), medium);
      for (int mode = 0; mode < parts.length; mode++) {
        Vec3 e = polarisation(lattice, mode, k);
        Complex voltage =
            Fields.get(spectra.get(0), k)
                .times(e.x())
                .plus(Fields.get(spectra.get(1), k).times(e.y()));
        Complex drop =
            Fields.get(spectra.get(3), k)
                .times(e.x())
                .minus(Fields.get(spectra.get(2), k).times(e.y()))
                .times(medium.impedance(mode, kappa));
        Complex up = voltage.minus(drop).times(0.5 * passed);
        Fields.add(parts[mode][DOWN], k, voltage.minus(up));
        Fields.add(parts[mode][UP], k, up);
      }
    }
    return new Waves(lattice, medium, parts);
  }

  /**
   * Little comes up with a wavelength of under a skin depth. Where that is also in the upper half
   * of the band, it is counted as downgoing; otherwise the noise and the aliasing beside the source
   * would ring across the grid.
   */
  private static double rollOff(double wavenumber, double spacing, Medium medium) {
    double nyquist = Math.PI / spacing;
    double from =
        Math.max(nyquist / 2, 10 / Physics.skinDepth(medium.rho.horizontal(), medium.frequency));
    return Math.abs(wavenumber) <= from
        ? 1
        : Math.pow(Math.cos(Math.PI / 2 * (Math.abs(wavenumber) - from) / (nyquist - from)), 2);
  }

  /** The direction of a mode's horizontal E: along the wavenumber for TM, and across it for TE. */
  private static Vec3 polarisation(Lattice lattice, int mode, int wave) {
    Vec3 k = lattice.wavenumber(wave);
    Vec3 along = k.norm() == 0 || lattice.isLine() ? new Vec3(1, 0, 0) : k.times(1 / k.norm());
    return mode == 0 ? along : new Vec3(-along.y(), along.x(), 0);
  }

  /** Normalised to carry unit flux: (V ± Z I)/sqrt(2Z). */
  Complex flux(int mode, int direction, int wave) {
    return Fields.get(parts[mode][direction], wave)
        .over(medium.impedance(mode, lattice.wavenumber(wave).norm()).times(0.5).sqrt());
  }

  /**
   * The electric field at the nodes, along the rows (0) or across them (1); or the same of the
   * flux-normalised waves.
   */
  double[] field(int direction, int axis, boolean normalised) {
    return lattice.field(
        Fields.of(
            lattice.waves(),
            k -> {
              Complex sum = Complex.ZERO;
              for (int mode = 0; mode < parts.length; mode++) {
                sum =
                    sum.plus(
                        (normalised
                                ? flux(mode, direction, k)
                                : Fields.get(parts[mode][direction], k))
                            .times(polarisation(lattice, mode, k).get(axis)));
              }
              return sum;
            }),
        0);
  }
}
