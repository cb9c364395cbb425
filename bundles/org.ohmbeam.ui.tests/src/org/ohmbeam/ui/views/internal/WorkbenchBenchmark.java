package org.ohmbeam.ui.views.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.edit.internal.Imports;
import org.ohmbeam.model.edit.internal.build.Creation;
import org.ohmbeam.model.edit.internal.build.Moves;
import org.ohmbeam.model.study.BoxBody;
import org.ohmbeam.model.study.ReceiverGrid;
import org.ohmbeam.model.study.ReceiverLine;
import org.ohmbeam.model.study.ShotLine;
import org.ohmbeam.model.study.SurveyPlan;
import org.ohmbeam.ui.internal.Perspective;
import org.ohmbeam.ui.internal.command.StudyCommand;
import org.ohmbeam.ui.internal.project.Projects;
import org.ohmbeam.ui.internal.widget.FigureCanvas;
import org.ohmbeam.ui.internal.widget.PictureCanvas;
import org.ohmbeam.ui.internal.widget.WindowedTable;

/** Times what a user feels on the shallow target. It is no test: see the manual for its command. */
class WorkbenchBenchmark extends Bench {
  /** The longest that the UI thread has been busy at a stretch, in milliseconds. */
  private static double longest;

  private static void report(String what, int rounds, IntToDoubleFunction millis) {
    longest = 0;
    double[] all = IntStream.range(0, rounds).mapToDouble(millis).toArray();
    double[] late = Arrays.stream(all).skip(rounds / 2).sorted().toArray();
    System.out.printf(
        Locale.ROOT,
        "%s: %.0f ms (the first, %.0f ms; longest block, %.0f ms)%n",
        what,
        late[late.length / 2],
        all[0],
        longest);
  }

  private static double repainted(Runnable action, BooleanSupplier test) {
    return repainted(figureCanvas(), action, test);
  }

  /** From an action until a view has painted another picture that passes the test. */
  private static double repainted(
      PictureCanvas<?, ?> canvas, Runnable action, BooleanSupplier test) {
    Optional<?> before = canvas.shown();
    long start = System.nanoTime();
    busy(action);
    while (canvas.shown().equals(before) || !test.getAsBoolean()) {
      assertTrue(System.nanoTime() - start < 60e9);
      busy(
          () -> {
            if (!Display.getCurrent().readAndDispatch()) {
              LockSupport.parkNanos(300_000);
            }
          });
    }
    busy(canvas::update);
    double millis = (System.nanoTime() - start) / 1e6;
    settle();
    return millis;
  }

  private static void busy(Runnable work) {
    long start = System.nanoTime();
    work.run();
    longest = Math.max(longest, (System.nanoTime() - start) / 1e6);
  }

  /** A million data, and a cube of a million cells whose resistivity varies in all directions. */
  @Test
  void largeStudies() throws Exception {
    Path file = Path.of(newProject("large", "deep-water").getLocationURI());
    session().setLive(false);
    session()
        .history()
        .edit(
            "Denser",
            () -> {
              session().study().orElseThrow().getAnalyses().clear();
              Edits.delete(only(BoxBody.class));
              Moves.set(only(ShotLine.class), "x1 x2 spacing length", -25_000, 25_000, 50, 0);
              Moves.set(only(ReceiverLine.class), "x1 x2 spacing", -12_400, 12_500, 100);
              only(SurveyPlan.class).getFrequencies().addAll(List.of(0.5, 0.75, 1.0));
            });
    PlatformUI.getWorkbench()
        .showPerspective(Perspective.ID + ".check", page().getWorkbenchWindow());
    show("data");
    run();
    report(
        "The next receiver of a million data",
        40,
        i -> repainted(() -> command(StudyCommand.NEXT_RECEIVER.id), () -> true));
    choose("What to show", "Table");
    settle();
    WindowedTable table = all(WindowedTable.class).get(1);
    report(
        "A page of their table",
        40,
        i -> {
          long start = System.nanoTime();
          busy(() -> table.step(20_000));
          flush();
          return (System.nanoTime() - start) / 1e6;
        });
    turnCube(file.resolveSibling("cube.h5"));
  }

  private static void turnCube(Path file) throws Exception {
    IntFunction<double[]> nodes =
        first ->
            IntStream.rangeClosed(0, 100)
                .mapToDouble(n -> first > 0 ? first + 30 * n : first - first * n / 50.0)
                .toArray();
    double[] rho =
        IntStream.range(0, 1_000_000)
            .mapToDouble(
                n ->
                    3
                        * Math.exp(
                            3
                                * Math.sin(n % 100 / 7.0)
                                * Math.cos(n / 100 % 100 / 9.0)
                                * Math.sin(n / 10_000 / 8.0)))
            .toArray();
    var cube =
        new Cube(new Grid(nodes.apply(-25_000), nodes.apply(-6000), nodes.apply(1600)), rho, rho);
    session().catalogue().formats().write(cube, file);
    session()
        .history()
        .edit(
            "Cube",
            () -> new Imports(session().study().orElseThrow(), "cube.h5", Map.of()).add(cube));
    PlatformUI.getWorkbench()
        .showPerspective(Perspective.ID + ".interpret", page().getWorkbenchWindow());
    page().toggleZoom(page().findViewReference(Perspective.VIEWS + "scene"));
    settle();
    PictureCanvas<?, ?> scene = all(PictureCanvas.class).get(0);
    mouse(scene, SWT.MouseDown, 0, 0, 0);
    report(
        "Turning a million cells at " + scene.getSize() + ", a frame",
        120,
        i ->
            repainted(
                scene, () -> mouse(scene, SWT.MouseMove, 6 * i + 6, 0, SWT.BUTTON1), () -> true));
    page().toggleZoom(page().findViewReference(Perspective.VIEWS + "scene"));
  }

  @Test
  void latencies() throws Exception {
    Projects.open(Projects.examples().getFile("shallow-target.ohm"));
    show("responses");
    run();
    session().setLive(true);
    settle();
    report(
        "Slider to repainted views",
        160,
        i -> repainted(() -> slide("c1", 0.05 + 0.005 * (i % 100)), () -> true));
    menu("View", "Snap to Round Numbers and to Objects");
    IntFunction<Vec3> at = i -> new Vec3(-1000 + 250 * (i % 20), 1200 + 250 * (i / 20), 0);
    hold("map", new Vec3(0, 1200, 0), new Vec3(-1500, 1200, 0));
    settle();
    report("Body drag to preview", 40, i -> repainted(() -> move("map", at.apply(i)), () -> true));
    release("map", new Vec3(0, 1200, 0));
    settle();
    FigureCanvas canvas = figureCanvas();
    report(
        "Release to refined",
        6,
        i -> {
          var from = new Vec3(only(BoxBody.class).getX(), 1200, 0);
          Vec3 to = from.plus(new Vec3(500, 0, 0));
          hold("map", from, to);
          settle();
          return repainted(() -> release("map", to), () -> canvas.notice().isEmpty());
        });

    session().setLive(false);
    draw(Creation.RECEIVER_GRID, "map", new Vec3(-5000, -5000, 0), new Vec3(5000, 5000, 0));
    session().history().edit("Denser", () -> only(ReceiverGrid.class).setSpacing(100.0));
    settle();
    hold("map", new Vec3(0, 3000, 0), new Vec3(500, 3000, 0));
    report(
        "Dragging 10,000 receivers, a frame",
        40,
        i -> {
          long start = System.nanoTime();
          busy(() -> move("map", at.apply(i)));
          flush();
          return (System.nanoTime() - start) / 1e6;
        });
    release("map", at.apply(0));
  }
}
