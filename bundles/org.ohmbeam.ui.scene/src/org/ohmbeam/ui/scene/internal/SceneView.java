package org.ohmbeam.ui.scene.internal;

import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.plot.internal.Figures;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.FigureExport;
import org.ohmbeam.ui.internal.widget.LinkedView;
import org.ohmbeam.ui.internal.widget.PictureCanvas;
import org.ohmbeam.ui.internal.widget.Widgets;

/**
 * Shows layers, bodies and the survey in 3D, with a slice of resistivity or of the analysis's
 * field.
 */
public final class SceneView extends LinkedView {
  private static final int FRAME_MILLIS = 700;
  private static final int FRAMES = 5;

  @Override
  protected Consumer<Session.Change> create(Composite parent) {
    Composite bar = Widgets.bar(parent, 2);
    return new View(parent, bar)::refresh;
  }

  private final class View extends PictureCanvas<Scene, Painter> {
    private final Combo slice;
    private final Scale position;
    private final Combo arrows;
    private final Button play;
    private Camera camera = Camera.START;
    private Optional<Table> table = Optional.empty();
    private Optional<Volume> volume = Optional.empty();
    private Point last = new Point(0, 0);
    private boolean dragged;
    private int frame;

    View(Composite parent, Composite bar) {
      super(parent);
      slice = Widgets.combo(bar, "The slice", text -> refresh(Session.Change.RESULTS));
      Widgets.fill(slice, List.of("No slice", "Slice in x", "Slice in y", "Slice in z"), "");
      position = new Scale(bar, SWT.HORIZONTAL);
      position.setSelection(50);
      position.setToolTipText("Where the slice lies");
      GridDataFactory.fillDefaults().grab(true, false).hint(60, SWT.DEFAULT).applyTo(position);
      position.addListener(SWT.Selection, event -> refresh(Session.Change.RESULTS));
      arrows =
          Widgets.combo(
              bar, "Which arrows of flux to draw", text -> refresh(Session.Change.RESULTS));
      Widgets.fill(arrows, Stream.of(Arrows.values()).map(Arrows::toString).toList(), "");
      play =
          Widgets.button(
              bar, SWT.TOGGLE, "Play", "Step through the frames of phase lag", on -> animate());
      GridDataFactory.fillDefaults().applyTo(play);
      listenToMouse();
      FigureExport.add(SceneView.this, this, writers());
    }

    private void listenToMouse() {
      setToolTipText(
          "Drag to orbit, with Shift to pan; the wheel zooms, and a double click resets.");
      addListener(
          SWT.MouseDown,
          event -> {
            last = new Point(event.x, event.y);
            dragged = false;
          });
      addListener(SWT.MouseMove, this::moved);
      addListener(
          SWT.MouseUp,
          event ->
              drawing()
                  .filter(d -> !dragged && event.button == 1)
                  .flatMap(d -> d.ownerAt((int) (event.x * d.scale), (int) (event.y * d.scale)))
                  .ifPresent(this::pick));
      addListener(SWT.MouseWheel, event -> look(camera.zoomed(event.count > 0 ? 1.2 : 1 / 1.2)));
      addListener(SWT.MouseDoubleClick, event -> look(Camera.START));
    }

    /** For each file extension, what writes the scene that is shown at that moment. */
    private Map<String, Supplier<Optional<Consumer<Path>>>> writers() {
      Map<String, Supplier<Optional<Consumer<Path>>>> writers = new LinkedHashMap<>();
      writers.put(
          "png",
          () ->
              shown()
                  .map(
                      scene ->
                          file ->
                              AtomicFile.write(
                                  file,
                                  out -> out.write(Figures.png(scene.paint(800, 600, 2).image)))));
      writers.put(
          "svg",
          () -> shown().map(scene -> file -> AtomicFile.write(file, out -> out.write(svg(scene)))));
      writers.put(
          "csv",
          () ->
              shown()
                  .flatMap(
                      scene ->
                          session()
                              .map(
                                  s ->
                                      file -> s.catalogue().formats().write(points(scene), file))));
      return writers;
    }

    @Override
    protected Painter draw(Scene scene, int width, int height, double scale) {
      // A small picture is painted twice as fine and shrunk, which smooths its edges.
      return scene.paint(width, height, scale == 1 && width * height < 300_000 ? 2 : scale);
    }

    @Override
    protected BufferedImage imageOf(Painter painter, double scale) {
      return painter.shrunkTo(scale);
    }

    @Override
    protected void overlay(GC gc, Painter painter) {
      session()
          .map(s -> s.link().cursor())
          .filter(c -> c.containsKey(Axis.Quantity.X) && c.containsKey(Axis.Quantity.Y))
          .ifPresent(
              cursor -> {
                Vec3 at =
                    painter
                        .pixel(
                            new Vec3(
                                cursor.getOrDefault(Axis.Quantity.X, 0.0),
                                cursor.getOrDefault(Axis.Quantity.Y, 0.0),
                                0))
                        .times(1 / painter.scale);
                gc.setForeground(getDisplay().getSystemColor(SWT.COLOR_BLACK));
                gc.drawOval((int) at.x() - 3, (int) at.y() - 3, 6, 6);
              });
    }

    void refresh(Session.Change change) {
      if (change == Session.Change.CURSOR) {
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
        slice.select(
            field.isPresent() && slice.getSelectionIndex() == 0 ? 2 : slice.getSelectionIndex());
      }
      if (((GridData) arrows.getLayoutData()).exclude != volume.isEmpty()) {
        for (Control control : List.of(arrows, play)) {
          control.setVisible(volume.isPresent());
          ((GridData) control.getLayoutData()).exclude = volume.isEmpty();
        }
        getParent().layout(true, true);
      }
      play.setEnabled(volume.filter(v -> v.lags.length > 0).isPresent());
      boolean stale =
          volume.isPresent() && session().filter(s -> !s.isCurrent(analysis())).isPresent();
      show(
          session().flatMap(s -> s.answer().snapshot().map(study -> scene(study, s.link()))),
          stale ? "Out of date" : "",
          stale);
    }

    private Scene scene(Snapshot study, Link link) {
      Optional<String> name =
          link.object().filter(Named.class::isInstance).map(o -> ((Named) o).getName());
      Set<String> selected =
          Stream.concat(
                  name.stream(),
                  Stream.concat(link.shot().stream(), link.receiver().stream())
                      .map(Link.Station::name))
              .collect(Collectors.toSet());
      Optional<Earth> earth =
          name.<Earth>flatMap(n -> Optional.ofNullable(study.scenarios().get(n)))
              .or(
                  () ->
                      session()
                          .flatMap(s -> s.result(analysis()))
                          .map(r -> r.outcome().results().products())
                          .filter(made -> !made.containsKey(Workspace.TRACES))
                          .flatMap(
                              made ->
                                  made.get(Workspace.MODEL) instanceof Earth own
                                      ? Optional.of(own)
                                      : Optional.<Earth>empty()))
              .or(study::earth);
      return new Scene(
          earth,
          session().stream()
              .flatMap(s -> s.answer().surveys().values().stream())
              .distinct()
              .toList(),
          volume,
          selected,
          camera,
          slice.getSelectionIndex() - 1,
          position.getSelection() / 100.0,
          Arrows.values()[arrows.getSelectionIndex()],
          frame);
    }

    private void moved(@Nullable Event event) {
      if (event != null && (event.stateMask & (SWT.BUTTON1 | SWT.BUTTON2)) != 0) {
        boolean pans = (event.stateMask & (SWT.SHIFT | SWT.BUTTON2)) != 0;
        look(
            pans
                ? camera.panned(event.x - last.x, event.y - last.y)
                : camera.orbited(event.x - last.x, event.y - last.y));
        last = new Point(event.x, event.y);
        dragged = true;
      }
    }

    private void look(Camera next) {
      camera = next;
      refresh(Session.Change.RESULTS);
    }

    private void pick(Object owner) {
      session()
          .ifPresent(
              s -> {
                if (owner instanceof Source shot) {
                  s.link().selectShot(new Link.Station(shot.name(), shot.centre()));
                } else if (owner instanceof Receiver receiver) {
                  s.link()
                      .selectReceiver(
                          new Link.Station(receiver.name(), receiver.position()), Map.of());
                } else {
                  String name =
                      owner instanceof Body body
                          ? body.name()
                          : owner instanceof Layer layer ? layer.name() : "";
                  s.link()
                      .select(
                          s.study().stream()
                              .flatMap(
                                  study ->
                                      Geometry.all(study, org.ohmbeam.model.study.Region.class)
                                          .stream())
                              .filter(r -> name.equals(r.getName()))
                              .findFirst()
                              .map(EObject.class::cast));
                }
              });
    }

    private final Runnable tick = this::animate;

    private void animate() {
      if (!isDisposed() && play.getSelection()) {
        frame = (frame + 1) % FRAMES;
        refresh(Session.Change.RESULTS);
        getDisplay().timerExec(FRAME_MILLIS, tick);
      }
    }
  }

  /** The scene is painted pixel by pixel, so its SVG holds an image. */
  private static byte[] svg(Scene scene) {
    String png = Base64.getEncoder().encodeToString(Figures.png(scene.paint(800, 600, 2).image));
    return ("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"800\" height=\"600\"><image width=\"800\" height=\"600\" href=\"data:image/png;base64,"
            + png
            + "\"/></svg>\n")
        .getBytes(StandardCharsets.UTF_8);
  }

  private static Table points(Scene scene) {
    List<Map.Entry<String, Vec3>> points =
        scene.points().filter(point -> !point.getKey().isEmpty()).toList();
    return new Table.Builder()
        .text("name", i -> points.get(i).getKey())
        .position("", i -> points.get(i).getValue())
        .build("scene", points.size());
  }
}
