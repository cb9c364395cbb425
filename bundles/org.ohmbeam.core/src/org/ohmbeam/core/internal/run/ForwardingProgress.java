package org.ohmbeam.core.internal.run;

import java.util.function.Supplier;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Results;

/**
 * Forwards every call to a parent {@link Progress}. An implementation overrides only the call that
 * it changes.
 */
public interface ForwardingProgress extends Progress {
  /** The parent, to which calls are forwarded. */
  Progress whole();

  @Override
  default void report(double fraction, String task) {
    whole().report(fraction, task);
  }

  @Override
  default void warn(String message) {
    whole().warn(message);
  }

  @Override
  default boolean isCancelled() {
    return whole().isCancelled();
  }

  @Override
  default void show(Supplier<Results> interim) {
    whole().show(interim);
  }
}
