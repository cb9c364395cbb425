package org.ohmbeam.model.edit.internal.build;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.Sensors;
import org.ohmbeam.model.study.Shots;

/** Ways to line up bodies and stations. They follow the first of them, which stays where it is. */
public enum Alignment {
  LEFT("Left Edges", 0, Interval::min),
  CENTRE_X("Centres in x", 0, Interval::centre),
  RIGHT("Right Edges", 0, Interval::max),
  UPPER("Upper Edges", 1, Interval::min),
  CENTRE_Y("Centres in y", 1, Interval::centre),
  LOWER("Lower Edges", 1, Interval::max),
  TOP("Depths of Tops", 2, Interval::min);

  public final String label;
  private final int axis;
  private final ToDoubleFunction<Interval> mark;

  Alignment(String label, int axis, ToDoubleFunction<Interval> mark) {
    this.label = label;
    this.axis = axis;
    this.mark = mark;
  }

  /** Moves the objects. Those without a place are left alone. */
  public void apply(List<EObject> objects, Optional<Earth> earth) {
    List<EObject> placed = placed(objects, earth);
    placed.stream()
        .skip(1)
        .forEach(object -> shift(object, axis, at(placed.get(0), earth) - at(object, earth)));
  }

  /**
   * Spreads objects evenly between the outermost two, along the axis of the map on which those lie
   * farther apart.
   */
  public static void distribute(List<EObject> objects, Optional<Earth> earth) {
    List<EObject> placed = placed(objects, earth);
    Function<Alignment, Interval> span =
        way -> Interval.of(placed.stream().mapToDouble(object -> way.at(object, earth)));
    Alignment way =
        span.apply(CENTRE_X).length() >= span.apply(CENTRE_Y).length() ? CENTRE_X : CENTRE_Y;
    Interval range = span.apply(way);
    List<EObject> sorted =
        placed.stream()
            .sorted(Comparator.comparingDouble(object -> way.at(object, earth)))
            .toList();
    for (int n = 1; n < sorted.size() - 1; n++) {
      shift(
          sorted.get(n),
          way.axis,
          range.min() + range.length() * n / (sorted.size() - 1) - way.at(sorted.get(n), earth));
    }
  }

  private double at(EObject object, Optional<Earth> earth) {
    return mark.applyAsDouble(
        Interval.of(points(object, earth).stream().mapToDouble(point -> point.get(axis))));
  }

  private static void shift(EObject object, int axis, double metres) {
    Moves.by(
        object, new Vec3(axis == 0 ? metres : 0, axis == 1 ? metres : 0, axis == 2 ? metres : 0));
  }

  private static List<EObject> placed(List<EObject> objects, Optional<Earth> earth) {
    return objects.stream().filter(object -> !points(object, earth).isEmpty()).toList();
  }

  /**
   * The stations of a line, or the corners of a body at its top and its bottom. Other objects have
   * none.
   */
  public static List<Vec3> points(EObject object, Optional<Earth> earth) {
    if (object instanceof Shots shots) {
      return Geometry.sources(shots, earth).stream().map(Source::centre).toList();
    } else if (object instanceof Sensors sensors) {
      return Geometry.receivers(sensors, earth).stream().map(Receiver::position).toList();
    }
    Optional<Shape> shape =
        object instanceof EarthBody body ? Geometry.shape(body, earth) : Optional.empty();
    return shape.stream()
        .flatMap(
            own ->
                own.outline().stream()
                    .flatMap(
                        corner ->
                            Stream.of(own.depths().min(), own.depths().max())
                                .map(z -> corner.plus(new Vec3(0, 0, z)))))
        .toList();
  }
}
