package org.ohmbeam.ui.editor.internal;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.ohmbeam.ui.internal.session.RunState;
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
            bar,
            SWT.PUSH,
            "Run",
            "Simulate and analyse what has changed (F5)",
            pressed -> toggle());
    GridDataFactory.swtDefaults().hint(70, SWT.DEFAULT).applyTo(run);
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
        .indent(6, 0)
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
    String text = RunState.of(session).replace("&", "&&");
    if (!text.equals(state.getText())) {
      state.setText(text);
      state.setToolTipText(text);
    }
  }

  private void toggle() {
    if (cancels) {
      session.cancel();
    } else {
      session.run();
    }
  }
}
