package org.ohmbeam.core;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ohmbeam.core.result.Results;

/** The line from a computation back to its user. Any thread may call it. */
public interface Progress {
  /** Reports nothing and never cancels. */
  Progress NONE =
      new Progress() {
        @Override
        public void report(double fraction, String task) {}

        @Override
        public void warn(String message) {}

        @Override
        public boolean isCancelled() {
          return false;
        }
      };

  /** Says that a fraction of the work, from 0 to 1, is done, and what is under way. */
  void report(double fraction, String task);

  /** Tells the user of something that makes the result less trustworthy. */
  void warn(String message);

  boolean isCancelled();

  /** Offers the results so far of a long analysis. They are made only if someone is watching. */
  default void show(Supplier<Results> interim) {
    // Only the workbench is.
  }

  /** Throws {@link CancellationException} if the user has cancelled. */
  default void check() {
    if (isCancelled()) {
      throw new CancellationException();
    }
  }

  /** The progress of a step that covers the fractions {@code from} to {@code to} of this work. */
  default Progress part(double from, double to) {
    return new Relay(this, from, to, this::warn);
  }

  /** The same progress, with the warnings sent elsewhere. */
  default Progress warningsTo(Consumer<String> warnings) {
    return new Relay(this, 0, 1, warnings);
  }
}
