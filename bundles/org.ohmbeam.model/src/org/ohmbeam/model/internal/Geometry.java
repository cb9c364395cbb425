package org.ohmbeam.model.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.model.study.CubeBody;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.LensBody;
import org.ohmbeam.model.study.Sensors;
import org.ohmbeam.model.study.ShotLine;
import org.ohmbeam.model.study.Shots;
import org.ohmbeam.model.study.Streamer;
import org.ohmbeam.model.study.Study;

/**
 * Finds where single objects of a study lie, for drawing them. A faulty object has no shape and no
 * stations.
 */
public final class Geometry {
  private Geometry() {}

  /**
   * The shape of a body. If that lies in a file, it is taken from the earth as it was last checked.
   */
  public static Optional<Shape> shape(EarthBody body, Optional<Earth> earth) {
    if (!(body instanceof LensBody || body instanceof CubeBody)) {
      return sound(() -> List.of(EarthBuilder.shape(body, new Vec3(0, 0, 0)))).stream().findFirst();
    }
    var listed =
        new Gridded(
            link -> {
              throw new InputException("no file is read for a drawing");
            });
    return Stream.concat(
            sound(
                () ->
                    body instanceof LensBody
                            && EcoreUtil.getRootContainer(body) instanceof Study study
                            && study.getEarth() != null
                        ? List.of(listed.shape(study.getEarth(), body, new Vec3(0, 0, 0)))
                        : List.<Shape>of())
                .stream(),
            earth.stream()
                .flatMap(own -> own.bodies().stream())
                .filter(built -> built.name().equals(body.getName()))
                .map(Body::shape))
        .findFirst();
  }

  public static List<Source> sources(Shots shots) {
    return sources(shots, Optional.empty());
  }

  /**
   * The sources of a tow line or a single shot. Those with a height take their depths from the
   * earth.
   */
  public static List<Source> sources(Shots shots, Optional<Earth> earth) {
    return sound(() -> SurveyBuilder.sources(shots, earth));
  }

  /**
   * The receivers of a set. For a streamer, they are those behind the last shot of its tow line.
   */
  public static List<Receiver> receivers(Sensors set, Optional<Earth> earth) {
    if (set instanceof Streamer streamer && set.eContainer() instanceof ShotLine line) {
      List<Source> shots = sources(line);
      return shots.isEmpty()
          ? List.of()
          : sound(
              () ->
                  SurveyBuilder.receivers(
                      set,
                      SurveyBuilder.behind(
                          streamer,
                          shots.get(shots.size() - 1).centre(),
                          SurveyBuilder.course(line))));
    }
    return sound(() -> SurveyBuilder.receivers(set, SurveyBuilder.positions(set, earth)));
  }

  /** The objects of a type that a root contains, at any depth. */
  public static <T> List<T> all(EObject root, Class<T> type) {
    var found = new ArrayList<T>();
    root.eAllContents()
        .forEachRemaining(
            object ->
                Stream.of(object).filter(type::isInstance).map(type::cast).forEach(found::add));
    return found;
  }

  /** The object as its file calls it: "body 'reservoir'". */
  public static String label(EObject object) {
    return StudyResource.label(object);
  }

  private static <T> List<T> sound(Supplier<List<T>> parts) {
    try {
      return parts.get();
    } catch (InputException e) {
      return List.of();
    }
  }
}
