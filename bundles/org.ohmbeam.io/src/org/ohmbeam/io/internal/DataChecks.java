package org.ohmbeam.io.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;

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
    // Near a unit dipole, 2π r³ |E| is about the resistivity in Ω·m, and 4π r² |H| is about 1.
    double electric = high(rows, false, r -> 2 * Math.PI * Math.pow(offset(r), 3));
    double magnetic = high(rows, true, r -> 4 * Math.PI * Math.pow(offset(r), 2));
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
    Survey survey = data.survey();
    int[] electrodes =
        IntStream.range(0, Math.min(SAMPLE, data.size()))
            .filter(r -> !survey.component(r).isMagnetic())
            .toArray();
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
   * The 95th percentile of the weighted amplitudes of E or of H. It is NaN for fewer than eight
   * data.
   */
  private double high(int[] rows, boolean magnetic, IntToDoubleFunction weight) {
    double[] values =
        Arrays.stream(rows)
            .filter(r -> data.survey().component(r).isMagnetic() == magnetic)
            .mapToDouble(r -> weight.applyAsDouble(r) * data.value(r).abs())
            .sorted()
            .toArray();
    return values.length < 8 ? Double.NaN : values[(int) (0.95 * values.length)];
  }

  private Vec3 way(int row) {
    return data.survey().receiver(row).position().minus(data.survey().source(row).centre());
  }

  private double offset(int row) {
    return way(row).norm();
  }
}
