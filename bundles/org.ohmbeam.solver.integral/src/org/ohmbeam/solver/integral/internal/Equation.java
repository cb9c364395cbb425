package org.ohmbeam.solver.integral.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.solver.layered.internal.Background;

/**
 * The integral equation on one mesh at one frequency, in the contraction form u - C R u = b.
 *
 * <pre>
 * u = sqrt(V) (σ + σb) E / (2 sqrt σb)    the unknown, a scaled total field
 * R = (σ - σb) / (σ + σb)                 see Contrast
 * C = 1 + 2 sqrt(σb) G sqrt(σb)           see Interaction and Convolution
 * b = sqrt(V σb) Eb                       see Coupling
 * </pre>
 *
 * V is a cell's volume in m³, and σ and σb are the conductivities with and without the bodies, in
 * S/m. G is the Green's operator of the layers, and Eb the source's field in them. With this
 * scaling C has a norm of at most 1 and R of less than 1, so the iteration converges at any
 * contrast.
 */
final class Equation {
  final Earth earth;
  final Background background;
  final Mesh mesh;

  /** The contrast of each block of the mesh. */
  final List<Contrast> contrasts = new ArrayList<>();

  private final List<Convolution> convolutions = new ArrayList<>();

  Equation(Earth earth, Background background, Mesh mesh, Progress progress) {
    this.earth = earth;
    this.background = background;
    this.mesh = mesh;
    List<CellBlock> blocks = mesh.blocks();
    double pairs = blocks.size() * (blocks.size() + 1) / 2.0;
    for (int a = 0; a < blocks.size(); a++) {
      contrasts.add(new Contrast(earth, mesh.lattice(), blocks.get(a), progress.part(0, 0)));
      for (int b = 0; b <= a; b++) {
        Progress step =
            progress.part(convolutions.size() / pairs, (convolutions.size() + 1) / pairs);
        convolutions.add(
            new Convolution(background, mesh.lattice(), blocks.get(a), blocks.get(b), step));
      }
    }
  }

  /** The product R u, which is proportional to the scattering currents (σ - σb) E. */
  double[] currents(double[] u) {
    double[] y = new double[u.length];
    contrasts.forEach(contrast -> contrast.apply(u, y));
    return y;
  }

  /** The product C x, set to zero in the cells that no body reaches. */
  double[] scatter(double[] x) {
    double[] y = new double[x.length];
    convolutions.forEach(convolution -> convolution.apply(x, y));
    contrasts.forEach(contrast -> contrast.mask(y));
    return y;
  }

  /** The left-hand side of the equation, u - C R u. */
  double[] apply(double[] u) {
    double[] y = u.clone();
    ComplexVectors.addMultiple(y, -1, scatter(currents(u)));
    return y;
  }

  /**
   * The vector e for which eᵀu is E along the axis at a point, or nothing if no body reaches the
   * point's cell. Inside a body it is more accurate to read the unknowns than to integrate the
   * scattering currents, which jump from cell to cell.
   */
  Optional<double[]> sampler(Vec3 point, Vec3 axis) {
    Vec3 at = mesh.lattice().inCells(point);
    for (int b = 0; b < contrasts.size(); b++) {
      CellBlock block = mesh.blocks().get(b);
      for (int sheet = 0; sheet < block.sheets().size(); sheet++) {
        Interval depths = block.sheets().get(sheet);
        if (point.z() <= depths.min() || point.z() > depths.max()) {
          continue;
        }
        for (int i : cellsAt(at.x() - block.i0(), block.nx())) {
          for (int j : cellsAt(at.y() - block.j0(), block.ny())) {
            if (contrasts.get(b).isActive(sheet, j * block.nx() + i)) {
              return Optional.of(sampler(block, sheet, i, j, point, axis));
            }
          }
        }
      }
    }
    return Optional.empty();
  }

  /**
   * The factor sqrt(V σb), which turns a field into a term's unknown where there is no contrast.
   */
  double scale(CellBlock block, Term term) {
    double volume =
        mesh.lattice().hx() * mesh.lattice().hy() * block.sheets().get(term.sheet()).length();
    return Math.sqrt(
        volume * term.conductivity(background.resistivity(block.span(term.sheet(), 0))));
  }

  private double[] sampler(CellBlock block, int sheet, int i, int j, Vec3 point, Vec3 axis) {
    Vec3 at = mesh.lattice().inCells(point);
    Vec3 own = mesh.lattice().toLattice(axis);
    Interval depths = block.sheets().get(sheet);
    Resistivity host = background.resistivity(block.span(sheet, 0));
    Resistivity mean = Contrast.column(earth, point, block.sheets(), sheet);
    // Near a curved face it is the vertical current, not Ez, that is uniform.
    double[] along = {
      own.x(), own.y(), own.z() * earth.resistivityAt(point).vertical() / mean.vertical()
    };
    double x = Math.sqrt(12) * (at.x() - block.i0() - i - 0.5);
    double y = Math.sqrt(12) * (at.y() - block.j0() - j - 0.5);
    double z = Math.sqrt(12) * (point.z() - depths.centre()) / depths.length();
    double[] e = new double[2 * mesh.unknowns()];
    for (int t = 0; t < block.terms().size(); t++) {
      Term term = block.terms().get(t);
      if (term.sheet() == sheet) {
        double shape = Math.pow(x, term.px()) * Math.pow(y, term.py()) * Math.pow(z, term.pz());
        double share = 2 / (1 + term.conductivity(mean) / term.conductivity(host));
        e[block.start(t) + 2 * (j * block.nx() + i)] =
            along[term.component()] * shape * share / scale(block, term);
      }
    }
    return e;
  }

  /**
   * The cells along one axis that touch a position. There are two if it lies on their common face.
   */
  private static int[] cellsAt(double position, int count) {
    int first = (int) Math.max(0, Math.floor(position - CellLattice.SLACK));
    int last = (int) Math.min(count - 1, Math.floor(position + CellLattice.SLACK));
    return IntStream.rangeClosed(first, last).toArray();
  }
}
