package org.ohmbeam.ui.internal.widget;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.plot.internal.Exports;
import org.ohmbeam.plot.internal.Figures;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * Adds the export of a figure as PNG, SVG and CSV to a view's menu and to a control's context menu.
 */
public final class FigureExport {
  private FigureExport() {}

  public static void add(LinkedView view, Control control, Supplier<Optional<Figure>> shown) {
    Map<String, Supplier<Optional<Consumer<Path>>>> writers = new LinkedHashMap<>();
    for (String extension : List.of("png", "svg", "csv")) {
      writers.put(
          extension,
          () ->
              shown
                  .get()
                  .flatMap(
                      figure ->
                          view.session()
                              .map(
                                  session ->
                                      file ->
                                          write(session.catalogue(), figure, extension, file))));
    }
    add(view, control, writers);
  }

  /**
   * Adds an export for each file extension. Its supplier gives the writer of what the view shows
   * now, or nothing if the view is empty.
   */
  public static void add(
      LinkedView view, Control control, Map<String, Supplier<Optional<Consumer<Path>>>> writers) {
    var menu = new MenuManager();
    writers.forEach(
        (extension, writer) -> {
          Runnable export =
              () ->
                  writer
                      .get()
                      .filter(write -> isWanted(control))
                      .ifPresent(
                          write ->
                              Widgets.saveAs(
                                  control,
                                  view.getPartName().toLowerCase(Locale.ROOT) + "." + extension,
                                  write));
          String text = "Export " + extension.toUpperCase(Locale.ROOT) + "...";
          menu.add(Widgets.action(text, export));
          view.getViewSite().getActionBars().getMenuManager().add(Widgets.action(text, export));
        });
    control.setMenu(menu.createContextMenu(control));
    control.addListener(SWT.Dispose, event -> menu.dispose());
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

  public static void write(Catalogue catalogue, Figure figure, String extension, Path file) {
    if (extension.equals("csv")) {
      catalogue.formats().write(Exports.table(figure), file);
    } else {
      AtomicFile.write(
          file,
          out -> out.write(extension.equals("svg") ? Exports.svg(figure) : Figures.png(figure)));
    }
  }
}
