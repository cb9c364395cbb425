package org.ohmbeam.model.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.model.study.Backdrop;
import org.ohmbeam.model.study.DataLink;
import org.ohmbeam.model.study.DepthMap;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.MapFrame;
import org.ohmbeam.model.study.Study;

/**
 * The files that a study links. Apart from {@link Linked}, so that commands on files load no EMF.
 */
public final class Links {
  private Links() {}

  /** What an object of a study links, in the frame of that study. */
  public static Linked of(FileLink link, Path study) {
    Map<String, String> settings = new HashMap<>();
    if (EcoreUtil.getRootContainer(link) instanceof Study root) {
      settings.putAll(frameOf(root));
    }
    settings.putAll(SnapshotBuilder.settings(link));
    var linked =
        new Linked(SnapshotBuilder.beside(study, Faults.need(link.getFile(), "file")), settings);
    return link instanceof DepthMap
        ? linked
        : linked.wanting(
            link instanceof DataLink ? "data" : link instanceof Backdrop ? "picture" : "model");
  }

  /** The settings that tell a reader or a writer of the study's georeference. */
  public static Map<String, String> frameOf(Study study) {
    Map<String, String> settings = new HashMap<>();
    MapFrame frame = study.getGeoreference();
    if (frame != null) {
      frame
          .eClass()
          .getEAllAttributes()
          .forEach(
              attribute -> {
                if (frame.eGet(attribute) instanceof Double value) {
                  settings.put(attribute.getName(), Numbers.exact(value));
                }
              });
    }
    return settings;
  }
}
