package org.ohmbeam.interferometry.internal;

import java.util.List;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Physics;

/**
 * One source's field at the receivers, split into TM and TE waves that go down and up (Wapenaar,
 * Slob and Snieder 2008; Fan 2010, §3.4). Each wave is a spectrum of the electric field, V± = (V ±
 * Z I)/2. V and I are the mode's horizontal E and H, and Z is its impedance. A single line of
 * receivers gives only TM.
 *
 * @param parts the spectra, by mode (0 for TM, 1 for TE) and then by direction
 */
record Waves(ReceiverLattice lattice, Medium medium, double[][][] parts) {
  static final int DOWN = 0;
  static final int UP = 1;

  /** The uniform medium that is assumed at the depth of the receivers. */
  record Medium(Resistivity rho, double frequency) {
    /**
     * The vertical wavenumber Γ = sqrt(κ² + iωμσ), for a horizontal wavenumber κ. For TM, κ² is
     * multiplied by the anisotropy ρv/ρh.
     */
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

  /** Splits a field that is given as the spectra of Eu, Ev, Hu and Hv. */
  static Waves of(ReceiverLattice lattice, Medium medium, List<double[]> spectra) {
    double[][][] parts = new double[lattice.isLine() ? 1 : 2][2][2 * lattice.waves()];
    for (int k = 0; k < lattice.waves(); k++) {
      double kappa = lattice.wavenumber(k).norm();
      double passed =
          rollOff(lattice.wavenumber(k).x(), lattice.du(), medium)
              * rollOff(lattice.wavenumber(k).y(), lattice.dv(), medium);
      for (int mode = 0; mode < parts.length; mode++) {
        Vec3 e = polarisation(lattice, mode, k);
        Complex voltage =
            FieldArrays.get(spectra.get(0), k)
                .times(e.x())
                .plus(FieldArrays.get(spectra.get(1), k).times(e.y()));
        Complex drop =
            FieldArrays.get(spectra.get(3), k)
                .times(e.x())
                .minus(FieldArrays.get(spectra.get(2), k).times(e.y()))
                .times(medium.impedance(mode, kappa));
        Complex up = voltage.minus(drop).times(0.5 * passed);
        FieldArrays.add(parts[mode][DOWN], k, voltage.minus(up));
        FieldArrays.add(parts[mode][UP], k, up);
      }
    }
    return new Waves(lattice, medium, parts);
  }

  /**
   * The share of the upgoing wave that is kept at a wavenumber. Little comes up with a wavelength
   * shorter than about a skin depth. Where such wavenumbers are also above half the Nyquist
   * wavenumber, the field is gradually counted as downgoing. Otherwise the noise and the aliasing
   * near the source would ring across the grid.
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
  private static Vec3 polarisation(ReceiverLattice lattice, int mode, int wave) {
    Vec3 k = lattice.wavenumber(wave);
    Vec3 along = k.norm() == 0 || lattice.isLine() ? new Vec3(1, 0, 0) : k.times(1 / k.norm());
    return mode == 0 ? along : new Vec3(-along.y(), along.x(), 0);
  }

  /**
   * A wave normalised to carry unit flux, (V ± Z I)/sqrt(2Z), at the wavenumber with this index.
   */
  Complex flux(int mode, int direction, int wave) {
    return FieldArrays.get(parts[mode][direction], wave)
        .over(medium.impedance(mode, lattice.wavenumber(wave).norm()).times(0.5).sqrt());
  }

  /**
   * The down- or upgoing electric field at the nodes.
   *
   * @param axis 0 for the component along the rows, or 1 for that across them
   * @param normalised whether the waves are first normalised by their flux
   */
  double[] field(int direction, int axis, boolean normalised) {
    return lattice.field(
        FieldArrays.of(
            lattice.waves(),
            k -> {
              Complex sum = Complex.ZERO;
              for (int mode = 0; mode < parts.length; mode++) {
                sum =
                    sum.plus(
                        (normalised
                                ? flux(mode, direction, k)
                                : FieldArrays.get(parts[mode][direction], k))
                            .times(polarisation(lattice, mode, k).get(axis)));
              }
              return sum;
            }),
        0);
  }
}
