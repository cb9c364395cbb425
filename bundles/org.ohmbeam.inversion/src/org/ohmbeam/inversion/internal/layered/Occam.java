package org.ohmbeam.inversion.internal.layered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ohmbeam.core.Progress;
import org.ohmbeam.inversion.internal.Resistor;
import org.ohmbeam.inversion.internal.optimise.Journal;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/**
 * Inverts one gather by damped Gauss-Newton steps (Marquardt 1963). With smooth layers it seeks the
 * smoothest model that reaches the target misfit (Constable et al. 1987). With few layers it seeks
 * the best fit.
 */
public record Occam(GatherFit gather, Layering layering) {
  /**
   * The least weight of the penalty. At this weight, a factor of e between two neighbouring layers
   * costs as much as a third of one datum's noise.
   */
  private static final double ROUGHEST = 0.3;

  private static final double LONGEST_STEP = 2;
  private static final int BENDS = 4;
  private static final int TRIAL_STEPS = 10;

  /**
   * The weight changes by at most this factor in a step. If it fell faster, the data would be
   * fitted early, but by a rough model.
   */
  private static final double COOLING = 3;

  /**
   * While the target is out of reach, the weight is lowered only if a thirtieth of it would bring
   * the misfit below this share of its value.
   */
  private static final double WORTH = 0.97;

  /**
   * The state after one iteration.
   *
   * @param x the unknowns
   * @param weight the weight of the penalty
   * @param damping Marquardt's damping for the next step
   * @param last whether the inversion has converged
   */
  public record Step(double[] x, double rms, double weight, double damping, boolean last) {
    private double[] packed() {
      return DoubleStream.concat(
              DoubleStream.of(rms, weight, damping, last ? 1 : 0), Arrays.stream(x))
          .toArray();
    }

    private static Step unpacked(double[] v) {
      return new Step(Arrays.copyOfRange(v, 4, v.length), v[0], v[1], v[2], v[3] > 0);
    }
  }

  /**
   * Iterates from some unknowns, and returns the start and each iteration. They are saved in the
   * journal under the name, and a later run continues from them.
   */
  List<Step> run(
      double[] from,
      double target,
      int iterations,
      Journal journal,
      String name,
      Progress progress) {
    var steps = new ArrayList<Step>();
    journal
        .read(name)
        .ifPresent(
            saved -> saved.stream().limit(iterations + 1L).map(Step::unpacked).forEach(steps::add));
    if (steps.isEmpty()) {
      double[] residual = gather.residual(from);
      double rms = RealVectors.rms(residual);
      double sum = RealVectors.dot(residual, residual);
      steps.add(
          new Step(
              from,
              rms,
              layering.isBlocky() ? 0 : Math.max(ROUGHEST, sum / 10),
              sum / 1000,
              !layering.isBlocky() && rms <= target));
    }
    while (steps.size() <= iterations && !steps.get(steps.size() - 1).last()) {
      progress.check();
      progress.report(1 - Math.pow(0.85, steps.size()), "Inverting for layers");
      var problem = new Linearised(steps.get(steps.size() - 1));
      Step next =
          problem.next(layering.isBlocky() ? 0 : problem.weight(target * problem.leftOver()));
      steps.add(
          next.last && !layering.isBlocky() && next.rms < 2 * target
              ? moved(next, problem.sum(next.x, next.rms, next.weight), progress).orElse(next)
              : next);
      journal.write(name, steps.stream().map(Step::packed).toList());
    }
    return steps;
  }

  /**
   * Tries to free a resistor from a local minimum. A sharp resistor sticks to its layers, because
   * every small move towards the next layer raises the objective. So the whole model is shifted one
   * layer up, or down, and iterated there. Returns nothing unless that lowers the objective.
   */
  private Optional<Step> moved(Step rested, double before, Progress progress) {
    if (Resistor.in(layering.at(rested.x)).isEmpty()) {
      return Optional.empty();
    }

    for (int by : new int[] {1, -1}) {
      double[] x = layering.shifted(rested.x, by);
      Step step = new Step(x, RealVectors.rms(gather.residual(x)), rested.weight, 1, false);
      for (int n = 0; n < TRIAL_STEPS && !step.last; n++) {
        progress.check();
        var problem = new Linearised(step);
        step = problem.next(rested.weight);
        if (problem.sum(step.x, step.rms, step.weight) < 0.999 * before) {
          return Optional.of(new Step(step.x, step.rms, step.weight, step.damping, false));
        }
      }
    }
    return Optional.empty();
  }

  /** The problem linearised about one iterate. */
  private final class Linearised {
    private final Step now;
    private final double[] residual;
    private final DMatrixRMaj penalty = layering.penalty();
    private final DMatrixRMaj jacobian;
    private final DMatrixRMaj curvature;
    private final double[] slope;

    Linearised(Step now) {
      this.now = now;
      residual = gather.residual(now.x);
      jacobian = gather.jacobian(now.x);
      curvature = CommonOps_DDRM.multTransA(jacobian, jacobian, new DMatrixRMaj(1, 1));
      slope = back(residual);
    }

    Step next(double weight) {
      double before = sum(now.x, now.rms, weight);
      for (double damping = now.damping; damping < 1e6 * before; damping *= 4) {
        double[] step = step(slope, weight, damping);
        double share = Math.min(1, LONGEST_STEP / RealVectors.largest(step));
        double[] x = layering.map().bounded(RealVectors.plus(now.x, share, step));
        double promised = before - sum(x, expected(RealVectors.plus(x, -1, now.x)), weight);
        double[] left = gather.residual(x);
        // The valleys of the misfit are curved. To bend the step along them, it is solved for again
        // with the part of the residual that the linear problem did not predict.
        for (int bend = 0;
            bend < BENDS
                && share == 1
                && before - sum(x, RealVectors.rms(left), weight) < 0.9 * promised;
            bend++) {
          double[] bent =
              layering
                  .map()
                  .bounded(
                      RealVectors.plus(
                          now.x,
                          1,
                          step(
                              back(
                                  RealVectors.plus(
                                      left, -1, times(jacobian, RealVectors.plus(x, -1, now.x)))),
                              weight,
                              damping)));
          double[] own = gather.residual(bent);
          if (sum(bent, RealVectors.rms(own), weight) >= sum(x, RealVectors.rms(left), weight)) {
            break;
          }
          x = bent;
          left = own;
        }
        double rms = RealVectors.rms(left);
        double gain = before - sum(x, rms, weight);
        if (gain > 0) {
          boolean settled = gain < 3e-4 * before && Math.abs(weight - now.weight) <= 0.1 * weight;
          return new Step(
              x,
              rms,
              weight,
              Math.max(
                  1e-4, damping * (gain > 0.7 * promised ? 0.2 : gain < 0.3 * promised ? 2 : 1)),
              settled);
        }
      }
      return new Step(now.x, now.rms, weight, now.damping, true);
    }

    /**
     * The share of the noise's RMS that remains in the residual of a correct fit, √(1 − p/N). Of
     * the N data, p = tr (JᵀJ + wP)⁻¹JᵀJ are absorbed by the unknowns that they resolve. Aiming at
     * the full RMS of the noise would oversmooth (Hall and Titterington 1987).
     */
    double leftOver() {
      var resolution = new DMatrixRMaj(1, 1);
      boolean solved =
          CommonOps_DDRM.solveSPD(
              CommonOps_DDRM.add(curvature, now.weight, penalty, new DMatrixRMaj(1, 1)),
              curvature.copy(),
              resolution);
      return solved
          ? Math.sqrt(Math.max(0.5, 1 - CommonOps_DDRM.trace(resolution) / residual.length))
          : 1;
    }

    /**
     * The weight for the next step: the largest, within the limit of cooling, at which the linear
     * problem meets the target.
     */
    double weight(double target) {
      DoubleUnaryOperator fit = weight -> expected(step(slope, weight, 0));
      double low = Math.max(ROUGHEST, now.weight / COOLING);
      if (fit.applyAsDouble(low) > target) {
        return fit.applyAsDouble(now.weight / 30) < WORTH * fit.applyAsDouble(now.weight)
            ? low
            : now.weight;
      }
      double weight = low;
      for (double factor = COOLING; factor > 1.01; factor = Math.sqrt(factor)) {
        weight *= fit.applyAsDouble(weight * factor) <= target ? factor : 1;
      }
      return Math.min(weight, 1e9);
    }

    /** Solves the damped normal equations. An unknown that presses on its bound is held there. */
    private double[] step(double[] gradient, double weight, double damping) {
      double[] pull = RealVectors.plus(gradient, weight, times(penalty, now.x));
      double[] free =
          layering.map().bounded(RealVectors.plus(now.x, -1e-9 / RealVectors.largest(pull), pull));
      DMatrixRMaj matrix = CommonOps_DDRM.add(curvature, weight, penalty, new DMatrixRMaj(1, 1));
      for (int n = 0; n < pull.length; n++) {
        matrix.add(
            n,
            n,
            free[n] == now.x[n] && !layering.map().bounds(n).widened(-1e-9).contains(now.x[n])
                ? 1e30
                : damping);
      }
      var step = new DMatrixRMaj(pull.length, 1);
      if (!CommonOps_DDRM.solveSPD(matrix, new DMatrixRMaj(pull), step)) {
        step.zero();
      }
      return RealVectors.of(pull.length, n -> -step.data[n]);
    }

    /** Multiplies a residual by Jᵀ. */
    private double[] back(double[] left) {
      return CommonOps_DDRM.multTransA(jacobian, new DMatrixRMaj(left), new DMatrixRMaj(1, 1)).data;
    }

    /** The RMS misfit that the linear problem predicts after a step. */
    private double expected(double[] step) {
      return Math.sqrt(
          Math.max(
                  0,
                  RealVectors.dot(residual, residual)
                      + 2 * RealVectors.dot(slope, step)
                      + RealVectors.dot(step, times(curvature, step)))
              / residual.length);
    }

    /** The objective: the squared residual plus the weighted penalty. */
    private double sum(double[] x, double rms, double weight) {
      return rms * rms * residual.length + weight * RealVectors.dot(x, times(penalty, x));
    }
  }

  private static double[] times(DMatrixRMaj matrix, double[] x) {
    return CommonOps_DDRM.mult(matrix, new DMatrixRMaj(x), new DMatrixRMaj(1, 1)).data;
  }
}
