package org.ohmbeam.ui.editor.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.ui.internal.session.BackgroundWork;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.workflow.internal.study.StudyRun;

/** The grid that a simulation would be solved on, drawn over the map and the section. */
final class GridOverlay {
  private final Session session;
  private final Job job;
  private volatile Supplier<Optional<Grid>> wanted = Optional::empty;
  private Object asked = "";
  private boolean on;
  private Optional<Grid> grid = Optional.empty();
  private String note = "";

  GridOverlay(Session session, Control owner, Runnable repaint) {
    this.session = session;
    Display display = owner.getDisplay();
    BiConsumer<Optional<Grid>, String> deliver =
        (found, text) ->
            display.asyncExec(
                () -> {
                  if (!owner.isDisposed()) {
                    grid = found;
                    note = text;
                    repaint.run();
                  }
                });
    job =
        BackgroundWork.job(
            "Designing the grid",
            monitor -> {
              try {
                Optional<Grid> found = wanted.get();
                deliver.accept(
                    found, found.map(g -> g.size() + " cells").orElse("Its solver uses no grid"));
              } catch (InputException e) {
                deliver.accept(Optional.empty(), "No grid: " + e.getMessage());
              }
            });
  }

  boolean isShown() {
    return on;
  }

  void show(boolean shown) {
    on = shown;
    update();
  }

  void update() {
    Object now =
        on
            ? List.of(
                session
                    .answer()
                    .snapshot()
                    .map(s -> List.of(s.simulations(), s.surveys(), s.links(), s.preparations())),
                session.link().object())
            : "";
    if (!now.equals(asked)) {
      asked = now;
      wanted = on ? search() : Optional::empty;
      job.schedule();
    }
  }

  void paint(Graphics g, Plane plane) {
    if (!on) {
      return;
    }
    Rectangle area = plane.area();
    g.setAlpha(60);
    for (int axis = 0; axis < 3 && grid.isPresent(); axis++) {
      // The planes of an axis cut this one in lines of constant u, or of constant v.
      double origin = plane.at(0, 0).get(axis);
      double perU = plane.at(1, 0).get(axis) - origin;
      double perV = plane.at(0, 1).get(axis) - origin;
      for (double node : grid.get().nodes(axis)) {
        if (Math.abs(perU) > 1e-6) {
          int x = plane.pixel(plane.at((node - origin) / perU, 0)).x;
          g.drawLine(x, 0, x, area.bottom());
        } else if (Math.abs(perV) > 1e-6) {
          int y = plane.pixel(plane.at(0, (node - origin) / perV)).y;
          g.drawLine(area.x, y, area.right(), y);
        }
      }
    }
    g.setAlpha(255);
    if (!plane.isSection) {
      g.fillText(" " + note + " ", area.x + 1, 0);
    }
  }

  /** A search for the grid of the selected simulation, or of the first. Any thread may run it. */
  private Supplier<Optional<Grid>> search() {
    String chosen =
        session
            .link()
            .object()
            .filter(Simulation.class::isInstance)
            .map(o -> ((Simulation) o).getName())
            .orElse("");
    Optional<Snapshot> checked = session.answer().snapshot();
    return () ->
        checked.flatMap(
            s ->
                s.simulations().stream()
                    .min(Comparator.comparing(m -> !m.task().name().equals(chosen)))
                    .flatMap(new StudyRun(session.engine(), s)::grid));
  }
}
