package org.ohmbeam.model.internal;

import java.util.Iterator;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.model.study.Study;

/**
 * A fault or a warning of one object of a study.
 *
 * @param path the path that finds the object in the study and in any copy of it
 * @param object the object as messages call it, such as "body 'reservoir'"
 * @param line where the object stood in the file; 0 if that is unknown
 */
public record Problem(String path, String object, int line, String text, boolean fault) {
  public static Problem of(EObject object, String text, boolean fault) {
    return new Problem(
        pathOf(object), StudyResource.label(object), StudyResource.lineOf(object), text, fault);
  }

  /** A fault of the file as a whole, which belongs to no object. */
  public static Problem ofFile(String text) {
    return new Problem("", "", 0, text, true);
  }

  public static String pathOf(EObject object) {
    return EcoreUtil.getRelativeURIFragmentPath(EcoreUtil.getRootContainer(object), object);
  }

  /** The object at a path, if it is still there. */
  public static Optional<EObject> find(Study study, String path) {
    for (Iterator<EObject> all = study.eAllContents(); all.hasNext(); ) {
      EObject object = all.next();
      if (pathOf(object).equals(path)) {
        return Optional.of(object);
      }
    }
    return Optional.empty();
  }

  @Override
  public String toString() {
    return object.isEmpty() ? text : object + ": " + text;
  }
}
