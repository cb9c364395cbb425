package org.ohmbeam.solver.integral.internal;

import java.util.Arrays;
import java.util.List;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.solver.layered.internal.Gauss;
import org.ohmbeam.solver.layered.internal.GreenTable;
import org.ohmbeam.solver.layered.internal.GreenTensor;
import org.ohmbeam.solver.layered.internal.Span;
import org.ohmbeam.solver.layered.internal.Wire;

/**
 * The vectors that couple one source or receiver to the cells. Each entry is sqrt(V σb) times the
 * cell mean of term × G, where V is the cell's volume, σb the layer's conductivity and G the
 * layered Green's tensor between station and cell.
 *
 * <p>By reciprocity the same vector is the right-hand side b of a source and the sensitivity g of a
 * receiver. An instance serves one station and one thread.
 */
final class Coupling {
  private static final Gauss NEAR = Gauss.of(3);
  private static final Gauss FAR = Gauss.of(2);
  private static final double ROOT12 = Math.sqrt(12);

  private final Equation equation;
  private final CellLattice lattice;
  private final boolean magnetic;
  private final Vec3[] axes;
  private final GreenTensor tensor;
  private final double[][] vectors;

  /**
   * The means over the current cell, for each axis. They are ordered by field component, then by
   * lateral factor (1, X, Y), then by real and imaginary part.
   */
  private final double[][] means;

  /**
   * Prepares vectors for E, or H if magnetic, along each of the directions, which are given in the
   * model's frame.
   */
  Coupling(Equation equation, boolean magnetic, List<Vec3> directions) {
    this.equation = equation;
    this.magnetic = magnetic;
    lattice = equation.mesh.lattice();
    axes = directions.stream().map(lattice::toLattice).toArray(Vec3[]::new);
    tensor =
        new GreenTensor(magnetic, axes.length == 1 ? axes[0] : GreenTensor.ALL, GreenTensor.ALL);
    vectors = new double[axes.length][2 * equation.mesh.unknowns()];
    means = new double[axes.length][18];
  }

  /** The right-hand side b of a source, integrated along its wire. */
  static double[] of(Equation equation, Source source) {
    var coupling = new Coupling(equation, false, List.of(source.direction()));
    new Wire(source, equation.background)
        .split(point -> CellSizes.clearance(equation.earth, point), 1e-4, coupling::add);
    return coupling.vector(0);
  }

  double[] vector(int axis) {
    return vectors[axis];
  }

  /** Adds the coupling of a dipole at this point, weighted by its share of the station. */
  void add(Vec3 point, double share) {
    Vec3 at = lattice.inCells(point);
    for (int b = 0; b < equation.contrasts.size(); b++) {
      CellBlock block = equation.mesh.blocks().get(b);
      for (int level = 0; level < 2 * block.sheets().size(); level++) {
        addSheet(block, equation.contrasts.get(b), level / 2, level % 2, at, share);
      }
    }
  }

  private void addSheet(
      CellBlock block, Contrast contrast, int sheet, int degree, Vec3 at, double share) {
    Span span = block.span(sheet, degree);
    // On a sheet's face, the field of the surface charge is a delta function, which a quadrature
    // would miss. So move the station slightly off the face.
    double step = 1e-3 * Math.min(lattice.cellSize(), span.bottom() - span.top());
    double z = at.z();
    if (!magnetic && z <= span.top()) {
      z = Math.min(z, span.top() - step);
    } else if (!magnetic && z > span.bottom()) {
      z = Math.max(z, span.bottom() + step);
    }
    var view =
        new View(equation.background.table(Span.point(z), span), span.gapTo(Span.point(z)), step);
    int[] indices = block.termsOf(sheet, degree);
    int[] starts = Arrays.stream(indices).map(block::start).toArray();
    List<Term> terms = Arrays.stream(indices).mapToObj(block.terms()::get).toList();
    int[] slots = terms.stream().mapToInt(t -> 2 * (3 * t.component() + t.lateral())).toArray();
    double[] scales = terms.stream().mapToDouble(t -> share * equation.scale(block, t)).toArray();
    for (int cell = 0; cell < block.cells(); cell++) {
      if (contrast.isActive(sheet, cell)) {
        double x = at.x() - block.i0() - cell % block.nx();
        double y = at.y() - block.j0() - cell / block.nx();
        integrate(view, x, y, 0, 0, 1);
        store(starts, slots, scales, cell);
      }
    }
  }

  /**
   * How a sheet is seen from the station.
   *
   * @param gap the vertical distance between the two, in metres
   * @param smallest the side, in metres, below which a square is not divided further
   */
  private record View(GreenTable table, double gap, double smallest) {}

  /**
   * Integrates over a square of the cell that has its corner at (u, v), for a station at (x, y).
   * All lengths are in cells. A square that is larger than its distance from the station is divided
   * into four.
   */
  private void integrate(View view, double x, double y, double u, double v, double side) {
    double dx = lattice.hx() * Math.max(0, Math.max(u - x, x - u - side));
    double dy = lattice.hy() * Math.max(0, Math.max(v - y, y - v - side));
    double distance = Math.sqrt(dx * dx + dy * dy + view.gap() * view.gap());
    double size = side * lattice.cellSize();
    if (distance < 0.99 * size && size > view.smallest()) {
      for (int quarter = 0; quarter < 4; quarter++) {
        integrate(view, x, y, u + quarter % 2 * side / 2, v + quarter / 2 * side / 2, side / 2);
      }
      return;
    }
    Gauss rule = distance < 3.99 * size ? NEAR : FAR;
    for (int p = 0; p < rule.size(); p++) {
      for (int q = 0; q < rule.size(); q++) {
        double s = u + side * rule.nodes()[p];
        double t = v + side * rule.nodes()[q];
        tensor.evaluate(view.table(), (x - s) * lattice.hx(), (y - t) * lattice.hy());
        accumulate(side * side * rule.weights()[p] * rule.weights()[q], s, t);
      }
    }
  }

  private void accumulate(double weight, double s, double t) {
    double xWeight = weight * ROOT12 * (s - 0.5);
    double yWeight = weight * ROOT12 * (t - 0.5);
    for (int axis = 0; axis < axes.length; axis++) {
      double[] sum = means[axis];
      for (int component = 0; component < 3; component++) {
        Complex g = tensor.along(axes[axis], component);
        int k = 6 * component;
        sum[k] += weight * g.re();
        sum[k + 1] += weight * g.im();
        sum[k + 2] += xWeight * g.re();
        sum[k + 3] += xWeight * g.im();
        sum[k + 4] += yWeight * g.re();
        sum[k + 5] += yWeight * g.im();
      }
    }
  }

  private void store(int[] starts, int[] slots, double[] scales, int cell) {
    for (int axis = 0; axis < axes.length; axis++) {
      for (int t = 0; t < starts.length; t++) {
        vectors[axis][starts[t] + 2 * cell] += scales[t] * means[axis][slots[t]];
        vectors[axis][starts[t] + 2 * cell + 1] += scales[t] * means[axis][slots[t] + 1];
      }
      Arrays.fill(means[axis], 0);
    }
  }
}
