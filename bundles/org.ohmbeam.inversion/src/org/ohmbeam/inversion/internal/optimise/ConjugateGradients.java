package org.ohmbeam.inversion.internal.optimise;

import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.provisional.Iterate;
import org.ohmbeam.inversion.internal.provisional.Optimiser;

/**
 * Regularised conjugate gradients (Zhdanov 2002), with the factor of Polak and Ribière. The
 * directions start afresh whenever focusing has renewed the penalty.
 */
public final class ConjugateGradients implements Optimiser {
  @Override
  public String id() {
    return "conjugate-gradient";
  }

  @Override
  public String title() {
    return "Regularised conjugate gradients";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of();
  }

  @Override
  public Search start(Settings settings) {
    return new Search() {
      private Optional<Iterate> last = Optional.empty();
      private double[] direction = {};

      @Override
      public Direction next(Iterate iterate) {
        double[] gradient = iterate.gradient();
        double[] steepest = iterate.preconditioned(gradient);
        double share =
            last.filter(earlier -> earlier.penalty() == iterate.penalty())
                .map(Iterate::gradient)
                .map(
                    old ->
                        RealVectors.dot(steepest, RealVectors.plus(gradient, -1, old))
                            / RealVectors.dot(old, iterate.preconditioned(old)))
                .orElse(0.0);
        double[] before = direction;
        direction =
            RealVectors.of(steepest.length, n -> (share > 0 ? share * before[n] : 0) - steepest[n]);
        last = Optional.of(iterate);
        return new Direction(direction, false, iterate.weight());
      }
    };
  }
}
