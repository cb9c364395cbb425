package org.ohmbeam.ui.scene.internal;

import java.awt.image.BufferedImage;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.plot.internal.Plate;
import org.ohmbeam.ui.internal.session.BackgroundWork;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.FigureMenu;
import org.ohmbeam.ui.internal.widget.LinkedView;
import org.ohmbeam.ui.internal.widget.PictureCanvas;
import org.ohmbeam.ui.internal.widget.Widgets;

/**
 * Shows an earth and its surveys in 3D, with slices and an isosurface of the resistivity or of the
 * analysis's field.
 */
public final class SceneView extends LinkedView {
  private static final int FRAME_MILLIS = 700;
  private static final int FRAMES = 5;

  @Override
  protected Consumer<Session.Change> create(Composite parent) {
    return new View(parent)::refresh;
  }

  private final class View extends PictureCanvas<Scene, Painter> {
    private final SceneControls controls;
    private final BackgroundWork<Stage.Request, Stage> builder;
    private final Runnable tick = this::animate;
    private Camera camera = Camera.START;
    private Optional<Table> table = Optional.empty();
    private Optional<Volume> volume = Optional.empty();
    private Arrows arrows = Arrows.DOWN;
    private Point last = new Point(0, 0);
    private Optional<Dial> held = Optional.empty();
    private double heldAt;
    private boolean dragged;
    private boolean playing;
    private int frame;

    View(Composite parent) {
      super(parent);
      controls =
          new SceneControls(
              parent, SceneView.this, () -> refresh(Session.Change.LOOK), this::offerArrows);
      moveBelow(null);
      builder = new BackgroundWork<>(this, "Building the 3D view", Stage::new, this::display);
      addListener(
          SWT.MouseDown, event -> pressed(event.x, event.y, (event.stateMask & SWT.MOD1) != 0));
      addListener(SWT.MouseMove, event -> moved(event.x, event.y, event.stateMask));
      addListener(
          SWT.MouseExit, event -> session().ifPresent(open -> open.link().moveCursor(Map.of())));
      addListener(
          SWT.MouseUp,
          event ->
              drawing()
                  .filter(d -> !dragged && event.button == 1)
                  .flatMap(d -> d.ownerAt((int) (event.x * d.scale), (int) (event.y * d.scale)))
                  .ifPresent(this::pick));
      addListener(SWT.MouseWheel, event -> look(camera.zoomed(event.count > 0 ? 1.2 : 1 / 1.2)));
      addListener(SWT.MouseDoubleClick, event -> look(Camera.START));
      FigureMenu.add(
          SceneView.this,
          List.of(this),
          () ->
              shown()
                  .flatMap(
                      scene ->
                          session()
                              .map(
                                  open ->
                                      (kind, file) -> scene.write(open.catalogue(), kind, file))),
          () -> shown().map(scene -> legend(scene.stage())));
    }

    /** A plate that has nothing but the scene's colour scale, for the menu of colours. */
    private static Plate legend(Stage stage) {
      var unit = new Interval(0, 1);
      Panel panel =
          Panel.of("", stage.scale, stage.scale, List.of())
              .over(new Raster(unit, unit, 1, new double[1], new BitSet(), stage.scale));
      return Plate.of(new Figure("", "", "", 1, List.of(panel)))
          .coloured(stage.request.colourings());
    }

    private void offerArrows(IMenuManager menu) {
      if (volume.isPresent()) {
        menu.add(new Separator());
        Stream.of(Arrows.values())
            .forEach(
                kind ->
                    menu.add(
                        Widgets.check(
                            "Arrows of flux: " + kind,
                            kind == arrows,
                            on -> {
                              arrows = kind;
                              display();
                            })));
      }
      if (volume.filter(field -> field.lags.length > 0).isPresent()) {
        menu.add(
            Widgets.check(
                "Play the frames of phase lag",
                playing,
                on -> {
                  playing = on;
                  animate();
                }));
      }
    }

    @Override
    protected Painter draw(Scene scene, int width, int height, double scale) {
      // A small picture is painted twice as fine and shrunk, which smooths its edges.
      return scene.paint(width, height, scale == 1 && width * height < 200_000 ? 2 : scale);
    }

    @Override
    protected BufferedImage imageOf(Painter painter, double scale) {
      return painter.shrunkTo(scale);
    }

    /** The cursor is a vertical line through the box, with a ring at its depth if it has one. */
    @Override
    protected void overlay(GC gc, Painter painter) {
      session()
          .map(open -> open.link().point())
          .filter(point -> point.horizontal().isFinite())
          .ifPresent(
              point -> {
                Interval depths = shown().orElseThrow().stage().box.depths();
                List<Vec3> marks =
                    Stream.of(depths.min(), depths.max(), point.z())
                        .map(
                            z ->
                                painter
                                    .view
                                    .pixel(new Vec3(point.x(), point.y(), z))
                                    .times(1 / painter.scale))
                        .toList();
                gc.setForeground(getDisplay().getSystemColor(SWT.COLOR_BLACK));
                gc.setLineStyle(SWT.LINE_DOT);
                gc.drawLine(
                    (int) marks.get(0).x(),
                    (int) marks.get(0).y(),
                    (int) marks.get(1).x(),
                    (int) marks.get(1).y());
                gc.setLineStyle(SWT.LINE_SOLID);
                if (point.isFinite()) {
                  gc.drawOval((int) marks.get(2).x() - 4, (int) marks.get(2).y() - 4, 8, 8);
                }
              });
    }

    void refresh(Session.Change change) {
      if (change == Session.Change.CURSOR || change == Session.Change.ZOOM) {
        redraw();
        return;
      }
      Optional<Table> field =
          session()
              .flatMap(s -> s.result(analysis()))
              .flatMap(
                  r -> r.outcome().results().tables().stream().filter(Volume::isIn).findFirst());
      if (!field.equals(table)) {
        table = field;
        volume = field.map(Volume::of);
      }
      builder.ask(session().map(open -> controls.request(open, volume)));
      display();
    }

    private void display() {
      Set<String> selected =
          session().map(Session::link).stream()
              .flatMap(
                  link ->
                      Stream.concat(
                          link.objects().stream().map(Labels::name),
                          Stream.concat(link.shot().stream(), link.receiver().stream())
                              .map(Link.Station::name)))
              .collect(Collectors.toSet());
      boolean stale =
          builder
              .answer()
              .filter(
                  stage ->
                      isStale(stage.request.earth()) || volume.isPresent() && isStale(analysis()))
              .isPresent();
      show(
          builder.answer().map(stage -> new Scene(stage, selected, camera, arrows, frame)),
          stale ? "Out of date" : builder.failure(),
          stale);
    }

    private void pressed(int x, int y, boolean grabs) {
      last = new Point(x, y);
      dragged = false;
      held =
          drawing()
              .filter(painter -> grabs)
              .flatMap(
                  painter -> painter.ownerAt((int) (x * painter.scale), (int) (y * painter.scale)))
              .filter(Dial.class::isInstance)
              .map(Dial.class::cast)
              .filter(Dial::isSlice);
      heldAt =
          held.map(dial -> shown().orElseThrow().stage().request.dials().getOrDefault(dial, 0.5))
              .orElse(0.0);
    }

    /**
     * A drag turns the view, pans it with Shift, and moves a slice with Ctrl. Otherwise the mouse
     * moves the shared cursor.
     */
    private void moved(int x, int y, int keys) {
      if ((keys & (SWT.BUTTON1 | SWT.BUTTON2)) == 0) {
        session()
            .ifPresent(
                open ->
                    open.link()
                        .moveCursor(
                            drawing()
                                .flatMap(d -> d.pointAt((int) (x * d.scale), (int) (y * d.scale)))
                                .map(Link::quantitiesOf)
                                .orElse(Map.of())));
        return;
      }
      var step = new Vec3(x - last.x, y - last.y, 0);
      last = new Point(x, y);
      dragged = true;
      if (held.isPresent() && drawing().isPresent()) {
        int axis = held.get().ordinal();
        Projection view = drawing().get().view;
        Vec3 whole =
            new Vec3(view.right().get(axis), view.down().get(axis), 0)
                .times(
                    shown().orElseThrow().stage().solids.side(axis).length()
                        / drawing().get().scale);
        heldAt += step.dot(whole) / Math.max(1, whole.dot(whole));
        controls.set(held.get(), heldAt);
      } else {
        look(
            (keys & (SWT.SHIFT | SWT.BUTTON2)) != 0
                ? camera.panned(step.x(), step.y())
                : camera.orbited(step.x(), step.y()));
      }
    }

    private void look(Camera next) {
      camera = next;
      display();
    }

    private void pick(Object owner) {
      session()
          .ifPresent(
              open -> {
                if (owner instanceof Source shot) {
                  open.link().selectShot(new Link.Station(shot.name(), shot.centre()));
                } else if (owner instanceof Receiver receiver) {
                  open.link()
                      .selectReceiver(
                          new Link.Station(receiver.name(), receiver.position()), Map.of());
                } else {
                  String name =
                      owner instanceof Body body
                          ? body.name()
                          : owner instanceof Layer layer ? layer.name() : "";
                  open.study().stream()
                      .flatMap(
                          study ->
                              Geometry.all(study, org.ohmbeam.model.study.Region.class).stream())
                      .filter(region -> name.equals(region.getName()))
                      .findFirst()
                      .ifPresent(region -> open.link().select(List.<EObject>of(region)));
                }
              });
    }

    private void animate() {
      if (!isDisposed() && playing) {
        frame = (frame + 1) % FRAMES;
        display();
        getDisplay().timerExec(FRAME_MILLIS, tick);
      }
    }
  }
}
