package org.ohmbeam.io.internal.log;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.io.internal.ContentSummary;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Reading;

/** Works out the true vertical depths of a log's rows, and of the ground, below sea level. */
final class LasDepths {
  static final Parameter DATUM =
      Parameter.number(
              "datum", "m", -1e4, 1e4, "The height of a log's zero of depth above sea level.")
          .labelled("Height of datum");

  private static final String BELOW_SEA = "TVD_?(SS|MSL)|SS_?TVD";
  private static final String VERTICAL = "TVD(_?(R?KB|RT|DF|BRT))?";
  private static final String INCLINATION = "INC|INCL|INCLINATION|DEV|DEVI|HDEV|SDEV";

  private final Reading reading;
  private final LasFile las;

  /**
   * The metres in the unit of the log's index. Depths and heights that name no unit have this one.
   */
  private final double unit;

  LasDepths(Reading reading, LasFile las) {
    this.reading = reading;
    this.las = las;
    LasFile.Entry index = las.curves.get(0);
    Optional<Double> stated =
        LasFile.metres(index.unit().isEmpty() ? las.entry("STRT", "STOP").orElse(index) : index);
    boolean given = reading.isGiven(FormatParameters.Z_UNIT);
    if (stated.isEmpty() && !given && !index.unit().isEmpty()) {
      throw new InputException(
          "the log is indexed by %s in %s, and not by depth; if it is, set 'z-unit'"
              .formatted(index.name(), index.unit()));
    } else if (stated.isEmpty() && !given) {
      reading.warn("its depths have no unit, and were taken for metres; set 'z-unit' to be sure.");
    }
    double own = stated.orElse(1.0);
    unit =
        given || own == 1 || own == Reading.metres("ft")
            ? Reading.metres(reading.choose(FormatParameters.Z_UNIT, own == 1 ? "m" : "ft"))
            : own;
  }

  /** The depth of each row in metres, or NaN. */
  double[] depths() {
    double[] measured = Arrays.stream(las.column(0)).map(depth -> unit * depth).toArray();
    reading.note(
        "%s curves in %s rows from %s m.",
        las.curves.size(),
        measured.length,
        ContentSummary.range(Interval.of(Arrays.stream(measured))));
    Optional<double[]> belowSea = vertical(BELOW_SEA);
    if (belowSea.isPresent()) {
      // Some programs count it upwards, and it then falls along the well.
      double[] own = belowSea.get();
      int[] known =
          IntStream.range(0, own.length)
              .filter(n -> Double.isFinite(own[n] + measured[n]))
              .toArray();
      boolean upwards =
          known.length > 1
              && (own[known[known.length - 1]] - own[known[0]])
                      * (measured[known[known.length - 1]] - measured[known[0]])
                  < 0;
      return Arrays.stream(own).map(depth -> upwards ? -depth : depth).toArray();
    }
    double datum = datum();
    return Arrays.stream(vertical(VERTICAL).orElseGet(() -> straightened(measured)))
        .map(depth -> depth - datum)
        .toArray();
  }

  /** The depth in metres of the ground level in the log's header, or 0. */
  double ground() {
    return -las.length(unit, "EGL", "GL")
        .or(() -> las.length(unit, "EPD").filter(own -> isGround(las.text("PDAT"))))
        .orElse(0.0);
  }

  private static boolean isGround(String name) {
    return name.matches("G\\.?L\\.?|GROUND.*");
  }

  private Optional<double[]> vertical(String names) {
    Optional<Integer> found =
        las.curve(names)
            .filter(curve -> Arrays.stream(las.column(curve)).anyMatch(Double::isFinite));
    found.ifPresent(
        curve -> reading.note("The depths are those of %s.", las.curves.get(curve).name()));
    return found.map(
        curve -> {
          double own = curve == 0 ? unit : LasFile.metres(las.curves.get(curve)).orElse(unit);
          return Arrays.stream(las.column(curve)).map(depth -> own * depth).toArray();
        });
  }

  /** Vertical depths from measured ones, by the well's inclination if the log has it. */
  private double[] straightened(double[] measured) {
    Optional<Integer> curve = las.curve(INCLINATION);
    if (curve.isEmpty()) {
      reading.note("The log has no TVD or inclination, so the well is taken to be vertical.");
      return measured;
    }
    double[] degrees = las.column(curve.get());
    double[] depths = new double[measured.length];
    Arrays.fill(depths, Double.NaN);
    int[] order =
        IntStream.range(0, measured.length)
            .filter(n -> Double.isFinite(measured[n]))
            .boxed()
            .sorted(Comparator.comparingDouble(n -> measured[n]))
            .mapToInt(n -> n)
            .toArray();
    double cosine = 1;
    for (int k = 0; k < order.length; k++) {
      int n = order[k];
      double before = cosine;
      cosine = Double.isNaN(degrees[n]) ? before : Math.cos(Math.toRadians(degrees[n]));
      depths[n] =
          k == 0
              ? measured[n]
              : depths[order[k - 1]]
                  + (measured[n] - measured[order[k - 1]]) * (before + cosine) / 2;
      if (k == 0 && measured[n] * (1 - cosine) > 10) {
        reading.warn(
            "the well leans already where the log begins, but was taken to be vertical above that. Add a TVD curve, or correct 'datum'.");
      }
    }
    reading.note(
        "The depths follow from the inclination in %s.", las.curves.get(curve.get()).name());
    return depths;
  }

  /**
   * The height of the log's zero in metres. LMF names that point, and APD is its height above the
   * permanent datum, whose own height is EPD.
   */
  private double datum() {
    String zero = las.text("LMF", "DREF", "DMF").replace(".", "");
    Optional<Double> named =
        isGround(zero)
            ? Optional.of(-ground()).filter(height -> height != 0)
            : zero.matches("M?SL|.*SEA.*")
                ? Optional.of(0.0)
                : zero.matches("DF|RT|DRILL.*|ROTARY.*")
                    ? las.length(unit, "EDF", "DF", "ERT")
                    : las.length(unit, "EKB", "KB");
    Optional<Double> base =
        las.length(unit, "EPD")
            .or(
                () ->
                    isGround(las.text("PDAT")) ? las.length(unit, "EGL", "GL") : Optional.of(0.0));
    Optional<Double> stated =
        named
            .or(() -> las.length(unit, "EREF", "ELZ"))
            .or(() -> las.length(unit, "APD").flatMap(above -> base.map(height -> height + above)))
            .or(() -> las.length(unit, "EKB", "KB", "EDF"));
    if (stated.isEmpty() && !reading.isGiven(DATUM)) {
      reading.warn(
          "the height of the log's zero is not given, and was taken to be sea level; set 'datum'.");
    }
    double datum = reading.choose(DATUM, stated.orElse(0.0));
    reading.note("The log's zero is %s m above sea level.", datum);
    return datum;
  }
}
