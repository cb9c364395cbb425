package org.ohmbeam.solver.integral.internal;

import java.util.ArrayList;
import java.util.List;
import org.ohmbeam.core.earth.Resistivity;

/**
 * One basis function in every cell of a sheet: a field component (0, 1, 2 for x, y, z) times 1, X,
 * Y or Z, where X = 2√3 (x - centre)/width. They are orthonormal under the cell mean.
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

  /** 0, 1 or 2 for the lateral factor 1, X or Y. */
  int lateral() {
    return px + 2 * py;
  }

  /** The sign that the term takes under a half turn about the vertical. */
  int parity() {
    return (px + py + (component < 2 ? 1 : 0)) % 2 == 0 ? 1 : -1;
  }

  /** The conductivity, in S/m, that this term's component sees. */
  double conductivity(Resistivity rho) {
    return 1 / (component == 2 ? rho.vertical() : rho.horizontal());
  }
}
