package org.ohmbeam.io.internal.log;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.WellLog;
import org.ohmbeam.core.spi.Parameter;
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

  private static final Resistivity SEA = Resistivity.isotropic(0.3);

  public LasFormat() {
    super(
        "las",
        "LAS well log",
        FormatParameters.with(
            FormatParameters.GEOREFERENCE,
            FormatParameters.HOLDS,
            FormatParameters.COLUMN,
            LasDepths.DATUM,
            FormatParameters.CRS,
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
    var levels = new LasDepths(reading, las);
    double[] depths = levels.depths();
    double[] values = LasCurves.curve(reading, las);
    int[] order =
        IntStream.range(0, depths.length)
            .filter(n -> Math.abs(depths[n]) < 1e6)
            .boxed()
            .sorted(Comparator.comparingDouble(n -> depths[n]))
            .mapToInt(n -> n)
            .toArray();
    var log =
        new WellLog(
            las.entry("WELL")
                .map(e -> e.value().equals("WELL") ? e.description() : e.value())
                .orElse(Siblings.stem(reading.file)),
            new Vec3(0, 0, 0),
            Arrays.stream(order).mapToDouble(n -> depths[n]).toArray(),
            Arrays.stream(order).mapToDouble(n -> values[n]).toArray());
    if (Arrays.stream(log.resistivities()).allMatch(Double::isNaN)) {
      throw new InputException("the curve has no positive value");
    }
    return reading.wants("picture")
        ? new WellLog(log.name(), head(reading, las), log.depths(), log.resistivities())
        : layers(reading, log, levels.ground());
  }

  private static Vec3 head(Reading reading, LasFile las) {
    Optional<Double> x = las.length(1, "X", "XCOORD", "XWELL", "EASTING");
    if (x.isEmpty() && !reading.isGiven(X)) {
      reading.warn("the well's place is not given; set 'well-x' and 'well-y'.");
    }
    var head =
        new Vec3(
            reading.choose(X, x.orElse(0.0)),
            reading.choose(Y, las.length(1, "Y", "YCOORD", "YWELL", "NORTHING").orElse(0.0)),
            0);
    return reading.place("depth", "m", head).point(head);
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
