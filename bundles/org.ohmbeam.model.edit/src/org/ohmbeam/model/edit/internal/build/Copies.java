package org.ohmbeam.model.edit.internal.build;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.internal.run.References;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.edit.internal.Hints;
import org.ohmbeam.model.edit.internal.Relinking;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.DataLink;
import org.ohmbeam.model.study.DepthMap;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.Sensors;
import org.ohmbeam.model.study.Shots;
import org.ohmbeam.model.study.Step;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyPackage;

/** Copies of objects that can be pasted into any study, any number of times. */
public final class Copies {
  /** A copy lands this far beside its original. */
  private static final Vec3 ASIDE = new Vec3(0, 1000, 0);

  /** A copied object, and the list that held it. */
  private record Copy(EObject object, EReference place) {}

  private final List<Copy> copies;
  private final Path origin;

  /** Copies objects of the study in this file. A lens or a layer brings its surfaces. */
  public Copies(List<EObject> objects, Path study) {
    Set<EObject> all = new LinkedHashSet<>();
    objects.forEach(object -> all.addAll(Moves.surfacesOf(object)));
    all.addAll(objects);
    copies =
        EcoreUtil.filterDescendants(all).stream()
            .map(object -> new Copy(EcoreUtil.copy(object), object.eContainmentFeature()))
            .toList();
    origin = study;
  }

  /**
   * Pastes each copy into the selected object that can hold it, or else into the first that can,
   * and returns them. Copies that refer to each other do so under their new names too.
   *
   * @param file the file of the study that is pasted into
   */
  public List<EObject> paste(Site site, Path file, References references) {
    Map<Named, String> oldNames = new LinkedHashMap<>();
    List<EObject> pasted =
        copies.stream()
            .map(
                copy -> {
                  EObject twin = EcoreUtil.copy(copy.object);
                  Relinking.rebase(twin, origin, file);
                  if (twin instanceof Named named && named.getName() != null) {
                    String name = named.getName();
                    if (!site.named(named, name).getName().equals(name)) {
                      oldNames.put(named, name);
                    }
                  }
                  place(site, copy.place, twin);
                  return twin;
                })
            .toList();
    pasted.forEach(twin -> followNames(twin, oldNames, references));
    Moves.all(
        oldNames.keySet().stream()
            .filter(
                twin ->
                    twin instanceof EarthBody || twin instanceof Shots || twin instanceof Sensors)
            .toList(),
        ASIDE);
    pasted.stream()
        .filter(twin -> twin instanceof EarthLayer layer && oldNames.containsKey(layer))
        .forEach(twin -> lower((EarthLayer) twin, site));
    return pasted;
  }

  /** A second copy of a layer becomes the deepest one, which can only be rock. */
  private static void lower(EarthLayer layer, Site site) {
    List<EarthLayer> layers = site.model().getLayers();
    double depth =
        500
            + layers.subList(0, layers.indexOf(layer)).stream()
                .mapToDouble(other -> EarthParts.top(other, site.earth()))
                .max()
                .orElse(0);
    layer.setRole(null);
    List<DepthMap> tops =
        Moves.surfacesOf(layer).stream().filter(map -> !map.getDepths().isEmpty()).toList();
    if (tops.isEmpty()) {
      layer.setSurface(null);
      layer.setTop(depth);
    } else {
      Moves.by(
          layer,
          new Vec3(
              0,
              0,
              depth - Interval.of(tops.get(0).getDepths().stream().mapToDouble(z -> z)).centre()));
    }
  }

  private static void place(Site site, EReference feature, EObject twin) {
    Study study = site.study();
    if (twin instanceof EarthBody body) {
      site.model();
      site.selected(Scenario.class)
          .ifPresentOrElse(
              scenario -> scenario.getBodies().add(body), () -> Edits.addBody(study, body));
      return;
    }
    EClass holder = feature.getEContainingClass();
    EObject owner =
        holder == StudyPackage.eINSTANCE.getEarthModel()
            ? site.model()
            : Stream.concat(
                    site.selection().stream()
                        .flatMap(
                            object ->
                                Stream.iterate(object, Objects::nonNull, EObject::eContainer)),
                    Stream.concat(Stream.of(study), Geometry.all(study, EObject.class).stream()))
                .filter(holder::isInstance)
                .findFirst()
                .orElseThrow(
                    () ->
                        new InputException(
                            "There is no "
                                + Hints.label(holder).toLowerCase(Locale.ROOT)
                                + " to paste into."));
    if (feature.isMany()) {
      var all = new ArrayList<Object>((List<?>) owner.eGet(feature));
      all.add(twin);
      owner.eSet(feature, all);
    } else {
      owner.eSet(feature, twin);
    }
  }

  private static void followNames(
      EObject twin, Map<Named, String> oldNames, References references) {
    BiFunction<String, Predicate<Named>, String> renamed =
        (name, kind) ->
            oldNames.entrySet().stream()
                .filter(entry -> entry.getValue().equals(name) && kind.test(entry.getKey()))
                .map(entry -> entry.getKey().getName())
                .findFirst()
                .orElse(name);
    for (EObject object :
        Stream.concat(Stream.of(twin), Geometry.all(twin, EObject.class).stream()).toList()) {
      for (EAttribute attribute : object.eClass().getEAllAttributes()) {
        if (object.eGet(attribute) instanceof String name) {
          object.eSet(
              attribute,
              renamed.apply(
                  name,
                  target ->
                      Hints.refersTo(attribute).stream()
                          .anyMatch(kind -> kind.isInstance(target))));
        }
      }
    }
    if (twin instanceof AnalysisStep step) {
      Edits.renameInputs(
          step,
          references,
          name ->
              renamed.apply(
                  name,
                  target ->
                      target instanceof Step
                          || target instanceof Scenario
                          || target instanceof DataLink));
    }
  }
}
