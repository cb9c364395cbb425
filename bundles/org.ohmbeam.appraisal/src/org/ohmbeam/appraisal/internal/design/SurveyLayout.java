package org.ohmbeam.appraisal.internal.design;

import java.util.List;
import java.util.stream.LongStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;

/**
 * Where a survey's stations go, in the frame of a {@link SurveyArea}.
 *
 * @param receivers their places, in metres
 * @param frequencies in Hz
 */
record SurveyLayout(List<Tow> tows, List<Vec3> receivers, List<Double> frequencies) {
  /**
   * A straight tow line.
   *
   * @param crossing whether it runs across the prospect's long axis, and not along it
   * @param aside its distance from the prospect's centre, in metres
   * @param along where it begins and ends, in metres from that centre
   */
  record Tow(boolean crossing, double aside, Interval along) {
    Vec3 at(double distance) {
      return crossing ? new Vec3(aside, distance, 0) : new Vec3(distance, aside, 0);
    }

    /** The places of its shots, which are whole multiples of the spacing from the centre. */
    List<Vec3> shots(double spacing) {
      return LongStream.rangeClosed(
              (long) Math.ceil(along.min() / spacing - 1e-9),
              (long) Math.floor(along.max() / spacing + 1e-9))
          .mapToObj(n -> at(n * spacing))
          .toList();
    }
  }

  /** The length of all its lines, in metres. */
  double length(double spacing) {
    return tows.stream()
        .mapToDouble(tow -> spacing * Math.max(0, tow.shots(spacing).size() - 1))
        .sum();
  }
}
