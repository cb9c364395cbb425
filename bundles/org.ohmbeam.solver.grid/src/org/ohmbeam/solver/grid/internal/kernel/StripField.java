package org.ohmbeam.solver.grid.internal.kernel;

import java.util.Arrays;

/**
 * A complex field in single precision, laid out in {@link StripLayout}.
 *
 * <p>As a solution it stands for the voltages a + Gφ, with a on the edges, φ at the nodes, and the
 * gradient G. The two are kept apart because in resistive rock the gradient is by far the larger,
 * and its round-off would swamp the curl. As a right-hand side it holds b on the edges and Gᵀb/i at
 * the nodes.
 */
public final class StripField {
  public final StripLayout strips;

  /** By plane, line and kind. Each plane begins and ends with a ghost; see {@link #share}. */
  private final float[][] lines;

  private final int stride;

  public StripField(StripLayout strips) {
    this.strips = strips;
    stride = strips.lines() + 2;
    lines = new float[strips.planes() * stride * StripLayout.KINDS][2 * strips.part()];
  }

  /** The memory in bytes that a field takes. */
  public static double bytes(StripLayout strips) {
    return (8.0 * strips.part() + 20) * StripLayout.KINDS * strips.planes() * (strips.lines() + 2);
  }

  /** Line p of plane i. The ghosts are the lines -1 and {@link StripLayout#lines}. */
  public float[] line(int kind, int i, int p) {
    return lines[(i * stride + p + 1) * StripLayout.KINDS + kind];
  }

  public void clear(int i) {
    for (int kind = 0; kind < StripLayout.KINDS; kind++) {
      clear(kind, i);
    }
  }

  public void clear(int kind, int i) {
    for (int p = -1; p <= strips.lines(); p++) {
      Arrays.fill(line(kind, i, p), 0);
    }
  }

  /**
   * Call this after line p has changed. The first line of a strip is the neighbour of the last line
   * of the strip before, so a ghost holds a copy of each, moved by one lane.
   */
  public void share(int kind, int i, int p) {
    float[] own = line(kind, i, p);
    if (p == 0) {
      System.arraycopy(own, 1, line(kind, i, strips.lines()), 0, own.length - 1);
    } else if (p == strips.lines() - 1) {
      // The last lane lies on the boundary or beyond it, and so supplies the zeros for node 0.
      System.arraycopy(own, 0, line(kind, i, -1), 1, own.length - 1);
    }
  }

  public float[] newLine() {
    return new float[2 * strips.part()];
  }
}
