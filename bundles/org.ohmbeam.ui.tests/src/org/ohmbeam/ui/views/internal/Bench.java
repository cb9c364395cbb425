package org.ohmbeam.ui.views.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;

/** Drives the running workbench from its own thread. */
final class Bench {
  private static final long PATIENCE_NANOS = 90_000_000_000L;

  private Bench() {}

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  /** Lets the workbench work until the condition holds. */
  static void until(String what, BooleanSupplier condition) {
    Display display = Display.getCurrent();
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      assertTrue(System.nanoTime() - start < PATIENCE_NANOS, "Waited in vain for " + what);
      if (!display.readAndDispatch()) {
        display.timerExec(20, () -> {});
        display.sleep();
      }
    }
  }

  /** The visible controls of a type. */
  static <T extends Control> List<T> all(Class<T> type) {
    return below(page().getWorkbenchWindow().getShell())
        .filter(type::isInstance)
        .filter(Control::isVisible)
        .map(type::cast)
        .toList();
  }

  static void press(String label) {
    all(Button.class).stream()
        .filter(b -> b.getText().equals(label))
        .findFirst()
        .orElseThrow()
        .notifyListeners(SWT.Selection, new Event());
  }

  private static Stream<Control> below(Control control) {
    return control instanceof Composite parent
        ? Stream.concat(Stream.of(control), Stream.of(parent.getChildren()).flatMap(Bench::below))
        : Stream.of(control);
  }
}
