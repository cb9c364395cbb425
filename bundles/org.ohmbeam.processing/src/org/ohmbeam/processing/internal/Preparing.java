package org.ohmbeam.processing.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.internal.provisional.PreparationStep;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Prepares data for analysis, by running each installed {@link PreparationStep} for which a setting
 * is given.
 */
public final class Preparing {
  /** A step that is to run, with its own settings. */
  private record Chosen(PreparationStep step, Settings settings) {}

  private final List<Chosen> changes = new ArrayList<>();
  private final List<Chosen> masks = new ArrayList<>();
  private final List<String> faults;

  /** Throws {@link InputException} for a wrong setting. */
  public Preparing(Map<String, String> given) {
    this(InstalledSteps.ALL, given);
  }

  Preparing(InstalledSteps installed, Map<String, String> given) {
    faults = installed.faults();
    try {
      new Settings("preparation", installed.parameters(), given);
    } catch (InputException e) {
      // The setting may belong to a step that could not be loaded.
      throw faults.isEmpty()
          ? e
          : new InputException(e.getMessage() + ". " + String.join(" ", faults));
    }
    for (PreparationStep step : installed.inOrder()) {
      var own = new HashMap<>(given);
      own.keySet().retainAll(step.parameters().stream().map(Parameter::id).toList());
      if (!own.values().stream().allMatch(String::isBlank)) {
        var settings = new Settings(step, own);
        step.check(settings);
        (step.isMask() ? masks : changes).add(new Chosen(step, settings));
      }
    }
  }

  /** The parameters of all installed steps. */
  public static List<Parameter> parameters() {
    return InstalledSteps.ALL.parameters();
  }

  /** Runs every step except the masks. */
  public DataSet unmasked(DataSet data, Progress progress) {
    faults.forEach(progress::warn);
    return run(changes, data, progress);
  }

  /** Runs the masks on the result of {@link #unmasked}. A masked row stays, but loses its value. */
  public DataSet masked(DataSet data) {
    return run(masks, data, Progress.NONE);
  }

  private static DataSet run(List<Chosen> steps, DataSet data, Progress progress) {
    DataSet result = data;
    for (int n = 0; n < steps.size(); n++) {
      Chosen next = steps.get(n);
      Progress part = progress.part((double) n / steps.size(), (n + 1.0) / steps.size());
      result = next.step().apply(result, next.settings(), part);
    }
    return result;
  }

  /** One sentence that counts the data and the sources before and after the preparation. */
  public static String summary(DataSet before, DataSet after) {
    ToLongFunction<DataSet> values =
        data -> IntStream.range(0, data.size()).filter(data::hasValue).count();
    return "Preparing %s data of %s sources left %s of %s."
        .formatted(
            values.applyAsLong(before),
            before.survey().sources().size(),
            values.applyAsLong(after),
            after.survey().sources().size());
  }
}
