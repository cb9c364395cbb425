package org.ohmbeam.workflow.internal.python;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.result.Table;

/** Turns surveys, data, tables and earths into plain arrays, and back. */
public final class PlainArrays {
  private static final int SOURCE = 6;
  private static final int RECEIVER = 7;

  private PlainArrays() {}

  /**
   * Sources from six numbers each: x, y, z, azimuth, dip and length. A path overrules those, and is
   * written as in a table.
   */
  public static List<Source> sources(
      String[] names, double[] numbers, String[] types, String[] paths) {
    return IntStream.range(0, names.length)
        .mapToObj(
            n ->
                paths[n].isEmpty()
                    ? new Source(
                        names[n],
                        point(numbers, SOURCE * n),
                        numbers[SOURCE * n + 3],
                        numbers[SOURCE * n + 4],
                        numbers[SOURCE * n + 5],
                        Source.Type.parse(types[n]),
                        List.of())
                    : Source.along(names[n], Vec3.parseList(paths[n])))
        .toList();
  }

  /** Receivers from seven numbers each: x, y, z, azimuth, dip, roll and length. */
  public static List<Receiver> receivers(String[] names, double[] numbers) {
    return IntStream.range(0, names.length)
        .mapToObj(
            n ->
                new Receiver(
                    names[n],
                    point(numbers, RECEIVER * n),
                    numbers[RECEIVER * n + 3],
                    numbers[RECEIVER * n + 4],
                    numbers[RECEIVER * n + 5],
                    numbers[RECEIVER * n + 6]))
        .toList();
  }

  /**
   * A survey from each row's frequency, and from three indices for each row: of its source, its
   * receiver and its component.
   */
  public static Survey survey(
      List<Source> sources, List<Receiver> receivers, double[] frequencies, int[] indices) {
    var rows = new Survey.Builder();
    Component[] components = Component.values();
    for (int row = 0; row < frequencies.length; row++) {
      rows.add(
          frequencies[row],
          sources.get(indices[3 * row]),
          receivers.get(indices[3 * row + 1]),
          components[indices[3 * row + 2]]);
    }
    return rows.build();
  }

  public static double[] frequencies(Survey survey) {
    return IntStream.range(0, survey.size()).mapToDouble(survey::frequency).toArray();
  }

  /** The indices that {@link #survey} takes. */
  public static int[] indices(Survey survey) {
    return IntStream.range(0, 3 * survey.size())
        .map(
            n ->
                n % 3 == 0
                    ? survey.sourceIndex(n / 3)
                    : n % 3 == 1 ? survey.receiverIndex(n / 3) : survey.component(n / 3).ordinal())
        .toArray();
  }

  /** A row for each source, with the columns that {@link #sources} takes. */
  public static Table sourceTable(Survey survey) {
    List<Source> all = survey.sources();
    return new Table.Builder()
        .text("source", n -> all.get(n).name())
        .position("source_", n -> all.get(n).centre())
        .number("source_azimuth", n -> all.get(n).azimuth())
        .number("source_dip", n -> all.get(n).dip())
        .number("source_length", n -> all.get(n).length())
        .text("source_type", n -> all.get(n).type().toString())
        .text("source_path", n -> Vec3.listed(all.get(n).corners()))
        .build("sources", all.size());
  }

  /** A row for each receiver, with the columns that {@link #receivers} takes. */
  public static Table receiverTable(Survey survey) {
    List<Receiver> all = survey.receivers();
    return new Table.Builder()
        .text("receiver", n -> all.get(n).name())
        .position("receiver_", n -> all.get(n).position())
        .number("receiver_azimuth", n -> all.get(n).azimuth())
        .number("receiver_dip", n -> all.get(n).dip())
        .number("receiver_roll", n -> all.get(n).roll())
        .number("receiver_length", n -> all.get(n).length())
        .build("receivers", all.size());
  }

  /** The real and the imaginary part of each value in turn, as NumPy holds complex numbers. */
  public static double[] values(DataSet data) {
    double[] parts = new double[2 * data.size()];
    for (int row = 0; row < data.size(); row++) {
      parts[2 * row] = data.value(row).re();
      parts[2 * row + 1] = data.value(row).im();
    }
    return parts;
  }

  public static double[] errors(DataSet data) {
    return IntStream.range(0, data.size()).mapToDouble(data::error).toArray();
  }

  /** A text column's cells, each followed by a zero character. */
  public static String texts(Table.Text column, int rows) {
    return IntStream.range(0, rows)
        .mapToObj(row -> column.values().apply(row) + '\0')
        .collect(Collectors.joining());
  }

  /** Level layers from the depths of their interfaces, and from ρh and ρv of each. */
  public static Earth layers(
      String[] names, double[] interfaces, double[] horizontal, double[] vertical) {
    return new Earth(
        IntStream.range(0, names.length)
            .mapToObj(
                n ->
                    new Layer(
                        names[n],
                        n == 0 ? Double.NEGATIVE_INFINITY : interfaces[n - 1],
                        new Resistivity(horizontal[n], vertical[n])))
            .toList(),
        List.of());
  }

  /** The earth with one more box, whose bounds are the least and the greatest x, y and z. */
  public static Earth withBox(
      Earth earth, String name, double[] bounds, double horizontal, double vertical) {
    var box =
        new Box(
            new Interval(bounds[0], bounds[1]),
            new Interval(bounds[2], bounds[3]),
            new Interval(bounds[4], bounds[5]),
            0);
    return new Earth(
        earth.layers(),
        Stream.concat(
                earth.bodies().stream(),
                Stream.of(new Body(name, box, new Resistivity(horizontal, vertical))))
            .toList());
  }

  /** ρh and ρv in turn at each point, of which each has three numbers. */
  public static double[] resistivities(Earth earth, double[] points) {
    return IntStream.range(0, points.length / 3)
        .mapToObj(n -> earth.resistivityAt(point(points, 3 * n)))
        .flatMapToDouble(rho -> DoubleStream.of(rho.horizontal(), rho.vertical()))
        .toArray();
  }

  /**
   * The cells of a grid as unknowns. They start from the earth's values at their centres, and only
   * those of rock are free.
   */
  public static ModelSpace cells(Earth earth, Grid grid) {
    double[] horizontal = new double[(int) grid.cells()];
    double[] vertical = new double[horizontal.length];
    for (int n = 0; n < horizontal.length; n++) {
      var centre =
          new Vec3(
              grid.centre(0, n % grid.cells(0)),
              grid.centre(1, n / grid.cells(0) % grid.cells(1)),
              grid.centre(2, n / grid.cells(0) / grid.cells(1)));
      Resistivity rho = earth.resistivityAt(centre);
      horizontal[n] =
          centre.z() > earth.groundAt(centre.x(), centre.y()) ? rho.horizontal() : Double.NaN;
      vertical[n] = rho.vertical();
    }
    return new ModelSpace.Cells(earth, new Cube(grid, horizontal, vertical));
  }

  private static Vec3 point(double[] numbers, int first) {
    return new Vec3(numbers[first], numbers[first + 1], numbers[first + 2]);
  }
}
