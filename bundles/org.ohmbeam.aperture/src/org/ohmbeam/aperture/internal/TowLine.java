package org.ohmbeam.aperture.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** The shots of a survey from a first to a last, as positions along the line between the two. */
final class TowLine {
  static final Parameter FIRST =
      Parameter.text(
          "first-shot", "The name of the first source to use; by default the table's first.");
  static final Parameter LAST =
      Parameter.text(
          "last-shot", "The name of the last source to use; by default the table's last.");

  private final List<Source> sources;
  private final int first;
  private final int last;

  /** The direction in which positions grow: that of x or y where the line follows one of them. */
  private final Vec3 axis;

  private final double spacing;
  private final double[] along;
  private final double[] share;

  TowLine(Survey survey, Settings settings) {
    sources = survey.sources();
    List<String> names = sources.stream().map(Source::name).toList();
    first = settings.has(FIRST) ? find(names.indexOf(settings.text(FIRST)), settings, FIRST) : 0;
    last =
        settings.has(LAST)
            ? find(names.lastIndexOf(settings.text(LAST)), settings, LAST)
            : sources.size() - 1;
    axis = axis();
    along = sources.stream().mapToDouble(source -> along(source.centre())).toArray();
    // Repeats of a shot point, as from a second pass, do not count towards the spacing.
    double[] points =
        shots().mapToDouble(s -> Math.rint(1000 * along[s]) / 1000).sorted().distinct().toArray();
    spacing = medianStep(points);
    share = Arrays.stream(along).map(position -> share(points, position)).toArray();
  }

  /** The median distance between neighbours among sorted positions; zero if there is only one. */
  static double medianStep(double[] sorted) {
    double[] steps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .sorted()
            .toArray();
    return steps.length == 0 ? 0 : steps[(steps.length - 1) / 2];
  }

  /** The indices of the sources in use. */
  IntStream shots() {
    return IntStream.rangeClosed(Math.min(first, last), Math.max(first, last));
  }

  boolean uses(int shot) {
    return shot >= Math.min(first, last) && shot <= Math.max(first, last);
  }

  Source source(int shot) {
    return sources.get(shot);
  }

  /** The position along the line, in metres. */
  double along(Vec3 point) {
    return point.dot(axis);
  }

  double along(int shot) {
    return along[shot];
  }

  /** The distance to the side of the line, in metres. */
  double across(Vec3 point) {
    return axis.cross(point.minus(sources.get(first).centre())).z();
  }

  /** The point of the line at this position, with z = 0. */
  Vec3 pointAt(double position) {
    return sources.get(first).centre().horizontal().plus(axis.times(position - along[first]));
  }

  /** The positions from end to end. */
  Interval extent() {
    return Interval.of(shots().mapToDouble(this::along));
  }

  /** The position of the first shot, or of the last. */
  double end(boolean atLast) {
    return along[atLast ? last : first];
  }

  /** 1 if positions grow from the first shot to the last, otherwise -1. */
  int sense() {
    return end(true) >= end(false) ? 1 : -1;
  }

  /** The usual distance between shots, in metres. */
  double spacing() {
    return spacing;
  }

  /** The length of tow that a shot stands for, in spacings: 1 for regular shots. */
  double share(int shot) {
    return share[shot];
  }

  /** -1 for a shot whose current runs against that of the first, otherwise 1. */
  int polarity(int shot) {
    return sources.get(shot).direction().dot(sources.get(first).direction()) < -1e-9 ? -1 : 1;
  }

  /** What positions along the line are called. */
  String label() {
    return axis.y() == 0 ? "x" : axis.x() == 0 ? "y" : "Position along the line";
  }

  /** Throws unless the shots lie on one line, as signed offsets require. */
  void requireStraight() {
    double width = Interval.of(shots().mapToDouble(s -> across(source(s).centre()))).length();
    if (width > Math.max(2 * spacing, 0.02 * extent().length()) + 200) {
      throw new InputException(
          "the shots spread %s m across their line; choose one tow line with first-shot and last-shot"
              .formatted(Numbers.rounded(width, 3)));
    }
  }

  private Vec3 axis() {
    Vec3 start = sources.get(first).centre();
    Vec3 line = sources.get(last).centre().minus(start).horizontal();
    // A ship that sails out and back ends where it began; then the farthest shot gives the line.
    Vec3 farthest =
        shots()
            .mapToObj(s -> sources.get(s).centre().minus(start).horizontal())
            .max(Comparator.comparingDouble(Vec3::norm))
            .orElseThrow();
    if (line.norm() <= 0.01 * farthest.norm()) {
      line = farthest.norm() > 0 ? farthest : Vec3.direction(sources.get(first).azimuth(), 0);
    }
    double dominant = Math.abs(line.x()) >= Math.abs(line.y()) ? line.x() : line.y();
    double length = Math.copySign(line.norm(), dominant);
    return new Vec3(line.x() / length, line.y() / length, 0);
  }

  /** Half the way to each neighbour; a gap of over two spacings is a gap, not a longer shot. */
  private double share(double[] points, double position) {
    int i = Arrays.binarySearch(points, Math.rint(1000 * position) / 1000);
    if (i < 0 || points.length == 1) {
      return 1;
    }
    double before = i > 0 ? points[i] - points[i - 1] : points[1] - points[0];
    double after = i + 1 < points.length ? points[i + 1] - points[i] : before;
    double share = (Math.min(before, 2 * spacing) + Math.min(after, 2 * spacing)) / (2 * spacing);
    // Positions rounded in a file must not disturb the weights of regular shots.
    return Math.abs(share - 1) < 0.01 ? 1 : share;
  }

  private static int find(int index, Settings settings, Parameter parameter) {
    if (index < 0) {
      throw new InputException(
          parameter.id() + ": there is no source '" + settings.text(parameter) + "'");
    }
    return index;
  }
}
