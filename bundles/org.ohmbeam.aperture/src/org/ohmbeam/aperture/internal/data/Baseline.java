package org.ohmbeam.aperture.internal.data;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.source.GivenErrors;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * What the data would be without a target.
 *
 * @param values NaN where that is unknown
 * @param earth the earth that gives these values, if it is known
 * @param deviations the uncertainty of a background that was inverted
 * @param caveat sentences on what the statistics cannot cover; empty if there is nothing to add
 * @param unlike receivers for which the background does not hold
 * @param fitted whether it serves a fit. Noise in proportion to the field then follows the data, so
 *     that it is the same for all that are compared.
 */
public record Baseline(
    Values values,
    Optional<Earth> earth,
    List<DataSet> deviations,
    String caveat,
    Set<Receiver> unlike,
    boolean fitted,
    Optional<Addition> target) {

  /**
   * What a target that is being fitted adds to the background. The errors act on that part of the
   * field too.
   */
  interface Addition {
    Values field();

    /**
     * How that field changes, as {@link ErrorContext#change} says of the background.
     *
     * @param layered the change of the background itself
     */
    Values change(
        Earth layers,
        UnaryOperator<Source> sources,
        UnaryOperator<Receiver> receivers,
        Values layered);
  }

  /** A background with no target. */
  Baseline(
      Values values,
      Optional<Earth> earth,
      List<DataSet> deviations,
      String caveat,
      Set<Receiver> unlike) {
    this(values, earth, deviations, caveat, unlike, false, Optional.empty());
  }

  public static final Parameter BACKGROUND =
      Parameter.data(
          "background", "The same survey without the target, or an earth from which to model it.");

  private static final String SUPPLY =
      " To allow for them, give the background as an earth: a model table or a scenario.";

  /** A background that was modelled, here or by another program. */
  static Baseline named(Recording recording, Settings settings, Inputs inputs, Progress progress) {
    String name = settings.text(BACKGROUND);
    Values values = recording.aligned(name, inputs, progress);
    DataSet given = inputs.data(name, recording.survey(), Progress.NONE);
    if (given.hasErrors() && !recording.uncertainty().hasNoisyBackground()) {
      if (inputs.withoutNoise(name).isPresent()) {
        Values errors =
            recording.aligned(DataSet.of(given.survey(), row -> new Complex(given.error(row), 0)));
        recording
            .errors()
            .addNoise(
                IntStream.range(0, errors.size())
                    .mapToDouble(row -> 2 * errors.abs2(row))
                    .toArray());
      } else {
        // A modelled table often carries the errors of the survey that it was modelled for.
        progress.warn(
            "The errors in '"
                + name
                + "' are not counted. If its values were measured, set background-noise to same.");
      }
    }
    List<DataSet> deviations = deviationsOf(name, inputs, progress);
    Optional<Earth> earth = inputs.earth(name);
    return new Baseline(
        values, earth, deviations, caveat(earth, !deviations.isEmpty(), settings), Set.of());
  }

  /** The background of a known earth. */
  static Baseline of(Values values, Earth earth, Settings settings) {
    return new Baseline(
        values,
        Optional.of(earth),
        List.of(),
        caveat(Optional.of(earth), false, settings),
        Set.of());
  }

  static List<DataSet> deviationsOf(String name, Inputs inputs, Progress progress) {
    return inputs instanceof Workspace workspace ? workspace.deviations(name, progress) : List.of();
  }

  private static String caveat(Optional<Earth> earth, boolean inverted, Settings settings) {
    String unmodelled =
        "errors of the sea, of the shots and of the receivers are allowed for only where their sizes are given.";
    if (settings.has(GivenErrors.PERTURBED)) {
      return earth.isPresent()
          ? ""
          : "The background is a table of values, so " + unmodelled + SUPPLY;
    } else if (inverted) {
      return "The background was inverted: a target that it still holds cannot be seen."
          + (earth.isPresent() ? "" : " It is a table of values, so " + unmodelled);
    } else if (earth.isEmpty()) {
      return "The background is taken as exact, since it is only a table of values. Errors in its layers and its sea are not"
          + " allowed for, nor those of navigation and of the receivers unless given, and they would look like a target."
          + SUPPLY;
    }
    return earth.get().bodies().isEmpty() ? "" : "The background's own bodies are taken as exact.";
  }
}
