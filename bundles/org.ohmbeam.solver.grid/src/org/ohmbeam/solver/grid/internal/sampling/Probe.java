package org.ohmbeam.solver.grid.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.solver.grid.internal.multigrid.EdgeField;
import org.ohmbeam.solver.grid.internal.multigrid.Medium;
import org.ohmbeam.solver.layered.internal.Gauss;

/**
 * Reads the field at an antenna from the edges of a grid, as a weighted sum of their voltages. The
 * same weights, transposed, put an antenna's current on the edges, which keeps the solution
 * reciprocal.
 *
 * <p>The weights come from a cubic {@link Stencil} along each axis that stays inside the antenna's
 * layer, or from a {@link Slope} beside a surface with relief.
 */
public final class Probe {
  /**
   * A stencil moves off centre only if the field is this many times smoother on the other side. A
   * decaying field is always somewhat smoother on one side, but only a jump makes this much
   * difference (after Shu 1990).
   */
  private static final double BIAS = 10;

  private final Medium medium;
  private final Grid grid;
  private final double[][] nodes;

  /** The factor i/(ωμ) in Faraday's law, H = i/(ωμ) curl E. */
  private final Complex faraday;

  /** Receives the weight of one edge's voltage. */
  public interface Edges {
    void add(int axis, int i, int j, int k, double weight);
  }

  public Probe(Medium medium, double frequency) {
    this.medium = medium;
    grid = medium.grid;
    nodes = new double[][] {grid.nodes(0), grid.nodes(1), grid.nodes(2)};
    faraday = new Complex(0, 1 / (2 * Math.PI * frequency * Physics.MU0));
  }

  /** The field along the antenna, averaged over its length. */
  public Complex read(Antenna antenna, EdgeField field) {
    return sum(field, edges -> visit(antenna, Optional.of(field), edges))
        .times(antenna.magnetic() ? faraday : Complex.ONE);
  }

  /** Adds the antenna to a right-hand side, as -iωμ times its current for a unit moment. */
  public void drive(Antenna antenna, EdgeField source) {
    taps(antenna).drive(Complex.ONE, source);
  }

  /**
   * The edges and weights of an antenna's central stencil. They do not depend on the field, so
   * reading and driving are each other's transpose.
   *
   * @param edges four numbers for each edge: its axis, and the indices i, j and k
   * @param reading the factor that turns the weighted sum of voltages into E or H
   * @param driving the factor that turns the weights into a right-hand side
   */
  public record Taps(int[] edges, double[] weights, Complex reading, Complex driving) {
    public Complex read(EdgeField field) {
      return sum(field, this::visit).times(reading);
    }

    public void drive(Complex moment, EdgeField source) {
      Complex factor = moment.times(driving);
      visit((axis, i, j, k, weight) -> source.add(axis, i, j, k, factor.times(weight)));
    }

    private void visit(Edges each) {
      for (int n = 0; n < weights.length; n++) {
        each.add(edges[4 * n], edges[4 * n + 1], edges[4 * n + 2], edges[4 * n + 3], weights[n]);
      }
    }
  }

  public Taps taps(Antenna antenna) {
    IntStream.Builder edges = IntStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    visit(
        antenna,
        Optional.empty(),
        (axis, i, j, k, weight) -> {
          edges.add(axis).add(i).add(j).add(k);
          weights.add(weight);
        });
    return new Taps(
        edges.build().toArray(),
        weights.build().toArray(),
        antenna.magnetic() ? faraday : Complex.ONE,
        antenna.magnetic() ? Complex.ONE : Complex.ONE.over(faraday));
  }

  /**
   * Hands over the weight of every edge that the antenna reads. If a field is given, the stencils
   * avoid its jumps; otherwise they are central.
   */
  public void visit(Antenna antenna, Optional<EdgeField> field, Edges edges) {
    Source wire = antenna.wire();
    double half = wire.length() / 2;
    // Cut the wire at the faces of the cells. Between them the weights are polynomials, which suits
    // Gauss quadrature.
    double[] cuts =
        DoubleStream.concat(
                DoubleStream.of(-half, half),
                IntStream.range(0, half == 0 ? 0 : 3)
                    .boxed()
                    .flatMapToDouble(
                        a ->
                            Arrays.stream(nodes[a])
                                .map(node -> (node - wire.centre().get(a)) / antenna.axis().get(a))
                                .filter(s -> Math.abs(s) < half)))
            .sorted()
            .toArray();
    Gauss rule = Gauss.of(half == 0 ? 1 : 2);
    for (int part = 1; part < cuts.length; part++) {
      for (int g = 0; g < rule.size(); g++) {
        double length = cuts[part] - cuts[part - 1];
        Vec3 point = wire.pointAt(cuts[part - 1] + rule.nodes()[g] * length);
        double share = half == 0 ? 1 : rule.weights()[g] * length / wire.length();
        Optional<Slope> slope = slope(antenna, point);
        for (int axis = 0; axis < 3; axis++) {
          if (antenna.axis().get(axis) != 0) {
            var sample = new Sample(point, axis, antenna.magnetic());
            double weight = share * antenna.axis().get(axis);
            if (!slope.map(s -> sample.visit(s, weight, edges)).orElse(false)) {
              sample.visit(weight, field, edges);
            }
          }
        }
      }
    }
  }

  /**
   * The interpolation for a point beside a sloping surface, if it is near one. A wire whose ends
   * are grounded counts as lying in the rock, even where it spans a hollow.
   */
  private Optional<Slope> slope(Antenna antenna, Vec3 point) {
    Earth earth = medium.earth;
    if (earth.isFlat()) {
      return Optional.empty();
    }
    Layer layer = earth.layerAt(point);
    var under = new Vec3(0, 0, 1e-3);
    if (layer.isAir()
        && !antenna.magnetic()
        && Math.abs(antenna.axis().z()) < 0.9
        && DoubleStream.of(-0.5, 0.5)
            .noneMatch(
                end ->
                    earth
                        .layerAt(antenna.wire().pointAt(end * antenna.wire().length()).plus(under))
                        .isAir())) {
      layer = earth.layerAt(antenna.wire().pointAt(antenna.wire().length() / 2).plus(under));
    }
    return Optional.of(new Slope(earth, grid, earth.layers().indexOf(layer)))
        .filter(s -> s.isNear(point));
  }

  private static Complex sum(EdgeField field, Consumer<Edges> weights) {
    double[] sum = new double[2];
    weights.accept(
        (axis, i, j, k, weight) -> {
          Complex voltage = field.get(axis, i, j, k);
          sum[0] += weight * voltage.re();
          sum[1] += weight * voltage.im();
        });
    return new Complex(sum[0], sum[1]);
  }

  /** One component of E, or of its curl, at one point. */
  private final class Sample {
    private final Vec3 point;
    private final int axis;
    private final boolean curl;
    private final int[] cell = new int[3];
    private final boolean inAir;

    /**
     * Whether the vertical current σv Ez is interpolated in place of Ez. At an interface Ez jumps,
     * and the current does not.
     */
    private final boolean byCurrent;

    private final double resistivity;

    Sample(Vec3 point, int axis, boolean curl) {
      this.point = point;
      this.axis = axis;
      this.curl = curl;
      Arrays.setAll(cell, a -> grid.cellAt(a, point.get(a)));
      // Look a millimetre lower for horizontal components, so that a wire on the ground counts as
      // grounded.
      resistivity =
          Medium.capped(
              medium
                  .earth
                  .resistivityAt(point.plus(new Vec3(0, 0, axis == 2 ? 0 : 1e-3)))
                  .vertical());
      inAir = resistivity >= Medium.LEAST_AIR;
      byCurrent = axis == 2 && !curl && !inAir;
    }

    void visit(double share, Optional<EdgeField> field, Edges edges) {
      List<Stencil> stencils = stencils(field, 9);
      if (!curl && total(stencils, true) != total(stencils, false)) {
        // The stencil crosses a step in the ground. Use only the nearest edges, and of those only
        // the ones on the station's own side.
        stencils = stencils(field, 0);
      }
      double own = curl ? 1 : total(stencils, true);
      boolean filtered = !curl && own > 1e-9;
      forEach(
          stencils,
          (at, weight) -> {
            if (!filtered || isOnOwnSide(at)) {
              value(at, share * weight / (filtered ? own : 1), edges);
            }
          });
    }

    /**
     * Visits the weights beside a slope. Returns false, having visited nothing, if the layer is too
     * thin for that.
     */
    boolean visit(Slope slope, double share, Edges edges) {
      List<Stencil> across = stencils(Optional.empty(), 9);
      boolean[] means = {axis == 0 != curl, axis == 1 != curl, axis == 2 != curl};
      var columns = new ArrayList<List<Stencil>>();
      for (int i = 0; i < across.get(0).weights().length; i++) {
        for (int j = 0; j < across.get(1).weights().length; j++) {
          Stencil x = across.get(0).only(i);
          Stencil y = across.get(1).only(j);
          Optional<Stencil> z = slope.column(point, x.first(), y.first(), means);
          if (z.isEmpty()) {
            return false;
          }
          columns.add(List.of(x, y, z.get()));
        }
      }
      columns.forEach(column -> forEach(column, (at, weight) -> mean(at, share * weight, edges)));
      return true;
    }

    private double total(List<Stencil> stencils, boolean ownSide) {
      double[] sum = new double[1];
      forEach(stencils, (at, weight) -> sum[0] += !ownSide || isOnOwnSide(at) ? weight : 0);
      return sum[0];
    }

    /**
     * Whether an edge is on the same side of the ground as the point. Horizontal E is continuous,
     * so a point in the air may use any edge for it.
     */
    private boolean isOnOwnSide(int[] at) {
      return !medium.mayBeAir(at[2]) && !inAir
          || medium.edge(axis, at[0], at[1], at[2]) < Medium.AIR_CONDUCTIVITY == inAir
          || inAir && axis < 2;
    }

    private List<Stencil> stencils(Optional<EdgeField> field, int reach) {
      return IntStream.range(0, 3)
          .mapToObj(
              a -> {
                int[] usable = a == 2 ? layer() : new int[] {1, grid.cells(a) - 1};
                usable[0] = Math.min(cell[a], Math.max(usable[0], cell[a] - reach));
                usable[1] = Math.max(cell[a] + 1, Math.min(usable[1], cell[a] + 1 + reach));
                return Stencil.at(
                    nodes[a],
                    point.get(a),
                    a == axis != curl,
                    usable,
                    field.isPresent() ? BIAS : Stencil.CENTRAL,
                    index -> {
                      int[] at = cell.clone();
                      at[a] = index;
                      return sum(field.orElseThrow(), edges -> value(at, 1, edges));
                    });
              })
          .toList();
    }

    /**
     * The first and last node of the run of like cells above and below the point. If the run is a
     * single cell, such as one that an interface cuts, it is widened by a cell each way.
     */
    private int[] layer() {
      int top = cell[2];
      int bottom = top + 1;
      while (top > 1 && cell[2] - top < 4 && isAlike(top - 1, top)) {
        top--;
      }
      while (bottom < grid.cells(2) - 1 && bottom - cell[2] < 5 && isAlike(bottom - 1, bottom)) {
        bottom++;
      }
      return bottom - top > 1
          ? new int[] {top, bottom}
          : new int[] {Math.max(1, top - 1), Math.min(grid.cells(2) - 1, bottom + 1)};
    }

    private boolean isAlike(int upper, int lower) {
      return IntStream.of(0, 2)
          .allMatch(
              a ->
                  Math.abs(
                          Math.log(
                              medium.cell(a, cell[0], cell[1], upper)
                                  / medium.cell(a, cell[0], cell[1], lower)))
                      < 0.2);
    }

    private void value(int[] at, double weight, Edges edges) {
      mean(
          at,
          byCurrent ? weight * resistivity * medium.edge(2, at[0], at[1], at[2]) : weight,
          edges);
    }

    /** Visits the weights that give the mean of E along one edge, or of its curl over one face. */
    private void mean(int[] at, double weight, Edges edges) {
      if (!curl) {
        edges.add(axis, at[0], at[1], at[2], weight / grid.width(axis, at[axis]));
        return;
      }
      int b = (axis + 1) % 3;
      int c = (axis + 2) % 3;
      double share = weight / (grid.width(b, at[b]) * grid.width(c, at[c]));
      edges.add(b, at[0], at[1], at[2], share);
      edges.add(
          c, at[0] + (b == 0 ? 1 : 0), at[1] + (b == 1 ? 1 : 0), at[2] + (b == 2 ? 1 : 0), share);
      edges.add(
          b, at[0] + (c == 0 ? 1 : 0), at[1] + (c == 1 ? 1 : 0), at[2] + (c == 2 ? 1 : 0), -share);
      edges.add(c, at[0], at[1], at[2], -share);
    }
  }

  private static void forEach(List<Stencil> stencils, ObjDoubleConsumer<int[]> visit) {
    Stencil x = stencils.get(0);
    Stencil y = stencils.get(1);
    Stencil z = stencils.get(2);
    for (int i = 0; i < x.weights().length; i++) {
      for (int j = 0; j < y.weights().length; j++) {
        for (int k = 0; k < z.weights().length; k++) {
          visit.accept(
              new int[] {x.first() + i, y.first() + j, z.first() + k},
              x.weights()[i] * y.weights()[j] * z.weights()[k]);
        }
      }
    }
  }
}
