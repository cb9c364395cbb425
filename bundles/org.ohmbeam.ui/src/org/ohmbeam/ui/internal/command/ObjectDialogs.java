package org.ohmbeam.ui.internal.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.internal.provisional.WellLog;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.model.edit.internal.Attribute;
import org.ohmbeam.model.edit.internal.History;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.edit.internal.build.Blocking;
import org.ohmbeam.model.edit.internal.build.Moves;
import org.ohmbeam.model.edit.internal.build.Site;
import org.ohmbeam.model.study.Backdrop;
import org.ohmbeam.model.study.DepthMap;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Sensors;
import org.ohmbeam.model.study.Shots;
import org.ohmbeam.model.study.StudyPackage;
import org.ohmbeam.model.study.SurveyPlan;
import org.ohmbeam.ui.internal.form.FormDialog;
import org.ohmbeam.ui.internal.session.Session;

/** The small dialogs that change the selected objects. */
final class ObjectDialogs {
  private static final List<Parameter> STEP =
      List.of(metres("dx", "Along x"), metres("dy", "Along y"), metres("dz", "Down"));
  private static final Parameter BLOCKS =
      Parameter.count("layers", 1, 40, "The cuts are put where the log changes most.").orElse(6);

  private ObjectDialogs() {}

  private static Parameter metres(String id, String label) {
    return Parameter.number(id, "m", -1e8, 1e8, "The step.").orElse(0).labelled(label);
  }

  static void rename(Target target) {
    var name =
        new Attribute(target.selected(Named.class).get(0), StudyPackage.eINSTANCE.getNamed_Name());
    var dialog =
        new InputDialog(
            target.shell(),
            "Rename",
            "All that refers to it follows.",
            name.text(),
            text -> {
              Optional<String> objection = name.objection(String.valueOf(text));
              return objection.isPresent() ? objection.get() : null;
            });
    if (dialog.open() == Window.OK) {
      name.set(target.session().history(), dialog.getValue());
    }
  }

  /** The selected objects that have a place. */
  static List<EObject> movable(Target target) {
    return target.selection().stream()
        .filter(
            object ->
                object instanceof org.ohmbeam.model.study.Region
                    || object instanceof Shots
                    || object instanceof Sensors
                    || object instanceof SurveyPlan
                    || object instanceof DepthMap)
        .toList();
  }

  static void move(Target target) {
    List<EObject> objects = movable(target);
    previewed(
        target,
        new FormDialog(target.shell(), "Move By", "", STEP, Map.of()),
        "Move",
        settings -> {
          Moves.all(
              objects,
              new Vec3(
                  settings.number(STEP.get(0)),
                  settings.number(STEP.get(1)),
                  settings.number(STEP.get(2))));
          return objects;
        });
  }

  /** Blocks the selected well log, or the first. */
  static void layersFromLog(Target target) {
    Session session = target.session();
    Map<Backdrop, WellLog> logs = new LinkedHashMap<>();
    Stream.concat(target.selected(Backdrop.class).stream(), target.study().getBackdrops().stream())
        .forEach(
            link -> {
              session
                  .imported(link)
                  .map(Format.Imported::content)
                  .filter(WellLog.class::isInstance)
                  .ifPresent(log -> logs.put(link, (WellLog) log));
            });
    Map.Entry<Backdrop, WellLog> first =
        logs.entrySet().stream()
            .findFirst()
            .orElseThrow(() -> new InputException("The study has no well log. Import one first."));
    Vec3 head = first.getValue().head();
    var blocking =
        new Blocking(
            first.getValue(),
            session
                .earth()
                .map(earth -> earth.groundAt(head.x(), head.y()))
                .orElse(Double.NEGATIVE_INFINITY));
    String name = Labels.name(first.getKey());
    Site site =
        Site.at(
            target.study(),
            session.earth(),
            List.of(),
            new Vec3(head.x(), head.y(), target.site().from().z()));
    var dialog =
        new FormDialog(
            target.shell(),
            "Layers from " + name,
            "Each layer gets the ρh and ρv of its beds. The layers replace those within the depths of the log.",
            List.of(BLOCKS),
            Map.of(BLOCKS.id(), BLOCKS.fallback()));
    previewed(
        target,
        dialog,
        "Layers from Log",
        settings -> Blocking.addLayers(site, blocking.blocks((int) settings.number(BLOCKS)), name));
  }

  /** Shows a change in the editor while its dialog is open, and makes it on OK. */
  private static void previewed(
      Target target, FormDialog dialog, String label, Function<Settings, List<EObject>> change) {
    History history = target.session().history();
    dialog.onChange(settings -> history.preview(() -> change.apply(settings)));
    Optional<Settings> chosen = dialog.ask();
    history.endPreview();
    chosen.ifPresent(settings -> target.make(label, () -> change.apply(settings)));
  }
}
