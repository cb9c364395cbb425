package org.ohmbeam.aperture.internal.sum;

import java.util.Arrays;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Gather;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.spi.Parameter;

/**
 * An aperture as one receiver saw it: the rows of its gather that are summed.
 *
 * @param centre the middle of the aperture; the single shot is the one nearest to it
 * @param start the position along the line from which a beam leans away
 * @param end the position towards which it leans
 * @param masked whether the receiver is too near the aperture for its sum to count
 */
public record Window(
    Gather gather, int[] rows, Vec3 centre, double start, double end, boolean masked) {
  public static final Parameter MASK =
      Parameter.number(
              "mask",
              "m",
              0,
              1e6,
              "Receivers nearer than this to the aperture do not count in searches and verdicts.")
          .orElse(1000);

  /** For methods whose weights heed the noise, and so need no mask. */
  public static final Parameter NO_MASK = MASK.orElse(0);

  /** The window, masked if it has no shots or the receiver is within the mask of any. */
  public static Window of(
      Comparison comparison,
      Gather gather,
      int[] rows,
      Vec3 centre,
      double start,
      double end,
      double mask) {
    Vec3 station = gather.receiver().position();
    boolean near =
        mask > 0
            && Arrays.stream(rows)
                .anyMatch(
                    row -> comparison.survey.source(row).centre().minus(station).norm() < mask);
    return new Window(gather, rows, centre, start, end, near || rows.length == 0);
  }

  public Vec3 station() {
    return gather.receiver().position();
  }

  /** Δx of a position: how far it lies from the start towards the end, or the other way. */
  public double distance(double position, boolean reversed) {
    return (end >= start ? 1 : -1) * (reversed ? end - position : position - start);
  }

  /** The signed distance along the line from the receiver to the aperture's centre, in metres. */
  public double offset(Shots shots) {
    return shots.along(centre.minus(station()));
  }

  /** The position along the line half way between the two, in metres. */
  public double midpoint(Shots shots) {
    return shots.along(centre.plus(station())) / 2;
  }

  /**
   * The index of the source nearest to the centre; of two equally near, the first along the line.
   */
  public int centralShot(Comparison comparison) {
    int central = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int row : rows) {
      double distance = comparison.survey.source(row).centre().minus(centre).horizontal().norm();
      if (distance < least - 1e-3) {
        least = distance;
        central = comparison.shot(row);
      }
    }
    return central;
  }
}
