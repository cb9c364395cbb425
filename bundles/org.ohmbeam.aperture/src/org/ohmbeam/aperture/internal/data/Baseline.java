package org.ohmbeam.aperture.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.Workspace;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * What the data would be without a target.
 *
 * @param values NaN where that is unknown
 * @param caveat a sentence on what the statistics cannot cover; empty if there is nothing to add
 * @param unlike receivers for which the background does not hold
 */
public record Baseline(Values values, Optional<Earth> earth, String caveat, Set<Receiver> unlike) {
  Baseline(Values values, Optional<Earth> earth, String caveat) {
    this(values, earth, caveat, Set.of());
  }

  public static final Parameter BACKGROUND =
      Parameter.data(
          "background", "The same survey without the target, or an earth from which to model it.");
  static final Parameter PERTURBED =
      Parameter.data(
          "perturbed",
          "The background as it would be one standard deviation off, if Ohmbeam cannot model that.");

  /** The Gauss-Hermite node, in standard deviations, at which the wrong earths are modelled. */
  private static final double NODE = Math.sqrt(3);

  /** A background that was modelled, here or by another program. */
  static Baseline named(Recording recording, Settings settings, Inputs inputs, Progress progress) {
    String name = settings.text(BACKGROUND);
    Values values = recording.aligned(name, inputs, progress.part(0, 0.6));
    DataSet given = inputs.data(name, recording.survey(), Progress.NONE);
    if (given.hasErrors() && settings.text(Uncertainty.NOISY_BACKGROUND).equals("none")) {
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
    List<DataSet> deviations =
        inputs instanceof Workspace workspace ? workspace.deviations(name) : List.of();
    if (!deviations.isEmpty() && !settings.has(PERTURBED)) {
      addDeviations(recording, deviations);
      return new Baseline(
          values,
          inputs.earth(name),
          "The background was inverted: a target below most of its gathers is part of it, and cannot be seen.");
    }
    if (settings.has(Uncertainty.BACKGROUND) && inputs.earth(name).isEmpty()) {
      progress.warn(
          "background-error needs an earth as the background; for a table of values give perturbed.");
    }
    if (settings.has(PERTURBED)) {
      Values mode =
          recording
              .aligned(settings.text(PERTURBED), inputs, progress.part(0.6, 1))
              .plus(-1, values);
      recording
          .errors()
          .addBias(
              "the perturbed background",
              List.of(mode),
              (errors, random) -> errors.add(new Complex(random.nextGaussian(), 0), mode));
      // A row whose error is unknown cannot be judged.
      return new Baseline(values.plus(0, mode), inputs.earth(name), "");
    }
    return of(recording, values, inputs.earth(name), inputs, progress.part(0.6, 1));
  }

  /**
   * What is uncertain in an inverted background. Its misfit above the noise is taken not to stack
   * out.
   */
  private static void addDeviations(Recording recording, List<DataSet> deviations) {
    UnaryOperator<Values> known =
        v -> Values.of(v.size(), row -> v.get(row).isFinite() ? v.get(row) : Complex.ZERO);
    List<Values> modes = deviations.stream().map(recording::aligned).map(known).toList();
    DataSet first = deviations.get(0);
    Values unexplained =
        known.apply(
            recording.aligned(DataSet.of(first.survey(), row -> new Complex(first.error(row), 0))));
    Errors errors = recording.errors();
    Arrays.setAll(errors.slack, row -> Math.hypot(errors.slack[row], unexplained.get(row).abs()));
    errors.addBias(
        "the uncertainty of the inverted background",
        modes,
        (drawn, random) -> {
          modes.forEach(mode -> drawn.add(new Complex(random.nextGaussian(), 0), mode));
          drawn.add(Errors.circular(random), unexplained);
        });
  }

  static Baseline of(
      Recording recording, Values values, Optional<Earth> earth, Inputs inputs, Progress progress) {
    double error = recording.uncertainty().backgroundError();
    if (earth.isEmpty() || error == 0) {
      return new Baseline(
          values,
          earth,
          "The background is taken as exact; an error in it would look like a target.");
    }
    addWrongEarths(recording, earth.get(), values, error, inputs, progress);
    return new Baseline(values, earth, "");
  }

  /**
   * The rock's resistivity is wrong by a factor (1 + error)^u and its anisotropy by (1 + error)^v,
   * with u and v standard normal. The field is a quadratic in them: weights that cancel its slope
   * would otherwise take its curvature for a target. Under relief these are the relative changes
   * over the levelled earth, which spares six solves on a grid.
   */
  private static void addWrongEarths(
      Recording recording,
      Earth earth,
      Values values,
      double error,
      Inputs inputs,
      Progress progress) {
    int[][] nodes = {{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}};
    Earth layers = earth.levelled();
    Survey survey = Levelling.of(recording.survey(), earth);
    var fields = new ArrayList<Values>();
    for (int[] node : nodes) {
      Earth wrong =
          layers.withRockScaled(
              Math.pow(1 + error, NODE * node[0]), Math.pow(1 + error, NODE * (node[0] + node[1])));
      Progress step = progress.part(fields.size() / 6.0, (fields.size() + 1) / 6.0);
      fields.add(
          recording.aligned(
              DataSet.of(recording.survey(), inputs.simulate(wrong, survey, step)::value)));
    }
    if (!earth.isFlat()) {
      Values level = fields.get(0);
      fields.replaceAll(field -> Levelling.carried(field, level, values));
    }
    Values centre = fields.get(0);
    // Each mode is scaled to the root mean square of its factor: u, v, u², v² and u v.
    List<Values> modes =
        List.of(
            fields.get(1).plus(-1, fields.get(2)).times(0.5 / NODE),
            fields.get(3).plus(-1, fields.get(4)).times(0.5 / NODE),
            fields.get(1).plus(1, fields.get(2)).plus(-2, centre).times(0.5 / NODE),
            fields.get(3).plus(1, fields.get(4)).plus(-2, centre).times(0.5 / NODE),
            fields
                .get(5)
                .plus(-1, fields.get(1))
                .plus(-1, fields.get(3))
                .plus(1, centre)
                .times(1 / 3.0));
    recording
        .errors()
        .addBias(
            "a " + Numbers.percent(error) + " background error",
            modes,
            (errors, random) -> {
              double u = random.nextGaussian();
              double v = random.nextGaussian();
              double[] factors = {u, v, u * u / NODE, v * v / NODE, u * v};
              for (int m = 0; m < factors.length; m++) {
                errors.add(new Complex(factors[m], 0), modes.get(m));
              }
            });
  }
}
