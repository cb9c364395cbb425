package org.ohmbeam.solver.layered.internal;

import org.ohmbeam.core.Complex;

/**
 * The Green's function between two spans at one horizontal wavenumber. In the names, u is the
 * horizontal E and i the horizontal H, as in {@link Mode}. The second letter is e for the TM part
 * of a horizontal dipole's field, h for its TE part, and v for the field of a vertical dipole,
 * which is all TM.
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
