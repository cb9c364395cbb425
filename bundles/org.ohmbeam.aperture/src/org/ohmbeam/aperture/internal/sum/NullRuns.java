package org.ohmbeam.aperture.internal.sum;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Repeats the whole workflow, search included, on earths with no target. The score is the largest z
 * of any sum, so the false-alarm probability covers every sum that was looked at (Barnard 1963).
 */
public final class NullRuns {
  private static final Parameter RATE =
      Parameter.number(
              "false-alarm",
              "",
              1e-5,
              0.5,
              "The false-alarm probability up to which an anomaly is significant.")
          .orElse(0.01);
  private static final Parameter RUNS =
      Parameter.count(
              "null-runs",
              1,
              1_000_000,
              "How often the analysis is repeated on an earth with no target.")
          .orElse(199);
  public static final List<Parameter> PARAMETERS =
      Stream.of(RATE, RUNS, Comparison.SEED).map(p -> p.inGroup("Significance")).toList();

  /** A signal that exceeds the z needed by this much is found about nine times in ten. */
  private static final double SURE = 1;

  /** Where another statistic decides, a sum below this z is still greyed out (Yoon 2016). */
  private static final double LEAST_Z = 3;

  final int runs;

  /** The steered score of the data, and the one that it must exceed. */
  final double score;

  public final double needed;

  /** (1 + null runs that score as high) / (1 + runs). */
  final double probability;

  /** The first null run, to be drawn beside the data. */
  final List<Response> twin;

  private final double twinScore;
  private final Comparison comparison;
  private final AperturePlan plan;
  private final List<Response> responses;

  /** Whether the score is an energy, which grows with the square of an anomaly. */
  private final boolean energy;

  private final long seed;

  /** How many null runs may score as high as significant data do. */
  private final int allowed;

  private final double[] thresholds = new double[Kind.values().length];

  NullRuns(
      Comparison comparison,
      AperturePlan plan,
      List<Response> responses,
      Fit fit,
      Settings settings,
      Progress progress) {
    this.comparison = comparison;
    this.plan = plan;
    this.responses = responses;
    energy = plan.statistic().isPresent() && fit.whole().isEmpty();
    runs = settings.count(RUNS);
    seed = settings.count(Comparison.SEED);
    allowed = allowed(settings);
    Progress quiet = progress.part(0, 0);
    List<double[]> scores =
        Parallel.map(
            runs,
            progress,
            "Repeating without a target",
            run -> {
              Values data = draw(run, true);
              return scores(weighted(data, quiet), data, true);
            });
    for (Kind kind : Kind.values()) {
      thresholds[kind.ordinal()] =
          scores.stream()
              .mapToDouble(s -> s[kind.ordinal()])
              .sorted()
              .toArray()[runs - 1 - allowed];
    }
    int steered = Kind.STEERED.ordinal();
    score = scores(responses, comparison.observed, true)[steered];
    needed = thresholds[steered];
    probability = (1.0 + scores.stream().filter(s -> s[steered] >= score).count()) / (1 + runs);
    twinScore = scores.get(0)[steered];
    Values first = draw(0, true);
    twin =
        (plan.adaptive() ? refitted(first, quiet) : responses)
            .stream().map(r -> r.on(first)).toList();
  }

  /** Throws if the runs are too few to show the false-alarm probability that is asked for. */
  public static int allowed(Settings settings) {
    int allowed = (int) (settings.number(RATE) * (settings.count(RUNS) + 1) + 1e-9) - 1;
    if (allowed < 0) {
      throw new InputException(
          "null-runs must be at least %s for a false-alarm probability of %s"
              .formatted(
                  (int) Math.ceil(1 / settings.number(RATE) - 1 - 1e-9),
                  Numbers.percent(settings.number(RATE))));
    }
    return allowed;
  }

  public boolean isSignificant() {
    return score > needed;
  }

  boolean isTwinSignificant() {
    return twinScore > needed;
  }

  /** The z above which a sum is significant. */
  public double threshold(Kind kind) {
    return kind == Kind.STEERED && plan.statistic().isPresent()
        ? LEAST_Z
        : thresholds[kind.ordinal()];
  }

  /** The z of a signal that one steered sum would find about nine times in ten. */
  public double sureZ() {
    return threshold(Kind.STEERED) + SURE;
  }

  /**
   * How many times stronger this noise-free change of the data is than one that these weights would
   * find about nine times in ten.
   */
  public double marginOf(Values change) {
    double own =
        scores(responses, comparison.background.plus(1, change), true)[Kind.STEERED.ordinal()];
    return energy ? Math.sqrt(own) / (Math.sqrt(needed) + SURE) : own / (needed + SURE);
  }

  /** Whether the data would be significant if the background were exact. */
  boolean isAboveNoise(Progress progress) {
    int steered = Kind.STEERED.ordinal();
    double own = scores(responses, comparison.observed, false)[steered];
    var higher = new AtomicInteger();
    Parallel.forEach(
        runs,
        progress,
        "Repeating with noise alone",
        run -> {
          // Once too many have scored higher, the rest cannot change the answer.
          if (higher.get() <= allowed) {
            Values data = draw(run, false);
            higher.addAndGet(
                scores(weighted(data, progress.part(0, 0)), data, false)[steered] >= own ? 1 : 0);
          }
        });
    return higher.get() <= allowed;
  }

  private Values draw(int run, boolean biased) {
    return comparison.errors.draw(seed, run, biased).plus(1, comparison.background);
  }

  /** A statistic of its own makes its own choice of weights. */
  private List<Response> weighted(Values data, Progress progress) {
    return plan.adaptive() && plan.statistic().isEmpty() ? refitted(data, progress) : responses;
  }

  private List<Response> refitted(Values data, Progress progress) {
    Fit fit = plan.fitting().apply(data, progress);
    return responses.stream().map(response -> response.refitted(comparison, fit)).toList();
  }

  /** The score of each kind of source. */
  private double[] scores(List<Response> weighted, Values data, boolean biased) {
    Kind[] kinds = Kind.values();
    double[] most = new double[kinds.length];
    for (Response response : weighted) {
      for (Kind kind : kinds) {
        if (response.counts(kind)) {
          Stack stack = response.stack(kind).on(data);
          double z = biased ? stack.z() : stack.anomaly() / stack.noise();
          most[kind.ordinal()] = z > most[kind.ordinal()] ? z : most[kind.ordinal()];
        }
      }
    }
    plan.statistic()
        .ifPresent(statistic -> most[Kind.STEERED.ordinal()] = statistic.applyAsDouble(data));
    return most;
  }
}
