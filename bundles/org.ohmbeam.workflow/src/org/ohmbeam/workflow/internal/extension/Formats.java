package org.ohmbeam.workflow.internal.extension;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.extension.Extensions;
import org.ohmbeam.core.internal.provisional.Seismic;
import org.ohmbeam.core.internal.provisional.WellLog;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.model.internal.Linked;

/** The installed file formats: which of them reads or writes a file, and with which settings. */
public record Formats(List<Format> all) {
  /** The setting that names the reader, for a file whose format is not recognised correctly. */
  public static final String FORMAT = "format";

  /**
   * The settings of the georeference. A study passes them to every reader, so a format that does
   * not use them gives no warning.
   */
  public static final List<String> FRAME = List.of("easting", "northing", "bearing", "epsg");

  private static final Parameter WATER =
      Parameter.number(
          Linked.WATER,
          "Ω·m",
          0,
          1000,
          "The largest resistivity that counts as water above the rock of a model. Set it for a brackish sea or a lake.");

  /**
   * The reader settings that apply to every format. They are handled here, and not by the format.
   */
  public List<Parameter> commonParameters() {
    return List.of(choice(), WATER);
  }

  /** The parameters of all readers, each once. */
  public List<Parameter> readerParameters() {
    return distinct(
        Stream.concat(
            commonParameters().stream(),
            all.stream().flatMap(format -> format.parameters().stream())));
  }

  /** The parameters of all writers, each once. */
  public List<Parameter> writerParameters() {
    return distinct(all.stream().flatMap(format -> format.writerParameters().stream()));
  }

  /** The parameter that names the reader. */
  public Parameter choice() {
    return Parameter.choice(
        FORMAT,
        Stream.concat(Stream.of(Catalogue.AUTO), all.stream().map(Format::id)).toList(),
        "The format of the file to read; auto judges by its content.");
  }

  /** The format that the settings name, or else the one that is surest of the file. */
  public Format reader(Linked linked) {
    Path file = linked.file();
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          file + (Files.exists(file) ? ": is not a regular file" : ": no such file"));
    }
    String id = linked.settings().getOrDefault(FORMAT, Catalogue.AUTO);
    if (!id.equals(Catalogue.AUTO)) {
      return Extensions.find(all, FORMAT, id);
    }
    Format best = null;
    double most = 0;
    for (Format format : all) {
      double confidence = format.confidence(file);
      if (confidence > most) {
        best = format;
        most = confidence;
      }
    }
    if (best == null) {
      throw new InputException(
          "%s, line 1: %s; the formats are %s"
              .formatted(
                  file,
                  file.toFile().length() == 0 ? "the file is empty" : "no known header was found",
                  all.stream().map(Format::title).collect(Collectors.joining(", "))));
    }
    return best;
  }

  /** Reads a file with its format's own settings, and then applies those that all formats share. */
  public Format.Imported read(Linked linked, Progress progress) {
    Path file = linked.file();
    Format format = reader(linked);
    var given = new HashMap<>(linked.settings());
    given.remove(FORMAT);
    String water = given.getOrDefault(WATER.id(), "");
    given.remove(WATER.id());
    Settings common =
        settings(file, format, List.of(WATER), List.of(), Map.of(WATER.id(), water), progress);
    Format.Imported imported =
        format.read(
            file,
            settings(file, format, format.parameters(), readerParameters(), given, progress),
            progress);
    var understood = new LinkedHashMap<>(Map.of(FORMAT, format.id()));
    understood.putAll(imported.understood());
    var summary = new ArrayList<>(imported.summary());
    Content content = imported.content();
    if (common.has(WATER) && isModel(content)) {
      Earth earth = withWater(content, new WaterLimit(common.number(WATER)), file);
      summary.add(WaterLimit.summary(earth));
      understood.putAll(common.asMap());
      content = earth;
    } else if (common.has(WATER)) {
      progress.warn("%s: '%s' has no effect on %s.".formatted(file, WATER.id(), kindOf(content)));
    }
    return new Format.Imported(
        content,
        List.copyOf(summary),
        Collections.unmodifiableMap(understood),
        imported.companions());
  }

  private static Earth withWater(Content model, WaterLimit water, Path file) {
    try {
      return model instanceof Cube cube ? water.around(cube) : water.stateRoles((Earth) model);
    } catch (InputException e) {
      throw e.at(file + ": " + WATER.id());
    }
  }

  private static boolean isModel(Content content) {
    return content instanceof Earth || content instanceof Cube;
  }

  /**
   * The format that writes such content to a file of this extension; a name without one means CSV.
   * Throws if there is none.
   */
  public Format writer(Content content, Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    String extension = name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "csv";
    return all.stream()
        .filter(format -> format.extensions(content).contains(extension))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "%s: no format writes %s to '.%s' files; use .%s"
                        .formatted(
                            file,
                            kindOf(content),
                            extension,
                            String.join(", .", extensions(content)))));
  }

  public List<String> extensions(Content content) {
    return all.stream().flatMap(format -> format.extensions(content).stream()).distinct().toList();
  }

  /** Writes in the format that the file's extension stands for. */
  public void write(Content content, Path file) {
    write(content, file, Map.of(), Progress.NONE);
  }

  public void write(Content content, Path file, Map<String, String> given, Progress progress) {
    Format format = writer(content, file);
    format.write(
        content,
        file,
        settings(file, format, format.writerParameters(), writerParameters(), given, progress),
        progress);
  }

  /** Names the kind of content in a message, such as "a model" or "data". */
  public static String kindOf(Content content) {
    return isModel(content)
        ? "a model"
        : content instanceof DataSet
            ? "data"
            : content instanceof Traces
                ? "transients"
                : content instanceof Grid
                    ? "a mesh"
                    : content instanceof WellLog
                        ? "a well log"
                        : content instanceof Seismic
                            ? "seismic"
                            : "a " + content.getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  /**
   * Checks the given values against a format's own parameters. A value for another format's
   * parameter is dropped with a warning.
   */
  private static Settings settings(
      Path file,
      Format format,
      List<Parameter> own,
      List<Parameter> known,
      Map<String, String> given,
      Progress progress) {
    var used = new HashMap<>(given);
    for (String id : given.keySet()) {
      if (own.stream().noneMatch(p -> p.id().equals(id))
          && known.stream().anyMatch(p -> p.id().equals(id))) {
        used.remove(id);
        if (!FRAME.contains(id) && !id.equals(Linked.HOLDS)) {
          progress.warn(
              "%s: '%s' has no effect on the format %s.".formatted(file, id, format.title()));
        }
      }
    }
    try {
      return new Settings(format.id(), own, used);
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }

  private static List<Parameter> distinct(Stream<Parameter> parameters) {
    return List.copyOf(
        parameters
            .collect(
                Collectors.toMap(
                    Parameter::id, p -> p, (first, later) -> first, LinkedHashMap::new))
            .values());
  }
}
