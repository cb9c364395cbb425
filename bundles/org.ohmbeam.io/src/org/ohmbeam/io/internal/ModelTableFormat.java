package org.ohmbeam.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Format;

/** The model table: CSV with one box in each row. A layer is a box with no lateral bounds. */
public final class ModelTableFormat implements Format {
  private static final List<String> REQUIRED =
      List.of("x_min", "x_max", "y_min", "y_max", "z_min", "z_max", "rho_h");
  private static final List<String> OPTIONAL = List.of("name", "rho_v");
  private static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private record Row(String name, Box box, Resistivity resistivity) {
    boolean isLayer() {
      return box.x().equals(ALL) && box.y().equals(ALL);
    }
  }

  @Override
  public String title() {
    return "model table (CSV)";
  }

  @Override
  public double confidence(Path file) {
    int known = header(file).known();
    return known < 2 ? 0 : known / (double) REQUIRED.size();
  }

  @Override
  public Imported read(Path file, Progress progress) {
    CsvHeader header = header(file);
    List<Row> rows =
        TextFile.read(
            file,
            progress,
            text -> {
              var csv = new CsvRows(file, header, REQUIRED, OPTIONAL);
              var list = new ArrayList<Row>();
              csv.forEach(text, progress, () -> list.add(row(csv, list.size() + 1)));
              return list;
            });
    try {
      var earth = new Earth(layers(rows), bodies(rows));
      String summary =
          DataSummary.count(earth.layers().size(), "layer", "layers")
              + " and "
              + DataSummary.count(earth.bodies().size(), "body.", "bodies.");
      return new Imported(earth, List.of(summary));
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }

  @Override
  public boolean writes(Content content, String extension) {
    return extension.equals("csv") && content instanceof Earth;
  }

  @Override
  public void write(Content content, OutputStream out) throws IOException {
    var earth = (Earth) content;
    var rows = new ArrayList<Row>();
    for (Layer layer : earth.layers()) {
      if (layer.relief().isPresent()) {
        throw new InputException(
            "the model table holds only level layers, and '" + layer.name() + "' is not one");
      }
      var box = new Box(ALL, ALL, earth.depthsOf(rows.size()), 0);
      rows.add(new Row(layer.name(), box, layer.resistivity()));
    }
    for (Body body : earth.bodies()) {
      if (!(body.shape() instanceof Box box && box.azimuth() == 0)) {
        throw new InputException(
            "the model table holds only unrotated boxes, and '" + body.name() + "' is not one");
      }
      rows.add(new Row(body.name(), box, body.resistivity()));
    }
    var table = new Table.Builder().text("name", i -> rows.get(i).name());
    addBounds(table, "x", i -> rows.get(i).box().x());
    addBounds(table, "y", i -> rows.get(i).box().y());
    addBounds(table, "z", i -> rows.get(i).box().depths());
    table
        .number("rho_h", i -> rows.get(i).resistivity().horizontal())
        .number("rho_v", i -> rows.get(i).resistivity().vertical());
    CsvOutput.write(table.build("model", rows.size()), out);
  }

  private static void addBounds(Table.Builder table, String axis, IntFunction<Interval> bounds) {
    DoubleUnaryOperator blank = bound -> Double.isFinite(bound) ? bound : Double.NaN;
    table
        .number(axis + "_min", i -> blank.applyAsDouble(bounds.apply(i).min()))
        .number(axis + "_max", i -> blank.applyAsDouble(bounds.apply(i).max()));
  }

  private static CsvHeader header(Path file) {
    return CsvHeader.find(TextFile.head(file), REQUIRED);
  }

  private static Row row(CsvRows csv, int number) {
    String name = csv.text("name").isEmpty() ? "row " + number : csv.text("name");
    try {
      double horizontal = csv.number("rho_h");
      return new Row(
          name,
          new Box(bounds(csv, "x"), bounds(csv, "y"), bounds(csv, "z"), 0),
          new Resistivity(horizontal, csv.number("rho_v", horizontal)));
    } catch (InputException e) {
      throw e.at("'" + name + "'");
    }
  }

  private static Interval bounds(CsvRows csv, String axis) {
    return new Interval(csv.number(axis + "_min", ALL.min()), csv.number(axis + "_max", ALL.max()));
  }

  /** What is left of each layer where later ones cover it. */
  private static List<Layer> layers(List<Row> rows) {
    var layers = new TreeMap<Double, Layer>();
    var ends = new TreeSet<Double>(List.of(ALL.min()));
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      for (Interval part : row.isLayer() ? uncovered(rows, i) : List.<Interval>of()) {
        layers.put(part.min(), new Layer(row.name(), part.min(), row.resistivity()));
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

  private static List<Body> bodies(List<Row> rows) {
    var bodies = new ArrayList<Body>();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      for (Interval part : row.isLayer() ? List.<Interval>of() : uncovered(rows, i)) {
        var box = new Box(row.box().x(), row.box().y(), part, 0);
        bodies.add(new Body(row.name(), box, row.resistivity()));
      }
    }
    return bodies;
  }

  /** The depths of a row that no later layer covers. */
  private static List<Interval> uncovered(List<Row> rows, int index) {
    List<Interval> parts = List.of(rows.get(index).box().depths());
    for (Row later : rows.subList(index + 1, rows.size())) {
      if (later.isLayer()) {
        Interval cover = later.box().depths();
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
