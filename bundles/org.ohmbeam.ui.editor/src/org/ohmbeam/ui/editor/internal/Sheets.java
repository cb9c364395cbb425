package org.ohmbeam.ui.editor.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.eclipse.gef.EditDomain;
import org.eclipse.gef.ui.palette.PaletteViewer;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.ui.internal.command.Target;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Widgets;

/** The drawing page: the palette, the map and the section. */
final class Sheets extends Composite {
  private static final String SNAP = "editor.snap";
  private static final String EXAGGERATION = "editor.exaggeration";

  private final Session session;
  private final PlaneViewer map;
  private final PlaneViewer section;

  private boolean zooming;
  private boolean checked;
  private final GridOverlay overlay;
  private Optional<Earth> drawn = Optional.empty();
  private Map<Linked, Format.Imported> files = Map.of();

  Sheets(Composite parent, Target target, Clipboard clipboard) {
    super(parent, SWT.NONE);
    session = target.session();
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(this);
    overlay = new GridOverlay(session, this, () -> changed(Session.Change.CURSOR));
    var domain = new EditDomain();
    var palette = new PaletteViewer();
    GridDataFactory.fillDefaults()
        .grab(false, true)
        .hint(122, 50)
        .applyTo(palette.createControl(this));
    palette.getControl().setData("palette", palette);
    domain.setPaletteViewer(palette);
    Tools.dress(palette);
    domain.setPaletteRoot(Tools.palette());
    var sash = new SashForm(this, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
    // The map draws the section's line, so the section is made first.
    section = new PlaneViewer(sash, target, this, true);
    map = new PlaneViewer(sash, target, this, false);
    map.getControl().moveAbove(null);
    for (PlaneViewer viewer : List.of(map, section)) {
      domain.addViewer(viewer);
      var opened = new org.eclipse.draw2d.geometry.Point();
      viewer.getControl().addListener(SWT.MouseDown, event -> opened.setLocation(event.x, event.y));
      clipboard.addMenu(viewer.getControl(), () -> viewer.gestures.site(opened, opened));
    }
    addListener(SWT.Dispose, event -> domain.setActiveTool(null));
    placeTrack();
    fit();
  }

  Control map() {
    return map.getControl();
  }

  /** Adds two controls to a bar. */
  void addControls(Composite bar) {
    Widgets.menuButton(
        bar,
        "View",
        "Snapping, the solver's grid and the section's exaggeration",
        menu -> {
          menu.add(session.looks().toggle(SNAP, "Snap to Round Numbers and to Objects", true));
          menu.add(
              Widgets.check("Grid of the Selected Simulation", overlay.isShown(), overlay::show));
          menu.add(new Separator());
          Stream.of("0", "1", "2", "5", "10")
              .forEach(
                  factor ->
                      menu.add(
                          Widgets.check(
                              factor.equals("0") ? "Section Fills the Height" : "Depth ×" + factor,
                              session.looks().choice(EXAGGERATION, "0").equals(factor),
                              on -> session.looks().choose(EXAGGERATION, factor))));
        });
    Widgets.button(
        bar,
        SWT.PUSH,
        "Fit",
        "Zoom out to everything, in all views",
        pressed -> session.link().zoomTo(Map.of()));
  }

  boolean snaps() {
    return session.looks().isOn(SNAP, true);
  }

  GridOverlay overlay() {
    return overlay;
  }

  void changed(Session.Change change) {
    if (change == Session.Change.RESULTS || change == Session.Change.SELECTION) {
      overlay.update();
    }
    // Surfaces and cubes arrive with the study's check, after the edit.
    if (change == Session.Change.RESULTS
        && (!files.equals(session.answer().files())
            || !drawn.equals(session.earth())
            || !checked && session.answer().snapshot().isPresent())) {
      boolean more =
          !checked || drawn.isEmpty() || !paths(files).containsAll(paths(session.answer().files()));
      checked = session.answer().snapshot().isPresent();
      files = session.answer().files();
      drawn = session.earth();
      if (more && !session.history().isPreviewing()) {
        placeTrack();
        fit();
      } else {
        refresh();
      }
    } else if (change == Session.Change.CURSOR) {
      map.repaint();
      section.repaint();
    } else if (change == Session.Change.ZOOM && !zooming) {
      fit();
    } else if (change == Session.Change.TRACK) {
      placeTrack();
      section.plane.show(
          Interval.of(section.plane.track().stream().mapToDouble(section.plane::u)),
          section.plane.rangeV());
      refresh();
    } else if (change == Session.Change.MODEL
        || change == Session.Change.SELECTION
        || change == Session.Change.LOOK) {
      refresh();
    }
  }

  /**
   * The section runs along the line that the user has laid in any view, or else along the stations.
   */
  private void placeTrack() {
    List<Vec3> ends = session.track();
    section.plane.runThrough(ends.get(0), ends.get(1));
  }

  private static List<Path> paths(Map<Linked, Format.Imported> files) {
    return files.keySet().stream().map(Linked::file).toList();
  }

  /** The line of the section in the map, which can be dragged by its ends or as a whole. */
  Glyph track() {
    Vec3 from = section.plane.track().get(0);
    Vec3 to = section.plane.track().get(1);
    BiConsumer<Vec3, Vec3> run = session.link()::layTrack;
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
      Interval u = roomy(Interval.of(points.stream().mapToDouble(plane::u)), 0.04);
      Interval v = Interval.of(points.stream().mapToDouble(plane::v));
      v =
          plane.isSection
              ? new Interval(v.min() - 0.1 * v.length() - 50, v.max() + 0.1 * v.length())
              : roomy(v, 0.1);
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
   * Points that span everything which is drawn. A body that is far longer than the survey is cut
   * off.
   */
  private List<Vec3> points() {
    Box box = session.landscape().box();
    var points = new ArrayList<Vec3>(box.outline());
    points.add(box.outline().get(0).plus(new Vec3(0, 0, box.depths().min())));
    points.add(box.outline().get(0).plus(new Vec3(0, 0, box.depths().max())));
    if (session.answer().surveys().isEmpty()) {
      files.values().forEach(file -> points.addAll(FileGlyphs.extent(file.content())));
    }
    return points;
  }

  private void refresh() {
    section.plane.exaggerate(Numbers.parse(session.looks().choice(EXAGGERATION, "0")));
    map.refresh();
    section.refresh();
  }

  private static Interval roomy(Interval range, double share) {
    return range.widened(range.length() < 100 ? 5000 : share * range.length());
  }
}
