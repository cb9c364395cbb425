package org.ohmbeam.solver.integral.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Ellipsoid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Physics;

/**
 * The cells of all bodies, as blocks on one horizontal lattice. Any two sheets, also of different
 * blocks, either have the same depths or do not overlap, as the Green's functions require.
 */
record Mesh(CellLattice lattice, List<CellBlock> blocks) {
  /** What one block covers: ranges of cells in x and y, and depths in metres. */
  private record Extent(Interval i, Interval j, Interval z) {
    Extent union(Extent other) {
      return new Extent(i.union(other.i), j.union(other.j), z.union(other.z));
    }

    double volume() {
      return i.length() * j.length() * z.length();
    }

    /**
     * Whether two extents become one block. They must if they overlap, and it costs nothing if
     * together they fill a box.
     */
    boolean joins(Extent other) {
      return i.overlaps(other.i) && j.overlaps(other.j) && z.overlaps(other.z)
          || union(other).volume() <= (volume() + other.volume()) * (1 + 1e-9);
    }
  }

  /**
   * Cuts the bodies of an earth into cells, for a frequency in Hz.
   *
   * @param h the largest width of a cell, in metres
   * @param level scales the thickness of the sheets: 2 for a coarse mesh, 0.5 for a fine one
   * @param full whether thin resistors, too, get all twelve terms
   */
  static Mesh of(Earth earth, double frequency, double h, double level, boolean full) {
    CellLattice lattice = CellLattice.fit(earth.bodies(), h);
    List<Interval> sheets = sheets(earth, frequency, h, level);
    var blocks = new ArrayList<CellBlock>();
    int offset = 0;
    for (Extent extent : extents(earth, lattice)) {
      List<Interval> own = sheets.stream().filter(extent.z()::overlaps).toList();
      boolean thin = !full && own.size() == 1 && isThinResistor(earth, own.get(0), h);
      var terms = new ArrayList<Term>();
      for (int sheet = 0; sheet < own.size(); sheet++) {
        terms.addAll(Term.of(sheet, thin));
      }
      var block =
          new CellBlock(
              (int) extent.i().min(),
              (int) extent.j().min(),
              (int) extent.i().length(),
              (int) extent.j().length(),
              own,
              terms,
              offset);
      blocks.add(block);
      offset += block.cells() * terms.size();
    }
    return new Mesh(lattice, blocks);
  }

  int unknowns() {
    return blocks.stream().mapToInt(b -> b.cells() * b.terms().size()).sum();
  }

  /**
   * The memory that the kernels take, in bytes. The time of one product with C is proportional to
   * it.
   */
  double kernelBytes() {
    double bytes = 0;
    for (CellBlock a : blocks) {
      for (CellBlock b : blocks) {
        double wavenumbers = (a.nx() + (double) b.nx()) * (a.ny() + (double) b.ny());
        bytes += 8 * wavenumbers * a.terms().size() * (b.terms().size() + 1);
      }
    }
    return bytes;
  }

  private static List<Extent> extents(Earth earth, CellLattice lattice) {
    var extents = new ArrayList<Extent>();
    for (Body body : earth.bodies()) {
      List<Vec3> corners = body.shape().outline().stream().map(lattice::inCells).toList();
      var extent =
          new Extent(
              wholeCells(corners.stream().mapToDouble(Vec3::x)),
              wholeCells(corners.stream().mapToDouble(Vec3::y)),
              body.shape().depths());
      for (int k = extents.size() - 1; k >= 0; k--) {
        if (extent.joins(extents.get(k))) {
          extent = extent.union(extents.remove(k));
          k = extents.size();
        }
      }
      extents.add(extent);
    }
    return extents;
  }

  private static Interval wholeCells(DoubleStream positions) {
    Interval range = Interval.of(positions);
    double first = Math.floor(range.min() + CellLattice.SLACK);
    return new Interval(first, Math.max(first + 1, Math.ceil(range.max() - CellLattice.SLACK)));
  }

  /**
   * Cuts the depths of the bodies into sheets, which end at every interface and at every body's top
   * and bottom.
   */
  private static List<Interval> sheets(Earth earth, double frequency, double h, double level) {
    double[] cuts =
        DoubleStream.concat(
                earth.layers().stream().skip(1).mapToDouble(Layer::top),
                earth.bodies().stream()
                    .map(b -> b.shape().depths())
                    .flatMapToDouble(d -> DoubleStream.of(d.min(), d.max())))
            .sorted()
            .distinct()
            .toArray();
    var sheets = new ArrayList<Interval>();
    for (int c = 1; c < cuts.length; c++) {
      var slab = new Interval(cuts[c - 1], cuts[c]);
      double host = earth.layerAt(slab.centre()).resistivity().horizontal();
      double thickness =
          bodiesIn(earth, slab)
              .mapToDouble(b -> Math.min(3 * h, sheetThickness(b, host, frequency, level)))
              .min()
              .orElse(Double.POSITIVE_INFINITY);
      int count = (int) Math.ceil(slab.length() / thickness * (1 - 1e-9));
      double top = slab.min();
      for (int s = 1; s <= count; s++) {
        double bottom = s == count ? slab.max() : slab.min() + slab.length() * s / count;
        sheets.add(new Interval(top, bottom));
        top = bottom;
      }
    }
    return sheets;
  }

  private static double sheetThickness(Body body, double host, double frequency, double level) {
    double thickness =
        level
            * Math.min(
                0.4 * Physics.skinDepth(host, frequency),
                0.75 * Physics.skinDepth(body.resistivity().horizontal(), frequency));
    // A curved body needs seven sheets for an error of 1 %. An odd number gives its rim a sheet of
    // its own.
    double count = 2 * Math.floor(3.4 / level) + 1;
    return body.shape() instanceof Ellipsoid
        ? Math.min(thickness, body.shape().depths().length() / count)
        : thickness;
  }

  private static boolean isThinResistor(Earth earth, Interval sheet, double h) {
    Resistivity host = earth.layerAt(sheet.centre()).resistivity();
    return sheet.length() <= h / 2
        && bodiesIn(earth, sheet)
            .map(Body::resistivity)
            .allMatch(r -> r.horizontal() >= host.horizontal() && r.vertical() >= host.vertical());
  }

  private static Stream<Body> bodiesIn(Earth earth, Interval depths) {
    return earth.bodies().stream().filter(b -> b.shape().depths().overlaps(depths));
  }
}
