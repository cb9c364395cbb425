package org.ohmbeam.solver.section.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.provisional.Transect;

/**
 * The finite elements of a section, for one frequency. Vertical lines cut it into strips, and each
 * strip is a stack of trapezoids that follow the seabed, the horizons and the polygons. Elements
 * may be far wider than high, so a thin layer costs little. Every edge has a polynomial order of
 * its own. The fields are zero on the rim, far from the stations.
 */
public final class SectionMesh {
  /** A point in an element. */
  public record Place(int element, double xi, double eta) {}

  /** A point that is less than this far below a boundary, in metres, is taken to lie on it. */
  public static final double ON = 1e-5;

  /** Marks the shape functions on the rim, which are left out. */
  private static final int RIM = -1;

  /** The memory that each shape function needs in the mesh, and for every two threads, in bytes. */
  private static final double BYTES = 6e3;

  public final List<Element> elements = new ArrayList<>();

  private final Earth earth;
  private final Transect plane;
  private final Resolving rules;
  private final boolean blurred;
  private final List<StripMesh> strips = new ArrayList<>();
  private final double[] lines;
  private final int[] firstElements;
  private int functions;

  /**
   * Makes the mesh.
   *
   * @param exact whether every polygon must be followed, however many there are. Otherwise the
   *     elements in a cube of very many get mean resistivities.
   */
  public SectionMesh(Earth earth, Transect plane, Resolving rules, boolean exact) {
    this.earth = earth;
    this.plane = plane;
    this.rules = rules;
    var outlines =
        new Outlines(
            earth,
            plane,
            rules.along.widened(rules.padding()),
            rules.depths.widened(rules.padding()),
            exact);
    blurred = !outlines.blurred.isEmpty();
    List<Strips.Strip> cuts = Strips.of(outlines, rules);
    lines =
        DoubleStream.concat(
                DoubleStream.of(cuts.get(0).y().min()),
                cuts.stream().mapToDouble(cut -> cut.y().max()))
            .toArray();
    firstElements = new int[cuts.size()];
    MeshLine left = line(cuts, 0, outlines);
    int[] leftNumbers = number(left, true);
    for (int n = 0; n < cuts.size(); n++) {
      MeshLine right = line(cuts, n + 1, outlines);
      int[] rightNumbers = number(right, n + 1 == cuts.size());
      strips.add(new StripMesh(cuts.get(n), left, right));
      firstElements[n] = elements.size();
      addElements(strips.get(n), leftNumbers, rightNumbers);
      if (BYTES * functions > Runtime.getRuntime().maxMemory() / (1.0 + Parallel.threads() / 2.0)) {
        throw new InputException(
            "the section's mesh does not fit in memory, where the skin depth of the rock is %s m and the line %s km long; take a coarser resolution, or leave out the shortest offsets or the highest frequencies"
                .formatted(
                    Numbers.rounded(Math.sqrt(2) / rules.rock(), 2),
                    Numbers.rounded(rules.along.length() / 1000, 2)));
      }
      left = right;
      leftNumbers = rightNumbers;
    }
  }

  private MeshLine line(List<Strips.Strip> cuts, int n, Outlines outlines) {
    DoubleStream crossings =
        IntStream.of(n - 1, n)
            .filter(cut -> cut >= 0 && cut < cuts.size())
            .boxed()
            .flatMapToDouble(
                cut ->
                    cuts.get(cut).boundaries().stream()
                        .mapToDouble(b -> Strips.depth(b, cuts.get(cut).y(), n - cut) + 0.0));
    var beside = new Interval(lines[Math.max(0, n - 1)], lines[Math.min(cuts.size(), n + 1)]);
    DoubleUnaryOperator wavenumber =
        z ->
            DoubleStream.of(-0.02, 0.02)
                .map(side -> rules.wavenumber(earth.resistivityAt(plane.point(lines[n] + side, z))))
                .max()
                .orElseThrow();
    return new MeshLine(crossings, beside, rules, outlines.blurred, wavenumber);
  }

  /**
   * Numbers the shape functions of a line. Entry 2n is node n's, and 2n + 1 the first of its edge.
   */
  private int[] number(MeshLine line, boolean rim) {
    int[] numbers = new int[2 * line.nodes.length - 1];
    for (int n = 0; n < numbers.length; n++) {
      boolean end = n == 0 || n == numbers.length - 1;
      numbers[n] = rim || end ? RIM : take(n % 2 == 0 ? 1 : line.orders[n / 2] - 1);
    }
    return numbers;
  }

  private int take(int count) {
    functions += count;
    return functions - count;
  }

  private void addElements(StripMesh strip, int[] left, int[] right) {
    int[] orders = rungOrders(strip);
    int above = RIM;
    for (int n = 0; n < strip.size(); n++) {
      int below = n + 1 == strip.size() ? RIM : take(orders[n + 1] - 1);
      var shapes = new ShapeFunctions();
      StripMesh.Rung top = strip.rungs.get(n);
      StripMesh.Rung bottom = strip.rungs.get(n + 1);
      shapes.addSide(0, left, top.left(), bottom.left(), strip.left.orders);
      shapes.addSide(1, right, top.right(), bottom.right(), strip.right.orders);
      shapes.addRung(0, above, orders[n]);
      shapes.addRung(1, below, orders[n + 1]);
      int across = Math.max(orders[n], orders[n + 1]);
      int down =
          strip.trapezoid(n).isTriangle()
              ? Math.max(across, sideOrder(strip, n))
              : sideOrder(strip, n);
      for (int i = 2; i <= across; i++) {
        for (int j = 2; j <= down; j++) {
          shapes.add(i, j, take(1));
        }
      }
      Vec3 inside = plane.point(strip.y.centre(), strip.trueDepth(n, 0.5, 0.5));
      elements.add(
          shapes.element(
              strip.trapezoid(n), blurred ? mean(strip, n) : earth.resistivityAt(inside), inside));
      above = below;
    }
  }

  /** A rung that cuts steeply through its elements must also follow what their sides follow. */
  private int[] rungOrders(StripMesh strip) {
    int[] orders = new int[strip.rungs.size()];
    Arrays.setAll(orders, n -> 1);
    for (int n = 0; n < strip.size(); n++) {
      Trapezoid shape = strip.trapezoid(n);
      int across = Math.min(Resolving.HIGHEST, rules.across(strip.y, shape.depths()));
      for (int rung = n; rung <= n + 1; rung++) {
        boolean steep =
            strip.trapezoid(n).isTriangle() || strip.depths(rung).length() > shape.height(0.5) / 4;
        orders[rung] = Math.max(orders[rung], Math.max(across, steep ? sideOrder(strip, n) : 1));
      }
    }
    return orders;
  }

  /** The higher of the orders of a trapezoid's vertical sides. */
  private static int sideOrder(StripMesh strip, int n) {
    StripMesh.Rung top = strip.rungs.get(n);
    StripMesh.Rung bottom = strip.rungs.get(n + 1);
    return Math.max(
        top.left() == bottom.left() ? 1 : strip.left.orders[top.left()],
        top.right() == bottom.right() ? 1 : strip.right.orders[top.right()]);
  }

  /**
   * Horizontal currents see the mean conductivity of a stack of beds, and vertical ones its mean
   * resistivity.
   */
  private Resistivity mean(StripMesh strip, int n) {
    int columns = 3;
    int beds = 48;
    double horizontal = 0;
    double vertical = 0;
    for (int i = 0; i < columns; i++) {
      double xi = (i + 0.5) / columns;
      double conductivities = 0;
      double resistivities = 0;
      for (int j = 0; j < beds; j++) {
        Resistivity rho =
            earth.resistivityAt(
                plane.point(
                    strip.y.min() + xi * strip.y.length(),
                    strip.trueDepth(n, xi, (j + 0.5) / beds)));
        conductivities += 1 / rho.horizontal();
        resistivities += rho.vertical();
      }
      horizontal += beds / conductivities;
      vertical += beds / resistivities;
    }
    return new Resistivity(horizontal / columns, columns / vertical);
  }

  /** The number of shape functions. */
  public int functions() {
    return functions;
  }

  /** The element that holds a point. One on a boundary belongs to what lies above it. */
  public Place locate(double y, double z) {
    int strip = Grid.intervalAt(lines, y);
    return strips.get(strip).locate(y, z, firstElements[strip]);
  }

  /** For each element its strip, and then for each element its depth below the ground. */
  public double[][] positions() {
    return new double[][] {
      elements.stream().mapToDouble(e -> e.shape().y().min()).toArray(),
      elements.stream()
          .mapToDouble(e -> e.inside().z() - earth.groundAt(e.inside().x(), e.inside().y()))
          .toArray()
    };
  }

  /** Collects the shape functions of one element. */
  private static final class ShapeFunctions {
    private final IntStream.Builder ofXi = IntStream.builder();
    private final IntStream.Builder ofEta = IntStream.builder();
    private final IntStream.Builder unknowns = IntStream.builder();

    void add(int xi, int eta, int unknown) {
      if (unknown != RIM) {
        ofXi.add(xi);
        ofEta.add(eta);
        unknowns.add(unknown);
      }
    }

    /**
     * Adds those of the left (0) or right (1) side, which runs from one node of a line to another.
     */
    void addSide(int side, int[] numbers, int top, int bottom, int[] orders) {
      if (top == bottom) {
        add(side, Polynomials.CONSTANT, numbers[2 * top]);
        return;
      }
      add(side, 0, numbers[2 * top]);
      add(side, 1, numbers[2 * bottom]);
      for (int degree = 2; degree <= orders[top] && numbers[2 * top + 1] != RIM; degree++) {
        add(side, degree, numbers[2 * top + 1] + degree - 2);
      }
    }

    /** Adds those of the top (0) or the bottom (1). */
    void addRung(int side, int first, int order) {
      for (int degree = 2; degree <= order && first != RIM; degree++) {
        add(degree, side, first + degree - 2);
      }
    }

    Element element(Trapezoid shape, Resistivity resistivity, Vec3 inside) {
      return new Element(
          shape,
          ofXi.build().toArray(),
          ofEta.build().toArray(),
          unknowns.build().toArray(),
          resistivity,
          inside);
    }
  }
}
