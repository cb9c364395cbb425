package org.ohmbeam.io.internal.mesh;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Placement;

/**
 * Samples an earth as cells for writing. The faces of the cells follow level layers, boxes and
 * cubes, so these stay exact. Other shapes are sampled at the centre of each cell.
 */
public final class ModelExport {
  public static final Parameter MESH =
      Parameter.data(
              "out-mesh",
              "A UBC mesh, in the frame of the file to write, on which to sample the model.")
          .labelled("Output mesh");
  public static final Parameter MARGIN =
      Parameter.number(
              "out-margin",
              "m",
              1,
              1e7,
              "How far the cells reach beyond the layers and bodies of a model that has no cube.")
          .orElse(5000)
          .labelled("Output margin");
  public static final List<Parameter> PARAMETERS =
      FormatParameters.with(FormatParameters.GEOREFERENCE, MESH, MARGIN);

  /** The number of cells across a shape that is not a box. */
  private static final int STEPS = 48;

  private ModelExport() {}

  public static boolean isModel(Content content) {
    return content instanceof Earth || content instanceof Cube;
  }

  public static Earth earth(Content content) {
    return content instanceof Cube cube ? Earth.around(cube) : (Earth) content;
  }

  /**
   * The change from the model's frame to a file's. The file has easting and northing if there is a
   * georeference, and otherwise the model's x and y.
   */
  public static Placement toFile(Settings settings, boolean up) {
    return FormatParameters.georeference(settings)
        .map(Placement::toMap)
        .orElse(Placement.SAME)
        .then(Placement.scaled(1, up ? -1 : 1));
  }

  /** The cells of a model in the frame of the file, whose z is up if {@code up} is true. */
  public static CellValues cells(
      Content content, Settings settings, boolean up, Progress progress) {
    Earth earth = earth(content);
    Placement toFile = toFile(settings, up);
    if (settings.has(MESH)) {
      Grid grid =
          CellValues.placed(
              UbcMesh.read(Path.of(settings.text(MESH)), progress),
              Placement.scaled(1, up ? -1 : 1));
      return sample(earth, grid, toFile.inverse(), progress);
    }
    if (!earth.isFlat() || !earth.bodies().stream().allMatch(b -> isBlocky(b.shape()))) {
      progress.warn(
          "Surfaces and curved or turned bodies are written as steps of cells; 'out-mesh' sets the cells.");
    }
    double margin = settings.number(MARGIN);
    var grid = new Grid(nodes(earth, 0, margin), nodes(earth, 1, margin), nodes(earth, 2, margin));
    CellValues cells = sample(earth, grid, Placement.SAME, progress);
    // A section of polygons is sampled finely, and most of those cells repeat their neighbours.
    boolean section =
        !earth.isFlat()
            && earth.bodies().stream()
                .anyMatch(
                    body ->
                        body.shape() instanceof Cube cube
                            && Math.min(cube.grid().cells(0), cube.grid().cells(1)) == 1);
    return (section ? cells.merged() : cells)
        .placed(toFile, true, text -> progress.warn("On the map " + text));
  }

  private static CellValues sample(Earth earth, Grid grid, Placement toModel, Progress progress) {
    double[] horizontal = new double[Limits.require(grid.cells(), Limits.CELLS, "cells")];
    double[] vertical = new double[horizontal.length];
    int nx = grid.cells(0);
    int columns = nx * grid.cells(1);
    Parallel.forEach(
        grid.cells(2),
        progress,
        "Sampling the earth",
        k -> {
          for (int n = 0; n < columns; n++) {
            Resistivity rho =
                earth.resistivityAt(
                    toModel.point(
                        grid.centre(0, n % nx), grid.centre(1, n / nx), grid.centre(2, k)));
            horizontal[k * columns + n] = rho.horizontal();
            vertical[k * columns + n] = rho.vertical();
          }
        });
    return new CellValues(grid, horizontal, vertical);
  }

  public static boolean isBlocky(Shape shape) {
    return shape instanceof Cube || shape instanceof Box box && box.azimuth() == 0;
  }

  private static double[] nodes(Earth earth, int axis, double margin) {
    var nodes = new TreeSet<Double>();
    Consumer<double[]> add =
        values -> Arrays.stream(values).filter(Double::isFinite).forEach(v -> nodes.add(v + 0.0));
    for (Layer layer : earth.layers()) {
      if (axis == 2) {
        Interval tops = layer.tops();
        add.accept(tops.length() > 0 ? CellValues.even(tops, STEPS) : new double[] {tops.min()});
      } else {
        layer.relief().ifPresent(top -> add.accept(faces(top, axis)));
      }
    }
    Optional<Interval> whole = Optional.empty();
    for (Body body : earth.bodies()) {
      Shape shape = body.shape();
      Interval extent =
          axis == 2
              ? shape.depths()
              : shape instanceof Box box && isBlocky(box)
                  ? axis == 0 ? box.x() : box.y()
                  : Interval.of(shape.outline().stream().mapToDouble(c -> c.get(axis)));
      boolean flat =
          isBlocky(shape) || axis == 2 && (shape instanceof Box || shape instanceof Prism);
      add.accept(
          shape instanceof Cube cube
              ? cube.grid().nodes(axis)
              : flat ? new double[] {extent.min(), extent.max()} : CellValues.even(extent, STEPS));
      if (shape instanceof Cube cube && isWhole(cube, earth)) {
        whole = Optional.of(extent);
      }
    }
    // A cube that is the whole earth needs no margin.
    if (whole.isEmpty() || nodes.first() < whole.get().min() || nodes.last() > whole.get().max()) {
      add.accept(
          nodes.isEmpty()
              ? new double[] {-margin, 0, margin}
              : new double[] {nodes.first() - margin, nodes.last() + margin});
    }
    DoubleStream.Builder kept = DoubleStream.builder();
    double last = Double.NEGATIVE_INFINITY;
    for (double node : nodes) {
      if (node - last > 1e-3) {
        kept.add(node);
        last = node;
      }
    }
    return kept.build().toArray();
  }

  /**
   * Faces along x (0) or y (1) that follow a surface. They are even over the part where it changes,
   * so a surface that is constant along an axis needs only one cell there.
   */
  private static double[] faces(Surface surface, int axis) {
    double[] along = surface.nodes(axis);
    double[] across = surface.nodes(1 - axis);
    DoubleBinaryOperator depth =
        (own, other) -> axis == 0 ? surface.depthAt(own, other) : surface.depthAt(other, own);
    Interval changing =
        Interval.of(
            IntStream.range(1, along.length)
                .filter(
                    n ->
                        Arrays.stream(across)
                            .anyMatch(
                                at ->
                                    depth.applyAsDouble(along[n], at)
                                        != depth.applyAsDouble(along[n - 1], at)))
                .boxed()
                .flatMapToDouble(n -> DoubleStream.of(along[n - 1], along[n])));
    return DoubleStream.concat(
            DoubleStream.of(along[0], along[along.length - 1]),
            changing.isEmpty()
                ? DoubleStream.empty()
                : Arrays.stream(CellValues.even(changing, STEPS)))
        .toArray();
  }

  /** Whether the cube is the whole earth, whose layers then only summarise its cells. */
  private static boolean isWhole(Cube cube, Earth earth) {
    if (!cube.isEndless()) {
      return false;
    }
    // A brackish sea is found in the cube only if its resistivity is given as that of water.
    return earth.layers().equals(Earth.around(cube).layers())
        || IntStream.range(0, earth.firstRock())
            .filter(n -> earth.roleOf(n) == Layer.Role.WATER)
            .mapToDouble(n -> earth.layers().get(n).resistivity().horizontal())
            .limit(1)
            .anyMatch(water -> earth.layers().equals(Earth.around(cube, water).layers()));
  }
}
