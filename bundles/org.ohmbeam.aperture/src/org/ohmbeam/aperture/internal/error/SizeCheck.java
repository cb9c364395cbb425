package org.ohmbeam.aperture.internal.error;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.provisional.ErrorContext;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;

/**
 * Checks the sizes of an error model against the data's own residuals, and widens those that the
 * data contradict. A size is contradicted if a measure of it is larger in the data than in all, or
 * nearly all, of 39 null runs. The measures are ones that a target hardly changes: see {@link
 * Scatter} and {@link LayeredFit}.
 */
public final class SizeCheck {
  private static final int RUNS = 39;

  /** So many null runs are scaled to find the factor that explains the data. */
  private static final int SCALED_RUNS = 9;

  private static final double[] FACTORS = {1.25, 1.5, 1.75, 2, 2.5, 3, 4};

  /**
   * A target can raise the measures of the receivers and of the earth, so they widen no further.
   */
  private static final double MOST_FOR_RECEIVERS = 3;

  private static final double MOST_FOR_EARTH = 2;

  /**
   * Layers explain the data if their misfit exceeds the usual by at most this many times the worst
   * null run's excess.
   */
  private static final double EXPLAINED = 2;

  private record Measures(double noise, double shots, double receivers, LayeredFit.Result fit) {}

  private final ErrorModel model;
  private final Scatter scatter;
  private final LayeredFit layers;
  private final Values residual;
  private final long seed;
  private final List<ErrorModel.Draw> scaled = new ArrayList<>();

  /**
   * @param context that in which the model was made
   * @param residual the data less their background
   */
  public SizeCheck(ErrorModel model, ErrorContext context, Values residual, long seed) {
    this.model = model;
    this.seed = seed;
    this.residual = residual;
    scatter = new Scatter(model, context, residual);
    layers = new LayeredFit(model, context.traces());
  }

  /**
   * The factors that the data ask for. A survey whose shots or receivers are worse than stated is
   * not trusted on its earth either, because the few numbers of an earth can hardly be checked
   * alone.
   */
  public Widening widening(Progress progress) {
    Measures own = measure(new Scatter.Sample(Values.zeros(residual.size()), residual));
    List<Measures> nulls =
        Parallel.map(
            RUNS,
            progress,
            "Checking the errors' sizes",
            run -> measure(sample(model.draw(seed, run), 1, 1)));
    double usualShots = Scatter.median(nulls.stream().mapToDouble(Measures::shots));
    double usualReceivers = Scatter.median(nulls.stream().mapToDouble(Measures::receivers));
    // A small survey shows shots and receivers too faintly for each alone, so their sum is tested
    // too.
    ToDoubleFunction<Measures> both =
        m ->
            (usualShots > 0 ? m.shots() / usualShots : 0)
                + (usualReceivers > 0 ? m.receivers() / usualReceivers : 0);
    double shots = factor(own, nulls, Measures::shots, 0, (draw, f) -> sample(draw, 1, f));
    double largest = FACTORS[FACTORS.length - 1];
    double local =
        Math.max(
            factor(own, nulls, Measures::receivers, 0, (draw, f) -> sample(draw, 1, f)),
            factor(own, nulls, both, 2, (draw, f) -> sample(draw, 1, f)));
    double survey = Math.max(Math.min(shots, largest), Math.min(local, MOST_FOR_RECEIVERS));
    double noise = factor(own, nulls, Measures::noise, 0, (draw, f) -> sample(draw, f, survey));
    return new Widening(
        Math.min(noise, largest),
        survey,
        Math.max(survey, earthFactor(own.fit(), nulls.stream().map(Measures::fit).toList())),
        noise > largest || shots > largest);
  }

  /**
   * The earth's errors are widened only if layers that are moderately more wrong explain the data.
   * What needs a far larger change, or leaves a misfit, is evidence of a target instead.
   */
  private double earthFactor(LayeredFit.Result own, List<LayeredFit.Result> nulls) {
    double factor =
        own.size() / Scatter.median(nulls.stream().mapToDouble(LayeredFit.Result::size));
    if (nulls.stream().filter(run -> run.size() >= own.size()).count() > 1
        || !(factor <= FACTORS[FACTORS.length - 1])) {
      return 1;
    }
    // The other errors may be larger as well, and then leave a larger misfit.
    double usual = Scatter.median(nulls.stream().mapToDouble(LayeredFit.Result::misfit));
    double worst =
        Stream.concat(
                nulls.stream(),
                scaled().stream().map(draw -> measure(sample(draw, 1, MOST_FOR_EARTH)).fit()))
            .mapToDouble(LayeredFit.Result::misfit)
            .max()
            .orElseThrow();
    return own.misfit() <= usual + EXPLAINED * (worst - usual)
        ? Math.min(MOST_FOR_EARTH, factor)
        : 1;
  }

  /** The null runs that are scaled. They are drawn only once a size is in doubt. */
  private List<ErrorModel.Draw> scaled() {
    while (scaled.size() < SCALED_RUNS) {
      scaled.add(model.draw(seed, scaled.size()));
    }
    return scaled;
  }

  private Measures measure(Scatter.Sample sample) {
    return new Measures(
        scatter.ofNoise(sample),
        scatter.ofShots(sample),
        scatter.ofReceivers(sample),
        layers.of(sample.rest().plus(1, sample.noise())));
  }

  /**
   * A null run with its noise multiplied by one factor, and its local errors by another. Its wrong
   * earth stays, since an earth cannot be scaled by multiplying its field.
   */
  private static Scatter.Sample sample(ErrorModel.Draw draw, double noise, double local) {
    return new Scatter.Sample(
        draw.noise().times(noise), draw.earth().plus(local, draw.shots()).plus(local, draw.bias()));
  }

  /**
   * The least factor at which null runs typically measure as much as the data. It is 1 if the data
   * do not contradict the stated size, and infinite if no factor is enough.
   *
   * @param allowed the data contradict it if no more than so many null runs measure as much
   */
  private double factor(
      Measures own,
      List<Measures> nulls,
      ToDoubleFunction<Measures> measure,
      int allowed,
      BiFunction<ErrorModel.Draw, Double, Scatter.Sample> scale) {
    double measured = measure.applyAsDouble(own);
    if (nulls.stream().filter(run -> measure.applyAsDouble(run) >= measured).count() > allowed) {
      return 1;
    }
    // At the factor 1 the runs may already hold another error's widening, which can explain the
    // data.
    return DoubleStream.concat(DoubleStream.of(1), Arrays.stream(FACTORS))
        .filter(
            f ->
                Scatter.median(
                        scaled().stream()
                            .mapToDouble(
                                draw -> measure.applyAsDouble(measure(scale.apply(draw, f)))))
                    >= (f == 1 ? 0.95 : 1) * measured)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
