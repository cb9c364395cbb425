package org.ohmbeam.ui.views.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.widgets.Shell;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.edit.internal.build.Masks;
import org.ohmbeam.model.internal.MaskRule;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.form.FormDialog;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Widgets;

/** The menu that adds masks for what the Data view shows, and switches those that there are. */
record MaskMenu(Session session, Shell shell, DataPicture shown) {
  private static final Parameter OFFSET =
      Parameter.number("offset", "m", 0, 1e7, "The horizontal distance from source to receiver.")
          .mandatory();

  void fill(IMenuManager menu) {
    Study study = session.study().orElseThrow();
    String data = shown.data().name;
    double hertz = shown.data().survey.frequency(shown.data().rowsOf(shown.channel())[0]);
    add(
        menu,
        (shown.byShot() ? "Shot " : "Receiver ") + shown.station(),
        () ->
            edit(
                () ->
                    shown.byShot()
                        ? Masks.ofShot(study, data, shown.station())
                        : Masks.ofReceiver(study, data, shown.station())));
    add(
        menu,
        "All at " + Numbers.brief(hertz) + " Hz",
        () -> edit(() -> Masks.ofFrequency(study, data, hertz)));
    add(
        menu,
        "Near Offsets...",
        () ->
            ask("Mask Offsets up to", 1000)
                .ifPresent(metres -> edit(() -> Masks.within(study, data, metres))));
    add(
        menu,
        "Far Offsets...",
        () ->
            ask("Mask Offsets beyond", 10_000)
                .ifPresent(metres -> edit(() -> Masks.beyond(study, data, metres))));
    add(menu, "Below the Noise", () -> edit(() -> Masks.belowNoise(study, data)));
    menu.add(new Separator());
    study.getMasks().stream()
        .filter(mask -> data.equals(mask.getData()))
        .limit(40)
        .forEach(
            mask ->
                menu.add(
                    Widgets.check(
                        Labels.name(mask),
                        MaskRule.isOn(mask),
                        on ->
                            session.history().edit("Switch Mask", () -> Masks.enable(mask, on)))));
  }

  private static void add(IMenuManager menu, String text, Runnable work) {
    menu.add(Widgets.action(LegacyActionTools.escapeMnemonics(text), work));
  }

  private void edit(Supplier<Mask> maker) {
    var made = new ArrayList<EObject>();
    session.history().edit("Mask", () -> made.add(maker.get()));
    session.link().select(made);
  }

  private Optional<Double> ask(String title, double metres) {
    return new FormDialog(
            shell, title, "", List.of(OFFSET), Map.of(OFFSET.id(), Numbers.exact(metres)))
        .ask()
        .map(settings -> settings.number(OFFSET));
  }
}
