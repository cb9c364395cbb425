package org.ohmbeam.ui.views.internal;

import java.awt.geom.Point2D;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.plot.internal.Pairing;
import org.ohmbeam.ui.internal.command.StudyCommand;
import org.ohmbeam.ui.internal.command.Target;
import org.ohmbeam.ui.internal.session.Answer;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.session.Picks;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Drawable;
import org.ohmbeam.ui.internal.widget.FigureCanvas;
import org.ohmbeam.ui.internal.widget.FigureMenu;
import org.ohmbeam.ui.internal.widget.LinkedView;
import org.ohmbeam.ui.internal.widget.Widgets;

/**
 * Shows those figures of the selected analysis that have certain roles. Each view of this class
 * lists its roles in plugin.xml after the class name, as in {@code ResultView:WEIGHTS,SEARCH}.
 */
public final class ResultView extends LinkedView {
  private List<Figure.Role> roles = List.of();

  @Override
  @NonNullByDefault({})
  public void setInitializationData(IConfigurationElement element, String attribute, Object data) {
    super.setInitializationData(element, attribute, data);
    roles = Stream.of(String.valueOf(data).split(",")).map(Figure.Role::valueOf).toList();
  }

  @Override
  protected Consumer<Session.Change> create(Composite parent) {
    return new Pane(parent)::refresh;
  }

  private final class Pane implements FigureCanvas.Mouse {

    private final Combo figures;
    private final Comparer comparer;
    private final BoxMarker marker;
    private final FigureCanvas canvas;
    private String kind = "";
    private String channel = "";
    private Object composed = "";
    private Optional<Figure> drawn = Optional.empty();

    Pane(Composite parent) {
      Composite bar = Widgets.bar(parent, 3);
      figures = Widgets.combo(bar, "The figure", this::choose);
      GridDataFactory.fillDefaults().grab(true, false).hint(260, SWT.DEFAULT).applyTo(figures);
      comparer =
          new Comparer(
              bar, List.of(Pairing.values()), () -> refresh(Session.Change.RESULTS), this::offer);
      marker = new BoxMarker(bar, () -> session());
      canvas = new FigureCanvas(parent, () -> session(), this);
      FigureMenu.add(ResultView.this, canvas);
    }

    @Override
    public void clicked(Panel panel, Point2D at) {
      Map<Axis.Quantity, Double> point =
          canvas.shown().orElseThrow().drawable().quantities(panel, at.getX(), at.getY());
      // The first table has a row for each receiver, and the second one for each shot's weight.
      boolean weights = drawn.filter(figure -> figure.role() == Figure.Role.WEIGHTS).isPresent();
      session()
          .ifPresent(
              session ->
                  session.result(analysis()).stream()
                      .flatMap(r -> r.outcome().results().tables().stream())
                      .skip(weights ? 1 : 0)
                      .findFirst()
                      .ifPresent(
                          table ->
                              Picks.select(
                                  session.link(), table, weights ? "source" : "receiver", point)));
    }

    @Override
    public boolean dragged(FigureCanvas.Stroke stroke) {
      return marker.boxed(stroke.panel(), stroke.x(), stroke.y());
    }

    void refresh(Session.Change change) {
      if (change == Session.Change.CURSOR) {
        canvas.redraw();
        return;
      }
      Optional<Session> open = session();
      String name = analysis();
      channel = isPinned() ? channel : open.map(s -> s.link().channel()).orElse("");
      marker.show(name);
      List<Figure> own = figuresOf(name);
      Optional<Figure> figure = best(own);
      Widgets.fill(
          figures, own.stream().map(Figure::title).toList(), figure.map(Figure::title).orElse(""));
      List<String> names =
          Stream.concat(
                  Stream.of(name),
                  open.stream().flatMap(s -> s.link().compared().stream()).map(Labels::name))
              .distinct()
              .toList();
      List<Pairing.Entry> entries =
          figure.stream()
              .flatMap(
                  first ->
                      names.stream()
                          .flatMap(
                              other ->
                                  like(first, other).stream()
                                      .map(match -> new Pairing.Entry(other, match))))
              .toList();
      compose(entries);
      boolean stale =
          open.filter(s -> !names.stream().allMatch(s::isCurrent) && !s.isPreviewShown(name))
              .isPresent();
      canvas.display(
          drawn.map(Drawable.Fixed::new),
          notice(name, stale, entries.size() < names.size()),
          stale);
      if (change == Session.Change.SELECTION) {
        canvas.redraw();
      }
    }

    /**
     * Pairs and zooms the figures, unless nothing has changed, so that they are not painted again.
     */
    private void compose(List<Pairing.Entry> entries) {
      Map<Axis.Quantity, Interval> zoom = session().map(s -> s.link().zoom()).orElse(Map.of());
      Object wanted = List.of(entries, comparer.pairing(), zoom);
      if (!wanted.equals(composed)) {
        composed = wanted;
        drawn =
            Optional.of(entries)
                .filter(own -> !own.isEmpty())
                .map(comparer.pairing()::of)
                .map(f -> FigureCanvas.zoomed(f, zoom));
        figures.setToolTipText(drawn.map(Figure::caption).orElse(""));
      }
    }

    /** The figure of another analysis that has the same id as this one. */
    private Optional<Figure> like(Figure figure, String analysis) {
      return figuresOf(analysis).stream()
          .filter(other -> other.id().equals(figure.id()))
          .findFirst();
    }

    private void offer(IMenuManager menu) {
      Target.in(getSite().getWorkbenchWindow())
          .ifPresent(
              target -> {
                Link link = target.session().link();
                target.study().getAnalyses().stream()
                    .filter(step -> !analysis().equals(step.getName()))
                    .forEach(
                        step ->
                            menu.add(
                                Widgets.check(
                                    Labels.name(step),
                                    link.compared().contains(step),
                                    on -> link.compare(step, on))));
                menu.add(
                    Widgets.action(
                        "Other Scenarios, Surveys or Methods...",
                        () -> StudyCommand.COMPARE.run(target)));
              });
    }

    /** The text to show over the figure, which says why it is missing or not final. */
    private String notice(String name, boolean stale, boolean unmatched) {
      if (session().isEmpty()) {
        return "Open a study, or choose File > New > Example Study.";
      }
      Session open = session().get();
      Optional<Answer.Result> result = open.result(name);
      if (name.isEmpty()) {
        return "Choose Insert > Steps > Aperture.";
      } else if (stale || result.isEmpty()) {
        return open.isRunning()
            ? "Running…"
            : open.answer().hasFaults()
                ? "The study has faults: see Problems."
                : result.isEmpty() ? "Press Run." : "Out of date: press Run.";
      } else if (!result.get().outcome().failure().isEmpty()) {
        return "The analysis failed: see Problems.";
      }
      return drawn.isEmpty()
          ? roles.contains(Figure.Role.SECTIONS)
              ? "Pseudo-sections need a window that moves, as in the method 'sliding'."
              : "This analysis has no such figure."
          : result.get().draft()
              ? "Coarse preview"
              : unmatched ? "A compared analysis has no such figure." : "";
    }

    private List<Figure> figuresOf(String name) {
      List<Figure> all =
          session()
              .flatMap(s -> s.result(name))
              .map(r -> r.outcome().results().figures())
              .orElse(List.of());
      List<Figure> own = all.stream().filter(figure -> roles.contains(figure.role())).toList();
      // Responses is the view that a user sees first, so it shows other figures rather than
      // nothing.
      return own.isEmpty() && roles.contains(Figure.Role.RESPONSES) ? all : own;
    }

    /**
     * Picks the figure to show. Titles have the form "kind: channel", such as "Responses: Ex at
     * 0.25 Hz". The view prefers the kind that it last showed, and then the channel that all views
     * share.
     */
    private Optional<Figure> best(List<Figure> own) {
      return own.stream()
          .min(
              Comparator.<Figure, Boolean>comparing(f -> !kindOf(f.title()).equals(kind))
                  .thenComparing(f -> !f.title().endsWith(": " + channel)));
    }

    private void choose(String title) {
      kind = kindOf(title);
      if (title.contains(": ")) {
        channel = title.substring(title.lastIndexOf(": ") + 2);
        session().filter(s -> !isPinned()).ifPresent(s -> s.link().selectChannel(channel));
      }
      refresh(Session.Change.SELECTION);
    }

    private static String kindOf(String title) {
      return title.replaceFirst("( of .*)?: .*", "");
    }
  }
}
