package org.ohmbeam.ui.editor.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.eclipse.draw2d.Cursors;
import org.eclipse.gef.EditDomain;
import org.eclipse.gef.Tool;
import org.eclipse.gef.palette.PaletteGroup;
import org.eclipse.gef.palette.PaletteRoot;
import org.eclipse.gef.palette.SelectionToolEntry;
import org.eclipse.gef.palette.ToolEntry;
import org.eclipse.gef.ui.palette.PaletteViewer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.Sensors;
import org.ohmbeam.model.study.ShotLine;
import org.ohmbeam.model.study.Shots;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.session.Session;

/** The drawing page: the palette, the map and the section. */
final class Sheets extends Composite {
  private final Session session;
  private final PlaneViewer map;
  private final PlaneViewer section;
  private boolean snaps = true;
  private boolean zooming;
  private final GridOverlay overlay;
  private Optional<Earth> drawn = Optional.empty();
  private Map<Linked, Format.Imported> files = Map.of();

  Sheets(Composite parent, Session session) {
    super(parent, SWT.NONE);
    this.session = session;
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(this);
    overlay = new GridOverlay(session, this, () -> changed(Session.Change.CURSOR));
    var domain = new EditDomain();
    var palette = new PaletteViewer();
    GridDataFactory.fillDefaults()
        .grab(false, true)
        .hint(82, 50)
        .applyTo(palette.createControl(this));
    palette.getControl().setData("palette", palette);
    domain.setPaletteViewer(palette);
    domain.setPaletteRoot(palette());
    var sash = new SashForm(this, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
    // The map draws the section's line, so the section is made first.
    section = new PlaneViewer(sash, session, this, true);
    map = new PlaneViewer(sash, session, this, false);
    map.getControl().moveAbove(null);
    domain.addViewer(map);
    domain.addViewer(section);
    addListener(SWT.Dispose, event -> domain.setActiveTool(null));
    placeTrack();
    fit();
  }

  List<Control> canvases() {
    return List.of(map.getControl(), section.getControl());
  }

  boolean snaps() {
    return snaps;
  }

  void setSnapping(boolean on) {
    snaps = on;
  }

  void exaggerate(double factor) {
    section.plane.exaggerate(factor);
    section.refresh();
  }

  GridOverlay overlay() {
    return overlay;
  }

  void showGrid(boolean on) {
    overlay.show(on);
  }

  void changed(Session.Change change) {
    if (change == Session.Change.RESULTS || change == Session.Change.SELECTION) {
      overlay.update();
    }
    // Surfaces and cubes arrive with the study's check, after the edit.
    if (change == Session.Change.RESULTS && !files.equals(session.answer().files())) {
      boolean more = !paths(files).containsAll(paths(session.answer().files()));
      files = session.answer().files();
      drawn = session.earth();
      if (more) {
        placeTrack();
        fit();
      } else {
        refresh();
      }
    } else if (change == Session.Change.RESULTS && !drawn.equals(session.earth())) {
      boolean first = drawn.isEmpty();
      drawn = session.earth();
      if (first) {
        fit();
      } else {
        refresh();
      }
    } else if (change == Session.Change.CURSOR) {
      map.repaint();
      section.repaint();
    } else if (change == Session.Change.ZOOM && !zooming) {
      fit();
    } else if (change == Session.Change.MODEL || change == Session.Change.SELECTION) {
      refresh();
    }
  }

  private static List<Path> paths(Map<Linked, Format.Imported> files) {
    return files.keySet().stream().map(Linked::file).toList();
  }

  /** The line of the section in the map, which can be dragged by its ends or as a whole. */
  Glyph track() {
    Vec3 from = section.plane.track().get(0);
    Vec3 to = section.plane.track().get(1);
    BiConsumer<Vec3, Vec3> run =
        (a, b) -> {
          section.plane.runThrough(a, b);
          section.plane.show(
              Interval.of(section.plane.track().stream().mapToDouble(section.plane::u)),
              section.plane.rangeV());
          refresh();
        };
    List<Glyph.Grip> grips =
        List.of(
            new Glyph.Grip(from, true, at -> run.accept(at, to)),
            new Glyph.Grip(to, true, at -> run.accept(from, at)));
    return new Glyph(
        Glyph.Style.TRACK,
        0x555555,
        List.of(List.of(from, to)),
        List.of(),
        grips,
        step -> run.accept(from.plus(step), to.plus(step)));
  }

  /** Zooms one plane, and with it everything that shares its x. */
  void show(PlaneViewer viewer, Interval u, Interval v) {
    viewer.plane.show(u, v);
    if (viewer.plane.followsX()) {
      Plane other = (viewer == map ? section : map).plane;
      if (other.followsX()) {
        other.show(
            u,
            other.isSection
                ? other.rangeV()
                : new Interval(other.rangeV().centre(), other.rangeV().centre()));
      }
      zooming = true;
      session.link().zoomTo(Map.of(Axis.Quantity.X, u));
      zooming = false;
    }
    refresh();
  }

  /** Shows the shared zoom, and everything along the axes that it leaves free. */
  private void fit() {
    List<Vec3> points = points();
    for (PlaneViewer viewer : List.of(map, section)) {
      Plane plane = viewer.plane;
      Interval u = roomy(Interval.of(points.stream().mapToDouble(plane::u)), 0.09);
      Interval v = Interval.of(points.stream().mapToDouble(plane::v));
      v =
          plane.isSection
              ? new Interval(v.min() - 0.1 * v.length() - 50, v.max() + 0.45 * v.length() + 500)
              : roomy(v, 0.15);
      Map<Axis.Quantity, Interval> zoom = session.link().zoom();
      boolean shared = plane.followsX() && zoom.containsKey(Axis.Quantity.X);
      Interval flat = shared && !plane.isSection ? new Interval(v.centre(), v.centre()) : v;
      plane.show(
          shared ? zoom.getOrDefault(Axis.Quantity.X, u) : u,
          zoom.getOrDefault(plane.isSection ? Axis.Quantity.DEPTH : Axis.Quantity.Y, flat));
    }
    refresh();
  }

  /**
   * Places the section. It runs parallel to the first line of stations, in the direction in which x
   * or y grows, and through the first body or else the middle of the survey.
   */
  private void placeTrack() {
    Study study = session.study().orElseGet(StudyFactory.eINSTANCE::createStudy);
    List<Vec3> tow =
        Stream.concat(
                Geometry.all(study, ShotLine.class).stream()
                    .map(line -> Geometry.sources(line).stream().map(Source::centre).toList()),
                study.getLinks().stream()
                    .flatMap(
                        link ->
                            Stream.of(true, false)
                                .map(
                                    shots ->
                                        FileGlyphs.stations(
                                                session, new FileGlyphs.Stations(link, shots))
                                            .stream()
                                            .map(Link.Station::position)
                                            .toList())))
            .filter(line -> line.size() > 1)
            .findFirst()
            .orElse(List.of());
    double azimuth = tow.isEmpty() ? 0 : tow.get(tow.size() - 1).minus(tow.get(0)).azimuth();
    Vec3 axis = Vec3.direction(azimuth - 180 * Math.floor((azimuth + 45) / 180), 0);
    List<Vec3> points = points();
    List<Vec3> body =
        Geometry.all(study, EarthBody.class).stream()
            .limit(1)
            .flatMap(b -> Geometry.shape(b).stream())
            .flatMap(s -> s.outline().stream())
            .toList();
    Vec3 side =
        axis.turned(90)
            .times(
                Interval.of(
                        (body.isEmpty() ? points : body).stream().mapToDouble(axis.turned(90)::dot))
                    .centre());
    Interval along = roomy(Interval.of(points.stream().mapToDouble(axis::dot)), 0.06);
    section.plane.runThrough(
        side.plus(axis.times(along.min())), side.plus(axis.times(along.max())));
  }

  /** Points that span everything which is drawn; the origin if there is nothing. */
  private List<Vec3> points() {
    var points = new ArrayList<Vec3>();
    session
        .study()
        .ifPresent(
            study -> {
              Geometry.all(study, Shots.class)
                  .forEach(
                      shots ->
                          Geometry.sources(shots, session.earth())
                              .forEach(s -> points.add(s.centre())));
              Geometry.all(study, Sensors.class)
                  .forEach(
                      set ->
                          Geometry.receivers(set, session.earth())
                              .forEach(r -> points.add(r.position())));
              Geometry.all(study, EarthBody.class).stream()
                  .flatMap(body -> Geometry.shape(body).stream())
                  .forEach(
                      s ->
                          s.outline()
                              .forEach(c -> points.add(c.plus(new Vec3(0, 0, s.depths().max())))));
            });
    session
        .earth()
        .ifPresent(
            earth ->
                earth.bodies().stream()
                    .map(Body::shape)
                    .filter(s -> s instanceof Lens || s instanceof Cube)
                    .forEach(
                        s ->
                            s.outline()
                                .forEach(
                                    c -> points.add(c.plus(new Vec3(0, 0, s.depths().max()))))));
    files.values().forEach(file -> points.addAll(FileGlyphs.extent(file.content())));
    Vec3 first = points.isEmpty() ? new Vec3(0, 0, 0) : points.get(0).horizontal();
    points.add(first);
    session
        .study()
        .ifPresent(
            study ->
                Geometry.all(study, EarthLayer.class)
                    .forEach(
                        layer -> points.add(first.plus(new Vec3(0, 0, Moves.get(layer, "top"))))));
    return points;
  }

  private void refresh() {
    map.refresh();
    section.refresh();
  }

  private static Interval roomy(Interval range, double share) {
    return range.widened(range.length() < 100 ? 5000 : share * range.length());
  }

  private static PaletteRoot palette() {
    var tools = new PaletteGroup("Tools");
    var select = new SelectionToolEntry();
    select.setSmallIcon(null);
    tools.add(select);
    for (Creation creation : Creation.values()) {
      tools.add(
          new ToolEntry(creation.label, creation.help, null, null) {
            @Override
            public Tool createTool() {
              var tool = new Drag(viewer -> ((PlaneViewer) viewer).creating(creation));
              tool.setDefaultCursor(Cursors.CROSS);
              return tool;
            }
          });
    }
    var root = new PaletteRoot();
    root.add(tools);
    root.setDefaultEntry(select);
    return root;
  }
}
