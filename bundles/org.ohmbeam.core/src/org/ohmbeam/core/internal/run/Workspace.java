package org.ohmbeam.core.internal.run;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Inputs;

/** What the built-in analyses may ask of a run, beyond the {@link Inputs} that all analyses get. */
public interface Workspace extends Inputs, Sensitivities.Provider {
  /** The keys of {@link Results#products}. Deviations are numbered from 1. */
  String MODEL = "model";

  String PREDICTED = "predicted";
  String BACKGROUND = "background";
  String DEVIATION = "background-deviation-";
  String TRACES = "traces";
  String SUMS = "sums";
  String MONITOR = "monitor";

  /** The product that holds a designed survey, with the data that it is expected to record. */
  String SURVEY = "survey";

  /** The id of a table of quantiles, which the report and the summary show whole. */
  String POSTERIOR = "posterior";

  /** The inputs as a workspace, which those of every study and every command are. */
  static Workspace of(Inputs inputs) {
    if (inputs instanceof Workspace workspace) {
      return workspace;
    }
    throw new InputException("this method runs only in a study or from the command line");
  }

  /** The named data if they are transients, and nothing if they are data by frequency. */
  Optional<Traces> traces(String name, Progress progress);

  /**
   * The deviations of a background that was inverted: independent changes of its values, of one
   * standard deviation each. Other backgrounds have none. The errors of the first deviation hold
   * the misfit that the inversion's layers could not explain.
   */
  List<DataSet> deviations(String name, Progress progress);

  /** The product with this key of the named analysis, if that product is a data set. */
  default Optional<DataSet> made(String name, String key) {
    return Optional.empty();
  }

  /**
   * Models earths that differ little on one shared grid, so that the solver's errors cancel in the
   * differences of their data.
   */
  List<DataSet> simulateAlike(
      List<Earth> earths, Survey survey, String resolution, Progress progress);

  /** Whether the fastest solver that suits this earth is one whose grid can be shared. */
  default boolean needsGrid(Earth earth, Survey survey) {
    return !earth.isLayered();
  }

  /**
   * Runs an aperture that is given as a {@link MethodCall}, such as "line c1=0.7". The call's own
   * settings override the others.
   */
  default Results steer(String aperture, Map<String, String> settings, Progress progress) {
    try {
      MethodCall call = MethodCall.parse(aperture);
      var all = new HashMap<>(settings);
      all.putAll(call.settings());
      Results results = analyse(call.method(), all, progress);
      if (!results.products().containsKey(SUMS)) {
        throw new InputException("'" + call.method() + "' is not an aperture method");
      }
      return results;
    } catch (InputException e) {
      throw e.at("steering");
    }
  }

  /**
   * Noise-free data that are not kept. Use it for the many earths of a random sample, which would
   * only push useful solutions out of the cache.
   */
  default DataSet simulateOnce(Earth earth, Survey survey, Progress progress) {
    return simulate(earth, survey, progress);
  }

  /**
   * The same for a quick solve with these settings of the solvers, which never goes to a cluster.
   */
  default DataSet simulateHere(
      Earth earth, Survey survey, Map<String, String> settings, Progress progress) {
    return simulateOnce(earth, survey, progress);
  }

  /**
   * An intermediate result that is kept in memory between runs, or else is computed now.
   *
   * @param bytes estimates the memory that the result holds
   */
  default <T> T kept(
      InputKey key,
      Class<T> type,
      ToLongFunction<T> bytes,
      Progress progress,
      Function<Progress, T> compute) {
    return compute.apply(progress);
  }

  /** Runs another method on the same inputs. */
  Results analyse(String method, Map<String, String> settings, Progress progress);

  /** The same inputs, with one more data set under this name. */
  Workspace with(String name, DataSet data);

  /** The key of the installed solvers. Work that is kept for a later run must be named by it. */
  InputKey solvers();

  /** The folder in which a long analysis may save its steps, if there is one. */
  Optional<Path> folder();

  /** Writes the content in the format that the file's extension stands for. */
  void write(Content content, Path file);
}
