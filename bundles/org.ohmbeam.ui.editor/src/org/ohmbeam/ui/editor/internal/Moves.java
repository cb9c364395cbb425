package org.ohmbeam.ui.editor.internal;

import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.model.edit.internal.Hints;
import org.ohmbeam.model.study.CentredBody;
import org.ohmbeam.model.study.PolygonBody;

/** Shifts any object of a study, and reads and sets its numbers by name. */
final class Moves {
  private Moves() {}

  /** Adds a step to every attribute that the model marks as a position. */
  static void by(EObject object, Vec3 step) {
    for (EAttribute feature : object.eClass().getEAllAttributes()) {
      double shift = Hints.axis(feature).map(step::get).orElse(0.0);
      // Of all positions, only a body's centre has a default, which is 0.
      Object value =
          object instanceof CentredBody && object.eGet(feature) == null
              ? (Object) 0.0
              : object.eGet(feature);
      if (shift != 0 && value instanceof Double metres) {
        object.eSet(feature, Plane.tidy(metres + shift));
      }
    }
    if (object instanceof PolygonBody polygon) {
      polygon.getCorners().forEach(corner -> by(corner, step));
    }
  }

  /** Sets the attributes that are listed in a text such as "x1 y1", each rounded to a tenth. */
  static <T extends EObject> T set(T object, String names, double... values) {
    String[] features = names.split(" ");
    for (int i = 0; i < features.length; i++) {
      object.eSet(object.eClass().getEStructuralFeature(features[i]), Plane.tidy(values[i]));
    }
    return object;
  }

  /** The value of a numeric attribute; 0 if it is not set. */
  static double get(EObject object, String name) {
    return object.eGet(object.eClass().getEStructuralFeature(name)) instanceof Double value
        ? value
        : 0;
  }
}
