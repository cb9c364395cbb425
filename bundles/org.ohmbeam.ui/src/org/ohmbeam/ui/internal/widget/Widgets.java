package org.ohmbeam.ui.internal.widget;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.ohmbeam.core.InputException;
import org.ohmbeam.ui.internal.session.BackgroundWork;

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

  /** A menu entry with a tick. Its text is shown as it is, even with an ampersand. */
  public static IAction check(String text, boolean on, Consumer<Boolean> work) {
    IAction action = action(LegacyActionTools.escapeMnemonics(text), IAction.AS_CHECK_BOX, work);
    action.setChecked(on);
    return action;
  }

  /** Gives a control a context menu, which is filled each time it opens. */
  public static MenuManager contextMenu(Control control, Consumer<IMenuManager> fill) {
    MenuManager menu = menu(control, fill);
    control.setMenu(menu.getMenu());
    return menu;
  }

  /** A button that drops a menu, which is filled each time it opens. */
  public static Button menuButton(
      Composite parent, String text, String help, Consumer<IMenuManager> fill) {
    var button = new Button(parent, SWT.PUSH);
    button.setText(text + " ▾");
    button.setToolTipText(help);
    MenuManager menu = menu(button, fill);
    button.addListener(
        SWT.Selection,
        event -> {
          menu.getMenu().setLocation(button.toDisplay(0, button.getSize().y));
          menu.getMenu().setVisible(true);
        });
    return button;
  }

  private static MenuManager menu(Control control, Consumer<IMenuManager> fill) {
    var menu = new MenuManager();
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(opened -> fill.accept(menu));
    menu.createContextMenu(control);
    control.setData("menu", menu);
    control.addListener(SWT.Dispose, event -> menu.dispose());
    return menu;
  }

  /** Shows or hides a control in a grid layout, where a hidden one takes no room. */
  public static void setShown(Control control, boolean shown) {
    if (control.getLayoutData() == null) {
      GridDataFactory.swtDefaults().applyTo(control);
    }
    var layout = (GridData) control.getLayoutData();
    if (layout.exclude == shown) {
      layout.exclude = !shown;
      control.setVisible(shown);
      control.requestLayout();
    }
  }

  /**
   * Fills a combo box with the labels of some values, and selects the wanted one, or else the
   * first.
   */
  public static void fill(Combo combo, Map<String, String> labels, String wanted) {
    List<String> values = List.copyOf(labels.keySet());
    combo.setData("values", values);
    List<String> items = List.copyOf(labels.values());
    if (!items.equals(List.of(combo.getItems()))) {
      combo.setItems(items.toArray(String[]::new));
    }
    if (combo.getSelectionIndex() != Math.max(0, values.indexOf(wanted))) {
      combo.select(Math.max(0, values.indexOf(wanted)));
    }
    combo.setEnabled(!items.isEmpty());
  }

  /** The selected value of a combo box. It is its text unless it was filled with labels. */
  public static String value(Combo combo) {
    return combo.getData("values") instanceof List<?> values && combo.getSelectionIndex() >= 0
        ? String.valueOf(values.get(combo.getSelectionIndex()))
        : combo.getText();
  }

  /** The values with their labels, in order. */
  public static Map<String, String> labelled(
      Collection<String> values, UnaryOperator<String> label) {
    Map<String, String> labels = new LinkedHashMap<>();
    values.forEach(value -> labels.put(value, label.apply(value)));
    return labels;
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
    combo.addListener(SWT.Selection, event -> chosen.accept(value(combo)));
    // Scrolling a form must not change what passes under the mouse.
    combo.addListener(SWT.MouseWheel, event -> event.doit = false);
    return combo;
  }

  /**
   * Fills a combo box and selects the wanted item, or else the first. Returns the selected item.
   */
  public static String fill(Combo combo, List<String> items, String wanted) {
    fill(combo, labelled(items, item -> item), wanted);
    return combo.getText();
  }

  /** What a path is asked for. */
  public enum Wanted {
    FOLDER,
    /** A file to write. The dialog asks before it returns one that exists. */
    NEW_FILE,
    OLD_FILE
  }

  /**
   * Asks for a path in the system's dialog. No program can type into that dialog, so one that
   * drives the workbench leaves its answer in the shell's data under the key "path".
   */
  public static Optional<Path> askPath(
      Shell shell, String title, Wanted wanted, Path start, String... patterns) {
    if (shell.getData("path") instanceof Path answer) {
      shell.setData("path", null);
      return Optional.of(answer);
    } else if (wanted == Wanted.FOLDER) {
      var dialog = new DirectoryDialog(shell);
      dialog.setText(title);
      dialog.setFilterPath(start.toString());
      return Optional.ofNullable(dialog.open()).map(Path::of);
    }
    var dialog = new FileDialog(shell, wanted == Wanted.NEW_FILE ? SWT.SAVE : SWT.OPEN);
    dialog.setText(title);
    dialog.setFilterPath((wanted == Wanted.NEW_FILE ? start.resolveSibling("") : start).toString());
    dialog.setFileName(wanted == Wanted.NEW_FILE ? String.valueOf(start.getFileName()) : "");
    dialog.setFilterExtensions(patterns);
    dialog.setOverwrite(true);
    return Optional.ofNullable(dialog.open()).map(Path::of);
  }

  /** Asks where to save, starting from a suggestion, and writes there in the background. */
  public static void saveAs(Control control, Path suggested, Consumer<Path> writer) {
    Display display = control.getDisplay();
    askPath(control.getShell(), "Export", Wanted.NEW_FILE, suggested)
        .ifPresent(
            file ->
                BackgroundWork.job(
                        "Writing " + file,
                        monitor -> {
                          try {
                            writer.accept(file);
                            StatusTrim.announce("Wrote " + file);
                          } catch (InputException e) {
                            display.asyncExec(
                                () ->
                                    MessageDialog.openError(
                                        display.getActiveShell(), "Export", e.getMessage()));
                          }
                        })
                    .schedule());
  }
}
