package org.ohmbeam.inversion.internal.volume;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.data.Observations;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/**
 * Lays out the box of cells of a 3D inversion, and chooses the solver that suits it.
 *
 * @param hybrid whether the hybrid solver is used, and not the grid solver
 */
record CellBox(Grid grid, boolean hybrid) {
  private static final String GROUP = "Cells";
  private static final Parameter CELL =
      Parameter.number(
              "cell", "m", 1, 1e5, "The width of a cell; by default about half a skin depth.")
          .labelled("Cell width")
          .inGroup(GROUP);
  private static final Parameter HEIGHT =
      Parameter.number(
              "cell-height",
              "m",
              0.1,
              1e5,
              "The height of a cell; by default a sixteenth of the height of the box.")
          .inGroup(GROUP);
  private static final Parameter TOP =
      Parameter.number(
              "top",
              "m",
              -1e5,
              1e6,
              "The depth of the top of the box of cells. By default it is the top of the rock, or for the hybrid solver a little below the stations.")
          .inGroup(GROUP);
  private static final Parameter BOTTOM =
      Parameter.number(
              "bottom",
              "m",
              -1e5,
              1e6,
              "The depth of the bottom of the box of cells. By default it lies a third of the longest offset below the top, or three skin depths if that is less.")
          .inGroup(GROUP);
  private static final List<Parameter> BOUNDS =
      List.of(
          bound("x-min", "Least x"),
          bound("x-max", "Greatest x"),
          bound("y-min", "Least y"),
          bound("y-max", "Greatest y"),
          TOP,
          BOTTOM);
  static final List<Parameter> PARAMETERS =
      Stream.concat(Stream.of(CELL, HEIGHT), BOUNDS.stream()).toList();

  /** The default width gives no more than this many columns of cells. */
  private static final double COLUMNS = 1500;

  private static final int LAYERS = 16;

  private static final double MOST_CELLS = 5e7;

  /**
   * The hybrid solver's cells must lie this share of their width below the stations. Any nearer,
   * the layered field varies too sharply within a cell.
   */
  private static final double CLEARANCE = 0.2;

  /** Designs the box. The solver is "auto", "hybrid" or "grid". */
  static CellBox of(Earth start, Observations data, String solver, Settings settings) {
    Layer firstRock = start.layers().get(start.firstRock());
    double rock = firstRock.resistivity().horizontal();
    Interval x = horizontalSide(data, 0, settings);
    Interval y = horizontalSide(data, 1, settings);
    double resolved =
        Math.min(
            data.longestOffset() / 10,
            Physics.skinDepth(rock, RealVectors.median(data.frequencies())) / 2);
    double width =
        settings.number(
            CELL,
            Double.parseDouble(
                Numbers.rounded(
                    Math.max(Math.sqrt(x.length() * y.length() / COLUMNS), resolved), 2)));
    double ground = firstRock.tops().min();
    double clear =
        CLEARANCE * width
            + deepestStation(data.used().survey(), x.widened(width), y.widened(width));
    boolean hybrid =
        solver.equals("hybrid")
            || solver.equals("auto")
                && isLevelAbove(start, clear)
                && settings.number(TOP, ground + 2 * CLEARANCE * width) >= clear - 1e-6;
    double top = settings.number(TOP, hybrid ? Math.max(ground, clear) : ground);
    if (hybrid && top < clear - 1e-6) {
      throw new InputException(
          "top: the hybrid solver needs the cells to start below the stations, at %s m or deeper; or use the grid solver"
              .formatted(Numbers.brief(clear)));
    }
    double seen =
        Math.min(
            data.longestOffset() / 3,
            3 * Physics.skinDepth(rock, data.frequencies().min().orElseThrow()));
    Interval z = side(settings, 2, top, top + seen);
    double height = settings.number(HEIGHT, z.length() / LAYERS);
    if (x.length() * y.length() * z.length() / (width * width * height) > MOST_CELLS) {
      throw new InputException(
          "these would be more than "
              + Numbers.brief(MOST_CELLS)
              + " cells; make them larger or their box smaller");
    }
    return new CellBox(
        new Grid(nodes(x, width), nodes(y, width), depths(start, z, height)), hybrid);
  }

  /** Roughly how many cells the settings ask for, before the data and the start are known. */
  static double expectedCells(Settings settings) {
    double cells = 1;
    for (int axis = 0; axis < 3; axis++) {
      double side =
          settings.number(BOUNDS.get(2 * axis + 1), Double.NaN)
              - settings.number(BOUNDS.get(2 * axis), Double.NaN);
      double count = side / settings.number(axis == 2 ? HEIGHT : CELL, Double.NaN);
      cells *= count > 0 ? count : axis == 2 ? LAYERS : Math.sqrt(COLUMNS);
    }
    return cells;
  }

  /** By default the box holds the midpoints, with a margin of a quarter of the longest offset. */
  private static Interval horizontalSide(Observations data, int axis, Settings settings) {
    Interval seen = data.midpoints(axis).widened(data.longestOffset() / 4);
    return side(settings, axis, seen.min(), seen.max());
  }

  /** The greatest depth of a receiver, or of an end of a source, within an area of the map. */
  private static double deepestStation(Survey survey, Interval x, Interval y) {
    return Stream.concat(
            survey.sources().stream()
                .flatMap(s -> Stream.of(s.pointAt(-s.length() / 2), s.pointAt(s.length() / 2))),
            survey.receivers().stream().map(Receiver::position))
        .filter(p -> x.contains(p.x()) && y.contains(p.y()))
        .mapToDouble(Vec3::z)
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** Whether the layers are level, and no cube reaches above a depth. */
  private static boolean isLevelAbove(Earth start, double depth) {
    return start.isFlat()
        && start.bodies().stream()
            .noneMatch(b -> b.shape() instanceof Cube c && c.depths().min() < depth - 1e-6);
  }

  private static Parameter bound(String id, String label) {
    return Parameter.number(
            id,
            "m",
            -1e8,
            1e8,
            "A side of the box of cells. By default the box holds the midpoints, with a margin.")
        .labelled(label)
        .inGroup(GROUP);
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
    return RealVectors.of(count + 1, n -> side.centre() + width * (n - count / 2.0));
  }

  /** The depths of the faces of the cells. Every level interface of the start is one of them. */
  private static double[] depths(Earth start, Interval side, double height) {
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
