package org.ohmbeam.solver.integral.internal;

import java.util.ArrayList;
import java.util.List;
import org.ohmbeam.core.earth.Resistivity;

/**
 * One basis function, which every cell of a sheet has. It is a field component times 1, X, Y or Z.
 * X = 2√3 (x - centre)/width is a ramp across the cell, and Y and Z are alike. The terms are
 * orthonormal under the mean over a cell.
 *
 * @param component 0, 1 or 2 for Ex, Ey or Ez
 * @param px 1 if the term has the factor X, else 0; py and pz say the same of Y and Z
 */
record Term(int sheet, int component, int px, int py, int pz) {
  /**
   * The terms of a sheet. A thin resistor needs only seven of the twelve, since its field is nearly
   * a gradient that Ez dominates.
   */
  static List<Term> of(int sheet, boolean thin) {
    var terms = new ArrayList<Term>();
    for (int component = 0; component < 3; component++) {
      terms.add(new Term(sheet, component, 0, 0, 0));
      if (!thin || component == 2) {
        terms.add(new Term(sheet, component, 1, 0, 0));
        terms.add(new Term(sheet, component, 0, 1, 0));
      }
      if (!thin || component < 2) {
        terms.add(new Term(sheet, component, 0, 0, 1));
      }
    }
    return terms;
  }

  /** The index of the term's horizontal factor: 0 for 1, 1 for X and 2 for Y. */
  int lateral() {
    return px + 2 * py;
  }

  /** The sign that the term takes under a half turn about the vertical. */
  int parity() {
    return (px + py + (component < 2 ? 1 : 0)) % 2 == 0 ? 1 : -1;
  }

  /** The conductivity along this term's component, in S/m. */
  double conductivity(Resistivity rho) {
    return 1 / (component == 2 ? rho.vertical() : rho.horizontal());
  }
}
