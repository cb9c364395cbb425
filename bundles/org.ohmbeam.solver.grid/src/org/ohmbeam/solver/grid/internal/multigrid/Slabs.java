package org.ohmbeam.solver.grid.internal.multigrid;

import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;

/**
 * Visits the planes of constant x of a grid, in slabs of eight planes: first the even slabs, then
 * the odd ones. Two even or two odd slabs share no edge, so threads can work on them at once, and
 * the result is the same for any number of threads.
 */
public record Slabs(boolean parallel) {
  public static final Slabs SERIAL = new Slabs(false);

  private static final int PLANES = 8;

  public void forEach(int planes, boolean backwards, IntConsumer plane) {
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

  /**
   * Visits the planes in the same order, with two more steps for each: one before that plane or
   * either neighbour is visited, and one after all three have been. The steps follow each other
   * closely, while the planes are still in the processor's cache.
   */
  public void forEach(
      int planes, boolean backwards, IntConsumer before, IntConsumer plane, IntConsumer after) {
    int direction = backwards ? -1 : 1;
    IntUnaryOperator turn =
        i -> (i / PLANES + (backwards ? 1 : 0)) % 2 * 2 * planes + direction * i;
    forEach(
        planes,
        backwards,
        i -> {
          int from = Math.max(0, i - 1);
          int to = Math.min(planes - 1, i + 1);
          for (int near = from; near <= to; near++) {
            if (around(near, planes).map(turn).min().orElseThrow() == turn.applyAsInt(i)) {
              before.accept(near);
            }
          }
          plane.accept(i);
          for (int near = from; near <= to; near++) {
            if (around(near, planes).map(turn).max().orElseThrow() == turn.applyAsInt(i)) {
              after.accept(near);
            }
          }
        });
  }

  private static IntStream around(int plane, int planes) {
    return IntStream.rangeClosed(Math.max(0, plane - 1), Math.min(planes - 1, plane + 1));
  }
}
