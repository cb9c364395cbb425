package org.ohmbeam.io.internal;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.internal.provisional.Georeference;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The state of one import: the file, the user's settings, and the notes that go into its summary.
 */
public final class Reading {
  public final Path file;
  public final Settings settings;
  public final Progress progress;
  private final List<String> summary = new ArrayList<>();
  private final Map<String, String> understood = new LinkedHashMap<>();
  private final List<Path> companions = new ArrayList<>();
  private final Map<String, Long> skipped = new LinkedHashMap<>();

  private boolean inDegrees;

  Reading(Path file, Settings settings, Progress progress) {
    this.file = file;
    this.settings = settings;
    this.progress = progress;
  }

  public boolean isGiven(Parameter parameter) {
    return settings.has(parameter) && !settings.text(parameter).equals(FormatParameters.AUTO);
  }

  /** Whether the setting {@code holds} asks for this kind of content. */
  public boolean wants(String content) {
    return settings.text(FormatParameters.HOLDS).equals(content);
  }

  /** Returns the user's value, or else the one found in the file, and records it as understood. */
  public String choose(Parameter parameter, String found) {
    String value = isGiven(parameter) ? settings.text(parameter) : found;
    understood.put(parameter.id(), value);
    return value;
  }

  public double choose(Parameter parameter, double found) {
    return Numbers.parse(choose(parameter, Numbers.exact(found)));
  }

  /** Adds a line to the summary. Doubles are shown briefly. */
  public void note(String format, Object... values) {
    summary.add(text(format, values));
  }

  public void warn(String format, Object... values) {
    progress.warn(file + ": " + text(format, values));
  }

  /** Counts what is left out; "rows of MT data" becomes "skipped 5 rows of MT data". */
  public void skip(long count, String what) {
    if (count > 0) {
      skipped.merge(what, count, (a, b) -> a + b);
    }
  }

  /** Lists what was skipped. It ends the message that says that no data are left. */
  String allSkipped() {
    return skipped.entrySet().stream()
        .map(e -> "; skipped " + e.getValue() + " " + e.getKey())
        .collect(Collectors.joining());
  }

  /** Records another file that belongs to this import, and throws if it does not exist. */
  public Path companion(Path other) {
    if (!Files.isRegularFile(other)) {
      throw new InputException("it needs " + other + ", but there is no such file");
    }
    companions.add(other);
    return other;
  }

  /**
   * The file that the parameter names, or else the one that the search finds. Throws if it finds
   * several.
   */
  public Optional<Path> companion(Parameter parameter, Supplier<List<Path>> search) {
    List<Path> found =
        isGiven(parameter) ? List.of(resolve(settings.text(parameter))) : search.get();
    if (found.size() > 1) {
      throw new InputException(
          "set '%s' to one of %s"
              .formatted(
                  parameter.id(),
                  found.stream()
                      .map(p -> String.valueOf(p.getFileName()))
                      .collect(Collectors.joining(", "))));
    }
    found.forEach(
        path ->
            note(
                "%s: %s.",
                parameter.id().substring(0, 1).toUpperCase(Locale.ROOT)
                    + parameter.id().substring(1),
                path.getFileName()));
    return found.stream().findFirst().map(this::companion);
  }

  /**
   * The change from the file's lengths to metres with z down. The arguments are what the file says,
   * and the user's settings overrule them.
   */
  public Placement units(String z, String unit) {
    String horizontal = choose(FormatParameters.LENGTH_UNIT, unit);
    String vertical = choose(FormatParameters.Z_UNIT, horizontal);
    boolean up = choose(FormatParameters.Z, z).equals("elevation");
    if (up) {
      note("Elevations were turned into depths.");
    }
    if (!(horizontal + vertical).equals("mm")) {
      note("Lengths in %s and z in %s were converted to metres.", horizontal, vertical);
    }
    return Placement.scaled(metres(horizontal), (up ? -1 : 1) * metres(vertical));
  }

  /**
   * The change of {@link #units}, followed by that to the model's frame if there is a georeference.
   * The file is taken to have map coordinates if its typical point is nearer to the easting and
   * northing of the model's origin than to (0, 0).
   */
  public Placement place(String z, String unit, Vec3 typical) {
    Placement units = units(z, unit);
    if (isGiven(FormatParameters.CRS) || inDegrees) {
      return projected((int) choose(FormatParameters.CRS, MapProjection.DEGREES), units, typical);
    }
    Vec3 point = units.point(typical).horizontal();
    Optional<Georeference> frame = FormatParameters.georeference(settings);
    if (frame.isEmpty()) {
      note("x and y are the file's.");
      return units;
    }
    Placement toMap = Placement.toMap(frame.get());
    if (choose(
            FormatParameters.COORDINATES,
            point.minus(toMap.origin()).norm() <= point.norm() ? "map" : "model")
        .equals("model")) {
      note("x and y are taken to be the model's, and not on the map.");
      return units;
    }
    note("Easting and northing were turned into the model's frame.");
    return units.then(toMap.inverse());
  }

  /** Records that the file says its x and y are longitude and latitude. */
  public void hasDegrees() {
    inDegrees = true;
  }

  /**
   * The change from an EPSG system to the model's frame, or to the map if there is no georeference.
   * A map that is not named is the file's own, or for degrees the UTM zone of the typical point.
   */
  public Placement projected(int crs, Placement units, Vec3 typical) {
    boolean degrees = MapProjection.isInDegrees(crs);
    int named = (int) settings.number(FormatParameters.EPSG, 0);
    int map = named > 0 ? named : degrees ? MapProjection.zoneOf(crs, typical) : crs;
    if (MapProjection.isInDegrees(map)) {
      throw new InputException(
          "the model's map must be a projected one, and EPSG:"
              + map
              + " is in degrees; see 'epsg'");
    }
    Optional<Georeference> frame = FormatParameters.georeference(settings);
    if (named == 0 && frame.isPresent()) {
      warn("the model's map was taken to be EPSG:%s; set 'epsg' to be sure.", map);
    }
    note(
        "x and y were taken from EPSG:%s to EPSG:%s%s.",
        crs, map, frame.isPresent() ? ", and turned into the model's frame" : "");
    var projection = new MapProjection(crs, map);
    Placement toModel =
        Placement.scaled(MapProjection.unit(map), units.w())
            .then(frame.map(own -> Placement.toMap(own).inverse()).orElse(Placement.SAME));
    return Placement.tangent(
        new Placement.Curved(point -> toModel.point(projection.apply(point)), units.u().norm()),
        typical.horizontal(),
        degrees ? 0.01 : 1000,
        units.w());
  }

  public static double metres(String unit) {
    return unit.equals("km") ? 1000 : unit.equals("ft") ? 0.3048 : 1;
  }

  Format.Imported finish(Content content) {
    skipped.forEach((what, count) -> warn("skipped %s %s.", count, what));
    summary.addAll(0, ContentSummary.of(content));
    return new Format.Imported(
        content,
        List.copyOf(summary),
        Collections.unmodifiableMap(understood),
        List.copyOf(companions));
  }

  /** Looks for a named file beside the one that is read, and then in the working folder. */
  private Path resolve(String name) {
    try {
      Path beside = file.resolveSibling(name.replace('\\', '/'));
      return Files.exists(beside) ? beside : Path.of(name);
    } catch (InvalidPathException e) {
      throw new InputException("'" + name + "' is no path on this system");
    }
  }

  private static String text(String format, Object... values) {
    return format.formatted(
        Stream.of(values)
            .map(v -> v instanceof Double number ? Numbers.brief(number) : v)
            .toArray());
  }
}
