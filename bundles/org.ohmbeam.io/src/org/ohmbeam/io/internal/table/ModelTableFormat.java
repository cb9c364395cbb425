package org.ohmbeam.io.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.mesh.LayerRoles;
import org.ohmbeam.io.internal.mesh.ModelExport;
import org.ohmbeam.io.internal.table.ModelTableOutput.Row;
import org.ohmbeam.io.internal.text.TextFile;

/** The model table: CSV with one box in each row. A layer is a box with no lateral bounds. */
public final class ModelTableFormat extends FileFormat {
  private static final List<String> REQUIRED =
      List.of("x_min", "x_max", "y_min", "y_max", "z_min", "z_max", "rho_h");
  private static final List<String> OPTIONAL = List.of("name", "rho_v", "cube", "role");
  private static final Interval ALL = ModelTableOutput.ALL;

  /**
   * This many consecutive boxes become a cube if they are the cells of one grid, even if the column
   * 'cube' does not say so.
   */
  private static final int MANY = 1000;

  public ModelTableFormat() {
    super(
        "model-table",
        "model table (CSV)",
        List.of(FormatParameters.Z, FormatParameters.LENGTH_UNIT, FormatParameters.Z_UNIT));
  }

  @Override
  public double confidence(Path file) {
    int known = header(file).known();
    return known < 2 ? 0 : known / (double) REQUIRED.size();
  }

  @Override
  public Content read(Reading reading) {
    CsvHeader header = header(reading.file);
    Placement place = reading.units("depth", "m");
    List<Row> rows =
        TextFile.read(
            reading.file,
            reading.progress,
            text -> {
              var csv = new CsvRows(reading.file, header, REQUIRED, OPTIONAL);
              var list = new ArrayList<Row>();
              csv.forEach(text, reading.progress, () -> list.add(row(csv, place, list.size() + 1)));
              return list;
            });
    int[] layers = IntStream.range(0, rows.size()).filter(n -> rows.get(n).isLayer()).toArray();
    Limits.require(layers.length, 10_000, "layers");
    List<Body> bodies = bodies(rows, layers);
    if (layers.length == 0 && bodies.size() == 1 && bodies.get(0).shape() instanceof Cube cube) {
      return cube;
    }
    return new Earth(layers(rows, layers), bodies);
  }

  @Override
  public List<String> extensions(Content content) {
    return ModelExport.isModel(content) ? List.of("csv") : List.of();
  }

  @Override
  public List<Parameter> writerParameters() {
    return List.of(ModelExport.MESH, ModelExport.MARGIN);
  }

  @Override
  public void write(Content content, Path file, Settings settings, Progress progress) {
    Earth earth = ModelExport.earth(content);
    CsvOutput.write(
        ModelTableOutput.of(
            ModelTableOutput.holds(earth) && !settings.has(ModelExport.MESH)
                ? earth
                : asCells(earth, settings, progress)),
        file,
        progress);
  }

  /**
   * The earth sampled as one cube. Its layers are normally summarised from the cells, but the
   * earth's own are kept if the summary would take water for rock, or rock for water.
   */
  private static Earth asCells(Earth earth, Settings settings, Progress progress) {
    Earth sampled = Earth.around(ModelExport.cells(earth, settings, false, progress).cube());
    return LayerRoles.followFromResistivities(earth)
        ? sampled
        : new Earth(earth.levelled().layers(), sampled.bodies());
  }

  private static CsvHeader header(Path file) {
    return CsvHeader.find(TextFile.head(file), REQUIRED);
  }

  private static Row row(CsvRows csv, Placement place, int number) {
    String given = csv.text("name");
    String name = given.isEmpty() ? "row " + number : given;
    try {
      double horizontal = csv.number("rho_h");
      var row =
          new Row(
              name,
              new Box(
                  bounds(csv, "x", place.u().x()),
                  bounds(csv, "y", place.u().x()),
                  bounds(csv, "z", place.w()),
                  0),
              new Resistivity(horizontal, csv.number("rho_v", horizontal)),
              csv.text("cube").toLowerCase(Locale.ROOT).intern());
      return csv.isMissing("role") ? row : withRole(row, Layer.Role.parse(csv.text("role")));
    } catch (InputException e) {
      throw e.at("'" + name + "'");
    }
  }

  private static Row withRole(Row row, Layer.Role role) {
    if (!row.isLayer()) {
      throw new InputException(
          "only a layer has a role, and this row is a body because it has x or y bounds; leave 'role' empty");
    }
    Row stated = row.as(role);
    // A layer checks its role against its resistivity. Making one now gives that fault its line.
    stated.layerFrom(row.box().depths().min());
    return stated;
  }

  private static Interval bounds(CsvRows csv, String axis, double scale) {
    double min = scale * csv.number(axis + "_min", ALL.min()) + 0.0;
    double max = scale * csv.number(axis + "_max", ALL.max()) + 0.0;
    return scale > 0 ? new Interval(min, max) : new Interval(max, min);
  }

  /**
   * The layers from the top down. A row gives one layer for each part that later rows leave
   * uncovered.
   */
  private static List<Layer> layers(List<Row> rows, int[] indices) {
    var layers = new TreeMap<Double, Layer>();
    var ends = new TreeSet<Double>(List.of(ALL.min()));
    for (int i : indices) {
      Row row = rows.get(i);
      for (Interval part : uncovered(rows, i, indices)) {
        layers.put(part.min(), row.layerFrom(part.min()));
        ends.add(part.max());
      }
    }
    for (double end : ends.headSet(ALL.max())) {
      if (!layers.containsKey(end)) {
        double next = layers.tailMap(end).keySet().stream().findFirst().orElse(ALL.max());
        throw new InputException(gap(end, next));
      }
    }
    return List.copyOf(layers.values());
  }

  private static String gap(double top, double bottom) {
    if (top == ALL.min()) {
      return bottom == ALL.max()
          ? "there is no layer; a layer is a row whose x and y bounds are empty"
          : "no layer lies above z = %s; add one with an empty z_min, such as air of 1e8 ohm-m"
              .formatted(Numbers.brief(bottom));
    }
    return bottom == ALL.max()
        ? "no layer lies below z = %s; leave z_max of the deepest empty"
            .formatted(Numbers.brief(top))
        : "no layer covers z = %s to %s".formatted(Numbers.brief(top), Numbers.brief(bottom));
  }

  private static List<Body> bodies(List<Row> rows, int[] layers) {
    var bodies = new ArrayList<Body>();
    var run = new ArrayList<Body>();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      for (Interval part : row.isLayer() ? List.<Interval>of() : uncovered(rows, i, layers)) {
        run.add(
            new Body(
                row.name(),
                part.equals(row.box().depths())
                    ? row.box()
                    : new Box(row.box().x(), row.box().y(), part, 0),
                row.resistivity()));
      }
      boolean marked = !row.cube().isEmpty();
      if (!run.isEmpty()
          && (i + 1 == rows.size()
              || !rows.get(i + 1).cube().equals(row.cube())
              || marked && !rows.get(i + 1).name().equals(row.name()))) {
        Optional<Cube> cube = marked || run.size() >= MANY ? Tiling.of(run) : Optional.empty();
        bodies.addAll(
            cube.map(
                    c ->
                        List.of(
                            new Body(
                                marked ? row.name() : "cube",
                                row.cube().equals(ModelTableOutput.ENDLESS) ? c.endless() : c,
                                Resistivity.isotropic(1))))
                .orElse(run));
        run.clear();
      }
    }
    return bodies;
  }

  /** The depths of a row that no later layer covers. */
  private static List<Interval> uncovered(List<Row> rows, int index, int[] layers) {
    List<Interval> parts = List.of(rows.get(index).box().depths());
    for (int later : layers) {
      if (later > index
          && rows.get(later).box().depths().overlaps(rows.get(index).box().depths())) {
        Interval cover = rows.get(later).box().depths();
        parts =
            parts.stream()
                .flatMap(
                    p ->
                        Stream.of(
                            new Interval(p.min(), Math.min(p.max(), cover.min())),
                            new Interval(Math.max(p.min(), cover.max()), p.max())))
                .filter(p -> p.length() > 0)
                .toList();
      }
    }
    return parts;
  }
}
