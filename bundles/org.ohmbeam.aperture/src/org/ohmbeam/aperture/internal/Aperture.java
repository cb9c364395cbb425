package org.ohmbeam.aperture.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.areal.Design;
import org.ohmbeam.aperture.internal.data.Baseline;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Layout;
import org.ohmbeam.aperture.internal.data.ReceiverGather;
import org.ohmbeam.aperture.internal.explain.ErrorBudget;
import org.ohmbeam.aperture.internal.explain.SteeringGain;
import org.ohmbeam.aperture.internal.explain.WeakestTarget;
import org.ohmbeam.aperture.internal.figure.Gallery;
import org.ohmbeam.aperture.internal.figure.Measure;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.ApertureSummary;
import org.ohmbeam.aperture.internal.sum.Judgement;
import org.ohmbeam.aperture.internal.sum.NullRuns;
import org.ohmbeam.aperture.internal.sum.Steered;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Sums;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** An aperture method: a way of choosing weights. Summing, testing and reporting are shared. */
public abstract class Aperture implements Analysis {
  private static final Parameter CLEAN =
      Parameter.data(
          "clean", "The data without noise, to draw beside them; a simulation brings its own.");
  private static final Parameter REPEAT =
      Parameter.data(
          "repeat",
          "A repeat of the survey, to which the frozen weights are applied as a hold-out.");

  private final String id;
  private final String title;
  private final Layout layout;
  private final List<Parameter> own;

  /** The method's own parameters, in groups. */
  protected Aperture(String id, String title, Layout layout, List<List<Parameter>> own) {
    this.id = id;
    this.title = title;
    this.layout = layout;
    this.own = own.stream().flatMap(List::stream).toList();
  }

  /** The windows, and how their weights are chosen. */
  protected abstract AperturePlan plan(
      Comparison comparison, Settings settings, Inputs inputs, Progress progress);

  /** Whether one sum runs over all frequencies. */
  protected boolean combines(Settings settings) {
    return settings.flag(Comparison.COMBINE);
  }

  /** The main figures. */
  protected List<Figure> figures(Gallery gallery) {
    return gallery.responses(Measure.RATIO);
  }

  @Override
  public final String id() {
    return id;
  }

  @Override
  public final String title() {
    return title;
  }

  @Override
  public final List<Parameter> parameters() {
    return Stream.of(
            Comparison.INPUTS,
            own,
            Comparison.BACKGROUNDS,
            Comparison.SELECTION,
            NullRuns.PARAMETERS,
            Stream.of(Judgement.CONTROL, REPEAT, CLEAN)
                .map(p -> p.inGroup("Significance"))
                .toList(),
            Gallery.PARAMETERS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public final Results run(Settings settings, Inputs inputs, Progress progress) {
    NullRuns.allowed(settings);
    Comparison comparison =
        Comparison.of(layout, combines(settings), settings, inputs, progress.part(0, 0.25));
    for (Parameter receiver : List.of(Judgement.CONTROL, Gallery.RECEIVER)) {
      if (settings.has(receiver)) {
        ReceiverGather.named(comparison.gathers, receiver, settings.text(receiver));
      }
    }
    Progress quiet = progress.part(0.35, 0.35);
    Optional<Values> clean =
        settings.has(CLEAN)
            ? Optional.of(comparison.other(settings.text(CLEAN), inputs, quiet))
            : inputs.withoutNoise(settings.text(Comparison.DATA)).map(comparison::other);
    AperturePlan plan = plan(comparison, settings, inputs, progress.part(0.25, 0.35));
    var steered = new Steered(comparison, plan, settings, progress.part(0.35, 0.9));
    OptionalDouble repeat =
        settings.has(REPEAT)
            ? OptionalDouble.of(
                steered.decisive().on(comparison.other(settings.text(REPEAT), inputs, quiet)).z())
            : OptionalDouble.empty();
    return report(
        steered,
        clean,
        design(steered, clean, settings, inputs),
        repeat,
        settings,
        progress.part(0.9, 1));
  }

  /**
   * The change that the target should make: the weights' own design, or else the simulated truth.
   */
  private static Optional<Values> design(
      Steered steered, Optional<Values> clean, Settings settings, Inputs inputs) {
    Comparison comparison = steered.comparison;
    boolean simulated =
        settings.has(Baseline.BACKGROUND)
            && inputs.earth(settings.text(Comparison.DATA)).isPresent();
    return steered
        .fit
        .design()
        .or(
            () ->
                clean
                    .or(
                        () ->
                            Optional.of(comparison.observed)
                                .filter(data -> simulated && !comparison.hasOwnErrors()))
                    .map(data -> Design.of(data, comparison.background).change()))
        .filter(change -> change.norm2() > 0);
  }

  private Results report(
      Steered steered,
      Optional<Values> clean,
      Optional<Values> design,
      OptionalDouble repeat,
      Settings settings,
      Progress progress) {
    var gallery = new Gallery(steered, clean, settings);
    var summary = new ApertureSummary(steered, clean);
    var budget = new ErrorBudget(steered);
    var gain = new SteeringGain(steered, design, progress.part(0, 0.3));
    var figures = new ArrayList<>(figures(gallery));
    steered.fit.figures.forEach(figure -> figures.add(figure.apply(steered)));
    figures.add(gallery.weights());
    gain.figure().ifPresent(figures::add);
    budget.figure().ifPresent(figures::add);
    var merits = new ArrayList<>(summary.merits());
    merits.addAll(gain.merits());
    merits.addAll(gallery.merits());
    repeat.ifPresent(
        z -> merits.add(new Merit("repeat_z", "z of the strongest sum in the repeat", z, "")));
    var advice = new ArrayList<String>();
    if (steered.nulls.isSignificant()) {
      advice.add(gain.describe());
    } else {
      var weakest = new WeakestTarget(steered, design);
      merits.addAll(weakest.merits);
      advice.addAll(List.of(weakest.describe(), budget.advice()));
    }
    merits.addAll(budget.merits());
    return new Results(
        Optional.of(
            Judgement.of(
                steered, repeat, budget.largestBias(), advice, settings, progress.part(0.3, 1))),
        merits,
        figures,
        Stream.concat(
                Stream.of(summary.table(), summary.weights(gallery.picked()), budget.table()),
                steered.fit.tables.stream())
            .toList(),
        steered.fit.chosen,
        Map.of(Workspace.SUMS, new Sums.Frozen(summary::sums)));
  }
}
