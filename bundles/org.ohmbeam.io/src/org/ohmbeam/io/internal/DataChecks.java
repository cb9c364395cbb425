package org.ohmbeam.io.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Physics;

/**
 * Warns when imported data contradict the conventions under which they were read: the sign of the
 * phase, the units, or the direction of z.
 */
record DataChecks(DataSet data) {
  private static final int SAMPLE = 50_000;

  void warn(Reading reading) {
    int[] rows =
        IntStream.range(0, data.size())
            .filter(r -> data.hasValue(r) && data.value(r).abs() > 0)
            .limit(SAMPLE)
            .toArray();
    int[] trend = phaseTrend(rows);
    if (trend[1] >= 8 && trend[1] > 3 * trend[0]) {
      reading.warn(
          "as read, the phase grows with offset in %s of %s steps, where it should fall. The convention may be the other one; set 'phase'.",
          trend[1], trend[0] + trend[1]);
    }
    double electric = high(rows, false);
    double magnetic = high(rows, true);
    if (electric > 1e6 || electric < 1e-8) {
      reading.warn(
          "E is too %s for V/(A·m²) at these offsets; see 'scale' and 'length-unit'.",
          electric > 1 ? "large" : "small");
    }
    if (magnetic > 1e3 || magnetic < 1e-5) {
      reading.warn(
          "H is too %s for a unit moment at these offsets; see 'magnetic', 'scale' and 'length-unit'.",
          magnetic > 1 ? "large" : "small");
    }
    if (!(electric > 1e6 || magnetic > 1e3)) {
      warnOfOutliers(reading, electric, magnetic);
    }
    warnOfErrors(reading);
    warnOfElevations(reading);
  }

  private void warnOfElevations(Reading reading) {
    Survey survey = data.survey();
    int[] electrodes =
        IntStream.range(0, Math.min(SAMPLE, data.size())).filter(r -> !isMagnetic(r)).toArray();
    if (electrodes.length > 0
        && Arrays.stream(electrodes)
            .allMatch(
                r ->
                    survey.source(r).centre().z() < 0
                        && survey.receiver(r).position().z()
                            < survey.source(r).centre().z() - 10)) {
      reading.warn(
          "all stations are above sea level, and the receivers above the sources. If this is a marine survey, z has the other sign; set 'z'.");
    }
  }

  /**
   * Counts how often the phase falls (index 0) and how often it grows (index 1) from one datum of a
   * gather to the datum at the next larger offset.
   */
  private int[] phaseTrend(int[] rows) {
    Survey survey = data.survey();
    boolean byReceiver = survey.sources().size() > survey.receivers().size();
    Map<Object, Integer> last = new HashMap<>();
    int[] votes = new int[2];
    for (int row :
        Arrays.stream(rows).boxed().sorted(Comparator.comparingDouble(this::offset)).toList()) {
      Vec3 way = way(row);
      // Each side of a station is a gather of its own, because the field may change sign between
      // sides.
      Object gather =
          List.of(
              survey.frequencyIndex(row),
              survey.component(row),
              byReceiver ? survey.receiverIndex(row) : survey.sourceIndex(row),
              Math.round(way.azimuth() / 90) & 3);
      Integer before = last.put(gather, row);
      double step =
          before == null ? 0 : Math.toDegrees(data.value(row).over(data.value(before)).arg());
      if (before != null
          && Math.abs(step) > 2
          && Math.abs(step) < 120
          && offset(row) > 1.005 * offset(before)) {
        votes[step < 0 ? 0 : 1]++;
      }
    }
    return votes;
  }

  /**
   * Names single data that are far larger than any earth gives, or than the rest. The arguments are
   * from {@link #high}.
   */
  private void warnOfOutliers(Reading reading, double electric, double magnetic) {
    IntToDoubleFunction most =
        row ->
            Math.min(
                isMagnetic(row) ? 1e3 : 1e6,
                Double.isNaN(isMagnetic(row) ? magnetic : electric)
                    ? 1e6
                    : 1e4 * (isMagnetic(row) ? magnetic : electric));
    int[] wild =
        IntStream.range(0, data.size())
            .filter(row -> size(row) > most.applyAsDouble(row))
            .toArray();
    if (wild.length > 0) {
      reading.warn(
          "%s orders of magnitude too large for any earth. The first is datum %s, from source '%s' to receiver '%s', with an amplitude of %s. Mend or mask it, or see 'scale'.",
          ContentSummary.count(wild.length, "datum is", "data are"),
          wild[0] + 1,
          data.survey().source(wild[0]).name(),
          data.survey().receiver(wild[0]).name(),
          Numbers.rounded(data.value(wild[0]).abs(), 3));
    }
  }

  /**
   * Warns if most errors dwarf their values, as fractions or percentages do. Any model would fit
   * such data.
   */
  void warnOfErrors(Reading reading) {
    int[] rows =
        IntStream.range(0, data.size())
            .filter(row -> data.hasValue(row) && data.error(row) > 0 && data.value(row).abs() > 0)
            .limit(SAMPLE)
            .toArray();
    int[] huge =
        Arrays.stream(rows)
            .filter(row -> data.error(row) > 1e-4 && data.error(row) > 100 * data.value(row).abs())
            .toArray();
    if (2 * huge.length > rows.length) {
      reading.warn(
          "the errors look relative: one is %s where the amplitude is %s, so any model would fit. They must be in the units of the data; for a table, set 'error-unit'.",
          data.error(huge[0]), Numbers.rounded(data.value(huge[0]).abs(), 3));
    }
  }

  /**
   * The 95th percentile of the sizes of data with or without a magnetic station. It is NaN for
   * fewer than eight data.
   */
  private double high(int[] rows, boolean magnetic) {
    double[] values =
        Arrays.stream(rows)
            .filter(row -> isMagnetic(row) == magnetic)
            .mapToDouble(this::size)
            .sorted()
            .toArray();
    return values.length < 8 ? Double.NaN : values[(int) (0.95 * (values.length - 1))];
  }

  /**
   * The amplitude over that of a steady dipole at this distance. Between electric stations it is
   * then about the resistivity in Ω·m, and otherwise at most about 1.
   */
  private double size(int row) {
    Source source = data.survey().source(row);
    double r = source.distanceTo(data.survey().receiver(row).position());
    boolean loop = source.type() == Source.Type.MAGNETIC;
    double spread =
        loop == data.survey().component(row).isMagnetic()
            ? 2 * Math.PI * r * r * r
            : 4
                * Math.PI
                * r
                * r
                / (loop ? 2 * Math.PI * data.survey().frequency(row) * Physics.MU0 : 1);
    return spread * data.value(row).abs();
  }

  private boolean isMagnetic(int row) {
    return data.survey().component(row).isMagnetic()
        || data.survey().source(row).type() == Source.Type.MAGNETIC;
  }

  private Vec3 way(int row) {
    return data.survey().receiver(row).position().minus(data.survey().source(row).centre());
  }

  private double offset(int row) {
    return way(row).norm();
  }
}
