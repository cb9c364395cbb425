package org.ohmbeam.inversion.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** Lowers misfit + α × stabiliser, one saved iteration after another. */
final class Descent {
  private static final Parameter OPTIMISER =
      Parameter.choice(
          "optimiser",
          List.of("lbfgs", "conjugate-gradient"),
          "Bounded L-BFGS, or regularised conjugate gradients.");
  private static final Parameter STABILISER =
      Parameter.choice(
          "stabiliser",
          Stream.of(Stabiliser.Kind.values()).map(Stabiliser.Kind::id).toList(),
          "What is kept small. The three supports focus, and impose sharp edges.");
  private static final Parameter SHARE =
      Parameter.number(
              "regularisation",
              "",
              0,
              10,
              "The penalty is held at no more than this share of the misfit, or of its fall.")
          .orElse(0.1);
  private static final Parameter FOCUS =
      Parameter.count("focus-after", 1, 1000, "Focusing starts after this many iterations.")
          .orElse(5);
  static final List<Parameter> PARAMETERS = List.of(OPTIMISER, STABILISER, SHARE, FOCUS);

  /** Focusing weights are renewed after this many iterations. */
  private static final int REWEIGHT = 3;

  /** The largest change of ln ρ in a step, and in the trial that measures one. */
  private static final double LONGEST = 1;

  private static final double TRIAL = 0.2;
  private static final int MOST_TRIALS = 6;

  double[] u;
  double[] residual;
  final List<Double> misfits = new ArrayList<>();

  private final Objective objective;
  private final Settings settings;
  private final double[] weights;
  private final double[] reference;
  private final Stabiliser.Kind kind;
  private final Optimiser optimiser;
  private Stabiliser stabiliser;
  private double alpha = Double.POSITIVE_INFINITY;

  /** The penalty is on the change from the first model, whose residual is given. */
  Descent(
      Objective objective, double[] weights, double[] first, double[] residual, Settings settings) {
    this.objective = objective;
    this.settings = settings;
    this.weights = weights;
    this.residual = residual;
    u = first;
    reference = first;
    misfits.add(Vectors.rms(residual));
    kind = Stabiliser.Kind.values()[STABILISER.choices().indexOf(settings.text(STABILISER))];
    optimiser =
        settings.text(OPTIMISER).equals("lbfgs")
            ? new Optimiser.Lbfgs()
            : new Optimiser.ConjugateGradient();
    stabiliser = new Stabiliser(kind, objective.cells(), weights, new double[first.length]);
  }

  int iterations() {
    return misfits.size() - 1;
  }

  double[] history() {
    return misfits.stream().mapToDouble(rms -> rms).toArray();
  }

  /**
   * One iteration, from the journal if it is there. False, with nothing changed, if no step lowers
   * the sum.
   */
  boolean advance(Journal journal, String name, Progress progress) {
    double[] change = Vectors.plus(u, -1, reference);
    int focused = iterations() - settings.count(FOCUS);
    if (kind.focuses() && focused >= 0 && focused % REWEIGHT == 0) {
      double before = stabiliser.of(change);
      stabiliser = new Stabiliser(kind, objective.cells(), weights, change);
      alpha *= before / stabiliser.of(change);
    }
    if (iterations() > 0) {
      // After a short first step, a share of the whole misfit would hold the model where it is.
      double left = Vectors.dot(residual, residual);
      double won = residual.length * misfits.get(0) * misfits.get(0) - left;
      alpha =
          Math.min(
              alpha,
              settings.number(SHARE) * Math.min(left, Math.abs(won)) / stabiliser.of(change));
    }
    Optional<List<double[]>> saved = journal.read(name);
    double[] data =
        saved.isPresent()
            ? saved.get().get(0)
            : objective.gradient(u, residual, progress.part(0, 0.5));
    double weight = iterations() == 0 ? 0 : alpha;
    double[] total = Vectors.plus(data, weight, stabiliser.times(change));
    Arrays.setAll(total, n -> objective.cells().isStopped(u, n, -total[n]) ? 0 : total[n]);
    var point = new Optimiser.Point(u, data, total, stabiliser, weight);
    Optimiser.Direction direction = optimiser.next(point);
    List<double[]> step =
        saved.orElseGet(
            () -> {
              List<double[]> found =
                  search(point, direction, progress.part(0.5, 1))
                      .or(
                          () ->
                              iterations() == 0
                                  ? Optional.empty()
                                  : search(
                                      point,
                                      new Optimiser.Lbfgs().next(point),
                                      progress.part(1, 1)))
                      .orElse(List.of(data));
              journal.write(name, found);
              return found;
            });
    if (step.size() > 1) {
      u = step.get(1);
      residual = step.get(2);
      misfits.add(Vectors.rms(residual));
    }
    return step.size() > 1;
  }

  /**
   * Backtracks until the sum falls (Armijo 1966). Gives the gradient, the new model and its
   * residual.
   */
  private Optional<List<double[]>> search(
      Optimiser.Point point, Optimiser.Direction direction, Progress progress) {
    Cells cells = objective.cells();
    double[] p =
        Vectors.of(
            u.length, n -> cells.isStopped(u, n, direction.step()[n]) ? 0 : direction.step()[n]);
    double slope = Vectors.dot(point.total(), p);
    if (!(slope < 0)) {
      return Optional.empty();
    }
    double length = 1;
    if (!direction.scaled()) {
      // The least of the linearised sum, with the residual's derivative from a short step.
      double trial = TRIAL / Vectors.largest(p);
      double[] change =
          Vectors.plus(
              objective.residual(Vectors.plus(u, trial, p), progress.part(0, 0.5)), -1, residual);
      length =
          -slope
              / (Vectors.dot(change, change) / (trial * trial) + point.alpha() * stabiliser.of(p));
    }
    length = Math.min(length, LONGEST / Vectors.largest(p));
    double now = sum(u, residual, point.alpha());
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      double[] next = cells.bounded(Vectors.plus(u, length, p));
      double[] left = objective.residual(next, progress.part(direction.scaled() ? 0 : 0.5, 1));
      double rise = sum(next, left, point.alpha()) - now;
      if (rise < 2e-4 * length * slope) {
        return Optional.of(List.of(point.data(), next, left));
      }
      length *= Math.max(0.1, Math.min(0.5, -slope * length / (rise - 2 * slope * length)));
    }
    return Optional.empty();
  }

  private double sum(double[] model, double[] left, double weight) {
    return Vectors.dot(left, left) + weight * stabiliser.of(Vectors.plus(model, -1, reference));
  }
}
