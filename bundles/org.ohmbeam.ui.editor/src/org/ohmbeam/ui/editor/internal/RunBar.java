package org.ohmbeam.ui.editor.internal;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.ui.internal.session.Answer;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Widgets;

/**
 * The editor's Run or Cancel button, its switch for live mode, and one line that says whether the
 * results are up to date.
 */
final class RunBar {
  private final Session session;
  private final Button run;
  private final Button live;
  private final Label state;

  /** Whether the button reads "Cancel". */
  private boolean cancels;

  /** Adds three controls to the bar. */
  RunBar(Composite bar, Session session) {
    this.session = session;
    run =
        Widgets.button(
            bar, SWT.PUSH, "Run", "Simulate and analyse what has changed", pressed -> toggle());
    GridDataFactory.swtDefaults().hint(76, SWT.DEFAULT).applyTo(run);
    live =
        Widgets.button(
            bar,
            SWT.CHECK,
            "Live",
            "Simulate each edit at once: coarsely during a drag, and in full on release",
            session::setLive);
    state = new Label(bar, SWT.NONE);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .indent(12, 0)
        .hint(50, SWT.DEFAULT)
        .applyTo(state);
  }

  void refresh() {
    cancels = session.isWorking();
    String label = cancels ? "Cancel" : "Run";
    if (!label.equals(run.getText())) {
      run.setText(label);
    }
    live.setSelection(session.isLive());
    String text = describe(session.answer()).replace("&", "&&");
    if (!text.equals(state.getText())) {
      state.setText(text);
      state.setToolTipText(text);
    }
  }

  private String describe(Answer answer) {
    Solver.Cost cost = answer.cost();
    String estimate =
        cost.seconds() == 0
            ? ""
            : " About %s and %s GB."
                .formatted(
                    cost.seconds() < 90
                        ? Numbers.rounded(Math.max(1, cost.seconds()), 1) + " s"
                        : Numbers.rounded(cost.seconds() / 60, 1) + " min",
                    Numbers.rounded(Math.max(0.1, cost.bytes() / 1e9), 1));
    if (answer.hasFaults()) {
      return "Fault: "
          + answer.problems().stream().filter(Problem::fault).findFirst().orElseThrow();
    } else if (session.history().isPreviewing()) {
      return session.isLive() ? "Coarse preview." : "Out of date.";
    } else if (session.isRunning()) {
      return "Running." + estimate;
    }
    boolean current =
        session.hasCurrentData()
            && session.study().stream()
                .flatMap(s -> s.getAnalyses().stream())
                .allMatch(a -> session.isCurrent(a.getName()));
    return current
        ? "Up to date."
        : (answer.data().isEmpty() ? "Not run." : "Out of date.") + estimate;
  }

  private void toggle() {
    if (cancels) {
      session.cancel();
    } else {
      session.run();
    }
  }
}
