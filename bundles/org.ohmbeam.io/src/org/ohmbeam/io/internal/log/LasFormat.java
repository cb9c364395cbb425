package org.ohmbeam.io.internal.log;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.WellLog;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.io.internal.ContentSummary;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.Siblings;
import org.ohmbeam.io.internal.mesh.CellValues;
import org.ohmbeam.io.internal.text.TextFile;
import org.ohmbeam.io.internal.text.Words;

/**
 * A resistivity log, upscaled to layers. Thin beds conduct in parallel along the bedding and in
 * series across it: ρh = Σh / Σ(h/ρ) and ρv = Σhρ / Σh (Maillet 1947).
 */
public final class LasFormat extends FileFormat {
  private static final Parameter DATUM =
      Parameter.number(
              "datum", "m", -1e4, 1e4, "The height of a log's zero of depth above sea level.")
          .labelled("Height of datum");
  private static final Parameter WATER =
      Parameter.number("water-depth", "m", 0, 12_000, "The depth of the sea at a well; 0 on land.");
  private static final Parameter THICKNESS =
      Parameter.number(
              "thickness", "m", 0.1, 1e5, "The thickness of the layers to which a log is upscaled.")
          .labelled("Layer thickness");
  private static final Parameter TOPS =
      Parameter.text(
              "tops",
              "The depths in metres of the tops of the layers to which a log is upscaled, in place of one thickness.")
          .labelled("Layer tops");
  private static final Parameter X =
      Parameter.number("well-x", "m", -1e9, 1e9, "The x, or the easting, of a well.")
          .inGroup("Position on the map");
  private static final Parameter Y =
      Parameter.number("well-y", "m", -1e9, 1e9, "The y, or the northing, of a well.")
          .inGroup("Position on the map");

  /** The names of curves that read deeper than the zone that drilling mud has invaded. */
  private static final Pattern DEEP =
      Pattern.compile("(RESD|RDEP|RDEEP|RD|RT|ILD|RILD|CILD|LLD|RLLD|HLLD|IDPH|AT90|RLA5)(#\\d+)?");

  private static final Resistivity SEA = Resistivity.isotropic(0.3);

  public LasFormat() {
    super(
        "las",
        "LAS well log",
        FormatParameters.with(
            FormatParameters.GEOREFERENCE,
            FormatParameters.HOLDS,
            FormatParameters.COLUMN,
            DATUM,
            WATER,
            THICKNESS,
            TOPS,
            FormatParameters.Z_UNIT,
            X,
            Y,
            FormatParameters.COORDINATES));
  }

  @Override
  public double confidence(Path file) {
    return TextFile.head(file).stream().anyMatch(line -> line.strip().matches("(?i)~[vw].*"))
        ? 0.9
        : 0;
  }

  @Override
  public Content read(Reading reading) {
    LasFile las = Words.read(reading.file, reading.progress, "", LasFile::new);
    LasFile.Entry index = las.curves.get(0);
    if (!index.unit().matches("|M|MET.*|F.*") && !reading.isGiven(FormatParameters.Z_UNIT)) {
      throw new InputException(
          "the log is indexed by %s in %s, and not by depth in metres or feet"
              .formatted(index.name(), index.unit()));
    }
    double unit =
        Reading.metres(
            reading.choose(
                FormatParameters.Z_UNIT,
                LasFile.unit(index.unit().isEmpty() ? las.entry("STRT").orElse(index) : index)));
    Optional<Double> stated = las.length("EKB", "KB", "EREF", "EDF", "APD");
    if (stated.isEmpty() && !reading.isGiven(DATUM)) {
      reading.warn(
          "the height of the log's zero is not given, and was taken to be sea level; set 'datum'.");
    }
    double datum = reading.choose(DATUM, stated.orElse(0.0));
    double[] measured = las.column(0);
    reading.note(
        "%s curves in %s rows from %s %s. The well is taken to be vertical.",
        las.curves.size(),
        measured.length,
        ContentSummary.range(Interval.of(Arrays.stream(measured))),
        index.unit().toLowerCase(Locale.ROOT));
    double[] values = curve(reading, las);
    int[] order =
        IntStream.range(0, measured.length)
            .filter(n -> Math.abs(measured[n]) < 1e6)
            .boxed()
            .sorted(Comparator.comparingDouble(n -> measured[n]))
            .mapToInt(n -> n)
            .toArray();
    var log =
        new WellLog(
            las.entry("WELL")
                .map(e -> e.value().equals("WELL") ? e.description() : e.value())
                .orElse(Siblings.stem(reading.file)),
            new Vec3(0, 0, 0),
            Arrays.stream(order).mapToDouble(n -> unit * measured[n] - datum).toArray(),
            Arrays.stream(order).mapToDouble(n -> values[n]).toArray());
    if (Arrays.stream(log.resistivities()).allMatch(Double::isNaN)) {
      throw new InputException("the curve has no positive value");
    }
    return reading.wants("picture")
        ? new WellLog(log.name(), head(reading, las), log.depths(), log.resistivities())
        : layers(reading, log, -las.length("EGL", "GL").orElse(0.0));
  }

  private static Vec3 head(Reading reading, LasFile las) {
    Optional<Double> x = las.length("X", "XCOORD", "XWELL", "EASTING");
    if (x.isEmpty() && !reading.isGiven(X)) {
      reading.warn("the well's place is not given; set 'well-x' and 'well-y'.");
    }
    var head =
        new Vec3(
            reading.choose(X, x.orElse(0.0)),
            reading.choose(Y, las.length("Y", "YCOORD", "YWELL", "NORTHING").orElse(0.0)),
            0);
    return reading.place("depth", "m", head).point(head);
  }

  /**
   * Splices the chosen curves into one, in Ω·m: each row takes its value from the first curve that
   * has one. By default these are the deep-reading curves, the most complete first.
   */
  private static double[] curve(Reading reading, LasFile las) {
    Map<String, double[]> found = resistivityCurves(reading, las);
    List<String> ranked =
        found.entrySet().stream()
            .sorted(Comparator.comparingLong(e -> -known(e.getValue())))
            .map(Map.Entry::getKey)
            .toList();
    List<String> deep = ranked.stream().filter(DEEP.asMatchPredicate()).toList();
    List<String> names =
        Words.split(
            reading
                .choose(
                    FormatParameters.COLUMN,
                    String.join(" ", deep.isEmpty() ? ranked.stream().limit(1).toList() : deep))
                .toUpperCase(Locale.ROOT));
    double[] values =
        names.stream()
            .map(
                name ->
                    Optional.ofNullable(found.get(name))
                        .orElseThrow(
                            () ->
                                new InputException(
                                    "there is no curve '%s'; there are %s"
                                        .formatted(name, String.join(", ", found.keySet())))))
            .reduce(
                (first, next) ->
                    IntStream.range(0, first.length)
                        .mapToDouble(n -> Double.isNaN(first[n]) ? next[n] : first[n])
                        .toArray())
            .orElseThrow(
                () ->
                    new InputException(
                        "no curve has a unit of resistivity or conductivity; set 'column' to one in ohm-m"));
    reading.note(
        "%s was read; %s rows have no positive value.",
        String.join(", or else ", names), values.length - known(values));
    return values;
  }

  /** Every curve of resistivity or conductivity by its name, in Ω·m. NaN marks a missing value. */
  private static Map<String, double[]> resistivityCurves(Reading reading, LasFile las) {
    Map<String, double[]> found = new LinkedHashMap<>();
    for (int c = 1; c < las.curves.size(); c++) {
      LasFile.Entry curve = las.curves.get(c);
      String unit = curve.unit().replaceAll("[^A-ZΩ]", "");
      double conductivity =
          List.of("MSM", "MMHO", "MMHOM").contains(unit)
              ? 1000
              : List.of("SM", "MHOM").contains(unit) ? 1 : 0;
      if (conductivity > 0
          || unit.matches("(OHM|Ω).*")
          || curve.name().equalsIgnoreCase(reading.settings.text(FormatParameters.COLUMN))) {
        double[] values =
            Arrays.stream(las.column(c))
                .map(v -> conductivity > 0 ? conductivity / v : v)
                .map(v -> v > 1e-9 && v < 1e30 ? v : Double.NaN)
                .toArray();
        String name = found.containsKey(curve.name()) ? curve.name() + "#" + (c + 1) : curve.name();
        found.put(name, values);
        reading.note(
            "%s: %s values%s.",
            name,
            known(values),
            known(values) == 0
                ? ""
                : ", " + ContentSummary.range(Interval.of(Arrays.stream(values))) + " Ω·m");
      }
    }
    return found;
  }

  private static long known(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).count();
  }

  /**
   * Upscales the log to layers. A layer without samples joins the one above, and the first reaches
   * up to the ground.
   *
   * @param land the depth in metres of the ground level in the log's header
   */
  private static Earth layers(Reading reading, WellLog log, double land) {
    double water = reading.choose(WATER, Math.max(0, land));
    double ground = water > 0 ? water : Math.min(0, land);
    Map<Double, double[]> sums = sums(log, tops(reading, log.depths(), ground));
    if (sums.isEmpty()) {
      throw new InputException(
          "the curve has no values below the ground at z = "
              + Numbers.brief(ground)
              + "; see 'datum' and 'water-depth'");
    }
    var layers =
        new ArrayList<Layer>(
            List.of(
                new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(CellValues.AIR))
                    .as(Layer.Role.AIR)));
    if (water > 0) {
      layers.add(new Layer("sea", 0, SEA).as(Layer.Role.WATER));
    }
    int above = layers.size();
    sums.forEach(
        (top, sum) ->
            layers.add(
                new Layer(
                        "log " + (layers.size() - above + 1),
                        layers.size() == above ? ground : top,
                        new Resistivity(sum[0] / sum[1], sum[2] / sum[0]))
                    .as(Layer.Role.ROCK)));
    reading.note(
        water > 0
            ? "Air and a sea of 0.3 Ω·m were put above the log."
            : "Air was put above the log; at sea, set 'water-depth'.");
    return new Earth(layers, List.of());
  }

  /** The depths of the layers' tops in metres. The first is the ground. */
  private static NavigableSet<Double> tops(Reading reading, double[] z, double ground) {
    NavigableSet<Double> tops = new TreeSet<>(List.of(ground));
    if (reading.isGiven(TOPS)) {
      Words.split(reading.choose(TOPS, "").replace(',', ' ')).stream()
          .map(Numbers::parse)
          .filter(top -> top > ground)
          .forEach(tops::add);
    } else {
      double step = reading.choose(THICKNESS, 50);
      long first = (long) Math.floor(Math.max(ground, z[0]) / step) + 1;
      LongStream.range(0, Limits.require((z[z.length - 1] - z[0]) / step + 1, 10_000, "layers"))
          .forEach(n -> tops.add(Placement.tidy(step * (first + n))));
    }
    return tops;
  }

  /**
   * For the top of each layer that has samples: the logged thickness Σh, the conductance Σ(h/ρ) and
   * the transverse resistance Σhρ. Each sample reaches halfway to its neighbours.
   */
  private static Map<Double, double[]> sums(WellLog log, NavigableSet<Double> tops) {
    double[] z = log.depths();
    double ground = tops.first();
    Map<Double, double[]> sums = new TreeMap<>();
    for (int n = 0; n < z.length; n++) {
      double rho = log.resistivities()[n];
      double from = Math.max(ground, (z[Math.max(0, n - 1)] + z[n]) / 2);
      double end = (z[Math.min(z.length - 1, n + 1)] + z[n]) / 2;
      while (from < end && !Double.isNaN(rho)) {
        double to = Math.min(end, Optional.ofNullable(tops.higher(from)).orElse(end));
        double[] sum =
            sums.computeIfAbsent(Objects.requireNonNull(tops.floor(from)), top -> new double[3]);
        sum[0] += to - from;
        sum[1] += (to - from) / rho;
        sum[2] += (to - from) * rho;
        from = to;
      }
    }
    return sums;
  }
}
