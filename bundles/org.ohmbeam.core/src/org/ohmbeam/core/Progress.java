package org.ohmbeam.core;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ohmbeam.core.result.Results;

/**
 * Lets a computation report how far it is, warn the user, and learn that it has been cancelled. Any
 * thread may call it.
 */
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

  /** Reports the fraction of the work that is done, from 0 to 1, and the task that is under way. */
  void report(double fraction, String task);

  /** Tells the user of something that makes the result less trustworthy. */
  void warn(String message);

  /** Whether the user has asked the computation to stop. See also {@link #check}. */
  boolean isCancelled();

  /**
   * Offers the interim results of a long analysis. The supplier is called only if they will be
   * displayed.
   */
  default void show(Supplier<Results> interim) {
    // Only the workbench displays interim results.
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

  /** Returns a progress that forwards to this one, but hands its warnings to the consumer. */
  default Progress warningsTo(Consumer<String> warnings) {
    return new Relay(this, 0, 1, warnings);
  }
}
