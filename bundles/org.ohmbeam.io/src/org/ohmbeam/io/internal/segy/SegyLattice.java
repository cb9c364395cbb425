package org.ohmbeam.io.internal.segy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Placement;

/**
 * The regular grid on which the traces of a cube stand, found from their numbers and coordinates.
 */
final class SegyLattice {
  /** The number of crosslines (index 0) and of inlines (index 1). */
  final int[] counts = new int[2];

  /** The change from a trace's two indices to the file's x and y. */
  final Placement toFile;

  private final int[][] indices = new int[2][0];

  SegyLattice(List<SegyFile.Trace> traces) {
    boolean numbered =
        traces.stream().map(t -> List.of(t.inline(), t.crossline())).distinct().count()
            == traces.size();
    for (int a = 0; a < 2; a++) {
      int axis = a;
      indices[a] =
          steps(
              traces.stream()
                  .mapToLong(
                      t ->
                          numbered
                              ? axis == 0 ? t.crossline() : t.inline()
                              : Math.round(100 * t.place().get(axis)))
                  .toArray());
      counts[a] = Arrays.stream(indices[a]).max().orElseThrow() + 1;
    }
    toFile = fitted(traces);
    double cell = Math.min(toFile.u().norm(), toFile.v().norm());
    for (int t = 0; t < traces.size(); t++) {
      if (!(toFile.point(indices[0][t], indices[1][t], 0).minus(traces.get(t).place()).norm()
          < 0.3 * cell)) {
        throw new InputException(
            "the traces are not on a regular grid; live trace %s is at %s"
                .formatted(t + 1, traces.get(t).place()));
      }
    }
  }

  /**
   * Fits position = mean + u (i − ī) + v (j − j̄) to the traces with the indices i and j. It uses
   * least squares, because the coordinates in the headers are rounded.
   */
  private Placement fitted(List<SegyFile.Trace> traces) {
    double[] means =
        Stream.of(indices).mapToDouble(own -> Arrays.stream(own).average().orElseThrow()).toArray();
    Vec3 first = traces.get(0).place();
    double[] products = new double[3];
    Vec3[] sums = {new Vec3(0, 0, 0), new Vec3(0, 0, 0), new Vec3(0, 0, 0)};
    for (int t = 0; t < traces.size(); t++) {
      double[] own = {indices[0][t] - means[0], indices[1][t] - means[1], 1.0 / traces.size()};
      for (int n = 0; n < 3; n++) {
        products[n] += own[n / 2] * own[(n + 1) / 2];
        sums[n] = sums[n].plus(traces.get(t).place().minus(first).times(own[n]));
      }
    }
    double determinant = products[0] * products[2] - products[1] * products[1];
    Vec3 u =
        sums[0].times(products[2] / determinant).minus(sums[1].times(products[1] / determinant));
    Vec3 v =
        sums[1].times(products[0] / determinant).minus(sums[0].times(products[1] / determinant));
    if (!(Math.abs(u.cross(v).z()) > 1e-6)) {
      throw new InputException(
          "the traces do not cover an area, so they are no cube. For a section to show, set 'holds' to picture; for other headers, set 'bytes'");
    }
    return new Placement(
        first.plus(sums[2]).minus(u.times(means[0])).minus(v.times(means[1])), u, v, 1);
  }

  int column(int trace) {
    return indices[0][trace] + counts[0] * indices[1][trace];
  }

  /**
   * Turns line numbers into indices from 0, by subtracting the least and dividing by their greatest
   * common step.
   */
  private static int[] steps(long[] numbers) {
    long least = Arrays.stream(numbers).min().orElseThrow();
    long step = Math.max(1, Arrays.stream(numbers).map(n -> n - least).reduce(0, SegyLattice::gcd));
    return Arrays.stream(numbers)
        .mapToInt(
            n ->
                Limits.require((n - least) / step + 1, Limits.CELLS_ALONG_AXIS, "lines of traces")
                    - 1)
        .toArray();
  }

  static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
