package org.ohmbeam.aperture.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.data.Survey;

/**
 * A reference's field by signed offset.
 *
 * @param offsets from the receiver to the source along the line, in rising order
 * @param variances E|n|² of the values
 */
record Profile(double[] offsets, Values values, double[] variances, double step) {
  /** The reference is not interpolated across more than this many of its steps. */
  private static final double WIDEST_GAP = 2.5;

  /** The field at one offset, and the index of the reference's nearest sample. */
  record Sample(Complex value, double variance, int nearest) {}

  static double offset(Recording recording, int row) {
    Survey survey = recording.survey();
    return recording.shots().along(survey.sourceIndex(row))
        - recording.shots().along(survey.receiver(row).position());
  }

  static Profile of(Recording recording, int[] unsorted) {
    int[] rows = ReceiverGather.sorted(unsorted, row -> offset(recording, row));
    double[] offsets = Arrays.stream(rows).mapToDouble(row -> offset(recording, row)).toArray();
    return new Profile(
        offsets,
        recording.values().at(rows),
        Arrays.stream(rows)
            .mapToDouble(
                row -> recording.uncertainty().variance(row, recording.values().get(row).abs()))
            .toArray(),
        Shots.medianStep(offsets));
  }

  /** The mean of several at the offsets of the first. */
  static Profile mean(List<Profile> profiles) {
    Profile first = profiles.get(0);
    Values values = Values.zeros(first.offsets.length);
    double[] variances = new double[values.size()];
    for (int i = 0; i < variances.length; i++) {
      double offset = first.offsets[i];
      List<Sample> samples = profiles.stream().flatMap(p -> p.at(offset).stream()).toList();
      for (Sample sample : samples) {
        values.add(i, sample.value().times(1.0 / samples.size()));
        variances[i] += sample.variance() / samples.size() / samples.size();
      }
    }
    return new Profile(first.offsets, values, variances, first.step);
  }

  /** Between two values of a field, linearly in log-amplitude and in phase. */
  static Complex between(Complex from, Complex to, double fraction) {
    Complex change = to.over(from);
    return from.times(Complex.polar(Math.pow(change.abs(), fraction), fraction * change.arg()));
  }

  /** Empty outside the profile, in a gap, and across zero offset. */
  Optional<Sample> at(double offset) {
    double slack = 1e-4 * step + 1e-6;
    int found = Arrays.binarySearch(offsets, offset - slack);
    int upper = found >= 0 ? found : -found - 1;
    if (upper < offsets.length && offsets[upper] <= offset + slack) {
      return Optional.of(new Sample(values.get(upper), variances[upper], upper));
    }
    if (upper == 0 || upper == offsets.length || offsets[upper - 1] * offsets[upper] <= 0) {
      return Optional.empty();
    }
    double gap = offsets[upper] - offsets[upper - 1];
    double t = (offset - offsets[upper - 1]) / gap;
    // Neighbouring shots share the reference's samples, so in a sum its noise does not average down
    // by the interpolation; and across a gap each sample counts more than once.
    double variance =
        ((1 - t) * variances[upper - 1] + t * variances[upper]) * Math.max(1, gap / step);
    return gap > WIDEST_GAP * step
        ? Optional.empty()
        : Optional.of(
            new Sample(
                between(values.get(upper - 1), values.get(upper), t),
                variance,
                t < 0.5 ? upper - 1 : upper));
  }
}
