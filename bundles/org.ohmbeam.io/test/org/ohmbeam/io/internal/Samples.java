package org.ohmbeam.io.internal;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.io.internal.emg3d.Emg3dFormat;
import org.ohmbeam.io.internal.log.LasFormat;
import org.ohmbeam.io.internal.mare2dem.Dipole1dFormat;
import org.ohmbeam.io.internal.mare2dem.Mare2demFormat;
import org.ohmbeam.io.internal.mare2dem.Mare2demModelFormat;
import org.ohmbeam.io.internal.mare2dem.OccamModelFormat;
import org.ohmbeam.io.internal.mesh.UbcFormat;
import org.ohmbeam.io.internal.modem.ModemDataFormat;
import org.ohmbeam.io.internal.modem.ModemModelFormat;
import org.ohmbeam.io.internal.segy.SegyFormat;
import org.ohmbeam.io.internal.surface.IrapFormat;
import org.ohmbeam.io.internal.surface.XyzFormat;
import org.ohmbeam.io.internal.surface.ZmapFormat;
import org.ohmbeam.io.internal.table.DataTableFormat;
import org.ohmbeam.io.internal.table.ModelTableFormat;
import org.ohmbeam.io.internal.table.PointTableFormat;

/**
 * The small files in {@code samples}, and short ways to read and write. Settings are "id=value".
 */
final class Samples {
  static final Path FOLDER = Path.of("../org.ohmbeam.io/samples");
  static final List<Format> FORMATS =
      List.of(
          new DataTableFormat(),
          new ModelTableFormat(),
          new PointTableFormat(),
          new Mare2demFormat(),
          new Mare2demModelFormat(),
          new OccamModelFormat(),
          new Dipole1dFormat(),
          new Emg3dFormat(),
          new ModemDataFormat(),
          new ModemModelFormat(),
          new UbcFormat(),
          new SegyFormat(),
          new XyzFormat(),
          new ZmapFormat(),
          new IrapFormat(),
          new LasFormat());

  private Samples() {}

  static List<String> names() {
    return Stream.of(FOLDER.toFile().list()).sorted().toList();
  }

  static Content read(String name, String... settings) {
    return read(FOLDER.resolve(name), settings);
  }

  /** Reads a file with the format that is most confident of it. */
  static Content read(Path file, String... settings) {
    return read(
        FORMATS.stream().max(Comparator.comparingDouble(f -> f.confidence(file))).orElseThrow(),
        file,
        settings);
  }

  static Content read(Format format, Path file, String... settings) {
    return read(format, file, warning -> {}, settings);
  }

  static Content read(Format format, Path file, Consumer<String> warnings, String... settings) {
    return format
        .read(file, new Settings(format, map(settings)), Progress.NONE.warningsTo(warnings))
        .content();
  }

  static Path write(Format format, Content content, Path file, String... settings) {
    format.write(
        content,
        file,
        new Settings(format.id(), format.writerParameters(), map(settings)),
        Progress.NONE);
    return file;
  }

  /** All that was read, in a form that compares by value. */
  static Object whole(Content content) {
    return content instanceof DataSet data
        ? List.of(
            data.survey(),
            IntStream.range(0, data.size())
                .mapToObj(row -> data.value(row) + " " + data.error(row))
                .toList())
        : content;
  }

  private static Map<String, String> map(String... settings) {
    return Stream.of(settings)
        .map(s -> s.split("="))
        .collect(Collectors.toMap(s -> s[0], s -> s[1]));
  }
}
