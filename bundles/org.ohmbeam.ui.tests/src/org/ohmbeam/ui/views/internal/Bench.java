package org.ohmbeam.ui.views.internal;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.gef.palette.PaletteContainer;
import org.eclipse.gef.palette.ToolEntry;
import org.eclipse.gef.ui.palette.PaletteViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.ui.editor.internal.Creation;
import org.ohmbeam.ui.editor.internal.Plane;
import org.ohmbeam.ui.internal.Perspective;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Banner;

/** Drives the running workbench from its own thread. Anything in the error log fails the test. */
abstract class Bench {
  private static final long PATIENCE_NANOS = 60_000_000_000L;

  private final List<IStatus> logged = new CopyOnWriteArrayList<>();
  private final ILogListener log = (status, plugin) -> logged.add(status);

  @BeforeEach
  void showPerspective() throws Exception {
    page().getWorkbenchWindow().getShell().setBounds(0, 0, 1366, 768);
    PlatformUI.getWorkbench().showPerspective(Perspective.ID, page().getWorkbenchWindow());
    Platform.addLogListener(log);
  }

  @AfterEach
  void closeEditors() {
    page().closeAllEditors(false);
    settle();
    Platform.removeLogListener(log);
    assertEquals(List.of(), logged);
  }

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  static Session session() {
    return page().getActiveEditor().getAdapter(Session.class);
  }

  static <T extends EObject> T only(Class<T> type) {
    List<T> all = Geometry.all(session().study().orElseThrow(), type);
    assertEquals(1, all.size(), type.getSimpleName());
    return all.get(0);
  }

  static void show(String view) {
    assertDoesNotThrow(() -> page().showView(Perspective.VIEWS + view));
  }

  /** Lets the workbench work until the condition holds. */
  static void until(String what, BooleanSupplier condition) {
    Display display = Display.getCurrent();
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      assertTrue(
          System.nanoTime() - start < PATIENCE_NANOS,
          () -> "Waited in vain for " + what + "; " + labels());
      if (!display.readAndDispatch()) {
        display.timerExec(5, () -> {});
        display.sleep();
      }
    }
  }

  /** Waits until nothing is being computed or drawn. */
  static void settle() {
    until(
        "rest",
        () ->
            Job.getJobManager().find(Session.class).length == 0
                && !Display.getCurrent().readAndDispatch());
  }

  static void run() {
    settle();
    press("Run");
    settle();
  }

  /** The visible controls of a type. */
  static <T extends Control> List<T> all(Class<T> type) {
    return below(page().getWorkbenchWindow().getShell())
        .filter(type::isInstance)
        .filter(Control::isVisible)
        .map(type::cast)
        .toList();
  }

  static String labels() {
    return all(Label.class).stream().map(Label::getText).collect(Collectors.joining(" | "));
  }

  static String banners() {
    return all(Banner.class).stream().map(Banner::text).collect(Collectors.joining(" | "));
  }

  static FigureCanvas figureCanvas() {
    return all(FigureCanvas.class).get(0);
  }

  /** The curves on the screen, by how their panel's title and their label begin. */
  static Stream<Series> series(String panel, String label) {
    return figureCanvas().shown().stream()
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
    Button button = first(Button.class, b -> b.getText().equals(label));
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
    var tools = (PaletteContainer) palette.getPaletteRoot().getChildren().get(0);
    palette.setActiveTool((ToolEntry) tools.getChildren().get(1 + creation.ordinal()));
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

  static Stream<Control> below(Control control) {
    return control instanceof Composite parent
        ? Stream.concat(Stream.of(control), Stream.of(parent.getChildren()).flatMap(Bench::below))
        : Stream.of(control);
  }

  private static void mouse(String plane, int type, Vec3 at, int state) {
    Control canvas = holder(plane);
    var pixel = ((Plane) canvas.getData(plane)).pixel(at);
    mouse(canvas, type, pixel.x, pixel.y, state);
  }

  private static void mouse(Control control, int type, double x, double y, int state) {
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

  private static <T extends Control> T first(Class<T> type, Predicate<T> test) {
    return all(type).stream().filter(test).findFirst().orElseThrow();
  }
}
