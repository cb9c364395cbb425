package org.ohmbeam.model.internal;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.model.study.Backdrop;
import org.ohmbeam.model.study.CubeBody;
import org.ohmbeam.model.study.DataLink;
import org.ohmbeam.model.study.DepthMap;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.MapFrame;
import org.ohmbeam.model.study.Study;

/**
 * Finds the files that a study links. This is kept apart from {@link Linked}, so that commands on
 * plain files do not load EMF.
 */
public final class Links {
  private Links() {}

  /** The file that an object links. Its reader's settings include the study's georeference. */
  public static Linked of(FileLink link, Path study) {
    Map<String, String> settings = new HashMap<>();
    if (EcoreUtil.getRootContainer(link) instanceof Study root) {
      settings.putAll(frameOf(root));
    }
    settings.putAll(SnapshotBuilder.settings(link));
    if (link instanceof CubeBody) {
      // A body takes no layers from its file, and this setting would make its cube endless.
      settings.remove(Linked.WATER);
    }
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
                if (frame.eGet(attribute) instanceof Number value) {
                  settings.put(attribute.getName(), Numbers.exact(value.doubleValue()));
                }
              });
    }
    return settings;
  }

  /**
   * What a body takes from its file. From a whole model it takes the cube of its own name, or else
   * the first cube.
   */
  public static Content partOf(Content whole, @Nullable String name) {
    return whole instanceof Earth earth
        ? earth.bodies().stream()
            .filter(body -> body.shape() instanceof Cube)
            .min(Comparator.comparing(body -> !body.name().equals(name)))
            .<Content>map(body -> (Cube) body.shape())
            .orElse(whole)
        : whole;
  }

  /** What an object links; empty if it names no file, or if its path or settings are faulty. */
  public static Optional<Linked> ifSound(FileLink link, Path study) {
    try {
      return link.getFile() == null ? Optional.empty() : Optional.of(of(link, study));
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
