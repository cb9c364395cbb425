package org.ohmbeam.ui.internal.session;

import java.util.function.BooleanSupplier;
import org.eclipse.core.runtime.IProgressMonitor;
import org.ohmbeam.core.Progress;

/** Shows a computation's progress in a job's monitor, and passes its cancel button back. */
public final class Monitor implements Progress {
  private static final int TICKS = 1000;

  private final IProgressMonitor monitor;
  private volatile int ticks;

  private final BooleanSupplier obsolete;

  /** The work is cancelled by the monitor, or as soon as the supplier says that it is obsolete. */
  public Monitor(IProgressMonitor monitor, String task, BooleanSupplier obsolete) {
    this.obsolete = obsolete;
    this.monitor = monitor;
    monitor.beginTask(task, TICKS);
  }

  @Override
  public void report(double fraction, String task) {
    int reached = (int) (TICKS * Math.min(1, fraction));
    if (reached > ticks) {
      advance(reached, task);
    }
  }

  @Override
  public void warn(String message) {
    // Each outcome keeps its own warnings, and the views show them with it.
  }

  @Override
  public boolean isCancelled() {
    return monitor.isCanceled() || obsolete.getAsBoolean();
  }

  private synchronized void advance(int reached, String task) {
    if (reached > ticks) {
      monitor.subTask(task);
      monitor.worked(reached - ticks);
      ticks = reached;
    }
  }
}
