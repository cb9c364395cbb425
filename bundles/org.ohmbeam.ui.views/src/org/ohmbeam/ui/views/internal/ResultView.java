package org.ohmbeam.ui.views.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.model.study.Step;
import org.ohmbeam.ui.internal.Answer;
import org.ohmbeam.ui.internal.FigureExport;
import org.ohmbeam.ui.internal.Link;
import org.ohmbeam.ui.internal.LinkedView;
import org.ohmbeam.ui.internal.Picks;
import org.ohmbeam.ui.internal.Session;
import org.ohmbeam.ui.internal.Widgets;

/**
 * Shows the figures of the selected analysis that are of one family: responses, anomalies,
 * pseudo-sections or weights. The view's id says which.
 */
public final class ResultView extends LinkedView {
  /** The ids of each family's figures. All others are anomalies. */
  private static final Map<String, String> FAMILIES =
      Map.of(
          "responses",
          "(responses|gather|traces)-.*",
          "sections",
          "(line|sections)-.*",
          "weights",
          "weights|search|scan");

  @Override
  protected Consumer<Session.Change> create(Composite parent) {
    return new Pane(parent)::refresh;
  }

  private final class Pane implements FigureCanvas.Mouse {
    private final String family = getSite().getId().replaceFirst(".*\\.", "");
    private final Combo figures;
    private final Comparer comparer;
    private final FigureCanvas canvas;
    private String kind = "";
    private String channel = "";
    private Object composed = "";
    private Optional<Figure> drawn = Optional.empty();

    Pane(Composite parent) {
      Composite bar = Widgets.bar(parent, 3);
      figures = Widgets.combo(bar, "The figure", this::choose);
      GridDataFactory.fillDefaults().grab(true, false).hint(260, SWT.DEFAULT).applyTo(figures);
      comparer = new Comparer(bar, () -> refresh(Session.Change.RESULTS));
      canvas = new FigureCanvas(parent, () -> session().map(Session::link), this);
      FigureExport.add(ResultView.this, canvas, canvas::shown);
    }

    @Override
    public void clicked(Panel panel, Map<Link.Quantity, Double> point) {
      boolean weights = drawn.filter(figure -> figure.id().equals("weights")).isPresent();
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

    void refresh(Session.Change change) {
      if (change == Session.Change.CURSOR) {
        canvas.redraw();
        return;
      }
      Optional<Session> open = session();
      String name = analysis();
      channel = isPinned() ? channel : open.map(s -> s.link().channel()).orElse("");
      List<Figure> own = figuresOf(name);
      Optional<Figure> figure = best(own);
      Widgets.fill(
          figures, own.stream().map(Figure::title).toList(), figure.map(Figure::title).orElse(""));
      List<String> others =
          open.flatMap(Session::study).stream()
              .flatMap(s -> s.getAnalyses().stream())
              .map(Step::getName)
              .filter(n -> n != null && !n.equals(name))
              .toList();
      Optional<String> other = comparer.choose(others);
      Optional<Figure> second =
          other.flatMap(
              o ->
                  figuresOf(o).stream()
                      .filter(f -> figure.filter(first -> first.id().equals(f.id())).isPresent())
                      .findFirst());
      Map<Link.Quantity, Interval> zoom = open.map(s -> s.link().zoom()).orElse(Map.of());
      Object wanted = List.of(figure, second, comparer.pairing(), zoom);
      if (!wanted.equals(composed)) {
        composed = wanted;
        drawn =
            figure.map(
                f ->
                    FigureCanvas.zoomed(
                        second
                            .map(s -> comparer.pairing().of(f, name, s, other.orElseThrow()))
                            .orElse(f),
                        zoom));
        figures.setToolTipText(drawn.map(Figure::caption).orElse(""));
      }
      boolean stale =
          open.filter(
                  s ->
                      !Stream.concat(Stream.of(name), other.stream()).allMatch(s::isCurrent)
                          && !s.isPreviewShown(name))
              .isPresent();
      canvas.show(drawn, notice(name, stale, other.isPresent() && second.isEmpty()), stale);
      if (change == Session.Change.SELECTION) {
        canvas.redraw();
      }
    }

    private String notice(String name, boolean stale, boolean unmatched) {
      if (session().isEmpty()) {
        return "Open a study, or choose File > New > Example Study.";
      }
      Session open = session().get();
      Optional<Answer.Result> result = open.result(name);
      if (name.isEmpty()) {
        return "Draw an aperture round some shots in the map.";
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
          ? family.equals("sections")
              ? "Pseudo-sections need a window that moves, as in the method 'sliding'."
              : "This analysis has no such figure."
          : result.get().draft()
              ? "Coarse preview"
              : unmatched ? "The other analysis has no such figure." : "";
    }

    private List<Figure> figuresOf(String name) {
      List<Figure> all =
          session()
              .flatMap(s -> s.result(name))
              .map(r -> r.outcome().results().figures())
              .orElse(List.of());
      Predicate<Figure> ours =
          figure ->
              figure
                  .id()
                  .matches(
                      FAMILIES.getOrDefault(
                          family, "(?!(responses|gather|sections)-|weights$|search$|scan$).*"));
      // Responses is the view that a user sees first, so it shows what there is rather than
      // nothing.
      return family.equals("responses") && all.stream().noneMatch(ours)
          ? all
          : all.stream().filter(ours).toList();
    }

    /** Titles are "kind: channel". The view keeps its kind, and shares the channel. */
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
