package org.ohmbeam.solver.layered.internal;

import org.ohmbeam.core.Complex;

/**
 * The Green's function between two spans at one wavenumber. U is the horizontal E and I the
 * horizontal H; e is the TM and h the TE part of a horizontal dipole, and v the vertical dipole.
 */
public record Spectrum(Complex ue, Complex uh, Complex ie, Complex ih, Complex uv, Complex iv) {
  /** This spectrum plus a multiple of another. */
  Spectrum plus(double weight, Spectrum other) {
    return new Spectrum(
        ue.plus(other.ue.times(weight)),
        uh.plus(other.uh.times(weight)),
        ie.plus(other.ie.times(weight)),
        ih.plus(other.ih.times(weight)),
        uv.plus(other.uv.times(weight)),
        iv.plus(other.iv.times(weight)));
  }
}
