package org.ohmbeam.inversion.internal.optimise;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.internal.provisional.Linearisation;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.provisional.Iterate;
import org.ohmbeam.inversion.internal.provisional.Optimiser;
import org.ohmbeam.inversion.internal.provisional.Penalty;

/**
 * Gauss-Newton steps, with the penalty's weight chosen as in Occam's inversion (Constable, Parker
 * and Constable 1987): the largest weight that still gives the wanted misfit. Here the linearised
 * misfit judges the weights, so an iteration needs one trial solve and not one for each weight. It
 * is trusted only for a moderate fall, which grows or shrinks with the success of the last step.
 */
public final class GaussNewton implements Optimiser {
  /** The id of this optimiser. */
  public static final String ID = "gauss-newton";

  private static final Parameter STEPS =
      Parameter.count(
          "steps",
          1,
          2000,
          "The most products with J and with its transpose in one iteration. The default is 8 if each costs solves, and otherwise 400.");

  /** The space grows by this many vectors between two tests of convergence. */
  private static final int BATCH = 20;

  /** The weight changes by at most this factor from one iteration to the next. */
  private static final double COOLING = 20;

  /**
   * A weight is not lowered further once ln RMS falls by less than this for each unit of its
   * logarithm.
   */
  private static final double FLAT = 0.008;

  /** The first, the least and the greatest fall of ln RMS that a step aims at. */
  private static final double FIRST_FALL = 0.7;

  private static final Interval FALLS = new Interval(0.03, 1.1);

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String title() {
    return "Gauss-Newton";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(STEPS);
  }

  @Override
  public boolean choosesWeight() {
    return true;
  }

  @Override
  public Search start(Settings settings) {
    return new Search() {
      private double fall = FIRST_FALL;
      private double before = Double.NaN;
      private double aim = Double.NaN;

      @Override
      public void skip(Iterate iterate) {
        double rms = RealVectors.rms(iterate.residual());
        double success = Math.log(before / rms) / Math.log(before / aim);
        if (before > 1.05 * aim) {
          fall *= success > 0.75 ? 1.4 : success < 0.35 ? 0.5 : 1;
          fall = Math.max(FALLS.min(), Math.min(FALLS.max(), fall));
        }
        before = rms;
        aim = Math.max(iterate.goal(), rms * Math.exp(-fall));
      }

      @Override
      public Direction next(Iterate iterate) {
        skip(iterate);
        return step(
            iterate,
            aim,
            (int) settings.number(STEPS, iterate.linearisation().isStored() ? 400 : 8));
      }
    };
  }

  private static Direction step(Iterate iterate, double aim, int most) {
    Penalty penalty = iterate.penalty();
    Linearisation data = iterate.linearisation();
    double[] ofPenalty = penalty.gradient(iterate.change());
    UnaryOperator<double[]> hessian = v -> penalty.hessianTimes(iterate.change(), v);
    UnaryOperator<double[]> inverse = penalty.inverse(iterate.change());
    UnaryOperator<double[]> free = unblocked(iterate, ofPenalty);
    // With a large space, the whole change from the start is built anew. The space is then the same
    // for every weight. A small space must be spent on the step alone.
    double[] undone = data.isStored() ? free.apply(iterate.change()) : new double[ofPenalty.length];
    double[] start =
        RealVectors.plus(
            iterate.misfitGradient(),
            iterate.weight(),
            RealVectors.plus(ofPenalty, -1, hessian.apply(undone)));
    if (data.isStored()) {
      RealVectors.add(start, -1, data.transposedTimes(data.times(undone)));
    }
    var space = new Subspace(data, hessian, v -> free.apply(inverse.apply(free.apply(v))), start);
    Optional<Trial> last = Optional.empty();
    while (true) {
      boolean more = space.grow(Math.min(BATCH, most - space.size())) && space.size() < most;
      Subspace.Modes modes = space.modesWith(undone);
      Trial trial =
          new Projected(
                  modes, modes.project(iterate.misfitGradient()), modes.project(ofPenalty), iterate)
              .chosen(aim);
      if (!more || last.filter(trial::isNear).isPresent()) {
        return new Direction(modes.combine(trial.amounts, ofPenalty.length), true, trial.weight);
      }
      last = Optional.of(trial);
    }
  }

  /** Sets to zero the unknowns that lie on a bound and are being pushed against it. */
  private static UnaryOperator<double[]> unblocked(Iterate iterate, double[] ofPenalty) {
    double[] open =
        RealVectors.of(
            ofPenalty.length,
            n ->
                iterate
                        .map()
                        .isStopped(
                            iterate.unknowns(),
                            n,
                            -iterate.misfitGradient()[n] - iterate.weight() * ofPenalty[n])
                    ? 0
                    : 1);
    return v -> RealVectors.of(v.length, n -> open[n] * v[n]);
  }

  /** The step for one weight, as the amount of each mode, with the RMS misfit that it promises. */
  private record Trial(double weight, double[] amounts, double rms) {
    boolean isNear(Trial other) {
      return Math.abs(Math.log(weight / other.weight)) < 0.1
          && Math.abs(Math.log(rms / other.rms)) < 0.003;
    }
  }

  /**
   * The linearised problem within a subspace, with the gradients of misfit and penalty along each
   * mode.
   */
  private record Projected(
      Subspace.Modes modes, double[] ofMisfit, double[] ofPenalty, Iterate iterate) {
    Trial at(double weight) {
      double[] strengths = modes.strengths();
      double[] amounts =
          RealVectors.of(
              strengths.length,
              n -> -(ofMisfit[n] + weight * ofPenalty[n]) / (strengths[n] + weight));
      double squares = RealVectors.dot(iterate.residual(), iterate.residual());
      for (int n = 0; n < amounts.length; n++) {
        squares += amounts[n] * (2 * ofMisfit[n] + strengths[n] * amounts[n]);
      }
      return new Trial(
          weight, amounts, Math.sqrt(Math.max(0, squares) / iterate.residual().length));
    }

    /**
     * Lowers the weight until the aim is met, or until the misfit no longer repays the roughness.
     */
    Trial chosen(double aim) {
      double stride = 0.02;
      double strongest = Math.max(Double.MIN_NORMAL, RealVectors.largest(modes.strengths()));
      boolean first = iterate.weight() == 0;
      double lowest = first ? 1e-12 * strongest : iterate.weight() / COOLING;
      double present = RealVectors.rms(iterate.residual());
      Trial trial = at(first ? 10 * strongest : COOLING * iterate.weight());
      while (trial.rms > aim && trial.weight > lowest) {
        Trial next = at(trial.weight * Math.exp(-stride));
        boolean spent =
            trial.rms < present
                && trial.weight < 1e-3 * strongest
                && Math.log(trial.rms / next.rms) < FLAT * stride;
        if (spent) {
          break;
        }
        trial = next;
      }
      return trial;
    }
  }
}
