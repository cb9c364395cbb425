package org.ohmbeam.solver.grid.internal;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.Parallel;

/**
 * Visits the planes of constant x in slabs: first the even ones, then the odd. Slabs of one parity
 * share no edge, so threads may take them at once, and the result is the same on any number of
 * them.
 */
record Slabs(boolean parallel) {
  static final Slabs SERIAL = new Slabs(false);

  private static final int PLANES = 8;

  void forEach(int planes, boolean backwards, IntConsumer plane) {
    int slabs = (planes + PLANES - 1) / PLANES;
    for (int pass = 0; pass < 2; pass++) {
      int parity = backwards ? 1 - pass : pass;
      IntConsumer slab =
          s -> {
            int first = (2 * s + parity) * PLANES;
            int count = Math.min(PLANES, planes - first);
            for (int p = 0; p < count; p++) {
              plane.accept(first + (backwards ? count - 1 - p : p));
            }
          };
      int count = (slabs + 1 - parity) / 2;
      if (parallel && count > 1) {
        Parallel.forEach(count, Progress.NONE, "", slab);
      } else {
        IntStream.range(0, count).forEach(slab);
      }
    }
  }
}
