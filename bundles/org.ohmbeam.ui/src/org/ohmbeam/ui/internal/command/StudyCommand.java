package org.ohmbeam.ui.internal.command;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.model.edit.internal.build.Copies;
import org.ohmbeam.model.edit.internal.build.Creation;
import org.ohmbeam.model.edit.internal.build.Masks;
import org.ohmbeam.model.edit.internal.build.Site;
import org.ohmbeam.model.internal.MaskRule;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.session.Session;

/**
 * The commands on a study. Each is declared in plugin.xml, with its name, its icon and its keys.
 */
public enum StudyCommand {
  RUN("run", target -> true, target -> target.session().run()),
  CANCEL("cancel", target -> true, target -> target.session().cancel()),
  EXPORT("export", target -> true, ExportJob::ask),
  EXPORT_PART(
      "exportPart", target -> true, target -> PartExport.ask(target.shell(), target.session())),
  PREPARE("prepare", target -> true, target -> target.insert(Creation.PREPARATION, target.site())),
  RENAME("rename", target -> target.selected(Named.class).size() == 1, ObjectDialogs::rename),
  DUPLICATE("duplicate", target -> !target.selection().isEmpty(), StudyCommand::duplicate),
  MOVE("move", target -> !ObjectDialogs.movable(target).isEmpty(), ObjectDialogs::move),
  LAYERS_FROM_LOG("layersFromLog", target -> true, ObjectDialogs::layersFromLog),
  GEOREFERENCE("georeference", target -> true, GeoreferenceDialog::open),
  COMPARE("compare", target -> true, ComparisonDialog::open),
  SWITCH_MASKS(
      "switchMasks", target -> !target.selected(Mask.class).isEmpty(), StudyCommand::switchMasks),
  NEXT_RECEIVER("nextReceiver", target -> true, target -> stepReceiver(target.session(), 1)),
  PREVIOUS_RECEIVER(
      "previousReceiver", target -> true, target -> stepReceiver(target.session(), -1));

  /** The id of the command in Eclipse. */
  public final String id;

  final Predicate<Target> enabled;
  private final Consumer<Target> work;

  StudyCommand(String id, Predicate<Target> enabled, Consumer<Target> work) {
    this.id = "org.ohmbeam.ui." + id;
    this.enabled = enabled;
    this.work = work;
  }

  /** Does the command's work. If that refuses, a message says why. */
  public void run(Target target) {
    target.attempt("Ohmbeam", () -> work.accept(target));
  }

  private static void duplicate(Target target) {
    Session session = target.session();
    var copies = new Copies(target.selection(), session.file());
    // The copies go beside their originals, and not into them.
    List<EObject> owners = target.selection().stream().map(EObject::eContainer).toList();
    target.make(
        "Duplicate",
        () ->
            copies.paste(
                Site.at(target.study(), session.earth(), owners, target.site().from()),
                session.file(),
                session.catalogue().references()));
  }

  private static void switchMasks(Target target) {
    List<Mask> masks = target.selected(Mask.class);
    boolean on = !MaskRule.isOn(masks.get(0));
    target
        .session()
        .history()
        .edit("Switch Masks", () -> masks.forEach(mask -> Masks.enable(mask, on)));
  }

  /** Steps through the receivers of the data that are being looked at. */
  private static void stepReceiver(Session session, int step) {
    Map<String, Survey> surveys = session.answer().surveys();
    List<Receiver> receivers =
        Stream.concat(
                Stream.ofNullable(surveys.get(session.link().data())), surveys.values().stream())
            .map(Survey::receivers)
            .findFirst()
            .orElse(List.of());
    // The receivers of a streamer keep their names from shot to shot.
    List<String> names = receivers.stream().map(Receiver::name).distinct().toList();
    if (!names.isEmpty()) {
      int now =
          Math.max(0, names.indexOf(session.link().receiver().map(Link.Station::name).orElse("")));
      String name = names.get(Math.floorMod(now + step, names.size()));
      receivers.stream()
          .filter(receiver -> receiver.name().equals(name))
          .findFirst()
          .ifPresent(
              receiver ->
                  session
                      .link()
                      .selectReceiver(new Link.Station(name, receiver.position()), Map.of()));
    }
  }
}
