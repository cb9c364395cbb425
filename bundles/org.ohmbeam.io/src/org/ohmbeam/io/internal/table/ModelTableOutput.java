package org.ohmbeam.io.internal.table;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.io.internal.mesh.LayerRoles;
import org.ohmbeam.io.internal.mesh.ModelExport;

/** Lays an earth out as the rows of a model table. Each cell of a cube is a row. */
final class ModelTableOutput {
  static final String ENDLESS = "endless";
  static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * One row of the table, which is a box of one resistivity.
   *
   * @param cube "bounded" or "endless" if the box is a cell of such a cube, and otherwise empty
   * @param role the role of a layer, if the row states one
   */
  record Row(
      String name, Box box, Resistivity resistivity, String cube, Optional<Layer.Role> role) {
    Row(String name, Box box, Resistivity resistivity, String cube) {
      this(name, box, resistivity, cube, Optional.empty());
    }

    Row as(Layer.Role stated) {
      return new Row(name, box, resistivity, cube, Optional.of(stated));
    }

    /** The part of this row's layer that begins at a depth. */
    Layer layerFrom(double top) {
      return new Layer(name, top, resistivity, Optional.empty(), role);
    }

    boolean isLayer() {
      return box.x().equals(ALL) && box.y().equals(ALL);
    }
  }

  private ModelTableOutput() {}

  /**
   * Whether a table can hold the earth exactly: it has only level layers, unturned boxes and cubes.
   */
  static boolean holds(Earth earth) {
    return earth.isFlat()
        && earth.bodies().stream().allMatch(body -> ModelExport.isBlocky(body.shape()));
  }

  static Table of(Earth earth) {
    // Rows are made only as they are written, to save memory. Each part of the earth is stored
    // under the number of its first row.
    var parts = new TreeMap<Integer, IntFunction<Row>>();
    parts.put(0, n -> layer(earth, n));
    int count = earth.layers().size();
    for (Body body : earth.bodies()) {
      if (body.shape() instanceof Cube cube) {
        int[] cells =
            IntStream.range(0, (int) cube.grid().cells())
                .filter(n -> cube.at(n).isPresent())
                .toArray();
        parts.put(count, n -> cell(body, cube, cells[n]));
        count += cells.length;
      } else {
        parts.put(count++, n -> new Row(body.name(), (Box) body.shape(), body.resistivity(), ""));
      }
    }
    IntFunction<Row> row =
        n -> {
          Map.Entry<Integer, IntFunction<Row>> part = Objects.requireNonNull(parts.floorEntry(n));
          return part.getValue().apply(n - part.getKey());
        };
    var table = new Table.Builder().text("name", n -> row.apply(n).name());
    addBounds(table, "x", n -> row.apply(n).box().x());
    addBounds(table, "y", n -> row.apply(n).box().y());
    addBounds(table, "z", n -> row.apply(n).box().depths());
    table
        .number("rho_h", n -> row.apply(n).resistivity().horizontal())
        .number("rho_v", n -> row.apply(n).resistivity().vertical());
    if (earth.bodies().stream().anyMatch(body -> body.shape() instanceof Cube)) {
      table.text("cube", n -> row.apply(n).cube());
    }
    if (!LayerRoles.followFromNames(earth)) {
      table.text("role", n -> n < earth.layers().size() ? earth.roleOf(n).toString() : "");
    }
    return table.build("model", count);
  }

  private static Row layer(Earth earth, int index) {
    Layer layer = earth.layers().get(index);
    return new Row(
        layer.name(), new Box(ALL, ALL, earth.depthsOf(index), 0), layer.resistivity(), "");
  }

  private static Row cell(Body body, Cube cube, int cell) {
    Grid grid = cube.grid();
    int[] index = {
      cell % grid.cells(0),
      cell / grid.cells(0) % grid.cells(1),
      cell / grid.cells(0) / grid.cells(1)
    };
    IntFunction<Interval> extent =
        a -> new Interval(grid.node(a, index[a]), grid.node(a, index[a] + 1));
    Resistivity own = cube.at(cell).orElseThrow();
    return new Row(
        body.name(),
        new Box(extent.apply(0), extent.apply(1), extent.apply(2), 0),
        new Resistivity(
            own.horizontal() * body.resistivity().horizontal(),
            own.vertical() * body.resistivity().vertical()),
        cube.isEndless() ? ENDLESS : "bounded");
  }

  private static void addBounds(Table.Builder table, String axis, IntFunction<Interval> bounds) {
    DoubleUnaryOperator blank = bound -> Double.isFinite(bound) ? bound : Double.NaN;
    table
        .number(axis + "_min", i -> blank.applyAsDouble(bounds.apply(i).min()))
        .number(axis + "_max", i -> blank.applyAsDouble(bounds.apply(i).max()));
  }
}
