package org.ohmbeam.aperture.internal.data;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;

/** Finds the direction of the tow lines from the sources' positions. */
final class Course {
  private Course() {}

  /**
   * The horizontal unit vector along the lines, in the sense in which x or y grows.
   *
   * @param byTable whether shots on one straight line set it, however their currents point
   */
  static Vec3 of(List<Source> sources, boolean byTable) {
    Vec3 current = Vec3.direction(sources.get(0).azimuth(), 0);
    Vec3 chord = chord(sources);
    Vec3 towed = towed(sources, current);
    Vec3 course = towed.norm() > 0 ? towed : current;
    if (byTable && chord.norm() > 0) {
      double width =
          Interval.of(sources.stream().mapToDouble(s -> chord.cross(s.centre()).z() / chord.norm()))
              .length();
      course = towed.norm() == 0 || width <= 200 + 0.02 * chord.norm() ? chord : towed;
    }
    double dominant = Math.abs(course.x()) >= Math.abs(course.y()) ? course.x() : course.y();
    double length = Math.copySign(course.norm(), dominant);
    return new Vec3(course.x() / length, course.y() / length, 0);
  }

  /** From the first source to the last; or to the farthest, if the ship sailed out and back. */
  private static Vec3 chord(List<Source> sources) {
    List<Vec3> offsets =
        sources.stream().map(s -> s.centre().minus(sources.get(0).centre()).horizontal()).toList();
    Vec3 farthest = Collections.max(offsets, Comparator.comparingDouble(Vec3::norm));
    Vec3 last = offsets.get(offsets.size() - 1);
    return last.norm() > 0.01 * farthest.norm() ? last : farthest;
  }

  /** The sum of the short steps from shot to shot that roughly follow the current. */
  private static Vec3 towed(List<Source> sources, Vec3 current) {
    List<Vec3> steps =
        IntStream.range(1, sources.size())
            .mapToObj(i -> sources.get(i).centre().minus(sources.get(i - 1).centre()).horizontal())
            .filter(step -> Math.abs(step.dot(current)) > 0.85 * step.norm())
            .sorted(Comparator.comparingDouble(Vec3::norm))
            .toList();
    return steps.stream()
        .filter(step -> step.norm() <= 1.5 * steps.get((steps.size() - 1) / 2).norm())
        .map(step -> step.times(Math.signum(step.dot(current))))
        .reduce(new Vec3(0, 0, 0), Vec3::plus);
  }
}
