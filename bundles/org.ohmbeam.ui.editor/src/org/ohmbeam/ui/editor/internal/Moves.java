package org.ohmbeam.ui.editor.internal;

import java.util.List;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.model.study.CentredBody;
import org.ohmbeam.model.study.PolygonBody;

/** Shifts any object of a study, by the names of its attributes. */
final class Moves {
  private static final List<String> ALONG =
      List.of("x|x1|x2|footX", "y|y1|y2|footY", "z|top|bottom");

  private Moves() {}

  static void by(EObject object, Vec3 step) {
    for (EAttribute feature : object.eClass().getEAllAttributes()) {
      for (int axis = 0; axis < 3; axis++) {
        // Only a body's centre has a default.
        Object value =
            object instanceof CentredBody && object.eGet(feature) == null
                ? (Object) 0.0
                : object.eGet(feature);
        if (step.get(axis) != 0
            && feature.getName().matches(ALONG.get(axis))
            && value instanceof Double metres) {
          object.eSet(feature, Plane.tidy(metres + step.get(axis)));
        }
      }
    }
    if (object instanceof PolygonBody polygon) {
      polygon.getCorners().forEach(corner -> by(corner, step));
    }
  }

  /** Sets numbers by name: "x1 y1". */
  static <T extends EObject> T set(T object, String names, double... values) {
    String[] features = names.split(" ");
    for (int i = 0; i < features.length; i++) {
      object.eSet(object.eClass().getEStructuralFeature(features[i]), Plane.tidy(values[i]));
    }
    return object;
  }

  /** Zero if it is not set. */
  static double get(EObject object, String name) {
    return object.eGet(object.eClass().getEStructuralFeature(name)) instanceof Double value
        ? value
        : 0;
  }
}
