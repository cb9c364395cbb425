package org.ohmbeam.ui.editor.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.swt.SWT;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.model.edit.internal.build.Creation;
import org.ohmbeam.model.edit.internal.build.Moves;
import org.ohmbeam.model.edit.internal.build.Site;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.plot.internal.Ticks;
import org.ohmbeam.ui.internal.command.Target;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.StatusTrim;

/** What the mouse and the arrow keys do in the map or in the section. */
final class Gestures {
  /** Objects snap to each other within this many points. */
  private static final int REACH = 5;

  private final Target target;
  private final Session session;
  private final PlaneViewer viewer;
  private final Sheets sheets;

  /** The corners and ends of what is not being dragged, as they were at the press. */
  private List<Vec3> anchors = List.of();

  Gestures(Target target, PlaneViewer viewer, Sheets sheets) {
    this.target = target;
    this.viewer = viewer;
    this.sheets = sheets;
    session = target.session();
  }

  /**
   * Where a point of the screen lies: in line with another object if it is near one, and else on
   * the grid.
   */
  Vec3 place(Point point) {
    Plane plane = viewer.plane;
    Vec3 exact = plane.at(point);
    Vec3 near =
        sheets.snaps()
            ? attracted(List.of(exact), plane.snapped(exact).minus(exact)).plus(exact)
            : exact;
    return new Vec3(Moves.tidy(near.x()), Moves.tidy(near.y()), Moves.tidy(near.z()));
  }

  /**
   * The least shift that lines up one of the points with an anchor, along each axis of the plane.
   * If none is near, it is the fallback.
   */
  private Vec3 attracted(List<Vec3> points, Vec3 fallback) {
    Plane plane = viewer.plane;
    BiFunction<ToDoubleFunction<Vec3>, Double, Double> along =
        (axis, perPoint) ->
            points.stream()
                .flatMap(
                    point ->
                        anchors.stream()
                            .map(anchor -> axis.applyAsDouble(anchor) - axis.applyAsDouble(point)))
                .filter(shift -> Math.abs(shift) < REACH * perPoint)
                .min(Comparator.comparingDouble(Math::abs))
                .orElse(axis.applyAsDouble(fallback));
    return plane
        .at(along.apply(plane::u, plane.perPointU()), along.apply(plane::v, plane.perPointV()))
        .minus(plane.at(0, 0));
  }

  private static List<Vec3> corners(Glyph glyph) {
    return glyph.grips().stream()
        .filter(grip -> !grip.round())
        .map(Glyph.Grip::at)
        .limit(12)
        .toList();
  }

  private void noteAnchors(List<EObject> moving) {
    anchors =
        viewer.glyphs().entrySet().stream()
            .filter(shown -> shown.getKey() instanceof EObject && !moving.contains(shown.getKey()))
            .flatMap(shown -> corners(shown.getValue()).stream())
            .toList();
  }

  /** Moves an object, and all that is selected with it, by a drag. */
  void move(Object model, Glyph glyph, Point from, Point to) {
    Plane plane = viewer.plane;
    Vec3 exact = plane.at(to).minus(plane.at(from));
    Vec3 step =
        sheets.snaps()
            ? exact.plus(
                attracted(
                    corners(glyph).stream().map(exact::plus).toList(),
                    plane.snappedStep(exact).minus(exact)))
            : exact;
    if (model instanceof EObject && target.selection().size() > 1) {
      Moves.all(target.selection(), step);
    } else {
      glyph.move().accept(step);
    }
  }

  /** An arrow key moves the selection by one step of the grid, or by ten. */
  void nudge(int key, boolean far) {
    Plane plane = viewer.plane;
    int right = key == SWT.ARROW_RIGHT ? 1 : key == SWT.ARROW_LEFT ? -1 : 0;
    int down = key == SWT.ARROW_DOWN ? 1 : key == SWT.ARROW_UP ? -1 : 0;
    if ((right != 0 || down != 0) && !target.selection().isEmpty()) {
      Vec3 step =
          plane
              .at(
                  right * Ticks.roundStep(4 * plane.perPointU()),
                  down * Ticks.roundStep(4 * plane.perPointV()))
              .minus(plane.at(0, 0));
      session
          .history()
          .adjust("Move", () -> Moves.all(target.selection(), step.times(far ? 10 : 1)));
    }
  }

  void pick(Link.Station station, boolean shot) {
    if (shot) {
      session.link().selectShot(station);
    } else {
      session.link().selectReceiver(station, Map.of());
    }
  }

  /**
   * Selects an object on the press, previews the change during the drag, and makes it on release.
   */
  Drag.Gesture changing(
      Object model, String label, Consumer<Point> click, BiConsumer<Point, Point> change) {
    List<EObject> own =
        PlaneViewer.objectOf(model) instanceof EObject object ? List.of(object) : List.of();
    return new Drag.Gesture() {
      private boolean added;

      @Override
      public void pressed(Point at, boolean adding) {
        added = adding;
        List<EObject> before = session.link().objects();
        if (adding) {
          session
              .link()
              .select(
                  Stream.concat(before.stream(), own.stream())
                      .filter(object -> !before.contains(object) || !own.contains(object))
                      .toList());
        } else if (own.isEmpty() || !before.containsAll(own)) {
          session.link().select(own);
        }
        noteAnchors(session.link().objects());
      }

      @Override
      public void dragged(Point from, Point to, boolean done) {
        if (own.isEmpty()) {
          change.accept(from, to);
        } else if (done) {
          session.history().edit(label, () -> change.accept(from, to));
        } else {
          session.history().preview(() -> change.accept(from, to));
        }
      }

      @Override
      public void clicked(Point at) {
        if (!added) {
          session.link().select(own);
          click.accept(at);
        }
      }

      @Override
      public void ended() {
        session.history().endPreview();
      }
    };
  }

  /** Where something goes that is drawn between two points of the screen. */
  Site site(Point from, Point to) {
    Plane plane = viewer.plane;
    return new Site(
        target.study(),
        session.earth(),
        session.link().objects(),
        place(from),
        place(to),
        Optional.of(plane.at(1, 0).minus(plane.at(0, 0))).filter(direction -> plane.isSection));
  }

  /** Draws a new object, selects it and goes back to the selection tool. */
  Drag.Gesture creating(Creation creation) {
    noteAnchors(List.of());
    return new Drag.Gesture() {
      @Override
      public void dragged(Point from, Point to, boolean done) {
        try {
          Site site = site(from, to);
          if (done) {
            target.insert(creation, site);
          } else {
            session.history().preview(() -> creation.add(site));
          }
        } catch (InputException e) {
          StatusTrim.announce(String.valueOf(e.getMessage()));
        }
      }

      @Override
      public void clicked(Point at) {
        dragged(at, at, true);
      }

      @Override
      public void ended() {
        session.history().endPreview();
        viewer.getControl().getDisplay().asyncExec(viewer.getEditDomain()::loadDefaultTool);
      }
    };
  }

  /** A drag on the paper pans. With Shift or Ctrl it selects all that its box touches. */
  Drag.Gesture onPaper() {
    Plane plane = viewer.plane;
    Interval u = plane.rangeU();
    Interval v = plane.rangeV();
    return new Drag.Gesture() {
      private boolean boxing;

      @Override
      public void pressed(Point at, boolean adding) {
        boxing = adding;
      }

      @Override
      public void dragged(Point from, Point to, boolean done) {
        if (!boxing) {
          sheets.show(
              viewer,
              PlaneViewer.shifted(u, (from.x - to.x) * plane.perPointU()),
              PlaneViewer.shifted(v, (from.y - to.y) * plane.perPointV()));
        } else if (done) {
          selectWithin(new Rectangle(from, to));
        } else {
          viewer.showMarquee(Optional.of(new Rectangle(from, to)));
        }
      }

      @Override
      public void clicked(Point at) {
        String name =
            session
                .earth()
                .filter(earth -> plane.isSection)
                .map(earth -> earth.layerAt(plane.at(at)).name())
                .orElse("");
        session
            .link()
            .select(
                session.study().stream()
                    .flatMap(study -> Geometry.all(study, EarthLayer.class).stream())
                    .filter(layer -> name.equals(layer.getName()))
                    .findFirst()
                    .map(EObject.class::cast));
      }

      @Override
      public void ended() {
        viewer.showMarquee(Optional.empty());
      }
    };
  }

  private void selectWithin(Rectangle box) {
    Predicate<Glyph> touched =
        glyph ->
            Stream.concat(
                    glyph.paths().stream().flatMap(List::stream),
                    glyph.stations().stream().map(Link.Station::position))
                .anyMatch(point -> box.contains(viewer.plane.pixel(point)));
    session
        .link()
        .select(
            Stream.concat(
                    session.link().objects().stream(),
                    viewer.glyphs().entrySet().stream()
                        .filter(
                            shown ->
                                shown.getKey() instanceof EObject
                                    && !(shown.getKey() instanceof EarthLayer)
                                    && touched.test(shown.getValue()))
                        .map(shown -> (EObject) shown.getKey()))
                .distinct()
                .toList());
  }
}
