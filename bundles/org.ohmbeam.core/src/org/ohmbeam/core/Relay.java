package org.ohmbeam.core;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ohmbeam.core.result.Results;

/** Reports one step's progress as the range {@code from} to {@code to} of the whole work. */
record Relay(Progress whole, double from, double to, Consumer<String> warnings)
    implements Progress {
  @Override
  public void report(double fraction, String task) {
    whole.report(from + fraction * (to - from), task);
  }

  @Override
  public void warn(String message) {
    warnings.accept(message);
  }

  @Override
  public boolean isCancelled() {
    return whole.isCancelled();
  }

  @Override
  public void show(Supplier<Results> interim) {
    whole.show(interim);
  }
}
