package org.ohmbeam.cli.internal;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.ohmbeam.core.Progress;

/** Results go to standard output; progress, notes and warnings go to standard error. */
final class Terminal implements Progress {
  private static final int BAR = 24;
  private static final int TASK = 30;
  private static final int LEFT = 12;

  /** The time left is shown once a run has lasted this many seconds. */
  private static final double PATIENT = 10;

  private static final long REDRAW_NANOS = 100_000_000;

  private final PrintWriter out;
  private final PrintWriter err;
  private final Set<String> warned = new HashSet<>();
  private final long start = System.nanoTime();
  private boolean bar;
  private boolean drawn;
  private double furthest;
  private volatile long nextDraw = System.nanoTime();

  Terminal(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  /**
   * Turns the progress bar on or off. For "auto", the start script says whether standard error is a
   * terminal, because Java cannot tell.
   */
  synchronized void showProgress(String when) {
    bar = when.equals("always") || when.equals("auto") && Boolean.getBoolean("ohmbeam.terminal");
  }

  @Override
  public void report(double fraction, String task) {
    if (System.nanoTime() - nextDraw >= 0) {
      draw(fraction, task);
    }
  }

  @Override
  public synchronized void warn(String message) {
    if (warned.add(message)) {
      note("warning: " + message);
    }
  }

  /**
   * A command is cancelled by ending its process, which is safe because files are replaced
   * atomically.
   */
  @Override
  public boolean isCancelled() {
    return false;
  }

  synchronized void result(String line) {
    erase();
    out.println(line);
  }

  synchronized void note(String line) {
    erase();
    err.println(line);
  }

  void fail(String message) {
    note("ohmbeam: " + message);
  }

  synchronized void close() {
    erase();
    out.flush();
    err.flush();
  }

  private synchronized void draw(double fraction, String task) {
    nextDraw = System.nanoTime() + REDRAW_NANOS;
    if (bar) {
      furthest = fraction > furthest ? Math.min(1, fraction) : furthest;
      int filled = (int) (BAR * furthest);
      String line = "\r[%s%s] %3d%% %-" + TASK + "." + TASK + "s %" + LEFT + "s";
      err.print(
          String.format(
              Locale.ROOT,
              line,
              "#".repeat(filled),
              " ".repeat(BAR - filled),
              (int) (100 * furthest),
              task,
              left((System.nanoTime() - start) / 1e9, furthest)));
      err.flush();
      drawn = true;
    }
  }

  /** The time left if the rest goes as fast as the fraction that took these seconds. */
  static String left(double seconds, double fraction) {
    double rest = seconds * (1 - fraction) / fraction;
    return seconds < PATIENT || fraction < 0.02
        ? ""
        : rest < 90
            ? 5 * Math.round(rest / 5 + 0.5) + " s left"
            : rest < 5400
                ? Math.round(rest / 60) + " min left"
                : Math.round(rest / 3600) + " h left";
  }

  private void erase() {
    if (drawn) {
      err.print("\r" + " ".repeat(BAR + TASK + LEFT + 9) + "\r");
      err.flush();
      drawn = false;
    }
  }
}
