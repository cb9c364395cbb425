package org.ohmbeam.ui.views.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.ISharedImages;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.ui.internal.Banner;
import org.ohmbeam.ui.internal.FigureCanvas;
import org.ohmbeam.ui.internal.Session;
import org.ohmbeam.workflow.internal.Outcome;

/**
 * The controls of the Responses view: an analysis's form on the left, its verdict and figure on the
 * right.
 */
final class ResponsesPane {
  private final Combo analyses;
  private final Combo figures;
  private final ParameterForm form;
  private final Banner verdict;
  private final FigureCanvas canvas;
  private final Runnable listener = this::refresh;
  private Optional<Session> session = Optional.empty();

  ResponsesPane(Composite parent) {
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(parent);
    var side = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(6, 4).spacing(0, 4).applyTo(side);
    GridDataFactory.fillDefaults().grab(false, true).hint(230, SWT.DEFAULT).applyTo(side);
    analyses = combo(side, "The analysis");
    figures = combo(side, "The figure");
    form =
        new ParameterForm(
            side,
            (parameter, value) ->
                session.ifPresent(s -> s.set(analyses.getText(), parameter, value)));
    GridDataFactory.fillDefaults().grab(true, true).applyTo(form);
    var main = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(main);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(main);
    verdict = new Banner(main);
    canvas = new FigureCanvas(main);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas);
    parent.addListener(SWT.Dispose, event -> session.ifPresent(s -> s.removeListener(listener)));
    refresh();
  }

  void follow(Optional<Session> next) {
    session.ifPresent(s -> s.removeListener(listener));
    session = next;
    session.ifPresent(s -> s.addListener(listener));
    refresh();
  }

  void setFocus() {
    canvas.setFocus();
  }

  private void refresh() {
    fill(analyses, session.map(Session::analyses).orElse(List.of()));
    String name = analyses.getText();
    Optional<Outcome> outcome = session.flatMap(s -> s.outcome(name));
    List<Figure> drawn = outcome.map(o -> o.results().figures()).orElse(List.of());
    boolean running = session.filter(s -> s.state() == Session.State.RUNNING).isPresent();
    if (!running || !drawn.isEmpty()) {
      fill(figures, drawn.stream().map(Figure::title).toList());
    }
    form.show(
        session.map(s -> s.parameters(name)).orElse(List.of()),
        parameter -> session.orElseThrow().setting(name, parameter),
        outcome.map(o -> o.results().chosen()).orElse(Map.of()));
    Optional<Figure> figure =
        drawn.stream().skip(Math.max(0, figures.getSelectionIndex())).findFirst();
    canvas.show(figure, running);
    canvas.setToolTipText(figure.map(Figure::caption).orElse(""));
    outcome.ifPresentOrElse(
        this::explain, () -> verdict.show(hint(), ISharedImages.IMG_OBJS_INFO_TSK));
  }

  private void explain(Outcome outcome) {
    if (!outcome.failure().isEmpty()) {
      verdict.show(outcome.failure(), ISharedImages.IMG_OBJS_ERROR_TSK);
      return;
    }
    Optional<Verdict> judged = outcome.results().verdict();
    // A solver's warnings concern every analysis of its data, so they are among the analysis's own.
    String text =
        Stream.concat(judged.map(Verdict::toString).stream(), outcome.warnings().stream())
            .collect(Collectors.joining(" "));
    boolean sound =
        outcome.warnings().isEmpty()
            && judged.filter(v -> v.level() != Verdict.Level.SIGNIFICANT).isEmpty();
    verdict.show(text, sound ? ISharedImages.IMG_OBJS_INFO_TSK : ISharedImages.IMG_OBJS_WARN_TSK);
  }

  private String hint() {
    if (session.isEmpty()) {
      return "Open a study with File > Open File. The examples folder has several.";
    }
    Session open = session.get();
    if (!open.fault().isEmpty()) {
      return "The study has faults, which its editor lists.";
    }
    if (open.analyses().isEmpty()) {
      return "The study has no analysis.";
    }
    return switch (open.state()) {
      case RUNNING -> "Running…";
      case CANCELLED -> "The run was cancelled. Press Run to start again.";
      case NOT_RUN, CURRENT -> "Press Run to simulate and steer.";
    };
  }

  private Combo combo(Composite parent, String help) {
    var combo = new Combo(parent, SWT.READ_ONLY);
    combo.setToolTipText(help);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(combo);
    combo.addListener(SWT.Selection, event -> refresh());
    return combo;
  }

  /** Keeps the selection by its text, or else by its place. */
  private static void fill(Combo combo, List<String> items) {
    if (!items.equals(List.of(combo.getItems()))) {
      int index =
          items.contains(combo.getText())
              ? items.indexOf(combo.getText())
              : combo.getSelectionIndex();
      combo.setItems(items.toArray(String[]::new));
      combo.select(index >= 0 && index < items.size() ? index : 0);
    }
    combo.setEnabled(!items.isEmpty());
  }
}
