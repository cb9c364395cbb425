package org.ohmbeam.model.edit.internal;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.model.study.MapFrame;
import org.ohmbeam.model.study.StudyFactory;

/**
 * Notices a surface that lies far from the survey, as one in UTM does in a study with a local
 * frame.
 */
public final class Georeferencing {
  /**
   * Farther than this from the stations, in metres, a surface cannot be meant to lie where it does.
   */
  private static final double FAR = 50_000;

  private Georeferencing() {}

  /** The middle of the stations on the map, or the origin if there are none. */
  public static Vec3 middle(Collection<Survey> surveys) {
    List<Vec3> stations =
        surveys.stream().flatMap(survey -> Transect.stations(survey).stream()).toList();
    return stations.isEmpty()
        ? new Vec3(0, 0, 0)
        : new Vec3(
            Interval.of(stations.stream().mapToDouble(Vec3::x)).centre(),
            Interval.of(stations.stream().mapToDouble(Vec3::y)).centre(),
            0);
  }

  /** The distance in metres from a surface to a point, if that is too far. */
  public static Optional<Double> stray(Surface surface, Vec3 point) {
    return Optional.of(
            Math.hypot(
                surface.extent(0).distanceTo(point.x()), surface.extent(1).distanceTo(point.y())))
        .filter(metres -> metres > FAR);
  }

  /**
   * The georeference, with x to the east, that puts the middle of a surface in map coordinates
   * below a point.
   */
  public static MapFrame below(Surface surface, Vec3 point) {
    MapFrame frame = StudyFactory.eINSTANCE.createMapFrame();
    frame.setEasting(100 * Math.rint((surface.extent(0).centre() - point.x()) / 100));
    // With x to the east and z down, y points south.
    frame.setNorthing(100 * Math.rint((surface.extent(1).centre() + point.y()) / 100));
    frame.setBearing(90.0);
    return frame;
  }
}
