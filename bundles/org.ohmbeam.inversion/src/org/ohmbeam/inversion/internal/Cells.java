package org.ohmbeam.inversion.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.Physics;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The cells of a 3D inversion. Its unknowns are the changes of ln ρ in the free ones: one set, or
 * that of ρh and then that of ρv.
 */
final class Cells {
  private static final Parameter CELL =
      Parameter.number(
          "cell", "m", 1, 1e5, "The width of a cell; by default about half a skin depth.");
  private static final Parameter HEIGHT =
      Parameter.number(
          "cell-height",
          "m",
          0.1,
          1e5,
          "The height of a cell; by default a sixteenth of the depths.");
  private static final List<Parameter> BOUNDS =
      List.of(
          bound("x-min"),
          bound("x-max"),
          bound("y-min"),
          bound("y-max"),
          Parameter.number(
              "top",
              "m",
              -1e5,
              1e6,
              "The depth of the top of the cells; by default that of the rock, or for the hybrid solver a little below the stations."),
          Parameter.number(
              "bottom",
              "m",
              -1e5,
              1e6,
              "The depth of their bottom; by default a third of the longest offset deeper."));
  static final List<Parameter> PARAMETERS =
      Stream.concat(Stream.of(CELL, HEIGHT), BOUNDS.stream()).toList();

  /** The default cell gives no more columns than this. */
  private static final double COLUMNS = 1500;

  private static final double MOST = 5e7;

  /**
   * Layered fields are too peaked for cells that are nearer to a station than this share of their
   * width.
   */
  private static final double CLEARANCE = 0.2;

  final Earth start;
  final Cube cube;
  final Grid grid;
  final boolean hybrid;

  /** The index in the cube of each free cell. */
  final int[] free;

  final int sets;
  private final double[] low;
  private final double[] high;

  /** The solver is auto, hybrid or grid. */
  Cells(Earth start, Observations data, String solver, Settings settings) {
    this.start = start;
    sets = Options.isVti(settings) ? 2 : 1;
    Survey survey = data.used().survey();
    double rock = start.layers().get(start.firstRock()).resistivity().horizontal();
    double reach = data.longestOffset();
    Interval[] sides = new Interval[3];
    for (int a = 0; a < 2; a++) {
      int axis = a;
      Interval seen =
          Interval.of(Arrays.stream(data.rows()).mapToDouble(row -> data.midpoint(row).get(axis)))
              .widened(reach / 4);
      sides[a] = side(settings, a, seen.min(), seen.max());
    }
    double width =
        settings.number(
            CELL,
            Double.parseDouble(
                Numbers.rounded(
                    Math.max(
                        Math.sqrt(sides[0].length() * sides[1].length() / COLUMNS),
                        Math.min(
                            reach / 10,
                            Physics.skinDepth(rock, Vectors.median(data.frequencies())) / 2)),
                    2)));
    double ground = start.layers().get(start.firstRock()).tops().min();
    double clear =
        CLEARANCE * width
            + Stream.concat(
                    survey.sources().stream()
                        .flatMap(
                            s -> Stream.of(s.pointAt(-s.length() / 2), s.pointAt(s.length() / 2))),
                    survey.receivers().stream().map(Receiver::position))
                .filter(
                    p ->
                        sides[0].widened(width).contains(p.x())
                            && sides[1].widened(width).contains(p.y()))
                .mapToDouble(Vec3::z)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    boolean simple =
        start.isFlat()
            && start.bodies().stream()
                .noneMatch(b -> b.shape() instanceof Cube c && c.depths().min() < clear - 1e-6);
    hybrid =
        solver.equals("hybrid")
            || solver.equals("auto")
                && simple
                && settings.number(BOUNDS.get(4), ground + 2 * CLEARANCE * width) >= clear - 1e-6;
    double top = settings.number(BOUNDS.get(4), hybrid ? Math.max(ground, clear) : ground);
    if (hybrid && top < clear - 1e-6) {
      throw new InputException(
          "top: the hybrid solver needs the cells to start below the stations, at %s m or deeper; or use the grid solver"
              .formatted(Numbers.brief(clear)));
    }
    sides[2] =
        side(
            settings,
            2,
            top,
            top
                + Math.min(
                    reach / 3,
                    3 * Physics.skinDepth(rock, data.frequencies().min().orElseThrow())));
    double height = settings.number(HEIGHT, sides[2].length() / 16);
    if (sides[0].length() * sides[1].length() * sides[2].length() / (width * width * height)
        > MOST) {
      throw new InputException(
          "these would be more than "
              + Numbers.brief(MOST)
              + " cells; make them larger or their box smaller");
    }
    grid = new Grid(nodes(sides[0], width), nodes(sides[1], width), depths(sides[2], height));
    List<Optional<Resistivity>> values =
        IntStream.range(0, (int) grid.cells()).mapToObj(this::rock).toList();
    free = IntStream.range(0, values.size()).filter(c -> values.get(c).isPresent()).toArray();
    if (free.length == 0) {
      throw new InputException("no cell between top and bottom lies in rock");
    }
    cube =
        new Cube(
            grid,
            values.stream()
                .mapToDouble(v -> v.map(Resistivity::horizontal).orElse(Double.NaN))
                .toArray(),
            values.stream()
                .mapToDouble(v -> v.map(Resistivity::vertical).orElse(Double.NaN))
                .toArray());
    IntFunction<Interval> room =
        n -> {
          Resistivity rho = values.get(free[n % free.length]).orElseThrow();
          return Options.room(
              settings,
              n < free.length ? rho.horizontal() : rho.vertical(),
              sets == 2 && n < free.length ? rho.horizontal() : rho.vertical());
        };
    low = Vectors.of(size(), n -> room.apply(n).min());
    high = Vectors.of(size(), n -> room.apply(n).max());
  }

  int size() {
    return sets * free.length;
  }

  double[] bounded(double[] u) {
    return Vectors.of(u.length, n -> Math.max(low[n], Math.min(high[n], u[n])));
  }

  /** Whether a bound stops an unknown from moving in the direction of this sign. */
  boolean isStopped(double[] u, int n, double direction) {
    return direction < 0 ? u[n] <= low[n] : u[n] >= high[n];
  }

  /** The unknowns as an {@link Adjoint}'s model. */
  double[] spread(double[] u) {
    int cells = (int) grid.cells();
    double[] model = new double[2 * cells];
    for (int n = 0; n < free.length; n++) {
      model[free[n]] = u[n];
      model[cells + free[n]] = u[(sets - 1) * free.length + n];
    }
    return model;
  }

  /** The transpose of that. */
  double[] gathered(double[] model) {
    double[] u = new double[size()];
    for (int n = 0; n < free.length; n++) {
      u[n] += model[free[n]];
      u[(sets - 1) * free.length + n] += model[model.length / 2 + free[n]];
    }
    return u;
  }

  Earth earth(double[] u) {
    double[] model = spread(u);
    int cells = model.length / 2;
    var changed =
        new Cube(
            grid,
            Vectors.of(
                cells,
                c ->
                    cube.at(c)
                        .map(rho -> rho.horizontal() * Math.exp(model[c]))
                        .orElse(Double.NaN)),
            Vectors.of(
                cells,
                c ->
                    cube.at(c)
                        .map(rho -> rho.vertical() * Math.exp(model[cells + c]))
                        .orElse(Double.NaN)));
    return new Earth(
        start.layers(),
        Stream.concat(
                start.bodies().stream(),
                Stream.of(new Body("inverted", changed, Resistivity.isotropic(1))))
            .toList());
  }

  /** A cell's index along an axis. */
  int index(int cell, int axis) {
    return axis == 0
        ? cell % grid.cells(0)
        : axis == 1 ? cell / grid.cells(0) % grid.cells(1) : cell / grid.cells(0) / grid.cells(1);
  }

  Vec3 centre(int cell) {
    return new Vec3(
        grid.centre(0, index(cell, 0)),
        grid.centre(1, index(cell, 1)),
        grid.centre(2, index(cell, 2)));
  }

  /** The last set of some values for the unknowns, by position; NaN where nothing is free. */
  ToDoubleFunction<Vec3> at(double[] values) {
    return p -> {
      int n =
          Arrays.binarySearch(
              free,
              grid.cellAt(0, p.x())
                  + grid.cells(0)
                      * (grid.cellAt(1, p.y()) + grid.cells(1) * grid.cellAt(2, p.z())));
      return n < 0 ? Double.NaN : values[values.length - free.length + n];
    };
  }

  /**
   * The resistivity that keeps the horizontal conductance and the vertical resistance of some
   * depths below a point.
   */
  static Resistivity mean(Earth earth, Vec3 at, Interval depths) {
    List<Resistivity> samples =
        IntStream.range(0, 16)
            .mapToObj(
                n ->
                    earth.resistivityAt(
                        new Vec3(at.x(), at.y(), depths.min() + depths.length() * (n + 0.5) / 16)))
            .toList();
    return samples.stream().distinct().count() == 1
        ? samples.get(0)
        : new Resistivity(
            1 / samples.stream().mapToDouble(r -> 1 / r.horizontal()).average().orElseThrow(),
            samples.stream().mapToDouble(Resistivity::vertical).average().orElseThrow());
  }

  /** Empty for a cell that holds any air or sea. */
  private Optional<Resistivity> rock(int cell) {
    Vec3 centre = centre(cell);
    var depths = new Interval(grid.node(2, index(cell, 2)), grid.node(2, index(cell, 2) + 1));
    boolean below =
        IntStream.range(0, 9)
            .allMatch(
                n ->
                    start.groundAt(
                            centre.x() + (n % 3 - 1) * grid.width(0, 0) / 2,
                            centre.y() + (n / 3 - 1) * grid.width(1, 0) / 2)
                        <= depths.min() + 1e-6);
    // A cube may hold a sea or an air of its own.
    Resistivity upper = start.resistivityAt(new Vec3(centre.x(), centre.y(), depths.min() + 1e-3));
    boolean fluid =
        upper.vertical() >= 1e6
            || start.firstRock() > 1
                && upper.equals(start.layers().get(start.firstRock() - 1).resistivity());
    return below && !fluid ? Optional.of(mean(start, centre, depths)) : Optional.empty();
  }

  private static Parameter bound(String id) {
    return Parameter.number(
        id,
        "m",
        -1e8,
        1e8,
        "A side of the box of cells; by default it holds the midpoints, with a margin.");
  }

  private static Interval side(Settings settings, int axis, double min, double max) {
    var side =
        new Interval(
            settings.number(BOUNDS.get(2 * axis), min),
            settings.number(BOUNDS.get(2 * axis + 1), max));
    if (!(side.length() > 0)) {
      throw new InputException(
          "%s (%s m) must be less than %s (%s m)"
              .formatted(
                  BOUNDS.get(2 * axis).id(),
                  Numbers.brief(side.min()),
                  BOUNDS.get(2 * axis + 1).id(),
                  Numbers.brief(side.max())));
    }
    return side;
  }

  private static double[] nodes(Interval side, double width) {
    int count = (int) Math.ceil(side.length() / width - 1e-9);
    return Vectors.of(count + 1, n -> side.centre() + width * (n - count / 2.0));
  }

  /** Level interfaces of the start are faces of cells. */
  private double[] depths(Interval side, double height) {
    double[] ends =
        DoubleStream.concat(
                DoubleStream.of(side.min(), side.max()),
                start.layers().stream()
                    .filter(l -> l.relief().isEmpty())
                    .mapToDouble(Layer::top)
                    .filter(side.widened(-1e-3)::contains))
            .sorted()
            .toArray();
    return DoubleStream.concat(
            IntStream.range(1, ends.length)
                .boxed()
                .flatMapToDouble(
                    e -> {
                      int count = (int) Math.max(1, Math.rint((ends[e] - ends[e - 1]) / height));
                      return IntStream.range(0, count)
                          .mapToDouble(n -> ends[e - 1] + (ends[e] - ends[e - 1]) * n / count);
                    }),
            DoubleStream.of(side.max()))
        .toArray();
  }
}
