package org.ohmbeam.ui.editor.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.eclipse.draw2d.FigureCanvas;
import org.eclipse.draw2d.IFigure;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.Rectangle;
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
import org.ohmbeam.model.edit.internal.build.Moves;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Backdrop;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.Sensors;
import org.ohmbeam.model.study.Shots;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.command.Target;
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
  final Gestures gestures;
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
                          study.getScenarios().stream()
                              .filter(own -> session.link().earth().equals(own.getName()))
                              .forEach(own -> models.addAll(own.getBodies()));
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
      return new Drag(viewer -> gestures.onPaper());
    }
  }

  PlaneViewer(Composite parent, Target target, Sheets sheets, boolean section) {
    session = target.session();
    this.sheets = sheets;
    plane = new Plane(section);
    gestures = new Gestures(target, this, sheets);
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
    canvas.addListener(
        SWT.KeyDown, event -> gestures.nudge(event.keyCode, (event.stateMask & SWT.SHIFT) != 0));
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
    return model == TRACK
        ? session.link().objects().isEmpty()
        : session.link().objects().contains(objectOf(model));
  }

  /** Grips show on one object at a time. */
  boolean hasGrips(Object model) {
    return model == TRACK || session.link().objects().size() == 1;
  }

  /** What the plane shows of each object of the study. */
  Map<Object, Glyph> glyphs() {
    Map<Object, Glyph> glyphs = new LinkedHashMap<>();
    for (Object child : paper.getChildren()) {
      glyphs.put(((GlyphPart) child).getModel(), ((GlyphPart) child).glyph());
    }
    return glyphs;
  }

  void showMarquee(Optional<Rectangle> box) {
    ((PlaneFigure) paper.getFigure()).showMarquee(box);
  }

  static Object objectOf(Object model) {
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
        ? Link.quantitiesOf(point)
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
        : Moves.BOUNDS.stream().anyMatch(bound -> Edits.setting(step, prefix + bound).isPresent());
  }

  static Interval shifted(Interval range, double by) {
    return new Interval(range.min() + by, range.max() + by);
  }
}
