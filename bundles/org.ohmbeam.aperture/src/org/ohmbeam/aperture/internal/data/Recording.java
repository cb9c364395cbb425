package org.ohmbeam.aperture.internal.data;

import java.util.List;
import org.ohmbeam.aperture.internal.error.ErrorModel;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.numeric.Matching;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Settings;

/**
 * The data as they were recorded, with the shots and gathers that are in use. A background is made
 * for these rows.
 *
 * @param errors collects the errors that the background brings with it, such as the noise of a
 *     reference
 */
record Recording(
    DataSet data,
    Shots shots,
    Values values,
    List<ReceiverGather> gathers,
    Uncertainty uncertainty,
    ErrorModel errors) {
  static Recording of(
      DataSet data, Layout layout, Settings settings, Noise noise, Progress progress) {
    var shots = new Shots(data.survey(), settings, layout);
    Values values = shots.oriented(data);
    List<ReceiverGather> all =
        ReceiverGather.of(data.survey(), shots, settings).stream()
            .map(g -> g.known(values))
            .toList();
    List<ReceiverGather> gathers =
        all.stream().map(g -> g.withoutCopies(data.survey(), values)).toList();
    int copies =
        all.stream().mapToInt(g -> g.rows().length).sum()
            - gathers.stream().mapToInt(g -> g.rows().length).sum();
    if (copies > 0) {
      progress.warn(copies + " rows are exact copies of others and were left out.");
    }
    long reversed = shots.indices().filter(shot -> shots.polarity(shot) < 0).count();
    if (reversed > 0) {
      progress.warn(reversed + " shots point against the first and were brought to its polarity.");
    }
    if (shots.isShuffled()) {
      progress.warn(
          "The sources are not in the order of the tow. First and last shots, and so the steering's direction, follow the table: sort it by position.");
    }
    return new Recording(
        data,
        shots,
        values,
        gathers,
        new Uncertainty(data, settings, noise),
        new ErrorModel(data.size()));
  }

  Survey survey() {
    return data.survey();
  }

  /** The values of another table in these rows, at one polarity; NaN where it has none. */
  Values aligned(DataSet other) {
    return shots.oriented(
        other.survey().equals(survey()) ? other : Matching.rowsOf(survey(), other));
  }

  /**
   * The values of named data, or of a named earth, in these rows. It warns of rows that are
   * missing.
   */
  Values aligned(String name, Inputs inputs, Progress progress) {
    DataSet other = inputs.data(name, survey(), progress);
    requireValues(other, name);
    Values found = aligned(other);
    int wanted = gathers.stream().mapToInt(g -> g.rows().length).sum();
    int known = gathers.stream().mapToInt(g -> g.known(found).rows().length).sum();
    if (known == 0) {
      throw new InputException(
          "'"
              + name
              + "' shares no frequency, source, receiver and component with the data; stations are matched by position, to half a metre");
    } else if (known < wanted) {
      progress.warn((wanted - known) + " data have no value in '" + name + "' and weigh nothing.");
    }
    return found;
  }

  static void requireValues(DataSet data, String name) {
    if (!data.hasValues()) {
      throw new InputException("'" + name + "' has no values in 'real' and 'imag'");
    }
  }
}
