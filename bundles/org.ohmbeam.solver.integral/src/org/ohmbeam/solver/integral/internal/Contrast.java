package org.ohmbeam.solver.integral.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Parallel;

/**
 * The conductivity contrast R = (σ - σb)/(σ + σb) between the bodies (σ) and the layers (σb), in
 * one block of cells. It is dimensionless and lies between -1 and 1.
 *
 * <p>Where a body's outline cuts a cell, R varies within the cell. It is therefore kept as a 3 × 3
 * matrix, the cell means of term × R × term for the terms 1, X and Y. Using a mean conductivity
 * instead would make the fields wrong by tens of per cent.
 */
final class Contrast {
  private static final int SAMPLES = 16;

  /** The ramp X at the sample points across a cell, scaled to a mean square of exactly 1. */
  private static final double[] RAMP =
      IntStream.range(0, SAMPLES)
          .mapToDouble(s -> (s - (SAMPLES - 1) / 2.0) / Math.sqrt((SAMPLES * SAMPLES - 1) / 12.0))
          .toArray();

  private final CellBlock block;

  /**
   * The matrices, indexed by sheet, by direction (horizontal or vertical), by 3 × row + column, and
   * by cell.
   */
  private final double[][][][] means;

  private final boolean[][] active;

  Contrast(Earth earth, CellLattice lattice, CellBlock block, Progress progress) {
    this.block = block;
    means = new double[block.sheets().size()][2][9][block.cells()];
    active = new boolean[block.sheets().size()][block.cells()];
    Parallel.forEach(
        block.ny(),
        progress,
        "Cutting bodies into cells",
        j -> {
          for (int sheet = 0; sheet < means.length; sheet++) {
            for (int i = 0; i < block.nx(); i++) {
              sample(earth, lattice, sheet, i, j);
            }
          }
        });
  }

  /** Whether any body reaches into the cell. */
  boolean isActive(int sheet, int cell) {
    return active[sheet][cell];
  }

  /** Adds R x to y, within this block. */
  void apply(double[] x, double[] y) {
    List<Term> terms = block.terms();
    for (int m = 0; m < terms.size(); m++) {
      Term row = terms.get(m);
      // R couples only terms of the same component, and those are neighbours in the list.
      for (int n = Math.max(0, m - 2); n < Math.min(terms.size(), m + 3); n++) {
        Term column = terms.get(n);
        if (row.sheet() == column.sheet()
            && row.component() == column.component()
            && row.pz() == column.pz()) {
          double[] r =
              means[row.sheet()][row.component() / 2][3 * row.lateral() + column.lateral()];
          multiplyAdd(r, x, block.start(n), y, block.start(m));
        }
      }
    }
  }

  /** Zeroes the cells that no body reaches, which drops them from the system. */
  void mask(double[] x) {
    for (int t = 0; t < block.terms().size(); t++) {
      boolean[] inUse = active[block.terms().get(t).sheet()];
      int start = block.start(t);
      for (int cell = 0; cell < inUse.length; cell++) {
        if (!inUse[cell]) {
          x[start + 2 * cell] = 0;
          x[start + 2 * cell + 1] = 0;
        }
      }
    }
  }

  /**
   * The resistivity that stands for a sheet below a point of the map.
   *
   * <p>A curved body fills those sheets whose centres lie inside it. Its resistivity is adjusted to
   * keep its conductance or its transverse resistance. Averaging it with the host would instead
   * thicken a resistor by a sheet, and that error falls only in proportion to the sheets'
   * thickness.
   */
  static Resistivity column(Earth earth, Vec3 at, List<Interval> sheets, int sheet) {
    Resistivity host = earth.layerAt(sheets.get(sheet).centre()).resistivity();
    for (int b = earth.bodies().size() - 1; b >= 0; b--) {
      Body body = earth.bodies().get(b);
      if (body.shape().depths().overlaps(sheets.get(sheet))) {
        Optional<Interval> inside = body.shape().depthsAt(at.x(), at.y());
        if (inside.isPresent() && takes(inside.get(), sheets.get(sheet))) {
          return inside.get().equals(body.shape().depths())
              ? body.resistivity()
              : spread(body.resistivity(), host, inside.get(), sheets);
        }
      }
    }
    return host;
  }

  /**
   * Whether a body with these depths fills the sheet. At its rim a body may hold no sheet's centre,
   * and then fills the sheet in which its own centre lies.
   */
  private static boolean takes(Interval body, Interval sheet) {
    return body.contains(sheet.centre())
        || body.centre() > sheet.min() && body.centre() <= sheet.max();
  }

  /**
   * The resistivity of a body that is spread over the whole sheets that it fills. A conductor keeps
   * its excess horizontal conductance, and a resistor its excess transverse resistance.
   */
  private static Resistivity spread(
      Resistivity body, Resistivity host, Interval depths, List<Interval> sheets) {
    double taken = 0;
    for (Interval sheet : sheets) {
      taken += takes(depths, sheet) ? sheet.length() : 0;
    }
    double fill = depths.length() / taken;
    return new Resistivity(
        1 / excessScaled(1 / body.horizontal(), 1 / host.horizontal(), fill),
        excessScaled(body.vertical(), host.vertical(), fill));
  }

  private static double excessScaled(double value, double host, double factor) {
    return value > host ? host + factor * (value - host) : value;
  }

  private void sample(Earth earth, CellLattice lattice, int sheet, int i, int j) {
    Interval depths = block.sheets().get(sheet);
    Resistivity host = earth.layerAt(depths.centre()).resistivity();
    int cell = j * block.nx() + i;
    // Sum R × (1, X, Y, X², XY, Y²) over the samples, for the horizontal and the vertical R.
    double[][] sums = new double[2][6];
    for (int sy = 0; sy < SAMPLES; sy++) {
      for (int sx = 0; sx < SAMPLES; sx++) {
        Vec3 at =
            lattice.toModel(
                block.i0() + i + (sx + 0.5) / SAMPLES, block.j0() + j + (sy + 0.5) / SAMPLES);
        Resistivity rho = column(earth, at, block.sheets(), sheet);
        if (rho.horizontal() != host.horizontal() || rho.vertical() != host.vertical()) {
          active[sheet][cell] = true;
          accumulate(sums[0], host.horizontal(), rho.horizontal(), RAMP[sx], RAMP[sy]);
          accumulate(sums[1], host.vertical(), rho.vertical(), RAMP[sx], RAMP[sy]);
        }
      }
    }
    int[] symmetric = {0, 1, 2, 1, 3, 4, 2, 4, 5};
    for (int direction = 0; direction < 2; direction++) {
      for (int k = 0; k < 9; k++) {
        means[sheet][direction][k][cell] = sums[direction][symmetric[k]] / (SAMPLES * SAMPLES);
      }
    }
  }

  private static void accumulate(double[] sums, double host, double rho, double x, double y) {
    double r = (host - rho) / (host + rho);
    sums[0] += r;
    sums[1] += r * x;
    sums[2] += r * y;
    sums[3] += r * x * x;
    sums[4] += r * x * y;
    sums[5] += r * y * y;
  }

  private static void multiplyAdd(double[] r, double[] x, int from, double[] y, int to) {
    for (int cell = 0; cell < r.length; cell++) {
      y[to + 2 * cell] += r[cell] * x[from + 2 * cell];
      y[to + 2 * cell + 1] += r[cell] * x[from + 2 * cell + 1];
    }
  }
}
