package org.ohmbeam.workflow.internal.python;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ohmbeam.core.Progress;

/**
 * A progress that Python's main thread reads and cancels, so that Java's threads never call into
 * Python.
 */
public final class PolledProgress implements Progress {
  private final Set<String> warnings = new LinkedHashSet<>();
  private volatile double fraction;
  private volatile String task = "";
  private volatile boolean cancelled;

  @Override
  public void report(double done, String what) {
    fraction = Math.max(fraction, done);
    task = what;
  }

  @Override
  public synchronized void warn(String message) {
    warnings.add(message);
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  public void cancel() {
    cancelled = true;
  }

  public double fraction() {
    return fraction;
  }

  public String task() {
    return task;
  }

  /** The warnings since the last call. */
  public synchronized List<String> takeWarnings() {
    List<String> taken = List.copyOf(warnings);
    warnings.clear();
    return taken;
  }
}
