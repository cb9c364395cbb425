package org.ohmbeam.appraisal.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.data.DataErrors;
import org.ohmbeam.appraisal.internal.fit.Appraised;
import org.ohmbeam.appraisal.internal.fit.ProspectFit;
import org.ohmbeam.appraisal.internal.prior.Prior;
import org.ohmbeam.appraisal.internal.report.AppraisalFigures;
import org.ohmbeam.appraisal.internal.report.Conclusions;
import org.ohmbeam.appraisal.internal.report.Petrophysics;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Sums;
import org.ohmbeam.core.internal.run.References;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;

/**
 * Says whether a prospect is there and how big it is, from data and from ranges for what the
 * seismic leaves unknown.
 */
public final class Appraisal implements Analysis {
  private static final Parameter DATA = Parameter.data("data", "The data.").mandatory();
  private static final Parameter MODEL =
      Parameter.data(
          "model",
          "The earth with the prospect in it: a scenario or a model table. By default it is that of the data, if they were simulated.");
  private static final Parameter ALTERNATIVES =
      Parameter.text(
              "alternatives",
              "Other earths that might explain the data, with commas between them: scenarios or model tables.")
          .referringTo(Parameter.Referent.EARTHS);
  private static final Parameter BACKGROUND =
      Parameter.data(
              "background",
              "The data as they would be without the prospect, such as an inversion's background. By default they are modelled.")
          .inGroup("Data to use");
  private static final Parameter STEERING =
      Parameter.text(
              "steering",
              "Fits the sums of an aperture instead of the single shots. Give its method and settings, such as 'line c1=0.7'.")
          .referringTo(Parameter.Referent.METHOD)
          .inGroup("Data to use");

  /** Some hundred anomalies of all the data are held at once. */
  private static final int MOST_DATA = 100_000;

  /** The name under which an aperture finds the background. No name in a study can be the same. */
  private static final String DRY = "\0background";

  @Override
  public String id() {
    return "appraisal";
  }

  @Override
  public String title() {
    return "Appraisal of a prospect";
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.of(
            List.of(DATA, MODEL),
            Prior.PARAMETERS,
            List.of(Conclusions.CHANCE, ALTERNATIVES),
            Petrophysics.PARAMETERS,
            List.of(BACKGROUND, STEERING),
            DataErrors.CHOICE,
            DataErrors.SIZES,
            ProspectFit.PARAMETERS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public Solver.Cost cost(Survey survey, Settings settings) {
    return new Solver.Cost(
        20
            + 0.4
                * survey.frequencies().size()
                * (survey.sources().size() + survey.receivers().size()),
        6e8 + 2e4 * survey.size());
  }

  @Override
  public Results run(Settings settings, Inputs inputs, Progress progress) {
    Workspace workspace = Workspace.of(inputs);
    // Every setting is checked before the first solve.
    var prior = new Prior(model(settings, inputs), settings);
    var rock = new Petrophysics(settings);
    Map<String, Earth> rivals = new LinkedHashMap<>();
    References.regions(settings.text(ALTERNATIVES))
        .forEach(name -> rivals.put(name, prior.without(Prior.earth(inputs, ALTERNATIVES, name))));
    rivals.values().removeIf(prior.dry::equals);
    DataSet data = inputs.data(settings.text(DATA), progress.part(0, 0.02));
    if (!data.hasValues()) {
      throw new InputException("'" + settings.text(DATA) + "' has no values in 'real' and 'imag'");
    }
    Progress first = progress.part(0.02, 0.04);
    DataSet background =
        settings.has(BACKGROUND)
            ? inputs.data(settings.text(BACKGROUND), data.survey(), first)
            : inputs.simulateLike(settings.text(DATA), prior.dry, data.survey(), first);
    var errors =
        new DataErrors(
            data,
            background,
            settings.has(BACKGROUND)
                ? workspace.deviations(settings.text(BACKGROUND), progress.part(0.04, 0.04))
                : List.of(),
            prior.dry,
            settings,
            inputs,
            progress);
    if (errors.rows.length > MOST_DATA) {
      throw new InputException(
          "%s data are more than the %s that can be appraised; choose a frequency, a component or a region, or resample the shots"
              .formatted(errors.rows.length, MOST_DATA));
    }
    Optional<Sums> sums =
        Optional.of(settings)
            .filter(own -> own.has(STEERING))
            .map(own -> sums(own, workspace.with(DRY, background), progress.part(0.04, 0.05)));
    Appraised found =
        new ProspectFit(prior, errors, sums, settings, workspace)
            .run(rivals, progress.part(0.05, 0.97));
    var conclusions = new Conclusions(prior, found, rock, settings);
    return new Results(
        Optional.of(conclusions.verdict()),
        conclusions.merits(),
        new AppraisalFigures(conclusions, errors).all(),
        conclusions.tables(),
        Map.of());
  }

  private static Earth model(Settings settings, Inputs inputs) {
    return settings.has(MODEL)
        ? Prior.earth(inputs, MODEL, settings.text(MODEL))
        : inputs
            .earth(settings.text(DATA))
            .orElseThrow(() -> new InputException("'model' is missing. " + MODEL.help()));
  }

  /** Only the aperture's weights are used, so its verdict and its warnings are not wanted. */
  private static Sums sums(Settings settings, Workspace workspace, Progress progress) {
    Results steered =
        workspace.steer(
            settings.text(STEERING),
            Map.of(
                "data",
                settings.text(DATA),
                "background",
                DRY,
                "null-runs",
                "1",
                "false-alarm",
                "0.5"),
            progress.warningsTo(warning -> {}));
    return ((Sums.Frozen) Objects.requireNonNull(steered.products().get(Workspace.SUMS)))
        .sums()
        .get();
  }
}
