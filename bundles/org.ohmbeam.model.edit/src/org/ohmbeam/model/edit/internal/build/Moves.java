package org.ohmbeam.model.edit.internal.build;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.edit.internal.Hints;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.CentredBody;
import org.ohmbeam.model.study.CubeBody;
import org.ohmbeam.model.study.DepthMap;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.LensBody;
import org.ohmbeam.model.study.PolygonBody;
import org.ohmbeam.model.study.Shots;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;
import org.ohmbeam.model.study.SurveyPlan;

/** Shifts any object of a study, and reads and sets its numbers by name. */
public final class Moves {
  private Moves() {}

  /** Rounds to a decimetre, so that files stay readable. */
  public static double tidy(double metres) {
    return Math.rint(10 * metres) / 10;
  }

  /**
   * Moves several objects by one step, and each only once, even if it belongs to another of them.
   */
  public static void all(Collection<? extends EObject> objects, Vec3 step) {
    Set<EObject> parts = new LinkedHashSet<>();
    objects.forEach(object -> collect(object, parts));
    parts.forEach(part -> shift(part, step));
  }

  public static void by(EObject object, Vec3 step) {
    all(List.of(object), step);
  }

  private static void collect(EObject object, Set<EObject> parts) {
    parts.add(object);
    if (object instanceof PolygonBody || object instanceof SurveyPlan) {
      parts.addAll(object.eContents());
    }
    parts.addAll(surfacesOf(object));
  }

  /** The surfaces that bound a lens or a layer. */
  public static List<DepthMap> surfacesOf(EObject object) {
    List<String> names =
        object instanceof LensBody lens
            ? Arrays.asList(lens.getTopSurface(), lens.getBottomSurface())
            : object instanceof EarthLayer layer
                ? Collections.singletonList(layer.getSurface())
                : List.of();
    return EcoreUtil.getRootContainer(object) instanceof Study study && study.getEarth() != null
        ? study.getEarth().getSurfaces().stream()
            .filter(map -> map.getName() != null && names.contains(map.getName()))
            .toList()
        : List.of();
  }

  /**
   * Adds a step to every attribute that the model marks as a position. What a file holds stays
   * where it is.
   */
  private static void shift(EObject object, Vec3 step) {
    if (object instanceof DepthMap map) {
      shift(map.getX(), step.x());
      shift(map.getY(), step.y());
      shift(map.getDepths(), step.z());
    } else if (object instanceof CubeBody cube) {
      shift(cube.getX(), step.x());
      shift(cube.getY(), step.y());
      shift(cube.getZ(), step.z());
    }
    for (EAttribute feature : object.eClass().getEAllAttributes()) {
      double shift = Hints.axis(feature).map(step::get).orElse(0.0);
      // Of all positions, only a body's centre has a default, which is 0.
      Object value =
          object instanceof CentredBody && object.eGet(feature) == null
              ? (Object) 0.0
              : object.eGet(feature);
      if (shift != 0 && value instanceof Double metres) {
        object.eSet(feature, tidy(metres + shift));
      }
    }
    // A source that is towed at a height can be raised and lowered. Receivers stay on the seabed.
    if (object instanceof Shots shots && shots.getHeight() != null && step.z() != 0) {
      shots.setHeight(Math.max(0, tidy(shots.getHeight() - step.z())));
    }
  }

  private static void shift(List<Double> values, double step) {
    for (int n = 0; step != 0 && n < values.size(); n++) {
      values.set(n, tidy(values.get(n) + step));
    }
  }

  /**
   * Sets a polygon's corners as they lie on the map. They include any turn, so the azimuth is
   * cleared.
   */
  public static void setOutline(PolygonBody body, List<Vec3> corners) {
    body.setAzimuth(null);
    body.getCorners().clear();
    corners.forEach(
        point ->
            body.getCorners()
                .add(set(StudyFactory.eINSTANCE.createCorner(), "x y", point.x(), point.y())));
  }

  /** The suffixes of the four parameters that bound an area of an analysis, as in "shots-x-min". */
  public static final List<String> BOUNDS = List.of("-x-min", "-x-max", "-y-min", "-y-max");

  /** Sets the area whose parameters begin with this prefix to the rectangle between two corners. */
  public static void bound(AnalysisStep step, String prefix, Vec3 a, Vec3 b) {
    double[] bounds = {
      Math.min(a.x(), b.x()), Math.max(a.x(), b.x()), Math.min(a.y(), b.y()), Math.max(a.y(), b.y())
    };
    IntStream.range(0, 4)
        .forEach(i -> Edits.set(step, prefix + BOUNDS.get(i), Numbers.exact(tidy(bounds[i]))));
  }

  /** Sets the attributes that are listed in a text such as "x1 y1", each rounded to a tenth. */
  public static <T extends EObject> T set(T object, String names, double... values) {
    String[] features = names.split(" ");
    for (int i = 0; i < features.length; i++) {
      object.eSet(object.eClass().getEStructuralFeature(features[i]), tidy(values[i]));
    }
    return object;
  }

  /** The value of a numeric attribute; 0 if it is not set. */
  public static double get(EObject object, String name) {
    return object.eGet(object.eClass().getEStructuralFeature(name)) instanceof Double value
        ? value
        : 0;
  }
}
