package org.ohmbeam.ui.views.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.ohmbeam.ui.internal.session.Session;

/** Finds the controls of the running workbench, and waits for it. */
abstract class Screen {
  private static final long PATIENCE_NANOS = 60_000_000_000L;

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  /** Lets the workbench work until the condition holds. */
  static void until(String what, BooleanSupplier condition) {
    Display display = Display.getCurrent();
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      assertTrue(
          System.nanoTime() - start < PATIENCE_NANOS,
          () -> "Waited in vain for " + what + "; " + labels());
      if (!display.readAndDispatch()) {
        display.timerExec(5, () -> {});
        display.sleep();
      }
    }
  }

  /** Waits until nothing is being computed or drawn. */
  static void settle() {
    until(
        "rest",
        () -> {
          boolean idle = Job.getJobManager().find(Session.class).length == 0;
          // What a job has left for the UI thread may start another job.
          flush();
          return idle
              && Job.getJobManager().find(Session.class).length == 0
              && !Display.getCurrent().readAndDispatch();
        });
  }

  /** Handles the events that are waiting. */
  static void flush() {
    for (boolean more = true; more; ) {
      more = Display.getCurrent().readAndDispatch();
    }
  }

  /** The visible controls of a type. */
  static <T extends Control> List<T> all(Class<T> type) {
    return below(dialog().orElse(page().getWorkbenchWindow().getShell()))
        .filter(type::isInstance)
        .filter(Control::isVisible)
        .map(type::cast)
        .toList();
  }

  /** The dialog that is open, if any. */
  static Optional<Shell> dialog() {
    return Stream.of(Display.getCurrent().getShells())
        .filter(
            shell ->
                shell.isVisible() && shell.getData() instanceof org.eclipse.jface.dialogs.Dialog)
        .reduce((earlier, later) -> later);
  }

  static String labels() {
    return all(Label.class).stream().map(Label::getText).collect(Collectors.joining(" | "));
  }

  static Stream<Control> below(Control control) {
    return control instanceof Composite parent
        ? Stream.concat(Stream.of(control), Stream.of(parent.getChildren()).flatMap(Screen::below))
        : Stream.of(control);
  }

  static <T extends Control> T first(Class<T> type, Predicate<T> test) {
    return all(type).stream().filter(test).findFirst().orElseThrow();
  }
}
