package org.ohmbeam.solver.integral.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.solver.layered.internal.Span;

/**
 * A box of nx × ny cells from cell (i0, j0) of the lattice, cut into horizontal sheets. Its
 * unknowns start at {@code offset} and run cell by cell (x fastest) within term after term.
 */
record Block(int i0, int j0, int nx, int ny, List<Interval> sheets, List<Term> terms, int offset) {
  int cells() {
    return nx * ny;
  }

  /** The place in a vector of the real part of a term's first cell. */
  int start(int term) {
    return 2 * (offset + term * cells());
  }

  Span span(int sheet, int degree) {
    return new Span(sheets.get(sheet).min(), sheets.get(sheet).max(), degree);
  }

  /** The indices of the terms of one sheet that have this degree in Z. */
  int[] termsOf(int sheet, int degree) {
    return IntStream.range(0, terms.size())
        .filter(t -> terms.get(t).sheet() == sheet && terms.get(t).pz() == degree)
        .toArray();
  }
}
