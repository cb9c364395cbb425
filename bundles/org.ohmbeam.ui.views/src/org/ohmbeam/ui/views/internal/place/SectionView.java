package org.ohmbeam.ui.views.internal.place;

import java.awt.geom.Point2D;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.plot.internal.Frame;
import org.ohmbeam.plot.internal.Pairing;
import org.ohmbeam.ui.internal.session.Landscape;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Drawable;
import org.ohmbeam.ui.internal.widget.EarthChooser;
import org.ohmbeam.ui.internal.widget.FigureCanvas;
import org.ohmbeam.ui.internal.widget.FigureMenu;
import org.ohmbeam.ui.internal.widget.LinkedView;
import org.ohmbeam.ui.internal.widget.Widgets;
import org.ohmbeam.ui.views.internal.Comparer;

/**
 * A section along the line that all views share, through the earth, its scenarios and its
 * inversions.
 */
public final class SectionView extends LinkedView {

  @Override
  protected Consumer<Session.Change> create(Composite parent) {
    return new Pane(parent)::refresh;
  }

  private final class Pane implements FigureCanvas.Mouse {
    private final EarthChooser earths;
    private final Comparer comparer;
    private final FigureCanvas canvas;
    private final Set<String> compared = new LinkedHashSet<>();
    private Optional<Box> window = Optional.empty();

    Pane(Composite parent) {
      Composite bar = Widgets.bar(parent, 3);
      Runnable refresh = () -> refresh(Session.Change.LOOK);
      earths = new EarthChooser(bar, SectionView.this, refresh);
      Widgets.menuButton(
          bar,
          "Layers",
          "What the section shows. Lay its line in the Map",
          menu -> session().ifPresent(open -> open.looks().offer(menu, SectionLayer.ALL)));
      comparer =
          new Comparer(
              bar,
              List.of(Pairing.SIDE_BY_SIDE, Pairing.DIFFERENCE),
              refresh,
              menu ->
                  session()
                      .ifPresent(
                          open ->
                              open.landscape()
                                  .earths()
                                  .keySet()
                                  .forEach(
                                      name ->
                                          menu.add(
                                              Widgets.check(
                                                  Landscape.label(name),
                                                  compared.contains(name),
                                                  on -> {
                                                    if (!compared.remove(name)) {
                                                      compared.add(name);
                                                    }
                                                    refresh.run();
                                                  })))));
      canvas = new FigureCanvas(parent, () -> session(), this);
      FigureMenu.add(SectionView.this, canvas);
    }

    void refresh(Session.Change change) {
      canvas.redraw();
      if (change == Session.Change.CURSOR || change == Session.Change.ZOOM) {
        return;
      }
      window = window.filter(own -> change != Session.Change.TRACK);
      Optional<SectionPicture> picture =
          session()
              .map(
                  open -> {
                    Landscape land = open.landscape();
                    return new SectionPicture(
                        land,
                        Stream.concat(
                                Stream.of(earths.show(land)),
                                compared.stream().filter(land.earths()::containsKey))
                            .distinct()
                            .toList(),
                        comparer.pairing(),
                        open.looks().on(SectionLayer.ALL),
                        open.track(),
                        window);
                  });
      boolean stale =
          picture.stream()
              .flatMap(shown -> shown.earths().stream())
              .anyMatch(name -> isStale(name));
      canvas.display(
          picture.map(Drawable.class::cast),
          picture.isEmpty() ? "Open a study." : stale ? "Out of date" : "",
          stale);
    }

    @Override
    public void clicked(Panel panel, Point2D at) {
      session()
          .ifPresent(
              open ->
                  open.looks().choose(MapView.DEPTH, Numbers.exact(Math.rint(1000 * at.getY()))));
    }

    @Override
    public boolean dragged(FigureCanvas.Stroke stroke) {
      zoom(stroke.x(), stroke.y());
      return true;
    }

    @Override
    public void wheeled(Frame frame, Point2D at, double factor) {
      zoom(Chart.scaled(frame.x(), at.getX(), factor), Chart.scaled(frame.y(), at.getY(), factor));
    }

    private void zoom(Interval x, Interval z) {
      window = Optional.of(new Box(x.widened(0.005), z.widened(0.005), new Interval(0, 1), 0));
      refresh(Session.Change.LOOK);
    }

    @Override
    public void zoomedOut() {
      window = Optional.empty();
      refresh(Session.Change.LOOK);
    }
  }
}
