package org.ohmbeam.inversion.internal;

import java.util.Arrays;
import java.util.Random;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.Adjoint;

/** The misfit of a 3D model, and its derivatives. */
record Objective(Cells cells, Adjoint adjoint, Misfit misfit) {
  /** Random probes of the sensitivity are repeated until they have taken about this many solves. */
  private static final int PROBED = 200;

  double[] values(double[] u, Progress progress) {
    return adjoint.run(Adjoint.Pass.VALUES, cells.spread(u), new double[0], progress);
  }

  double[] residual(double[] u, Progress progress) {
    return misfit.residual(values(u, progress));
  }

  /** Half the gradient of the squared residual. */
  double[] gradient(double[] u, double[] residual, Progress progress) {
    return cells.gathered(
        adjoint.run(
            Adjoint.Pass.GRADIENT,
            cells.spread(u),
            misfit.matrix().transposedTimes(residual),
            progress));
  }

  /**
   * For each unknown, the norm of the residual's derivative at the start. The square of a gradient
   * for a residual of random signs has that square as its mean, and costs one solve a sender
   * instead of one a datum.
   */
  double[] sensitivity(Progress progress) {
    int probes = Math.max(2, Math.min(cells.hybrid ? 16 : 4, PROBED / adjoint.solves()));
    var random = new Random(1);
    double[] power = new double[2 * (int) cells.grid.cells()];
    for (int p = 0; p < probes; p++) {
      double[] signs = Vectors.of(misfit.matrix().rows(), n -> random.nextBoolean() ? 1 : -1);
      Vectors.add(
          power,
          0.5 / probes,
          adjoint.run(
              Adjoint.Pass.POWER,
              new double[power.length],
              misfit.matrix().transposedTimes(signs),
              progress.part(p / (double) probes, (p + 1.0) / probes)));
    }
    return Arrays.stream(cells.gathered(power)).map(Math::sqrt).toArray();
  }
}
