package org.ohmbeam.appraisal.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.ohmbeam.aperture.internal.data.DataErrors;
import org.ohmbeam.appraisal.internal.prior.Prior;
import org.ohmbeam.appraisal.internal.sample.Chains;
import org.ohmbeam.appraisal.internal.sample.Tempering;
import org.ohmbeam.appraisal.internal.sample.Vectors;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Sums;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Finds the posterior of the prospects and the evidence for them. A quick solver teaches a
 * surrogate, the exact solver corrects it, and what is left of their difference counts as one more
 * error (Kaipio and Somersalo 2007).
 *
 * <p>The errors are linear about the field with the best prospect. The other explanations are also
 * weighed by errors about the background, and keep the better of their two results, so that no
 * prospect wins because the errors were shaped for it.
 */
public final class ProspectFit {
  private static final Parameter SAMPLES =
      Parameter.count(
              "samples",
              100,
              20_000,
              "The effective number of samples that every unknown must reach.")
          .orElse(400)
          .labelled("Effective samples")
          .inGroup("Sampling");
  private static final Parameter CHECKS =
      Parameter.count("checks", 4, 200, "How many exact solves correct and check the surrogate.")
          .orElse(12)
          .labelled("Exact solves")
          .inGroup("Sampling");
  private static final Parameter SOLVER_ERROR =
      Parameter.number(
              "solver-error",
              "",
              0,
              1,
              "The error of modelling the prospect, as a fraction of what it adds to the field.")
          .orElse(0.02)
          .labelled("Modelling of the prospect")
          .inGroup("Error model");
  private static final Parameter SEED =
      Parameter.count("seed", 0, Integer.MAX_VALUE, "The seed of the sampling.")
          .orElse(1)
          .inGroup("Sampling");
  public static final List<Parameter> PARAMETERS = List.of(SAMPLES, CHECKS, SEED, SOLVER_ERROR);

  /** The surrogate's errors at which the search and the fit end, in standard deviations. */
  private static final double ROUGH = 3;

  private static final double FINE = 0.4;

  /** Data are blind to anomalies below this length, in standard deviations. */
  private static final double SEEN = 1;

  /**
   * The errors of the earth are modelled with the prospect in it if its anomaly is longer than
   * this, and its log-evidence higher.
   */
  private static final double STRONG = 3;

  private static final double CREDIBLE = -4;

  private final Prior prior;
  private final DataErrors data;
  private final Optional<Sums> sums;
  private final Anomalies anomalies;
  private final Settings settings;
  private final double[] residual;

  /**
   * @param sums those of an aperture, if they are fitted in place of single shots
   */
  public ProspectFit(
      Prior prior, DataErrors data, Optional<Sums> sums, Settings settings, Workspace workspace) {
    this.prior = prior;
    this.data = data;
    this.sums = sums;
    this.settings = settings;
    anomalies = new Anomalies(prior.dry, data, workspace);
    residual = data.residual();
  }

  /** The effective number of samples that the settings ask for. */
  public static int wanted(Settings settings) {
    return settings.count(SAMPLES);
  }

  /**
   * @param scenarios the rivals' earths, by name
   */
  public Appraised run(Map<String, Earth> scenarios, Progress progress) {
    var emulation =
        new Emulation(
            prior,
            anomalies,
            weighing(data.stated(progress.part(0, 0.03)), progress.part(0.03, 0.04)),
            residual,
            settings.count(SEED),
            progress.part(0.04, 0.15));
    if (Arrays.stream(emulation.signals()).allMatch(signal -> signal < SEEN)) {
      Chains chains =
          Chains.of(
              emulation.surrogate(),
              0,
              wanted(settings),
              settings.count(SEED),
              progress.part(0.15, 1));
      return new Appraised(
          points(chains, emulation), new Evidence(0, 0, 0, Map.of()), Optional.empty());
    }
    emulation.refine(ROUGH, progress.part(0.15, 0.3));
    DataErrors.Covariance covariance =
        data.checked(target(emulation, progress.part(0.3, 0.3)), progress.part(0.3, 0.5));
    emulation.weighBy(weighing(covariance, progress.part(0.5, 0.5)), progress.part(0.5, 0.5));
    double error = correct(emulation, progress.part(0.5, 0.8));
    var rivals = new ArrayList<Rival>();
    scenarios.forEach(
        (name, earth) ->
            rivals.add(
                Rival.of(
                    name,
                    earth,
                    prior.dry,
                    anomalies,
                    progress
                        .part(0.8, 0.85)
                        .part(
                            rivals.size() / (double) scenarios.size(),
                            (rivals.size() + 1.0) / scenarios.size()))));
    return sample(emulation, covariance, rivals, error, progress.part(0.85, 1));
  }

  private Weighing weighing(DataErrors.Covariance covariance, Progress progress) {
    return sums.isPresent()
        ? new SumWeighing(sums.get(), data, covariance, progress)
        : new ShotWeighing(covariance, residual.length);
  }

  private Optional<DataErrors.FittedTarget> target(Emulation emulation, Progress progress) {
    Tempering found = emulation.search(progress);
    double[] anomaly = emulation.surrogate().anomaly(found.best());
    return found.logEvidence() < CREDIBLE || emulation.weighing().norm(anomaly) < STRONG
        ? Optional.empty()
        : Optional.of(
            new DataErrors.FittedTarget(
                anomaly,
                anomalies.smooth(emulation.bodies(found.best()), progress),
                settings.number(SOLVER_ERROR)));
  }

  /**
   * Corrects the surrogate by one half of the exact solves, refines it, and returns its error on
   * the other half. Those then correct it too.
   */
  private double correct(Emulation emulation, Progress progress) {
    int count = settings.count(CHECKS);
    Emulation.Checked first = emulation.check(count / 2, progress.part(0, 0.2));
    emulation.correct(first, progress.part(0.2, 0.25));
    emulation.refine(FINE, progress.part(0.25, 0.75));
    Emulation.Checked second = emulation.check(count - count / 2, progress.part(0.75, 0.95));
    double error = emulation.rms(emulation.differences(second.points(), second.exact()));
    emulation.correct(second, progress.part(0.95, 1));
    // The first half may lie away from the posterior, so only the second tells of the errors there.
    List<double[]> left = emulation.differences(second.points(), second.exact());
    emulation.weighBy(
        emulation
            .weighing()
            .plus(
                left.stream()
                    .map(own -> Vectors.times(1 / Math.sqrt(left.size() - 1.0), own))
                    .toList()),
        progress.part(1, 1));
    return error;
  }

  private Appraised sample(
      Emulation emulation,
      DataErrors.Covariance covariance,
      List<Rival> rivals,
      double error,
      Progress progress) {
    Weighing weighing = emulation.weighing();
    List<Weighing> both =
        List.of(
            weighing,
            weighing(covariance.withoutTarget(progress.part(0, 0.1)), progress.part(0.1, 0.1)));
    double excess =
        weighing.excess(
            Vectors.plus(
                residual, -1, emulation.surrogate().anomaly(emulation.search(progress).best())));
    for (Weighing own : both) {
      excess =
          rivals.stream()
              .mapToDouble(
                  rival -> own.excess(Vectors.plus(residual, -1, rival.best(own, residual))))
              .reduce(Math.min(excess, own.excess(residual)), Math::min);
    }
    Chains chains =
        Chains.of(
            emulation.surrogate(),
            1 / excess,
            wanted(settings),
            settings.count(SEED),
            progress.part(0.1, 1));
    double[] anomaly = emulation.surrogate().anomaly(chains.best());
    double[] left = Vectors.plus(residual, -1, anomaly);
    double[] noise = covariance.solve(left);
    Arrays.setAll(noise, n -> noise[n] * covariance.noise(n));
    var quality =
        new Appraised.Quality(
            weighing.norm(left) / Math.sqrt(weighing.size()),
            excess,
            weighing.norm(anomaly),
            error,
            emulation.solves(),
            settings.count(CHECKS),
            anomaly,
            noise,
            covariance.widening());
    return new Appraised(
        points(chains, emulation),
        evidence(chains, both, rivals, 1 / excess),
        Optional.of(quality));
  }

  /**
   * All logarithms are relative to the likelihood of the background under the first weighing, as
   * the surrogate's are.
   */
  private Evidence evidence(
      Chains chains, List<Weighing> weighings, List<Rival> rivals, double power) {
    ToDoubleFunction<Weighing> none =
        own ->
            power
                * (Math.pow(weighings.get(0).norm(residual), 2) - Math.pow(own.norm(residual), 2))
                / 2;
    Map<String, Double> logs = new LinkedHashMap<>();
    for (Rival rival : rivals) {
      logs.put(
          rival.name(),
          weighings.stream()
              .mapToDouble(
                  own ->
                      none.applyAsDouble(own)
                          + Vectors.logMean(Vectors.times(power, rival.logs(own, residual))))
              .max()
              .orElseThrow());
    }
    return new Evidence(
        chains.logEvidence(),
        chains.evidenceError(),
        weighings.stream().mapToDouble(none).max().orElseThrow(),
        logs);
  }

  private static List<List<double[]>> points(Chains chains, Emulation emulation) {
    return chains.chains().stream()
        .map(
            chain ->
                chain.stream().map(point -> emulation.shear.point(point).orElseThrow()).toList())
        .toList();
  }
}
