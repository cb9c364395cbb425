package org.ohmbeam.inversion.internal.optimise;

import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Linearisation;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.inversion.internal.data.Misfit;
import org.ohmbeam.inversion.internal.provisional.ModelMap;

/**
 * The residual of some data as a function of an inversion's unknowns.
 *
 * @param misfit its target must leave out any constant that the solver's {@link
 *     Linearisation#varyingValues} leave out
 */
public record Objective(ModelMap map, Sensitivities sensitivities, Misfit misfit)
    implements Residuals {
  @Override
  public Linearisation at(double[] unknowns, Progress progress) {
    return new Residual(misfit, map.linearise(sensitivities, unknowns, progress));
  }

  public Objective withTarget(double[] target) {
    return new Objective(map, sensitivities, misfit.withTarget(target));
  }

  private record Residual(Misfit misfit, Linearisation data) implements Linearisation {
    @Override
    public double[] values() {
      return misfit.residual(data.varyingValues());
    }

    @Override
    public double[] times(double[] v) {
      return misfit.matrix().times(data.times(v));
    }

    @Override
    public double[] transposedTimes(double[] w) {
      return data.transposedTimes(misfit.matrix().transposedTimes(w));
    }

    @Override
    public boolean isStored() {
      return data.isStored();
    }

    @Override
    public double[][] rows(int from, int to) {
      return misfit.matrix().rowsTimes(from, to, data::rows);
    }
  }
}
