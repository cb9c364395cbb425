package org.ohmbeam.ui.views.internal;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.gef.palette.PaletteContainer;
import org.eclipse.gef.palette.ToolEntry;
import org.eclipse.gef.ui.palette.PaletteViewer;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.model.edit.internal.build.Creation;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.ui.editor.internal.Plane;
import org.ohmbeam.ui.internal.Perspective;
import org.ohmbeam.ui.internal.session.Follower;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Banner;
import org.ohmbeam.ui.internal.widget.FigureCanvas;

/** Drives the running workbench from its own thread. Anything in the error log fails the test. */
abstract class Bench extends Screen {

  private final List<IStatus> logged = new CopyOnWriteArrayList<>();
  private final ILogListener log = (status, plugin) -> logged.add(status);

  @BeforeEach
  void showPerspective() throws Exception {
    page().getWorkbenchWindow().getShell().setBounds(0, 0, 1366, 768);
    if (page().getWorkbenchWindow().getShell().getDisplay().getActiveShell() == null) {
      page().getWorkbenchWindow().getShell().forceActive();
    }
    PlatformUI.getWorkbench().showPerspective(Perspective.ID, page().getWorkbenchWindow());
    page().showView(IPageLayout.ID_OUTLINE);
    Platform.addLogListener(log);
  }

  @AfterEach
  void closeEditors() {
    page().closeAllEditors(false);
    settle();
    Platform.removeLogListener(log);
    assertEquals(List.of(), logged);
  }

  static Session session() {
    return Follower.editorOf(page()).orElseThrow().getAdapter(Session.class);
  }

  static <T extends EObject> T only(Class<T> type) {
    List<T> all = Geometry.all(session().study().orElseThrow(), type);
    assertEquals(1, all.size(), type.getSimpleName());
    return all.get(0);
  }

  static void show(String view) {
    assertDoesNotThrow(() -> page().showView(Perspective.VIEWS + view));
  }

  static void run() {
    settle();
    press("Run");
    settle();
  }

  /** Runs something that opens a dialog, fills that in, and presses one of its buttons. */
  static void answer(Runnable opener, Runnable filler, String button) {
    AtomicBoolean answered = whenOpen("", filler, button);
    opener.run();
    until("the dialog", answered::get);
    settle();
  }

  /** Answers the next dialog whose title begins so. The result says when that has happened. */
  static AtomicBoolean whenOpen(String title, Runnable filler, String button) {
    var answered = new AtomicBoolean();
    Display display = Display.getCurrent();
    display.timerExec(
        20,
        new Runnable() {
          @Override
          public void run() {
            if (dialog().filter(shell -> shell.getText().startsWith(title)).isEmpty()) {
              display.timerExec(20, this);
              return;
            }
            try {
              filler.run();
              press(button);
            } catch (RuntimeException | AssertionError e) {
              ILog.get().error("A dialog could not be answered: " + e, e);
              dialog().ifPresent(Shell::close);
            }
            answered.set(true);
          }
        });
    return answered;
  }

  /** Runs a command of Eclipse, as its menu entry or its keys do. */
  static void command(String id) {
    IWorkbenchWindow window = page().getWorkbenchWindow();
    assertDoesNotThrow(
        () ->
            window
                .getService(IHandlerService.class)
                .executeCommand(window.getService(ICommandService.class).deserialize(id), null));
  }

  /** Runs an entry of the Edit menu in the editor. */
  static void edit(ActionFactory action) {
    page().activate(page().getActiveEditor());
    page()
        .getActiveEditor()
        .getEditorSite()
        .getActionBars()
        .getGlobalActionHandler(action.getId())
        .run();
    settle();
  }

  /**
   * Chooses from the menu of a button, or of the control that holds a key, by the labels on the way
   * to the entry.
   */
  static void menu(String owner, String... labels) {
    Control control =
        first(
            Control.class,
            own ->
                own.getData(owner) != null
                    || own instanceof Button button && button.getText().equals(owner + " ▾"));
    var menu = (MenuManager) control.getData("menu");
    menu.getMenu().notifyListeners(SWT.Show, new Event());
    pick(menu, List.of(labels));
  }

  private static void pick(IMenuManager menu, List<String> labels) {
    for (IContributionItem item : menu.getItems()) {
      if (item instanceof MenuManager submenu
          && submenu.getMenuText().replace("&", "").equals(labels.get(0))) {
        pick(submenu, labels.subList(1, labels.size()));
        return;
      } else if (item instanceof ActionContributionItem entry
          && entry.getAction().getText().equals(labels.get(0))) {
        entry.getAction().setChecked(!entry.getAction().isChecked());
        entry.getAction().run();
        return;
      }
    }
    throw new AssertionError("The menu has no " + labels);
  }

  /** Exports what a view shows, from its context menu. */
  static void export(Control shown, Path file) {
    page().getWorkbenchWindow().getShell().setData("path", file);
    shown.getMenu().notifyListeners(SWT.Show, new Event());
    pick(
        (MenuManager) shown.getData("menu"),
        List.of(
            "Export "
                + file.toString().replaceFirst(".*\\.", "").toUpperCase(Locale.ROOT)
                + "..."));
    settle();
  }

  /** Types into a field of a form, or ticks it, or picks from it. */
  static void enter(String id, String text) {
    Control field =
        first(
            Control.class, control -> id.equals(control.getData()) && !(control instanceof Scale));
    if (field instanceof Text line) {
      line.setText(text);
    } else if (field instanceof Combo combo) {
      combo.select(combo.indexOf(text));
    } else {
      ((Button) field).setSelection(Boolean.parseBoolean(text));
    }
    field.notifyListeners(
        field instanceof Text ? SWT.DefaultSelection : SWT.Selection, new Event());
  }

  static void select(EObject... objects) {
    session().link().select(List.of(objects));
    settle();
  }

  static <T extends Named> T named(Class<T> type, String name) {
    return Geometry.all(session().study().orElseThrow(), type).stream()
        .filter(object -> name.equals(object.getName()))
        .findFirst()
        .orElseThrow();
  }

  /** Makes a project by the wizard, and returns its study. */
  static IFile newProject(String name, String template) {
    answer(
        () -> command("org.eclipse.ui.newWizard(newWizardId=org.ohmbeam.ui.newProject)"),
        () -> {
          all(Text.class).get(0).setText(name);
          press("Next >");
          org.eclipse.swt.widgets.List templates = all(org.eclipse.swt.widgets.List.class).get(0);
          templates.setSelection(new String[] {template});
          templates.notifyListeners(SWT.Selection, new Event());
        },
        "Finish");
    show("responses");
    settle();
    return ResourcesPlugin.getWorkspace().getRoot().getProject(name).getFile(name + ".ohm");
  }

  static void importFile(Path file) {
    answer(
        () -> command("org.eclipse.ui.file.import(importWizardId=org.ohmbeam.ui.views.import)"),
        () -> {
          all(Text.class).get(0).setText(file.toAbsolutePath().toString());
          until(
              "the preview",
              () ->
                  all(Button.class).stream()
                      .anyMatch(
                          button -> button.getText().equals("&Finish") && button.isEnabled()));
        },
        "Finish");
  }

  static String banners() {
    return all(Banner.class).stream().map(Banner::text).collect(Collectors.joining(" | "));
  }

  static FigureCanvas figureCanvas() {
    return all(FigureCanvas.class).get(0);
  }

  /** The curves on the screen, by how their panel's title and their label begin. */
  static Stream<Series> series(String panel, String label) {
    return figureCanvas().figure().stream()
        .flatMap(figure -> figure.panels().stream())
        .filter(p -> p.title().startsWith(panel))
        .flatMap(p -> p.series().stream())
        .filter(series -> series.label().startsWith(label));
  }

  /** The highest point of a ratio on the screen; NaN while there is none. */
  static double peak(String label) {
    return series("Ratio", label)
        .flatMapToDouble(series -> Arrays.stream(series.y()))
        .filter(Double::isFinite)
        .max()
        .orElse(Double.NaN);
  }

  static void press(String label) {
    Button button = first(Button.class, b -> b.getText().replace("&", "").equals(label));
    button.setSelection(!button.getSelection());
    button.notifyListeners(SWT.Selection, new Event());
  }

  static void choose(String help, String item) {
    Combo combo = first(Combo.class, c -> help.equals(c.getToolTipText()));
    combo.select(combo.indexOf(item));
    combo.notifyListeners(SWT.Selection, new Event());
  }

  static void slide(String id, double fraction) {
    Scale scale = first(Scale.class, s -> id.equals(s.getData()));
    scale.setSelection((int) (fraction * scale.getMaximum()));
    scale.notifyListeners(SWT.Selection, new Event());
  }

  static void draw(Creation creation, String plane, Vec3 from, Vec3 to) {
    var palette = (PaletteViewer) holder("palette").getData("palette");
    var drawer =
        (PaletteContainer) palette.getPaletteRoot().getChildren().get(1 + creation.group.ordinal());
    palette.setActiveTool(
        (ToolEntry)
            drawer
                .getChildren()
                .get(
                    (int)
                        Stream.of(Creation.values())
                            .filter(
                                other ->
                                    other.group == creation.group
                                        && other.ordinal() < creation.ordinal())
                            .count()));
    hold(plane, from, to);
    release(plane, to);
    settle();
  }

  /** Presses the mouse in the "map" or the "section", and moves it. */
  static void hold(String plane, Vec3 from, Vec3 to) {
    mouse(plane, SWT.MouseMove, from, 0);
    mouse(plane, SWT.MouseDown, from, 0);
    move(plane, from.plus(to).times(0.5));
    move(plane, to);
  }

  static void move(String plane, Vec3 to) {
    mouse(plane, SWT.MouseMove, to, SWT.BUTTON1);
  }

  static void release(String plane, Vec3 at) {
    mouse(plane, SWT.MouseUp, at, SWT.BUTTON1);
  }

  /** Drags between two points of a figure's first panel, given as fractions of it. */
  static void dragIn(FigureCanvas canvas, double x1, double y1, double x2, double y2) {
    Rectangle2D area = canvas.drawing().orElseThrow().frames().get(0).area();
    mouse(
        canvas,
        SWT.MouseDown,
        area.getX() + x1 * area.getWidth(),
        area.getY() + y1 * area.getHeight(),
        0);
    mouse(
        canvas,
        SWT.MouseUp,
        area.getX() + x2 * area.getWidth(),
        area.getY() + y2 * area.getHeight(),
        SWT.BUTTON1);
  }

  static void mouse(String plane, int type, Vec3 at, int state) {
    Control canvas = holder(plane);
    var pixel = ((Plane) canvas.getData(plane)).pixel(at);
    mouse(canvas, type, pixel.x, pixel.y, state);
  }

  static void mouse(Control control, int type, double x, double y, int state) {
    var event = new Event();
    event.x = (int) x;
    event.y = (int) y;
    event.button = type == SWT.MouseMove ? 0 : 1;
    event.stateMask = state;
    control.notifyListeners(type, event);
  }

  private static Control holder(String key) {
    return first(Control.class, control -> control.getData(key) != null);
  }
}
