package org.ohmbeam.ui.internal.widget;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Control;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.plot.internal.Exports;
import org.ohmbeam.plot.internal.Figures;
import org.ohmbeam.plot.internal.Plate;
import org.ohmbeam.ui.internal.session.Looks;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.report.Report;

/** The menu of a view's picture: its colours, and its export as PNG, SVG and CSV. */
public final class FigureMenu {
  /** The kinds of file that every view can write. */
  public enum Export {
    PNG,
    SVG,
    CSV;

    String extension() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What a view shows at one moment. It is written off the UI thread. */
  public interface Exportable {
    void write(Export kind, Path file);
  }

  private FigureMenu() {}

  public static void add(LinkedView view, FigureCanvas canvas) {
    add(
        view,
        List.of(canvas),
        () -> exportable(view, canvas),
        () -> canvas.drawing().map(Figures.Picture::plate));
  }

  /** What the canvas shows, drawn anew at the size of a page. */
  public static Optional<Exportable> exportable(LinkedView view, FigureCanvas canvas) {
    return canvas
        .shown()
        .flatMap(
            content ->
                view.session()
                    .map(
                        session ->
                            (kind, file) ->
                                write(
                                    session.catalogue(),
                                    content.plate(Figures.PAGE_WIDTH, Figures.MAP_HEIGHT),
                                    kind,
                                    file)));
  }

  /**
   * Adds the menu to a view and to some of its controls.
   *
   * @param scales gives a plate with the colour scales that are on the screen
   */
  public static void add(
      LinkedView view,
      List<Control> controls,
      Supplier<Optional<Exportable>> shown,
      Supplier<Optional<Plate>> scales) {
    Consumer<IMenuManager> fill =
        menu -> {
          view.session()
              .ifPresent(
                  session ->
                      scales
                          .get()
                          .ifPresent(plate -> addColours(menu, view, session.looks(), plate)));
          for (Export kind : Export.values()) {
            menu.add(
                Widgets.action(
                    "Export " + kind + "...",
                    () ->
                        shown
                            .get()
                            .filter(content -> controls.stream().allMatch(FigureMenu::isWanted))
                            .ifPresent(content -> export(view, controls.get(0), content, kind))));
          }
        };
    controls.forEach(control -> Widgets.contextMenu(control, fill));
    IMenuManager own = view.getViewSite().getActionBars().getMenuManager();
    // The workbench shows the button of a view's menu only if the menu has entries from the start.
    fill.accept(own);
    own.setRemoveAllWhenShown(true);
    own.addMenuListener(opened -> fill.accept(own));
  }

  private static void addColours(IMenuManager menu, LinkedView view, Looks looks, Plate plate) {
    for (Axis scale : plate.scales()) {
      menu.add(
          Widgets.action(
              "Colours of " + LegacyActionTools.escapeMnemonics(scale.label()) + "...",
              () ->
                  ColourDialog.open(
                      view.getSite().getShell(), looks, scale, plate.colouring(scale))));
    }
  }

  private static void export(LinkedView view, Control control, Exportable content, Export kind) {
    view.session()
        .ifPresent(
            session -> {
              List<Path> inputs =
                  Stream.concat(
                          Stream.of(session.file()),
                          session.answer().snapshot().stream()
                              .flatMap(study -> study.paths().stream()))
                      .toList();
              Widgets.saveAs(
                  control,
                  session
                      .file()
                      .resolveSibling(
                          view.getPartName().toLowerCase(Locale.ROOT) + "." + kind.extension()),
                  file -> {
                    Report.requireNoInput(file, inputs);
                    content.write(kind, file);
                  });
            });
  }

  /**
   * Asks before a coarse or outdated figure is exported, since the file would not show that it is.
   */
  private static boolean isWanted(Control control) {
    return !(control instanceof PictureCanvas<?, ?> canvas)
        || canvas.notice().isEmpty()
        || MessageDialog.openConfirm(
            control.getShell(),
            "Export",
            "This view says \"" + canvas.notice() + "\". Export it as it is?");
  }

  public static void write(Catalogue catalogue, Plate plate, Export kind, Path file) {
    if (kind == Export.CSV) {
      catalogue.formats().write(Exports.table(plate), file);
    } else {
      AtomicFile.write(
          file, out -> out.write(kind == Export.SVG ? Exports.svg(plate) : Figures.png(plate)));
    }
  }
}
