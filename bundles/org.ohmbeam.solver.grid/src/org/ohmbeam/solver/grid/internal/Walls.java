package org.ohmbeam.solver.grid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.internal.run.Displacement;
import org.ohmbeam.core.internal.run.TypicalError;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.solver.layered.internal.LayeredSolver;

/**
 * Estimates the error that the boundary of a fixed grid makes, where the tangential E is zero as on
 * a perfect conductor. The layered solver can model such walls: each side adds the field of the
 * source's mirror image, and the top and the bottom are conducting half-spaces.
 */
final class Walls {
  private static final int MOST_ROWS = 1000;

  /** A larger relative error than this gets a warning. */
  private static final double POOR = 0.02;

  private static final Resistivity METAL = Resistivity.isotropic(1e-8);

  private Walls() {}

  /**
   * Warns if the grid is too small, or if its cells are too large where the stations are.
   *
   * @param solved the part of each row's value that the grid has given, as a share of the whole
   */
  static void check(
      Grid grid, Earth earth, Survey survey, IntToDoubleFunction solved, Progress progress) {
    int[] rows =
        IntStream.iterate(0, row -> row < survey.size(), row -> row + survey.size() / MOST_ROWS + 1)
            .toArray();
    Survey part = survey.part(rows);
    Earth layers = earth.levelled();
    DataSet open = field(layers, part, progress);
    DataSet lidded = field(between(layers, grid.extent(2)), part, progress);
    List<DataSet> images =
        IntStream.range(0, 4)
            .mapToObj(
                side ->
                    field(
                        layers,
                        part.withStations(
                            source ->
                                mirrored(
                                    source,
                                    side / 2,
                                    side % 2 == 0
                                        ? grid.extent(side / 2).min()
                                        : grid.extent(side / 2).max()),
                            r -> r),
                        progress))
            .toList();
    double[] errors = new double[rows.length];
    Arrays.setAll(
        errors,
        n ->
            Math.min(1, solved.applyAsDouble(rows[n]))
                * (lidded.value(n).minus(open.value(n)).abs()
                    + images.stream().mapToDouble(image -> image.value(n).abs()).sum()));
    TypicalError.of(open, errors, Double.POSITIVE_INFINITY, progress)
        .filter(error -> error.value() > 100 * POOR)
        .ifPresent(
            error ->
                progress.warn(
                    "The grid is too small: its boundary may change the data by %s. Pad it further, above too, or leave the grid to the solver."
                        .formatted(Numbers.percent(error.value() / 100))));
    checkCells(grid, earth, part, progress);
  }

  private static void checkCells(Grid grid, Earth earth, Survey survey, Progress progress) {
    double highest = Collections.max(survey.frequencies());
    Transect.stations(survey).stream()
        .filter(
            at ->
                IntStream.range(0, 3)
                    .anyMatch(
                        axis ->
                            grid.width(axis, grid.cellAt(axis, at.get(axis)))
                                > Physics.skinDepth(
                                    earth.resistivityAt(at.plus(new Vec3(0, 0, 1e-3))).horizontal(),
                                    highest)))
        .findFirst()
        .ifPresent(
            at ->
                progress.warn(
                    "The grid is too coarse: at %s its cells are larger than the skin depth at %s Hz."
                        .formatted(at, Numbers.brief(highest))));
  }

  private static DataSet field(Earth earth, Survey survey, Progress progress) {
    var solver = new LayeredSolver();
    return solver
        .solve(
            earth,
            survey,
            new Settings(solver, Map.of(Displacement.PERMITTIVITY, "0")),
            progress.part(1, 1))
        .data();
  }

  private static Earth between(Earth earth, Interval depths) {
    var layers =
        new ArrayList<>(
            List.of(
                new Layer("top", Double.NEGATIVE_INFINITY, METAL),
                new Layer(
                    "first",
                    depths.min(),
                    earth.layerAt(Math.nextUp(depths.min())).resistivity())));
    earth.layers().stream()
        .filter(layer -> layer.top() > depths.min() && layer.top() < depths.max())
        .forEach(layer -> layers.add(new Layer(layer.name(), layer.top(), layer.resistivity())));
    layers.add(new Layer("bottom", depths.max(), METAL));
    return new Earth(layers, List.of());
  }

  /** The image is a point dipole, and its sign does not matter. */
  private static Source mirrored(Source source, int axis, double wall) {
    Vec3 at = source.centre();
    return new Source(
        "",
        axis == 0
            ? new Vec3(2 * wall - at.x(), at.y(), at.z())
            : new Vec3(at.x(), 2 * wall - at.y(), at.z()),
        axis == 0 ? 180 - source.azimuth() : -source.azimuth(),
        source.dip(),
        0);
  }
}
