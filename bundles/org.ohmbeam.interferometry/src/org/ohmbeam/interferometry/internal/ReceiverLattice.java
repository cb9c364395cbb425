package org.ohmbeam.interferometry.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Survey;

/**
 * Receivers on a regular, level grid or line, with the Fourier transform of their fields to
 * wavenumbers. A field is an array that holds the real and then the imaginary part at each node.
 *
 * @param origin the position of node 0
 * @param u the unit vector along the rows, in which the index of a node runs fastest
 * @param du the spacing along the rows, in metres
 * @param dv the spacing across the rows, in metres; 1 for a line
 * @param nodes the node of each of the survey's receivers
 */
record ReceiverLattice(
    Vec3 origin, Vec3 u, int columns, int rows, double du, double dv, int[] nodes) {
  /** A receiver may lie this fraction of the spacing away from its node. */
  private static final double SLACK = 0.02;

  /** The fraction of the grid's length, at each edge, over which fields are tapered to zero. */
  private static final double TAPER = 0.1;

  static ReceiverLattice of(Survey survey) {
    List<Vec3> places = survey.receivers().stream().map(Receiver::position).toList();
    if (places.size() < 8) {
      throw new InputException(
          "the decomposition needs at least 8 receivers along a line, and there are "
              + places.size());
    }
    Vec3 first = places.get(0);
    Vec3 step =
        places.stream()
            .map(p -> p.minus(first).horizontal())
            .filter(d -> d.norm() > 0)
            .min(Comparator.comparingDouble(Vec3::norm))
            .orElseThrow(() -> new InputException("the receivers all stand in one place"));
    Vec3 u = rowDirection(places, step, survey.source(0).azimuth());
    Vec3 v = u.turned(90);
    Interval along = Interval.of(places.stream().mapToDouble(u::dot));
    Interval across = Interval.of(places.stream().mapToDouble(v::dot));
    int columns = count(places.stream().mapToDouble(u::dot), step.norm());
    int rows = count(places.stream().mapToDouble(v::dot), step.norm());
    double du = along.length() / Math.max(1, columns - 1);
    double dv = rows == 1 ? 1 : across.length() / (rows - 1);
    var lattice =
        new ReceiverLattice(
            u.times(along.min())
                .plus(v.times(rows == 1 ? across.centre() : across.min()))
                .plus(new Vec3(0, 0, first.z())),
            u,
            columns,
            rows,
            du,
            dv,
            places.stream()
                .mapToInt(
                    p ->
                        (int) Math.rint((u.dot(p) - along.min()) / du)
                            + (rows == 1
                                ? 0
                                : columns * (int) Math.rint((v.dot(p) - across.min()) / dv)))
                .toArray());
    lattice.requireFilledBy(survey.receivers(), step.norm());
    return lattice;
  }

  /**
   * The unit vector of the rows. Of the grid's four directions it is the one nearest to the
   * source's azimuth. It is measured to the farthest receiver in that direction, which gives it
   * most accurately.
   *
   * @param step the vector from the first receiver to its nearest neighbour
   */
  private static Vec3 rowDirection(List<Vec3> places, Vec3 step, double azimuth) {
    Vec3 first = places.get(0);
    Vec3 rough =
        IntStream.range(0, 4)
            .mapToObj(n -> step.turned(90 * n))
            .filter(d -> places.stream().anyMatch(p -> isAlong(p.minus(first), d)))
            .max(Comparator.comparingDouble(d -> d.dot(Vec3.direction(azimuth, 0))))
            .orElseThrow();
    Vec3 far =
        places.stream()
            .map(p -> p.minus(first).horizontal())
            .filter(d -> isAlong(d, rough))
            .max(Comparator.comparingDouble(Vec3::norm))
            .orElseThrow();
    return far.times(Math.signum(far.dot(rough)) / far.norm());
  }

  /** Throws unless every receiver is at a node, and every node has a receiver. */
  private void requireFilledBy(List<Receiver> receivers, double spacing) {
    for (int r = 0; r < receivers.size(); r++) {
      double miss = receivers.get(r).position().minus(place(nodes[r])).norm();
      if (miss > SLACK * spacing) {
        throw new InputException(
            "the receivers must stand on a level, regular line or grid, each within %s m of its place at a spacing of %s m; '%s' is %s m off"
                .formatted(
                    Numbers.rounded(SLACK * spacing, 2),
                    Numbers.rounded(spacing, 3),
                    receivers.get(r).name(),
                    Numbers.rounded(miss, 3)));
      }
    }
    if (Arrays.stream(nodes).distinct().count() != (long) columns * rows
        || rows > 1 && Math.min(rows, columns) < 8) {
      throw new InputException(
          "the receivers must fill one line, or a grid of at least 8 × 8, at a spacing of %s m; %s stand on a grid of %s × %s"
              .formatted(Numbers.rounded(du, 3), receivers.size(), columns, rows));
    }
  }

  private static boolean isAlong(Vec3 offset, Vec3 direction) {
    return offset.norm() > 0
        && Math.abs(offset.cross(direction).z()) < 0.3 * direction.dot(direction);
  }

  private static int count(DoubleStream positions, double step) {
    double[] sorted = positions.sorted().toArray();
    return 1
        + (int)
            IntStream.range(1, sorted.length)
                .filter(n -> sorted[n] - sorted[n - 1] > step / 2)
                .count();
  }

  int size() {
    return columns * rows;
  }

  boolean isLine() {
    return rows == 1;
  }

  Vec3 place(int node) {
    return origin
        .plus(u.times(du * (node % columns)))
        .plus(u.turned(90).times(dv * (node / columns)));
  }

  /**
   * The number of wavenumbers. Fields are padded to twice their length in each direction, so that
   * nothing wraps round.
   */
  int waves() {
    return 2 * columns * (isLine() ? 1 : 2 * rows);
  }

  /** The wavenumber with this index, in 1/m: x is along the rows, and y is across them. */
  Vec3 wavenumber(int wave) {
    int i = wave % (2 * columns);
    int j = wave / (2 * columns);
    return new Vec3(
        Math.PI * (i < columns ? i : i - 2 * columns) / (columns * du),
        Math.PI * (j < rows ? j : j - 2 * rows) / (rows * dv),
        0);
  }

  /** Tapers the edges of a field, and transforms it with the kernel exp(−ik·x). */
  double[] spectrum(double[] field) {
    double[] padded = new double[2 * waves()];
    for (int n = 0; n < 2 * size(); n++) {
      padded[4 * columns * (n / 2 / columns) + n % (2 * columns)] =
          field[n] * taper(n / 2 % columns, columns) * taper(n / 2 / columns, rows);
    }
    transform(padded, true);
    return padded;
  }

  /**
   * Transforms a spectrum back to the nodes. The taper is not undone.
   *
   * @param shift the node at which the origin of the spectrum is to appear
   */
  double[] field(double[] spectrum, int shift) {
    double[] padded = spectrum.clone();
    transform(padded, false);
    return IntStream.range(0, 2 * size())
        .mapToDouble(
            n ->
                padded[
                    4
                            * columns
                            * Math.floorMod(
                                n / 2 / columns - shift / columns, isLine() ? 1 : 2 * rows)
                        + 2 * Math.floorMod(n / 2 % columns - shift % columns, 2 * columns)
                        + n % 2])
        .toArray();
  }

  /** Whether a node is clear of the taper. */
  boolean isInner(int node) {
    return taper(node % columns, columns) * taper(node / columns, rows) == 1;
  }

  private static double taper(int index, int count) {
    double edge = Math.min(index + 0.5, count - 0.5 - index) / (TAPER * count);
    return count == 1 || edge >= 1 ? 1 : (1 - Math.cos(Math.PI * edge)) / 2;
  }

  /**
   * Transforms in place, line by line, because the library's 2D transform would start its own
   * threads.
   */
  private void transform(double[] data, boolean forward) {
    int[] lengths = {2 * columns, waves() / (2 * columns)};
    for (int axis = 0; axis < (isLine() ? 1 : 2); axis++) {
      var fft = new DoubleFFT_1D(lengths[axis]);
      double[] line = new double[2 * lengths[axis]];
      int stride = axis == 0 ? 2 : 2 * lengths[0];
      for (int other = 0; other < lengths[1 - axis]; other++) {
        int first = axis == 0 ? 2 * lengths[0] * other : 2 * other;
        Arrays.setAll(line, n -> data[first + n / 2 * stride + n % 2]);
        if (forward) {
          fft.complexForward(line);
        } else {
          fft.complexInverse(line, true);
        }
        for (int n = 0; n < line.length; n++) {
          data[first + n / 2 * stride + n % 2] = line[n];
        }
      }
    }
  }
}
