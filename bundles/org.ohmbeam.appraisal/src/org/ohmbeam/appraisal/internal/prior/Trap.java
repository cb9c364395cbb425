package org.ohmbeam.appraisal.internal.prior;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Surface;

/**
 * The rock between two horizons, sampled on one grid so that it can be moved, stretched and cut off
 * at a contact.
 */
final class Trap {
  private static final int MOST_NODES = 81;

  /** The crest's depth and the greatest thickness, in metres. */
  final double crest;

  final double thickest;

  private final double[] x;
  private final double[] y;
  private final double[] tops;

  /** It is negative where the horizons have crossed. */
  private final double[] thicknesses;

  Trap(Lens lens) {
    Box bounds = Footprint.bounds(lens);
    x = nodes(lens, 0, bounds.x());
    y = nodes(lens, 1, bounds.y());
    tops = new double[x.length * y.length];
    thicknesses = new double[tops.length];
    Arrays.setAll(tops, n -> lens.top().depthAt(x[n % x.length], y[n / x.length]));
    Arrays.setAll(
        thicknesses, n -> lens.bottom().depthAt(x[n % x.length], y[n / x.length]) - tops[n]);
    crest =
        IntStream.range(0, tops.length)
            .filter(n -> thicknesses[n] > 0)
            .mapToDouble(n -> tops[n])
            .min()
            .orElseThrow(
                () -> new InputException("its lower surface lies nowhere below its upper one"));
    thickest = Arrays.stream(thicknesses).max().orElseThrow();
  }

  /**
   * The horizons' own nodes, with the intervals halved while there are few. Too many give way to a
   * regular grid.
   */
  private static double[] nodes(Lens lens, int axis, Interval extent) {
    double[] own =
        Stream.of(lens.top(), lens.bottom())
            .flatMapToDouble(surface -> Arrays.stream(surface.nodes(axis)))
            .map(node -> Math.max(extent.min(), Math.min(extent.max(), node)))
            .sorted()
            .distinct()
            .toArray();
    int parts = (MOST_NODES - 1) / (own.length - 1);
    return parts == 0
        ? IntStream.range(0, MOST_NODES)
            .mapToDouble(n -> extent.min() + extent.length() * n / (MOST_NODES - 1))
            .toArray()
        : IntStream.rangeClosed(0, parts * (own.length - 1))
            .mapToDouble(
                n ->
                    n % parts == 0
                        ? own[n / parts]
                        : own[n / parts]
                            + (own[n / parts + 1] - own[n / parts]) * (n % parts) / parts)
            .toArray();
  }

  /**
   * The lens whose horizons span the map of a box, with the crest at its top and the greatest
   * thickness that of the box. It is cropped to where it holds rock above the contact.
   */
  Lens in(Box box, double contact) {
    double[] top = Arrays.stream(tops).map(z -> z - crest + box.depths().min()).toArray();
    double[] base = new double[top.length];
    Arrays.setAll(
        base, n -> Math.min(contact, top[n] + thicknesses[n] * box.depths().length() / thickest));
    int[] filled = IntStream.range(0, top.length).filter(n -> base[n] > top[n]).toArray();
    int[] columns = around(Arrays.stream(filled).map(n -> n % x.length), x.length);
    int[] rows = around(Arrays.stream(filled).map(n -> n / x.length), y.length);
    Function<double[], Surface> surface =
        depths ->
            new Surface(
                stretched(x, columns, box.x()),
                stretched(y, rows, box.y()),
                Arrays.stream(rows)
                    .flatMap(j -> Arrays.stream(columns).map(i -> j * x.length + i))
                    .mapToDouble(n -> depths[n])
                    .toArray());
    return new Lens(surface.apply(top), surface.apply(base));
  }

  private static int[] around(IntStream indices, int count) {
    IntSummaryStatistics range = indices.summaryStatistics();
    return IntStream.rangeClosed(
            Math.max(0, range.getMin() - 1), Math.min(count - 1, range.getMax() + 1))
        .toArray();
  }

  private static double[] stretched(double[] nodes, int[] kept, Interval to) {
    return Arrays.stream(kept)
        .mapToDouble(
            n ->
                to.min()
                    + to.length() * (nodes[n] - nodes[0]) / (nodes[nodes.length - 1] - nodes[0]))
        .toArray();
  }
}
