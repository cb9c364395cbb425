package org.ohmbeam.ui.internal.command;

import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.model.edit.internal.Georeferencing;
import org.ohmbeam.model.edit.internal.build.Moves;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.DepthMap;
import org.ohmbeam.model.study.MapFrame;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;
import org.ohmbeam.ui.internal.form.FormDialog;

/** Asks where the study lies on the map. */
public final class GeoreferenceDialog {
  private static final Parameter EASTING =
      Parameter.number("easting", "m", -1e8, 1e8, "The easting of the study's origin.")
          .labelled("Easting of the origin")
          .mandatory();
  private static final Parameter NORTHING =
      Parameter.number("northing", "m", -1e8, 1e8, "The northing of the study's origin.")
          .labelled("Northing of the origin")
          .mandatory();
  private static final Parameter BEARING =
      Parameter.number("bearing", "°", -360, 360, "Clockwise from north; 90 puts x to the east.")
          .labelled("Bearing of x")
          .orElse(90);

  private GeoreferenceDialog() {}

  /**
   * If a surface lies far from the stations, says so and offers the georeference that would put it
   * below them.
   */
  public static void offer(Target target, Surface surface) {
    if (stray(target, surface).isPresent()) {
      open(target, Optional.of(surface));
    }
  }

  static void open(Target target) {
    open(
        target,
        Geometry.all(target.study(), DepthMap.class).stream()
            .flatMap(map -> target.session().imported(map).stream())
            .map(Format.Imported::content)
            .filter(Surface.class::isInstance)
            .map(Surface.class::cast)
            .filter(surface -> stray(target, surface).isPresent())
            .findFirst());
  }

  private static Vec3 middle(Target target) {
    return Georeferencing.middle(target.session().answer().surveys().values());
  }

  private static Optional<Double> stray(Target target, Surface surface) {
    return target.study().getGeoreference() != null || target.session().answer().surveys().isEmpty()
        ? Optional.empty()
        : Georeferencing.stray(surface, middle(target));
  }

  private static void open(Target target, Optional<Surface> far) {
    Study study = target.study();
    Optional<MapFrame> start =
        Optional.ofNullable(study.getGeoreference())
            .or(() -> far.map(surface -> Georeferencing.below(surface, middle(target))));
    var values = new HashMap<String, String>();
    List<Parameter> fields = List.of(EASTING, NORTHING, BEARING);
    start.ifPresent(
        frame ->
            fields.forEach(
                field -> values.put(field.id(), Numbers.exact(Moves.get(frame, field.id())))));
    String reason =
        far.flatMap(surface -> stray(target, surface))
            .map(
                metres ->
                    "The surface lies %s km from the stations, so it is probably in map coordinates. These values would centre it below them; correct them if you know the origin."
                        .formatted(Math.round(metres / 1000)))
            .orElse(
                "Files in map coordinates are read into the study's frame, and the Map shows eastings and northings.");
    new FormDialog(target.shell(), "Georeference", reason, fields, values)
        .ask()
        .ifPresent(
            settings ->
                target
                    .session()
                    .history()
                    .edit(
                        "Georeference",
                        () -> {
                          if (study.getGeoreference() == null) {
                            study.setGeoreference(StudyFactory.eINSTANCE.createMapFrame());
                          }
                          study.getGeoreference().setEasting(settings.number(EASTING));
                          study.getGeoreference().setNorthing(settings.number(NORTHING));
                          study.getGeoreference().setBearing(settings.number(BEARING));
                        }));
  }
}
