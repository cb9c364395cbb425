package org.ohmbeam.io.internal.mesh;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Seismic;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.io.internal.DataConventions;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.Siblings;
import org.ohmbeam.io.internal.table.PointTableFormat;
import org.ohmbeam.io.internal.text.TextFile;
import org.ohmbeam.io.internal.text.TextOutput;

/** Writes models and fields as VTK rectilinear grids, in the model's x and y with z up. */
public final class VtkFormat extends FileFormat {
  private static final Placement UP = Placement.scaled(1, -1);

  /**
   * The columns that change sign when z is turned up: the z component of a vector, and the x and y
   * components of H, which is an axial vector.
   */
  private static final Pattern MIRRORED = Pattern.compile("(Ez|Hx|Hy)_(real|imag)|Pz|direction_z");

  /** Named arrays of values at the nodes or in the cells of a grid, with x running fastest. */
  private record Volume(double[][] axes, boolean ofCells, Map<String, double[]> arrays) {}

  public VtkFormat() {
    super("vtk", "VTK grid", List.of());
  }

  @Override
  public double confidence(Path file) {
    return TextFile.head(file).stream()
            .limit(3)
            .anyMatch(line -> line.contains("vtk DataFile") || line.contains("<VTKFile"))
        ? 0.5
        : 0;
  }

  @Override
  public Content read(Reading reading) {
    throw new InputException("VTK files are written, but not read");
  }

  @Override
  public List<String> extensions(Content content) {
    return ModelExport.isModel(content)
            || content instanceof DataSet
            || content instanceof Seismic
            || content instanceof Table table && table.has("x") && table.has("y") && table.has("z")
        ? List.of("vtr", "vtk")
        : List.of();
  }

  @Override
  public List<Parameter> writerParameters() {
    return List.of(ModelExport.MESH, ModelExport.MARGIN);
  }

  @Override
  public void write(Content content, Path file, Settings settings, Progress progress) {
    Volume volume =
        content instanceof DataSet data
            ? of(DataConventions.converted(data, UP, false, 1, 1))
            : content instanceof Table table
                ? of(table)
                : content instanceof Seismic seismic
                    ? of(PointTableFormat.table(seismic))
                    : of(ModelExport.cells(content, settings, true, progress));
    TextOutput.write(
        file,
        progress,
        out -> {
          if (Siblings.extension(file).equals("vtk")) {
            legacy(volume, out);
          } else {
            xml(volume, out);
          }
        });
  }

  private static Volume of(CellValues cells) {
    Map<String, double[]> arrays = new LinkedHashMap<>();
    arrays.put("rho_h_ohm_m", cells.horizontal());
    arrays.put("rho_v_ohm_m", cells.vertical());
    return new Volume(
        IntStream.range(0, 3).mapToObj(cells.grid()::nodes).toArray(double[][]::new), true, arrays);
  }

  private static Volume of(Table table) {
    double[][] place = Stream.of("x", "y", "z").map(table::numbers).toArray(double[][]::new);
    List<Vec3> points =
        IntStream.range(0, table.rows())
            .mapToObj(n -> new Vec3(place[0][n], place[1][n], -place[2][n]))
            .toList();
    Volume volume = around(points, table.columns().size());
    for (Table.Column column : table.columns()) {
      if (column instanceof Table.Numeric numeric && !column.name().matches("[xyz]")) {
        double sign = MIRRORED.matcher(column.name()).matches() ? -1 : 1;
        IntStream.range(0, table.rows())
            .forEach(
                n ->
                    put(
                        volume,
                        column.name(),
                        points.get(n),
                        sign * numeric.values().applyAsDouble(n)));
      }
    }
    return volume;
  }

  /**
   * The data on the grid of their receivers, with a real and an imaginary array for each source,
   * frequency and component.
   */
  private static Volume of(DataSet data) {
    Survey survey = data.survey();
    Volume volume =
        around(
            survey.receivers().stream().map(Receiver::position).distinct().toList(),
            2.0
                * survey.sources().size()
                * survey.frequencies().size()
                * IntStream.range(0, data.size()).mapToObj(survey::component).distinct().count());
    for (int row = 0; row < data.size(); row++) {
      Component component = survey.component(row);
      String name =
          component
              + "_%s_"
              + (component.isMagnetic() ? "per_m2_" : "V_per_Am2_")
              + Numbers.exact(survey.frequency(row))
              + "Hz";
      String source = "_" + survey.source(row).name();
      put(
          volume,
          name.formatted("real") + source,
          survey.receiver(row).position(),
          data.value(row).re());
      put(
          volume,
          name.formatted("imag") + source,
          survey.receiver(row).position(),
          data.value(row).im());
    }
    return volume;
  }

  private static Volume around(List<Vec3> points, double arrays) {
    double[][] axes =
        IntStream.range(0, 3)
            .mapToObj(a -> points.stream().mapToDouble(p -> p.get(a)).sorted().distinct().toArray())
            .toArray(double[][]::new);
    double nodes = (double) axes[0].length * axes[1].length * axes[2].length;
    if (nodes > 1000 && nodes > 100.0 * points.size()) {
      throw new InputException(
          "the "
              + points.size()
              + " points do not lie on a grid along the axes, as those of a VTK grid must");
    }
    Limits.require(nodes * arrays, Limits.CELLS, "values");
    return new Volume(axes, false, new LinkedHashMap<>());
  }

  private static void put(Volume volume, String name, Vec3 point, double value) {
    double[][] axes = volume.axes();
    double[] array =
        volume
            .arrays()
            .computeIfAbsent(
                name,
                key ->
                    DoubleStream.generate(() -> Double.NaN)
                        .limit((long) axes[0].length * axes[1].length * axes[2].length)
                        .toArray());
    int node =
        Arrays.binarySearch(axes[0], point.x())
            + axes[0].length
                * (Arrays.binarySearch(axes[1], point.y())
                    + axes[1].length * Arrays.binarySearch(axes[2], point.z()));
    if (!Double.isNaN(array[node]) && array[node] != value) {
      throw new InputException("'" + name + "' has two values at one point");
    }
    array[node] = value;
  }

  private static void xml(Volume volume, TextOutput out) {
    String extent =
        Stream.of(volume.axes())
            .map(axis -> "0 " + (axis.length - 1))
            .collect(Collectors.joining(" ", "\"", "\">"));
    String section = volume.ofCells() ? "CellData>" : "PointData>";
    BiConsumer<String, double[]> array =
        (name, values) -> {
          out.line("<DataArray type=\"Float64\" format=\"ascii\" Name=\"" + encoded(name) + "\">");
          values(values, out);
          out.line("</DataArray>");
        };
    out.line(
        "<?xml version=\"1.0\"?>\n<VTKFile type=\"RectilinearGrid\" version=\"0.1\" byte_order=\"LittleEndian\">");
    out.line(
        "<RectilinearGrid WholeExtent=" + extent + "\n<Piece Extent=" + extent + "\n<" + section);
    volume.arrays().forEach(array);
    out.line("</" + section + "\n<Coordinates>");
    IntStream.range(0, 3)
        .forEach(a -> array.accept(List.of("x_m", "y_m", "elevation_m").get(a), volume.axes()[a]));
    out.line("</Coordinates>\n</Piece>\n</RectilinearGrid>\n</VTKFile>");
  }

  /**
   * Writes the legacy .vtk format. Arrays after the first are written as field data, because VTK by
   * default reads only the first array of scalars.
   */
  private static void legacy(Volume volume, TextOutput out) {
    out.line("# vtk DataFile Version 3.0\nOhmbeam: metres, z up\nASCII\nDATASET RECTILINEAR_GRID");
    out.line(
        "DIMENSIONS", volume.axes()[0].length, volume.axes()[1].length, volume.axes()[2].length);
    for (int a = 0; a < 3; a++) {
      out.line("XYZ".charAt(a) + "_COORDINATES", volume.axes()[a].length, "double");
      values(volume.axes()[a], out);
    }
    int written = 0;
    for (Map.Entry<String, double[]> array : volume.arrays().entrySet()) {
      if (written == 0) {
        out.line(volume.ofCells() ? "CELL_DATA" : "POINT_DATA", array.getValue().length);
        out.line("SCALARS", encoded(array.getKey()), "double\nLOOKUP_TABLE default");
      } else {
        out.line(
            (written == 1 ? "FIELD more " + (volume.arrays().size() - 1) + "\n" : "")
                + encoded(array.getKey()),
            1,
            array.getValue().length,
            "double");
      }
      if (Arrays.stream(array.getValue()).anyMatch(Double::isNaN)) {
        throw new InputException(
            "some points have no value, which a .vtk file cannot say; write .vtr");
      }
      values(array.getValue(), out);
      written++;
    }
  }

  private static void values(double[] values, TextOutput out) {
    for (int n = 0; n < values.length; n += 8) {
      out.numbers(Arrays.copyOfRange(values, n, Math.min(values.length, n + 8)));
    }
  }

  /** Encodes a name as in a URL, so that it is one word and contains no XML markup. */
  private static String encoded(String name) {
    return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
  }
}
