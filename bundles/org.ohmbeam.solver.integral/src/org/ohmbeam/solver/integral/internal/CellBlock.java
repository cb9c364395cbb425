package org.ohmbeam.solver.integral.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.solver.layered.internal.Span;

/**
 * A box of nx × ny cells that starts at cell (i0, j0) of the lattice and is cut into horizontal
 * sheets. In a vector of unknowns, the block holds one term after another, and each term holds all
 * cells, with x running fastest.
 *
 * @param sheets the depths of each sheet, in metres
 * @param offset the number of complex unknowns that come before this block
 */
record CellBlock(
    int i0, int j0, int nx, int ny, List<Interval> sheets, List<Term> terms, int offset) {
  int cells() {
    return nx * ny;
  }

  /** The index in a vector of the real part of a term's first cell. */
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
