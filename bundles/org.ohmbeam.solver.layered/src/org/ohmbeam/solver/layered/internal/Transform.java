package org.ohmbeam.solver.layered.internal;

import org.ohmbeam.core.Complex;

/** The Hankel transforms from which all fields are assembled, named by their kernels. */
enum Transform {
  // Horizontal fields of a horizontal dipole.
  U_SUM(0, (s, k) -> s.ue().plus(s.uh())),
  U_DIFFERENCE(2, (s, k) -> s.ue().minus(s.uh())),
  I_SUM(0, (s, k) -> s.ie().plus(s.ih())),
  I_DIFFERENCE(2, (s, k) -> s.ie().minus(s.ih())),
  // Its vertical fields.
  IE_SLOPE(1, (s, k) -> s.ie().times(k)),
  UH_SLOPE(1, (s, k) -> s.uh().times(k)),
  // A vertical dipole.
  UV_SLOPE(1, (s, k) -> s.uv().times(k)),
  IV_SLOPE(1, (s, k) -> s.iv().times(k)),
  IV_CURVATURE(0, (s, k) -> s.iv().times(k * k)),
  // A horizontal wire: along it, and at its electrodes.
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
