package org.ohmbeam.model.edit.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.model.internal.StudyRoles;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.Shots;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.SurveyPlan;

/**
 * Keeps stations on the seabed when an edit moves it. Those with a height follow by themselves.
 * This class moves those with a depth that stand on a level seabed, or are towed close above it.
 */
final class GroundFollower {
  /** A source follows the seabed if it is towed at most this many metres above it. */
  private static final double DEEP_TOW = 200;

  private final Study study;
  private final Optional<EarthLayer> ground;
  private final double depth;
  private final Map<EObject, Double> stations = new LinkedHashMap<>();

  /** Notes the seabed and its stations before an edit. */
  GroundFollower(Study study) {
    this.study = study;
    ground = ground().filter(layer -> layer.getTop() != null);
    depth = ground.map(EarthLayer::getTop).orElse(Double.NaN);
    for (SurveyPlan survey : study.getSurveys()) {
      for (EObject station : survey.eContents()) {
        double reach = station instanceof Shots ? Math.max(0, Math.min(DEEP_TOW, depth / 2)) : 0;
        if (feature(station, "height") != null
            && station.eGet(feature(station, "z")) instanceof Double z
            && z <= depth
            && depth - z <= reach) {
          stations.put(station, z);
        }
      }
    }
  }

  /**
   * Moves the stations that the edit has left behind. Over relief they get a height in place of
   * their depth.
   */
  void follow() {
    // If the old layer is still there and merely counts as water now, the seabed has not moved.
    Optional<EarthLayer> now =
        ground()
            .filter(
                layer ->
                    ground.filter(old -> old == layer || old.eContainer() == null).isPresent());
    stations.forEach(
        (station, z) -> {
          if (now.isPresent() && z.equals(station.eGet(feature(station, "z")))) {
            if (now.get().getSurface() != null) {
              station.eUnset(feature(station, "z"));
              station.eSet(feature(station, "height"), depth - z);
            } else if (now.get().getTop() != null && now.get().getTop() != depth) {
              station.eSet(feature(station, "z"), now.get().getTop() - (depth - z));
            }
          }
        });
  }

  private Optional<EarthLayer> ground() {
    return Stream.ofNullable(study.getEarth())
        .flatMap(earth -> earth.getLayers().stream())
        .filter(layer -> StudyRoles.of(layer) == Layer.Role.ROCK)
        .findFirst();
  }

  private static EStructuralFeature feature(EObject station, String name) {
    return station.eClass().getEStructuralFeature(name);
  }
}
