package org.ohmbeam.io.internal.emg3d;

import java.util.List;
import java.util.function.Function;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.io.internal.DataConventions;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.mesh.CellValues;

/**
 * The NetCDF-4 files in which Werthmüller et al. (2021) publish the block and Marlim benchmarks.
 * Real and imaginary parts alternate along the first axis, so each coordinate stands twice.
 */
record BenchmarkFile(Reading reading, Hdf5Node root) {
  static boolean isOne(Hdf5Node root) {
    return root.find("line_1").isPresent() || root.find("data_il").isPresent();
  }

  Content read() {
    boolean block = root.find("line_1").isPresent();
    if (block && reading.choose(FormatParameters.HOLDS, "data").equals("model")) {
      return blocks();
    }
    var data = new DataSet.Builder();
    for (SavedNode line : root.children()) {
      if (line.name().startsWith(block ? "line_" : "data_")) {
        if (block) {
          addReceivers((Hdf5Node) line, data);
        } else {
          addTowLine((Hdf5Node) line, data);
        }
      }
    }
    DataSet raw = data.build();
    reading.note(
        "Values were divided by the source moment."
            + (block ? " The file also has a model; for that, set 'holds' to model." : ""));
    return DataConventions.imported(
        reading, raw, reading.place("elevation", "m", DataConventions.typical(raw)), "lead", "H");
  }

  /** The block model with its targets. The column "background" leaves them out. */
  private Cube blocks() {
    String suffix =
        reading.choose(FormatParameters.COLUMN, "target").equals("background") ? "_bg" : "_tg";
    double[] origin = root.attribute("x0");
    var grid =
        new Grid(
            CellValues.nodes(origin[0], root.attribute("hx")),
            CellValues.nodes(origin[1], root.attribute("hy")),
            CellValues.nodes(origin[2], root.attribute("hz")));
    Function<String, double[]> cells =
        name ->
            CellValues.gather(
                grid,
                sized(root.attribute(name + suffix), grid.cells(), name),
                Emg3dFormat.order(grid));
    return new CellValues(grid, cells.apply("resh"), cells.apply("resv"))
        .imported(reading, "elevation");
  }

  /** Adds a line of the block benchmark: Ex of one wire at many receivers. */
  private void addReceivers(Hdf5Node line, DataSet.Builder data) {
    double[] ends = sized(root.attribute("src"), 6, "src");
    Source wire =
        Source.along(
            "Tx",
            List.of(new Vec3(ends[0], ends[2], ends[4]), new Vec3(ends[1], ends[3], ends[5])));
    double moment = root.attribute("strength")[0] * wire.length();
    double[] x = root.get("x").numbers();
    double[] values = sized(line.numbers(), x.length, line.name());
    for (int n = 0; n + 1 < x.length; n += 2) {
      var receiver =
          new Receiver(
              line.name() + "-" + (n / 2 + 1),
              new Vec3(x[n], line.attribute("y")[0], root.attribute("rec_z")[0]),
              root.attribute("rec_theta")[0],
              root.attribute("rec_dip")[0],
              0);
      data.add(
          root.attribute("freq")[0],
          wire,
          receiver,
          Component.Ex,
          value(values[n], values[n + 1]).times(1 / moment),
          Double.NaN);
    }
  }

  /**
   * Adds a line of the Marlim benchmark: many sources at one receiver, as source × frequency ×
   * component. Its vertical components point down, though its z is an elevation.
   */
  private void addTowLine(Hdf5Node line, DataSet.Builder data) {
    var receiver =
        new Receiver(
            "Rx",
            new Vec3(
                root.attribute("rec_x")[0], root.attribute("rec_y")[0], root.attribute("rec_z")[0]),
            root.attribute("rec_theta")[0],
            root.attribute("rec_dip")[0],
            0);
    double[] x = root.get("src_x").numbers();
    double[] z = sized(line.attribute("src_z"), x.length / 2, "src_z");
    double[] frequencies = root.get("freqs").numbers();
    List<Component> components =
        ((Hdf5Node) root.get("components")).words().stream().map(Component::parse).toList();
    int width = frequencies.length * components.size();
    double[] values = sized(line.numbers(), (long) x.length * width, line.name());
    double moment = root.attribute("strength")[0];
    for (int s = 0; s < z.length; s++) {
      var source =
          new Source(
              line.name().substring("data_".length()) + "-" + (s + 1),
              new Vec3(x[2 * s], line.attribute("src_y")[0], z[s]),
              root.attribute("src_theta")[0],
              root.attribute("src_dip")[0],
              0);
      for (int n = 0; n < width; n++) {
        Component component = components.get(n % components.size());
        data.add(
            frequencies[n / components.size()],
            source,
            receiver,
            component,
            value(values[2 * s * width + n], values[(2 * s + 1) * width + n])
                .times(
                    (component.isMagnetic() ? Emg3dSurvey.SIGN_OF_H : 1)
                        * (component.axis() == 2 ? -1 : 1)
                        / moment),
            Double.NaN);
      }
    }
  }

  /** Zeros stand for values that were not computed. */
  private static Complex value(double real, double imaginary) {
    return real == 0 && imaginary == 0 ? Complex.NAN : new Complex(real, imaginary);
  }

  private static double[] sized(double[] values, long size, String name) {
    if (values.length != size) {
      throw new InputException(
          "'%s' has %s values where %s belong".formatted(name, values.length, size));
    }
    return values;
  }
}
