package org.ohmbeam.ui.views.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.swt.widgets.Display;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.model.study.BoxBody;
import org.ohmbeam.model.study.ReceiverGrid;
import org.ohmbeam.ui.editor.internal.Creation;
import org.ohmbeam.ui.internal.project.Projects;

/** Times what a user feels on the shallow target. It is no test: see the manual for its command. */
class WorkbenchBenchmark extends Bench {
  private static void report(String what, int rounds, IntToDoubleFunction millis) {
    double[] all = IntStream.range(0, rounds).mapToDouble(millis).toArray();
    double[] late = Arrays.stream(all).skip(rounds / 2).sorted().toArray();
    System.out.printf(
        Locale.ROOT, "%s: %.0f ms (the first, %.0f ms)%n", what, late[late.length / 2], all[0]);
  }

  /** From an action until the Responses view has painted another figure that passes the test. */
  private static double repainted(Runnable action, BooleanSupplier test) {
    FigureCanvas canvas = figureCanvas();
    Optional<Figure> before = canvas.shown();
    long start = System.nanoTime();
    action.run();
    until("a new figure", () -> !canvas.shown().equals(before) && test.getAsBoolean());
    canvas.update();
    double millis = (System.nanoTime() - start) / 1e6;
    settle();
    return millis;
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
        300,
        i -> repainted(() -> slide("c1", 0.05 + 0.005 * (i % 100)), () -> true));
    press("Snap");
    IntFunction<Vec3> at = i -> new Vec3(-1000 + 250 * (i % 20), 1200 + 250 * (i / 20), 0);
    hold("map", new Vec3(0, 1200, 0), new Vec3(-1500, 1200, 0));
    settle();
    report("Body drag to preview", 40, i -> repainted(() -> move("map", at.apply(i)), () -> true));
    release("map", new Vec3(0, 1200, 0));
    settle();
    FigureCanvas canvas = figureCanvas();
    report(
        "Release to refined",
        8,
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
          move("map", at.apply(i));
          until("the paint", () -> !Display.getCurrent().readAndDispatch());
          return (System.nanoTime() - start) / 1e6;
        });
    release("map", at.apply(0));
  }
}
