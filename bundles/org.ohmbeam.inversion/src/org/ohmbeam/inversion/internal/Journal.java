package org.ohmbeam.inversion.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.ArrayFile;
import org.ohmbeam.core.internal.Fingerprint;
import org.ohmbeam.core.internal.Workspace;
import org.ohmbeam.core.spi.Settings;

/** The saved steps of one inversion, in a folder that is named by all that they depend on. */
record Journal(Optional<Path> folder) {
  /** Raise it when a change of the method makes saved steps unfit to continue from. */
  private static final int VERSION = 1;

  /**
   * Settings that change where an inversion stops or what it draws, but not its path. Data and
   * earths count by their content.
   */
  private static final Set<String> IDLE =
      Set.of("iterations", "data", "monitor", "strategy", "more-iterations", "start", "truth");

  static Journal of(Workspace inputs, Settings settings, Earth start, DataSet data, double[] more) {
    var key = new Fingerprint().text(VERSION).earth(start).survey(data.survey()).numbers(more);
    settings.asMap().entrySet().stream().filter(e -> !IDLE.contains(e.getKey())).forEach(key::text);
    IntStream.range(0, data.size())
        .forEach(row -> key.numbers(data.value(row).re(), data.value(row).im(), data.error(row)));
    return new Journal(
        inputs.folder().map(work -> work.resolve("inversion-" + key.hex().substring(0, 16))));
  }

  /** What was saved under this name, or else what is computed and then saved. */
  List<double[]> step(String name, Supplier<List<double[]>> compute) {
    return read(name)
        .orElseGet(
            () -> {
              List<double[]> arrays = compute.get();
              write(name, arrays);
              return arrays;
            });
  }

  Optional<List<double[]>> read(String name) {
    return folder.flatMap(f -> ArrayFile.read(f.resolve(name + ".state")));
  }

  void write(String name, List<double[]> arrays) {
    folder.ifPresent(f -> ArrayFile.write(f.resolve(name + ".state"), arrays));
  }
}
