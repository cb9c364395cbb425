package org.ohmbeam.ui.internal.widget;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.ohmbeam.core.InputException;

/** Small controls that the editor and the views all need. */
public final class Widgets {
  private Widgets() {}

  public static IAction action(String text, Runnable work) {
    return action(text, IAction.AS_PUSH_BUTTON, on -> work.run());
  }

  /**
   * An action with a style, such as a check box. The work is told whether the action is checked.
   */
  public static IAction action(String text, int style, Consumer<Boolean> work) {
    return new Action(text, style) {
      @Override
      public void run() {
        work.accept(isChecked());
      }
    };
  }

  /** A row of controls across the top of its parent. */
  public static Composite bar(Composite parent, int columns) {
    var bar = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(columns).margins(4, 2).spacing(4, 2).applyTo(bar);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(bar);
    return bar;
  }

  public static Button button(
      Composite parent, int style, String text, String help, Consumer<Boolean> pressed) {
    var button = new Button(parent, style);
    button.setText(text);
    button.setToolTipText(help);
    button.addListener(SWT.Selection, event -> pressed.accept(button.getSelection()));
    return button;
  }

  public static Combo combo(Composite parent, String help, Consumer<String> chosen) {
    var combo = new Combo(parent, SWT.READ_ONLY);
    combo.setToolTipText(help);
    // With an inherited background GTK paints the list black, unless there is a compositor.
    combo.setBackground(combo.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(60, SWT.DEFAULT)
        .applyTo(combo);
    combo.addListener(SWT.Selection, event -> chosen.accept(combo.getText()));
    // Scrolling a form must not change what passes under the mouse.
    combo.addListener(SWT.MouseWheel, event -> event.doit = false);
    return combo;
  }

  /**
   * Fills a combo box and selects the wanted item, or else the first. Returns the selected item.
   */
  public static String fill(Combo combo, List<String> items, String wanted) {
    if (!items.equals(List.of(combo.getItems()))) {
      combo.setItems(items.toArray(String[]::new));
    }
    if (combo.getSelectionIndex() != Math.max(0, items.indexOf(wanted))) {
      combo.select(Math.max(0, items.indexOf(wanted)));
    }
    combo.setEnabled(!items.isEmpty());
    return combo.getText();
  }

  /** Asks where to save, and writes there in the background. The writer is given the file. */
  public static void saveAs(Control control, String name, Consumer<Path> writer) {
    var dialog = new FileDialog(control.getShell(), SWT.SAVE);
    dialog.setFileName(name);
    dialog.setOverwrite(true);
    Optional.ofNullable(dialog.open())
        .ifPresent(
            file ->
                Job.create(
                        "Writing " + file,
                        monitor -> {
                          try {
                            writer.accept(Path.of(file));
                            return Status.OK_STATUS;
                          } catch (InputException e) {
                            return Status.error(e.getMessage());
                          }
                        })
                    .schedule());
  }
}
