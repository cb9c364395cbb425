package org.ohmbeam.core.internal;

import java.util.function.Supplier;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Results;

/** Passes everything on to a whole. An implementation overrides the one thing that it changes. */
public interface Passing extends Progress {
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
