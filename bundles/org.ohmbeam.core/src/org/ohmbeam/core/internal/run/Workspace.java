package org.ohmbeam.core.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Inputs;

/** What the built-in analyses may ask for beyond their {@link Inputs}. */
public interface Workspace extends Inputs {
  /** The keys of {@link Results#products}. Deviations are numbered from 1. */
  String MODEL = "model";

  String PREDICTED = "predicted";
  String BACKGROUND = "background";
  String DEVIATION = "background-deviation-";
  String TRACES = "traces";
  String SUMS = "sums";
  String MONITOR = "monitor";

  /** Every run by Ohmbeam has one. */
  static Workspace of(Inputs inputs) {
    if (inputs instanceof Workspace workspace) {
      return workspace;
    }
    throw new InputException("this method runs only in a study or from the command line");
  }

  /** The named data, if they are in time. */
  Optional<Traces> traces(String name, Progress progress);

  /**
   * Independent changes, of one standard deviation each, of a background that was inverted; empty
   * for any other. The errors of the first are what layers could not explain.
   */
  List<DataSet> deviations(String name);

  /** Data that the analysis of this name has made. */
  default Optional<DataSet> made(String name, String key) {
    return Optional.empty();
  }

  /**
   * The data of earths that differ little, with errors of the solver that cancel in their
   * differences.
   */
  List<DataSet> simulateAlike(
      List<Earth> earths, Survey survey, String resolution, Progress progress);

  /**
   * Runs an aperture that is given in words, such as "line c1=0.7", which may override the other
   * settings.
   */
  default Results steer(String aperture, Map<String, String> settings, Progress progress) {
    String[] words = aperture.split("\\s+");
    var all = new HashMap<>(settings);
    try {
      for (String word : Arrays.copyOfRange(words, 1, words.length)) {
        if (!word.contains("=")) {
          throw new InputException("'" + word + "' is not of the form name=value");
        }
        all.put(word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1));
      }
      Results results = analyse(words[0], all, progress);
      if (!results.products().containsKey(SUMS)) {
        throw new InputException("'" + words[0] + "' is not an aperture method");
      }
      return results;
    } catch (InputException e) {
      throw e.at("steering");
    }
  }

  /** Runs another method on the same inputs. */
  Results analyse(String method, Map<String, String> settings, Progress progress);

  /** The same inputs, with a name for some data more. */
  Workspace with(String name, DataSet data);

  Adjoint adjoint(Adjoint.Problem problem);

  /** Where work is kept for a later run, if anywhere. */
  Optional<Path> folder();

  /** In the format of the file's extension. */
  void write(Content content, Path file);
}
