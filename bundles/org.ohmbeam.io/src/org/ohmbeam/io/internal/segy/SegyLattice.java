package org.ohmbeam.io.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;

/**
 * The regular grid on which the traces of a cube stand, found from their numbers and coordinates.
 */
final class SegyLattice {
  /** Columns along the crosslines' numbers and along the inlines'. */
  final int[] counts = new int[2];

  /** From a column's two indices to the file's x and y. */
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
    // Least squares, since coordinates are rounded: place = mean + u (i − ī) + v (j − j̄).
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
    toFile =
        new Placement(
            first.plus(sums[2]).minus(u.times(means[0])).minus(v.times(means[1])), u, v, 1);
    for (int t = 0; t < traces.size(); t++) {
      if (!(toFile.point(indices[0][t], indices[1][t], 0).minus(traces.get(t).place()).norm()
          < 0.3 * Math.min(u.norm(), v.norm()))) {
        throw new InputException(
            "the traces are not on a regular grid; live trace %s is at %s"
                .formatted(t + 1, traces.get(t).place()));
      }
    }
  }

  int column(int trace) {
    return indices[0][trace] + counts[0] * indices[1][trace];
  }

  /** Counted from the least, in their greatest common step. */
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
