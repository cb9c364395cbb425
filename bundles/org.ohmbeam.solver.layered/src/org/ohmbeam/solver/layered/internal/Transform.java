package org.ohmbeam.solver.layered.internal;

import org.ohmbeam.core.Complex;

/**
 * The Hankel transforms from which all fields are assembled. Each has the order of its Bessel
 * function and a kernel, which is a function of the {@link Spectrum} and gives it its name. A slope
 * carries a factor λ from one horizontal derivative, and a curvature λ² from two.
 */
enum Transform {
  // Horizontal fields of a horizontal dipole.
  U_SUM(0, (s, k) -> s.ue().plus(s.uh())),
  U_DIFFERENCE(2, (s, k) -> s.ue().minus(s.uh())),
  I_SUM(0, (s, k) -> s.ie().plus(s.ih())),
  I_DIFFERENCE(2, (s, k) -> s.ie().minus(s.ih())),
  // Vertical fields of a horizontal dipole.
  IE_SLOPE(1, (s, k) -> s.ie().times(k)),
  UH_SLOPE(1, (s, k) -> s.uh().times(k)),
  // Fields of a vertical dipole.
  UV_SLOPE(1, (s, k) -> s.uv().times(k)),
  IV_SLOPE(1, (s, k) -> s.iv().times(k)),
  IV_CURVATURE(0, (s, k) -> s.iv().times(k * k)),
  // Fields of a horizontal wire: the parts that are integrated along it, and those of its
  // electrodes.
  UH(0, (s, k) -> s.uh()),
  IH(0, (s, k) -> s.ih()),
  IE(0, (s, k) -> s.ie()),
  U_ELECTRODE(1, (s, k) -> s.ue().minus(s.uh()).times(1 / k)),
  I_ELECTRODE(1, (s, k) -> s.ie().minus(s.ih()).times(1 / k));

  /** The function of the spectrum and the wavenumber that is transformed. */
  interface Kernel {
    Complex at(Spectrum spectrum, double wavenumber);
  }

  /** The order of the Bessel function. */
  final int order;

  final Kernel kernel;

  Transform(int order, Kernel kernel) {
    this.order = order;
    this.kernel = kernel;
  }
}
