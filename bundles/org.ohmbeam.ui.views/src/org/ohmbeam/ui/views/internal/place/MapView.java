package org.ohmbeam.ui.views.internal.place;

import java.awt.geom.Point2D;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.plot.internal.Frame;
import org.ohmbeam.ui.internal.session.Landscape;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Drawable;
import org.ohmbeam.ui.internal.widget.EarthChooser;
import org.ohmbeam.ui.internal.widget.FigureCanvas;
import org.ohmbeam.ui.internal.widget.FigureMenu;
import org.ohmbeam.ui.internal.widget.LinkedView;
import org.ohmbeam.ui.internal.widget.Widgets;

/** The base map. A drag zooms, or lays the line of the section. */
public final class MapView extends LinkedView {
  /** The key of the depth slice's depth among the study's looks. */
  static final String DEPTH = "map.depth";

  private static final String HORIZON = "map.horizon.";
  private static final int STEPS = 200;

  @Override
  protected Consumer<Session.Change> create(Composite parent) {
    return new Pane(parent)::refresh;
  }

  private static void offerLayers(Session open, IMenuManager menu) {
    open.looks().offer(menu, MapLayer.ALL);
    open.landscape()
        .horizons()
        .keySet()
        .forEach(name -> menu.add(open.looks().toggle(HORIZON + name, name, true)));
  }

  private final class Pane implements FigureCanvas.Mouse {
    private final EarthChooser earths;
    private final Button line;
    private final Scale depth;
    private final FigureCanvas canvas;
    private Optional<MapPicture> picture = Optional.empty();
    private Optional<Box> window = Optional.empty();
    private Object framed = "";

    Pane(Composite parent) {
      Composite bar = Widgets.bar(parent, 3);
      earths = new EarthChooser(bar, MapView.this, () -> refresh(Session.Change.LOOK));
      Widgets.menuButton(
          bar,
          "Layers",
          "What the map shows",
          menu -> session().ifPresent(open -> offerLayers(open, menu)));
      line =
          Widgets.button(
              bar, SWT.TOGGLE, "Line", "Drag the line of the section, from A to B", on -> {});
      depth = new Scale(bar, SWT.HORIZONTAL);
      depth.setMaximum(STEPS);
      depth.setToolTipText("The depth of the slice. A click in the Section sets it too");
      GridDataFactory.fillDefaults().span(3, 1).applyTo(depth);
      depth.addListener(
          SWT.Selection,
          event ->
              picture
                  .map(shown -> shown.land().box().depths())
                  .ifPresent(
                      range ->
                          session()
                              .orElseThrow()
                              .looks()
                              .choose(
                                  DEPTH,
                                  Numbers.exact(
                                      10
                                          * Math.rint(
                                              (range.min()
                                                      + range.length()
                                                          * depth.getSelection()
                                                          / STEPS)
                                                  / 10)))));
      canvas = new FigureCanvas(parent, () -> session(), this);
      FigureMenu.add(MapView.this, canvas);
    }

    void refresh(Session.Change change) {
      canvas.redraw();
      if (change == Session.Change.CURSOR || change == Session.Change.ZOOM) {
        return;
      }
      picture = session().map(this::pictureOf);
      Widgets.setShown(
          depth, picture.filter(shown -> shown.layers().contains(MapLayer.SLICE)).isPresent());
      boolean stale =
          picture
              .filter(
                  shown ->
                      isStale(shown.earth())
                          || shown.anomaly().isPresent()
                              && shown.layers().contains(MapLayer.ANOMALY)
                              && isStale(analysis()))
              .isPresent();
      canvas.display(
          picture.map(Drawable.class::cast),
          picture.isEmpty() ? "Open a study." : stale ? "Out of date" : "",
          stale);
    }

    private MapPicture pictureOf(Session open) {
      Landscape land = open.landscape();
      window = window.filter(own -> framed.equals(List.of(open, land.georeference())));
      framed = List.of(open, land.georeference());
      Interval range = land.box().depths();
      double at =
          Numbers.parse(open.looks().choice(DEPTH, Numbers.exact(Math.rint(land.targetDepth()))));
      depth.setSelection((int) Math.round(STEPS * (at - range.min()) / range.length()));
      return new MapPicture(
          land,
          earths.show(land),
          open.looks().on(MapLayer.ALL),
          land.horizons().keySet().stream()
              .filter(name -> open.looks().isOn(HORIZON + name, true))
              .collect(Collectors.toSet()),
          at,
          open.track(),
          open.result(analysis())
              .flatMap(result -> result.outcome().results().tables().stream().findFirst())
              .filter(table -> table.has("receiver_x") && table.has("z") && table.has("kappa")),
          window);
    }

    @Override
    public FigureCanvas.Pen pen() {
      return line.getSelection() ? FigureCanvas.Pen.LINE : FigureCanvas.Pen.BOX;
    }

    @Override
    public void clicked(Panel panel, Point2D at) {
      picture.ifPresent(
          shown -> {
            Vec3 point = shown.chart().inModel(at.getX(), at.getY(), 0);
            shown.land().surveys().values().stream()
                .flatMap(survey -> survey.receivers().stream())
                .min(
                    Comparator.comparingDouble(
                        receiver -> receiver.position().horizontal().minus(point).norm()))
                .ifPresent(
                    receiver ->
                        session()
                            .orElseThrow()
                            .link()
                            .selectReceiver(
                                new Link.Station(receiver.name(), receiver.position()), Map.of()));
          });
    }

    @Override
    public boolean dragged(FigureCanvas.Stroke stroke) {
      if (line.getSelection()) {
        line.setSelection(false);
        picture
            .map(MapPicture::chart)
            .ifPresent(
                chart ->
                    session()
                        .orElseThrow()
                        .link()
                        .layTrack(
                            chart.inModel(stroke.from().getX(), stroke.from().getY(), 0),
                            chart.inModel(stroke.to().getX(), stroke.to().getY(), 0)));
      } else {
        zoom(stroke.x(), stroke.y());
      }
      return true;
    }

    @Override
    public void wheeled(Frame frame, Point2D at, double factor) {
      zoom(Chart.scaled(frame.x(), at.getX(), factor), Chart.scaled(frame.y(), at.getY(), factor));
    }

    @Override
    public void zoomedOut() {
      window = Optional.empty();
      refresh(Session.Change.LOOK);
    }

    private void zoom(Interval x, Interval y) {
      window = Optional.of(new Box(x.widened(0.005), y.widened(0.005), new Interval(0, 1), 0));
      refresh(Session.Change.LOOK);
    }
  }
}
