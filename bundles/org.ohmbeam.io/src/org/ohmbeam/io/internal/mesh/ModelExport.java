package org.ohmbeam.io.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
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
import org.ohmbeam.core.internal.Parallel;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * An earth as cells. Their faces follow level layers, boxes and cubes, which so stay exact; other
 * shapes take the value at the centre of each cell.
 */
final class ModelExport {
  static final Parameter MESH =
      Parameter.data(
          "out-mesh",
          "A UBC mesh, in the frame of the file to write, on which to sample the model.");
  static final Parameter MARGIN =
      Parameter.number(
              "out-margin",
              "m",
              1,
              1e7,
              "How far the cells reach beyond the layers and bodies of a model that has no cube.")
          .orElse(5000);
  static final List<Parameter> PARAMETERS = Options.with(Options.GEOREFERENCE, MESH, MARGIN);

  /** Cells across a shape that is not a box. */
  private static final int STEPS = 48;

  private ModelExport() {}

  static boolean isModel(Content content) {
    return content instanceof Earth || content instanceof Cube;
  }

  static Earth earth(Content content) {
    return content instanceof Cube cube ? Earth.around(cube) : (Earth) content;
  }

  /**
   * From the model to a file that has easting and northing if there is a georeference, and x and y
   * if not.
   */
  static Placement toFile(Settings settings, boolean up) {
    return Options.georeference(settings)
        .map(Placement::toMap)
        .orElse(Placement.SAME)
        .then(Placement.scaled(1, up ? -1 : 1));
  }

  /** The cells in the frame of the file. */
  static Cells cells(Content content, Settings settings, boolean up, Progress progress) {
    Earth earth = earth(content);
    Placement toFile = toFile(settings, up);
    if (settings.has(MESH)) {
      Grid grid =
          Cells.placed(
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
    return sample(earth, grid, Placement.SAME, progress)
        .placed(toFile, true, text -> progress.warn("On the map " + text));
  }

  private static Cells sample(Earth earth, Grid grid, Placement toModel, Progress progress) {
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
    return new Cells(grid, horizontal, vertical);
  }

  static boolean isBlocky(Shape shape) {
    return shape instanceof Cube || shape instanceof Box box && box.azimuth() == 0;
  }

  private static double[] nodes(Earth earth, int axis, double margin) {
    var nodes = new TreeSet<Double>();
    Consumer<double[]> add =
        values -> Arrays.stream(values).filter(Double::isFinite).forEach(v -> nodes.add(v + 0.0));
    for (Layer layer : earth.layers()) {
      Optional<Interval> extent =
          axis == 2 ? Optional.of(layer.tops()) : layer.relief().map(s -> s.extent(axis));
      extent.ifPresent(
          e -> add.accept(e.length() > 0 ? Cells.even(e, STEPS) : new double[] {e.min()}));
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
              : flat ? new double[] {extent.min(), extent.max()} : Cells.even(extent, STEPS));
      if (shape instanceof Cube cube
          && cube.isEndless()
          && earth.layers().equals(Earth.around(cube).layers())) {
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
}
