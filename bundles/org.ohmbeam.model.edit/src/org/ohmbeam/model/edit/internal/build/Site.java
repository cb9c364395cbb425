package org.ohmbeam.model.edit.internal.build;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.EarthModel;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;

/**
 * Where a new object goes.
 *
 * @param earth the study's earth as it was last checked
 * @param selection what is selected, which decides the survey, the scenario or the data
 * @param from where the drag began, in metres. In the map its z is a guess of the water depth, or
 *     0.
 * @param to where it ended. If that is where it began, the object gets a usual size.
 * @param section the direction of the section that was drawn in; empty for the map
 */
public record Site(
    Study study,
    Optional<Earth> earth,
    List<EObject> selection,
    Vec3 from,
    Vec3 to,
    Optional<Vec3> section) {
  /** The usual length of a new line or body, in metres. */
  static final double USUAL = 3000;

  /** The water depth of the earth that an empty study is given, in metres. */
  private static final double SEA = 1000;

  /** A place in the map, as for a command from a menu. */
  public static Site at(Study study, Optional<Earth> earth, List<EObject> selection, Vec3 point) {
    return new Site(study, earth, selection, point, point, Optional.empty());
  }

  boolean inSection() {
    return section.isPresent();
  }

  /** The depth of the seabed, or of the ground, where the drag began. */
  double seabed() {
    return earth
        .map(own -> Moves.tidy(own.groundAt(from.x(), from.y())))
        .orElse(inSection() || from.z() <= 0 ? SEA : from.z());
  }

  /** The end of a line. */
  Vec3 end() {
    return to.equals(from) ? from.plus(section.orElse(new Vec3(1, 0, 0)).times(USUAL)) : to;
  }

  /**
   * The corner opposite to {@code from}. A rectangle that is drawn in a section gets the usual
   * width.
   */
  Vec3 opposite() {
    return to.equals(from) || inSection() ? end().plus(new Vec3(0, USUAL, 0)) : to;
  }

  /** The selected object of a type, or the one that holds the selection. */
  <T> Optional<T> selected(Class<T> type) {
    return selection.stream()
        .flatMap(object -> Stream.iterate(object, Objects::nonNull, EObject::eContainer))
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }

  /** The study's earth. A study that has none is given air, sea and sediment. */
  EarthModel model() {
    if (study.getEarth() == null) {
      study.setEarth(StudyFactory.eINSTANCE.createEarthModel());
      List<EarthLayer> layers = study.getEarth().getLayers();
      layers.add(Moves.set(named(StudyFactory.eINSTANCE.createEarthLayer(), "air"), "rhoH", 1e8));
      layers.add(
          Moves.set(named(StudyFactory.eINSTANCE.createEarthLayer(), "sea"), "rhoH top", 0.3, 0));
      layers.add(
          Moves.set(
              named(StudyFactory.eINSTANCE.createEarthLayer(), "sediment"),
              "rhoH top",
              1,
              seabed()));
    }
    return study.getEarth();
  }

  <T extends Named> T named(T object, String stem) {
    return Edits.named(study, object, stem);
  }

  /** Names an object and adds it to a list. */
  <T extends Named> T add(List<? super T> list, T object, String stem) {
    list.add(named(object, stem));
    return object;
  }
}
