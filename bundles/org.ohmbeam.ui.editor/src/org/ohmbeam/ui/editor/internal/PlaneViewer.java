package org.ohmbeam.ui.editor.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.draw2d.FigureCanvas;
import org.eclipse.draw2d.IFigure;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.gef.DragTracker;
import org.eclipse.gef.EditPart;
import org.eclipse.gef.Request;
import org.eclipse.gef.editparts.AbstractGraphicalEditPart;
import org.eclipse.gef.editparts.ScalableRootEditPart;
import org.eclipse.gef.ui.parts.ScrollingGraphicalViewer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Backdrop;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.Sensors;
import org.ohmbeam.model.study.Shots;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.session.Session;

/**
 * The map or the section of a study. It pans and zooms by its plane, in metres, and never scrolls.
 */
final class PlaneViewer extends ScrollingGraphicalViewer {
  /** The model of the section's line in the map. */
  static final String TRACK = "track";

  final Plane plane;
  private final Session session;
  private final Sheets sheets;
  private final PlanePart paper = new PlanePart();
  private Object drawn = "";

  /** The contents, whose children are all that the plane shows, from the back to the front. */
  private final class PlanePart extends AbstractGraphicalEditPart {
    @Override
    protected IFigure createFigure() {
      return new PlaneFigure(plane, session, sheets.overlay());
    }

    @Override
    protected void createEditPolicies() {
      // See GlyphPart.
    }

    @Override
    protected List<Object> getModelChildren() {
      var models = new ArrayList<Object>();
      session
          .study()
          .ifPresent(
              study -> {
                Stream.ofNullable(study.getEarth())
                    .forEach(
                        earth -> {
                          models.addAll(earth.getLayers());
                          models.addAll(earth.getBodies());
                        });
                Stream.of(TRACK)
                    .filter(track -> !plane.isSection)
                    .forEach(track -> models.add(0, track));
                session
                    .analysis()
                    .ifPresent(
                        step ->
                            Stream.of("shots", "box")
                                .filter(prefix -> hasArea(step, prefix))
                                .forEach(
                                    prefix -> models.add(new SurveyGlyphs.Area(step, prefix))));
                models.addAll(study.getBackdrops());
                study
                    .getLinks()
                    .forEach(
                        link ->
                            Stream.of(false, true)
                                .forEach(
                                    shots -> models.add(new FileGlyphs.Stations(link, shots))));
                models.addAll(Geometry.all(study, Shots.class));
                models.addAll(Geometry.all(study, Sensors.class));
              });
      // GEF matches models by identity, so an area that is there already stays.
      List<Object> shown = new ArrayList<>();
      for (Object child : getChildren()) {
        shown.add(((EditPart) child).getModel());
      }
      return models.stream()
          .map(model -> shown.contains(model) ? shown.get(shown.indexOf(model)) : model)
          .toList();
    }

    @Override
    @NonNullByDefault({})
    public DragTracker getDragTracker(Request request) {
      return new Drag(viewer -> panning());
    }
  }

  PlaneViewer(Composite parent, Session session, Sheets sheets, boolean section) {
    this.session = session;
    this.sheets = sheets;
    plane = new Plane(section);
    var canvas = (FigureCanvas) createControl(parent);
    canvas.setScrollBarVisibility(FigureCanvas.NEVER);
    canvas.setData(section ? "section" : "map", plane);
    setRootEditPart(new ScalableRootEditPart());
    setEditPartFactory((context, model) -> new GlyphPart(this, Objects.requireNonNull(model)));
    paper.setModel(plane);
    setContents(paper);
    paper
        .getFigure()
        .setFont(
            new LocalResourceManager(JFaceResources.getResources(), canvas)
                .create(FontDescriptor.createFrom(canvas.getFont()).increaseHeight(-2)));
    canvas.addListener(
        SWT.Resize,
        event -> {
          plane.resize(canvas.getClientArea().width, canvas.getClientArea().height);
          refresh();
        });
    canvas.addListener(
        SWT.MouseWheel, event -> zoom(new Point(event.x, event.y), event.count > 0 ? 0.8 : 1.25));
    canvas.addListener(
        SWT.MouseMove,
        event -> session.link().moveCursor(quantities(plane.at(new Point(event.x, event.y)))));
    canvas.addListener(SWT.MouseExit, event -> session.link().moveCursor(Map.of()));
  }

  @Override
  public void reveal(@Nullable EditPart part) {
    // Every figure is as large as the plane.
  }

  void refresh() {
    paper.refresh();
    for (Object child : paper.getChildren()) {
      ((EditPart) child).refresh();
    }
    Object look =
        List.of(
            plane.rangeU(),
            plane.rangeV(),
            plane.track(),
            session.link().shot(),
            session.link().receiver());
    if (!look.equals(drawn)) {
      drawn = look;
      repaint();
    }
  }

  void repaint() {
    paper.getFigure().repaint();
  }

  boolean isSelected(Object model) {
    Object object = objectOf(model);
    return session.link().object().map(o -> o == object).orElse(model == TRACK);
  }

  private static Object objectOf(Object model) {
    return model instanceof SurveyGlyphs.Area area
        ? area.step()
        : model instanceof FileGlyphs.Stations part ? part.link() : model;
  }

  Glyph glyph(Object model) {
    Study study = session.study().orElseThrow();
    var earth = new EarthGlyphs(study, session.earth(), plane);
    var survey = new SurveyGlyphs(study, session.earth(), plane);
    if (model instanceof EarthLayer layer) {
      return earth.of(layer);
    } else if (model instanceof EarthBody body) {
      return earth.of(body);
    } else if (model instanceof Shots shots) {
      return survey.of(shots);
    } else if (model instanceof Sensors sensors) {
      return survey.of(sensors);
    } else if (model instanceof FileGlyphs.Stations part) {
      return new FileGlyphs(session, plane).of(part);
    } else if (model instanceof Backdrop backdrop) {
      return new FileGlyphs(session, plane).of(backdrop);
    }
    return model instanceof SurveyGlyphs.Area area ? survey.of(area) : sheets.track();
  }

  /** Where a point of the screen lies: on the grid, and on an interface if it is near one. */
  Vec3 place(Point point) {
    Vec3 exact = plane.at(point);
    if (!sheets.snaps()) {
      return new Vec3(Plane.tidy(exact.x()), Plane.tidy(exact.y()), Plane.tidy(exact.z()));
    }
    Vec3 near = plane.snapped(exact);
    double depth =
        layers()
            .mapToDouble(layer -> Moves.get(layer, "top"))
            .filter(top -> plane.isSection && Math.abs(top - exact.z()) < 4 * plane.perPointV())
            .findFirst()
            .orElse(near.z());
    return new Vec3(near.x(), near.y(), depth);
  }

  Vec3 step(Point from, Point to) {
    Vec3 exact = plane.at(to).minus(plane.at(from));
    return sheets.snaps() ? plane.snappedStep(exact) : exact;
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
    return new Drag.Gesture() {
      @Override
      public void pressed(Point at) {
        Object object = objectOf(model);
        session
            .link()
            .select(Optional.of(object).filter(EObject.class::isInstance).map(EObject.class::cast));
      }

      @Override
      public void dragged(Point from, Point to, boolean done) {
        if (model == TRACK) {
          change.accept(from, to);
        } else if (done) {
          session.history().edit(label, () -> change.accept(from, to));
        } else {
          session.history().preview(() -> change.accept(from, to));
        }
      }

      @Override
      public void clicked(Point at) {
        click.accept(at);
      }

      @Override
      public void ended() {
        session.history().endPreview();
      }
    };
  }

  /** Draws a new object, selects it and goes back to the selection tool. */
  Drag.Gesture creating(Creation creation) {
    return new Drag.Gesture() {
      @Override
      public void dragged(Point from, Point to, boolean done) {
        var made = new ArrayList<EObject>();
        session
            .study()
            .ifPresent(
                study -> {
                  Runnable add =
                      () ->
                          made.add(
                              creation.add(study, session.earth(), plane, place(from), place(to)));
                  if (done) {
                    session.history().edit("Add " + creation.label, add);
                    session.link().select(made.stream().findFirst());
                  } else {
                    session.history().preview(add);
                  }
                });
      }

      @Override
      public void clicked(Point at) {
        dragged(at, at, true);
      }

      @Override
      public void ended() {
        session.history().endPreview();
        getControl().getDisplay().asyncExec(getEditDomain()::loadDefaultTool);
      }
    };
  }

  private Drag.Gesture panning() {
    Interval u = plane.rangeU();
    Interval v = plane.rangeV();
    return new Drag.Gesture() {
      @Override
      public void dragged(Point from, Point to, boolean done) {
        sheets.show(
            PlaneViewer.this,
            shifted(u, (from.x - to.x) * plane.perPointU()),
            shifted(v, (from.y - to.y) * plane.perPointV()));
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
                layers()
                    .filter(layer -> name.equals(layer.getName()))
                    .findFirst()
                    .map(EObject.class::cast));
      }
    };
  }

  private void zoom(Point about, double factor) {
    Vec3 fixed = plane.at(about);
    BiFunction<Interval, Double, Interval> scaled =
        (range, at) -> shifted(shifted(range, -at).times(factor), at);
    if (new Interval(10, 1e7).contains(factor * plane.rangeU().length())) {
      sheets.show(
          this,
          scaled.apply(plane.rangeU(), plane.u(fixed)),
          scaled.apply(plane.rangeV(), plane.v(fixed)));
    }
  }

  private Map<Axis.Quantity, Double> quantities(Vec3 point) {
    return plane.isSection
        ? Map.of(Axis.Quantity.X, point.x(), Axis.Quantity.DEPTH, point.z())
        : Map.of(Axis.Quantity.X, point.x(), Axis.Quantity.Y, point.y());
  }

  /**
   * Whether to draw an area of an analysis. That of the shots is drawn whenever the method has one,
   * and the other box only once a bound of it is set.
   */
  private boolean hasArea(AnalysisStep step, String prefix) {
    return prefix.equals("shots")
        ? session.catalogue().analyses().stream()
            .anyMatch(
                a ->
                    a.id().equals(step.getMethod())
                        && a.parameters().stream().anyMatch(p -> p.id().equals("shots-x-min")))
        : SurveyGlyphs.BOUNDS.stream()
            .anyMatch(bound -> Edits.setting(step, prefix + bound).isPresent());
  }

  private Stream<EarthLayer> layers() {
    return session.study().map(Study::getEarth).stream()
        .flatMap(earth -> earth.getLayers().stream());
  }

  private static Interval shifted(Interval range, double by) {
    return new Interval(range.min() + by, range.max() + by);
  }
}
