package org.ohmbeam.solver.section.internal.mesh;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.provisional.DepthProfile;

/**
 * Cuts a section into vertical strips. Within a strip no boundary ends or crosses another, and each
 * is nearly straight.
 */
final class Strips {
  /** A range of y, with the boundaries that pass through it. */
  record Strip(Interval y, List<DepthProfile> boundaries) {}

  private final Resolving rules;
  private final boolean blurred;
  private final List<Strip> strips = new ArrayList<>();

  private Strips(Resolving rules, boolean blurred) {
    this.rules = rules;
    this.blurred = blurred;
  }

  /** The strips, from left to right. */
  static List<Strip> of(Outlines outlines, Resolving rules) {
    double[] ends =
        outlines.boundaries.stream().flatMapToDouble(Strips::breaks).sorted().distinct().toArray();
    var cutter = new Strips(rules, !outlines.blurred.isEmpty());
    double left = ends[0];
    for (double right : ends) {
      if (right - left > 2 * Outlines.SAME) {
        var y = new Interval(left, right);
        cutter.follow(
            new Strip(
                y,
                outlines.boundaries.stream()
                    .filter(b -> b.extent().contains(y.centre()))
                    .toList()));
        left = right;
      }
    }
    return cutter.strips;
  }

  /** Where a boundary ends, or has a vertical step. */
  private static DoubleStream breaks(DepthProfile boundary) {
    double[] y = boundary.along();
    return IntStream.range(0, y.length)
        .filter(
            n ->
                n == 0
                    || n == y.length - 1
                    || y[n + 1] - y[n] <= Outlines.SAME
                        && Math.abs(boundary.depths()[n + 1] - boundary.depths()[n])
                            > Outlines.SAME)
        .mapToDouble(n -> y[n]);
  }

  /** The depth of a boundary at the left (0) or right (1) side of a strip, seen from within it. */
  static double depth(DepthProfile boundary, Interval y, int side) {
    double at = side == 0 ? y.min() : y.max();
    double inward = side == 0 ? 2 * Outlines.SAME : -2 * Outlines.SAME;
    double own = boundary.depthAt(at);
    double inner = boundary.depthAt(at + inward);
    return Math.abs(inner - own) > 1 && y.length() > 4 * Outlines.SAME ? inner : own;
  }

  private void follow(Strip strip) {
    Interval room = strip.y.widened(-4 * Outlines.SAME);
    OptionalDouble cut =
        DoubleStream.of(worstKink(strip), crossing(strip), steepMiddle(strip))
            .filter(room::contains)
            .findFirst();
    if (cut.isPresent()) {
      follow(new Strip(new Interval(strip.y.min(), cut.getAsDouble()), strip.boundaries));
      follow(new Strip(new Interval(cut.getAsDouble(), strip.y.max()), strip.boundaries));
    } else {
      divide(strip);
    }
  }

  /**
   * The corner that strays most from a straight line (Douglas and Peucker 1973); NaN if none does.
   */
  private double worstKink(Strip strip) {
    Interval room = strip.y.widened(-4 * Outlines.SAME);
    double worst = 1;
    double place = Double.NaN;
    for (DepthProfile boundary : strip.boundaries) {
      double left = depth(boundary, strip.y, 0);
      double slope = (depth(boundary, strip.y, 1) - left) / strip.y.length();
      double[] y = boundary.along();
      for (int n = Grid.intervalAt(y, room.min()); n < y.length && y[n] <= room.max(); n++) {
        double stray = Math.abs(boundary.depths()[n] - left - slope * (y[n] - strip.y.min()));
        double share =
            y[n] < room.min() || stray < 1e-6
                ? 0
                : stray / rules.tolerance(y[n], boundary.depths()[n]);
        if (share > worst) {
          worst = share;
          place = y[n];
        }
      }
    }
    return place;
  }

  /** Where two boundaries cross; NaN if none do. */
  private static double crossing(Strip strip) {
    List<double[]> ends =
        strip.boundaries.stream()
            .map(b -> new double[] {depth(b, strip.y, 0), depth(b, strip.y, 1)})
            .sorted(Comparator.comparingDouble(z -> z[0] + z[1]))
            .toList();
    for (int n = 1; n < ends.size(); n++) {
      for (int m = n - 1; m >= Math.max(0, n - 4); m--) {
        double left = ends.get(n)[0] - ends.get(m)[0];
        double right = ends.get(n)[1] - ends.get(m)[1];
        if (Math.min(left, right) < -Outlines.SAME) {
          return strip.y.min() + strip.y.length() * left / (left - right);
        }
      }
    }
    return Double.NaN;
  }

  /** The middle of a strip in which a boundary drops too far for one element; otherwise NaN. */
  private double steepMiddle(Strip strip) {
    for (DepthProfile boundary : strip.boundaries) {
      Interval drop =
          Interval.of(DoubleStream.of(depth(boundary, strip.y, 0), depth(boundary, strip.y, 1)));
      if (drop.length() > strip.y.length() / 2
          && rules.down(strip.y, drop, 0) > Resolving.HIGHEST - 2) {
        return strip.y.centre();
      }
    }
    return Double.NaN;
  }

  /** Takes off the widest pieces that the fields allow, beginning on the side of the stations. */
  private void divide(Strip strip) {
    boolean leftwards = strip.y.centre() < rules.along.min();
    var pieces = new ArrayDeque<Strip>();
    double done = leftwards ? strip.y.max() : strip.y.min();
    double end = leftwards ? strip.y.min() : strip.y.max();
    while (done != end) {
      double next = end;
      for (double parts = 2;
          !fits(Interval.of(DoubleStream.of(done, next)));
          parts = Math.ceil(1.1 * parts)) {
        next = done + (end - done) / parts;
      }
      var piece = new Strip(Interval.of(DoubleStream.of(done, next)), strip.boundaries);
      if (leftwards) {
        pieces.addFirst(piece);
      } else {
        pieces.addLast(piece);
      }
      done = next;
    }
    strips.addAll(pieces);
  }

  private boolean fits(Interval y) {
    return y.length() < 8 * Outlines.SAME
        || rules.across(y, rules.depths) <= Resolving.HIGHEST
            && (!blurred
                || y.length() * rules.fineness()
                    <= rules.scale(y.centre(), rules.depths.centre()) / 2);
  }
}
