package org.ohmbeam.aperture.internal.sum;

import java.util.Arrays;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.ReceiverGather;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.spi.Parameter;

/**
 * The rows of one receiver's gather that an aperture sums.
 *
 * @param centre the middle of the aperture; the single shot for comparison is the one nearest to it
 * @param start the position along the line from which a beam leans away, in metres
 * @param end the position towards which the beam leans
 * @param masked whether the receiver is too near the aperture for its sum to count
 */
public record Window(
    ReceiverGather gather, int[] rows, Vec3 centre, double start, double end, boolean masked) {
  public static final Parameter MASK =
      Parameter.number(
              "mask",
              "m",
              0,
              1e6,
              "Receivers nearer than this to the aperture do not count in searches and verdicts.")
          .orElse(1000)
          .labelled("Mask distance");

  /**
   * The mask parameter with a default of 0, for methods whose weights allow for the noise and so
   * need no mask.
   */
  public static final Parameter NO_MASK = MASK.orElse(0);

  /**
   * Creates a window. It is masked if it has no shots, or if any shot is nearer to the receiver
   * than the mask distance, in metres.
   */
  public static Window of(
      Comparison comparison,
      ReceiverGather gather,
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

  /**
   * The distance Δx in metres from the start to a position, counted towards the end. If reversed,
   * it is counted from the end towards the start.
   */
  public double distance(double position, boolean reversed) {
    return (end >= start ? 1 : -1) * (reversed ? end - position : position - start);
  }

  /** The signed distance along the line from the receiver to the aperture's centre, in metres. */
  public double offset(Shots shots) {
    return shots.along(centre.minus(station()));
  }

  /**
   * The position along the line halfway between the aperture's centre and the receiver, in metres.
   */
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
