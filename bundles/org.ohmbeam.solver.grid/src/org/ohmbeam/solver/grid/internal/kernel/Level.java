package org.ohmbeam.solver.grid.internal.kernel;

import org.ohmbeam.solver.grid.internal.multigrid.Operator;
import org.ohmbeam.solver.grid.internal.multigrid.Slabs;

/**
 * An {@link Operator} in single precision and in {@link StripLayout}, with the tridiagonal system
 * of each vertical column factorised. All sources share it.
 */
public final class Level {
  private static final int LANES = StripLayout.LANES;

  /**
   * The coefficients of one line.
   *
   * @param faces four runs of eight lanes. For horizontal edges they weigh the faces ahead, behind,
   *     and above or below. For vertical edges they weigh those to the east, west, north and south.
   * @param mass M at each depth; empty for the nodes
   * @param pivots the inverse pivots, which are real for the nodes and otherwise complex
   */
  public record Weights(float[] faces, float[] mass, float[] pivots) {}

  /**
   * A line u of horizontal edges, with what its residual depends on.
   *
   * @param ahead the parallel edges next to it; {@code behind} are those on its other side
   * @param v00 the edges that leave its start towards those ahead; {@code v10} leave its end, and
   *     {@code v0m} and {@code v1m} arrive from behind
   * @param w0 the vertical edges at its start; {@code w1} are those at its end
   * @param phi0 the potentials at its start; {@code phi1} are those at its end
   */
  public record Horizontal(
      float[] faces,
      float[] mass,
      float[] b,
      float[] u,
      float[] ahead,
      float[] behind,
      float[] v00,
      float[] v10,
      float[] v0m,
      float[] v1m,
      float[] w0,
      float[] w1,
      float[] phi0,
      float[] phi1) {}

  /**
   * A line's four neighbours, or the four horizontal edges that lead to them. East is +x, and north
   * +y.
   */
  public record Around(float[] east, float[] west, float[] north, float[] south) {}

  /** A line w of vertical edges, with what its residual depends on. */
  public record Vertical(
      float[] faces,
      float[] mass,
      float[] b,
      float[] w,
      float[] phi,
      Around neighbours,
      Around edges) {}

  /** A line φ of potentials, with the vertical edges w between them and the mass of those. */
  public record Nodes(
      float[] b,
      float[] phi,
      float[] w,
      float[] down,
      Around neighbours,
      Around edges,
      Around masses) {}

  public final StripLayout strips;

  /**
   * The inverse thickness of each cell in 1/m, and the dual thickness at each node in m, in all
   * lanes.
   */
  final float[] overZ;

  final float[] dualZ;

  /** By kind, plane and line. */
  private final Weights[][][] weights;

  /** For each plane, the mass of the edges along y that follow its last line. */
  private final float[][] ghostMass;

  public Level(Operator operator, Slabs slabs) {
    strips = StripLayout.of(operator.grid);
    overZ = new float[strips.part()];
    dualZ = new float[strips.part()];
    for (int c = 0; c < LANES * strips.nz(); c++) {
      overZ[c] = (float) operator.over[2][c / LANES];
      dualZ[c] = (float) operator.dual[2][c / LANES];
    }
    weights = new Weights[StripLayout.KINDS][strips.planes() - 1][strips.lines()];
    ghostMass = new float[strips.planes() - 1][strips.part()];
    slabs.forEach(
        strips.planes() - 1,
        false,
        i -> {
          for (int kind = 0; kind < StripLayout.KINDS; kind++) {
            for (int p = 0; p < strips.lines(); p++) {
              weights[kind][i][p] = Factors.of(operator, strips, kind, i, p);
            }
          }
          System.arraycopy(weights[1][i][0].mass, 1, ghostMass[i], 0, strips.part() - 1);
        });
  }

  /**
   * The memory in bytes that a level takes: three masses and seven parts of pivots for each line.
   */
  public static double bytes(StripLayout strips) {
    return (40.0 * strips.part() + 700) * strips.planes() * strips.lines();
  }

  /** Whether plane i has unknowns of this kind. Only the edges along x leave the boundary. */
  public static boolean isFree(int kind, int i) {
    return kind == 0 || i > 0;
  }

  /** Computes the residual of one line into r. Its entries on the boundary have no meaning. */
  public void residual(
      Kernels kernels, int kind, int i, int p, StripField u, float[] b, float[] r) {
    int part = strips.part();
    if (kind < 2) {
      Horizontal line = horizontal(kind, i, p, u, b);
      kernels.horizontal(this, line, 0, part, r);
      kernels.horizontal(this, line, part, 0, r);
    } else if (kind == 2) {
      Weights own = weights[2][i][p];
      var line =
          new Vertical(
              own.faces,
              own.mass,
              b,
              u.line(2, i, p),
              u.line(StripLayout.NODES, i, p),
              neighbours(2, i, p, u),
              edges(i, p, u));
      kernels.vertical(this, line, 0, part, r);
      kernels.vertical(this, line, part, 0, r);
    } else {
      var masses =
          new Around(
              weights[0][i][p].mass,
              weights[0][i - 1][p].mass,
              p + 1 < strips.lines() ? weights[1][i][p + 1].mass : ghostMass[i],
              weights[1][i][p].mass);
      var line =
          new Nodes(
              b,
              u.line(kind, i, p),
              u.line(2, i, p),
              weights[2][i][p].mass,
              neighbours(kind, i, p, u),
              edges(i, p, u),
              masses);
      kernels.divergence(this, line, 0, r);
      kernels.divergence(this, line, part, r);
    }
  }

  /** One Gauss-Seidel sweep on A u = b over plane i. The array r is scratch space. */
  public void sweep(
      Kernels kernels, int i, boolean backwards, StripField u, StripField b, float[] r) {
    int turns = StripLayout.KINDS * strips.lines();
    for (int step = 0; step < turns; step++) {
      int turn = backwards ? turns - 1 - step : step;
      if (isFree(turn % StripLayout.KINDS, i)) {
        relax(kernels, turn % StripLayout.KINDS, i, turn / StripLayout.KINDS, u, b, r);
      }
    }
  }

  /** Changes one line of u so that its residual vanishes. */
  private void relax(
      Kernels kernels, int kind, int i, int p, StripField u, StripField b, float[] r) {
    residual(kernels, kind, i, p, u, b.line(kind, i, p), r);
    Weights own = weights[kind][i][p];
    if (kind < 2) {
      kernels.solveEdges(this, own, r, u.line(kind, i, p));
    } else if (kind == 2) {
      kernels.solveVertical(this, own, r, u.line(kind, i, p));
    } else {
      kernels.solveNodes(this, weights[2][i][p].mass, own.pivots, r, u.line(kind, i, p));
    }
    u.share(kind, i, p);
  }

  private Horizontal horizontal(int kind, int i, int p, StripField u, float[] b) {
    Weights own = weights[kind][i][p];
    return kind == 0
        ? new Horizontal(
            own.faces,
            own.mass,
            b,
            u.line(0, i, p),
            u.line(0, i, p + 1),
            u.line(0, i, p - 1),
            u.line(1, i, p + 1),
            u.line(1, i + 1, p + 1),
            u.line(1, i, p),
            u.line(1, i + 1, p),
            u.line(2, i, p),
            u.line(2, i + 1, p),
            u.line(StripLayout.NODES, i, p),
            u.line(StripLayout.NODES, i + 1, p))
        : new Horizontal(
            own.faces,
            own.mass,
            b,
            u.line(1, i, p),
            u.line(1, i + 1, p),
            u.line(1, i - 1, p),
            u.line(0, i, p - 1),
            u.line(0, i, p),
            u.line(0, i - 1, p - 1),
            u.line(0, i - 1, p),
            u.line(2, i, p - 1),
            u.line(2, i, p),
            u.line(StripLayout.NODES, i, p - 1),
            u.line(StripLayout.NODES, i, p));
  }

  private static Around neighbours(int kind, int i, int p, StripField u) {
    return new Around(
        u.line(kind, i + 1, p),
        u.line(kind, i - 1, p),
        u.line(kind, i, p + 1),
        u.line(kind, i, p - 1));
  }

  private static Around edges(int i, int p, StripField u) {
    return new Around(u.line(0, i, p), u.line(0, i - 1, p), u.line(1, i, p + 1), u.line(1, i, p));
  }
}
