package org.ohmbeam.aperture.internal.error;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;

/**
 * Fits the residuals with the errors of the earth that all rows share. If a large change of the
 * layers explains the data, the layers were less well known than stated. A target of finite size
 * also asks for a large change, but leaves a misfit, because it acts on some receivers only.
 */
final class LayeredFit {
  /** The prior is this many times wider than stated, so that it does not hold the fit back. */
  private static final double LOOSE = 2;

  /**
   * @param size the length of the fitted change, in standard deviations
   * @param misfit the weighted sum of squares that is left
   */
  record Result(double size, double misfit) {}

  private final int[] rows;
  private final double[] scales;
  private final List<Values> modes;
  private final DMatrixRMaj inverse;

  LayeredFit(ErrorModel model, List<int[]> traces) {
    Map<Boolean, List<ErrorMode>> shared =
        model.modes.stream()
            .collect(
                Collectors.partitioningBy(
                    mode ->
                        mode.loadings().count() == 1 && mode.cause().kind() == Cause.Kind.EARTH));
    List<ErrorMode> local = shared.getOrDefault(false, List.of());
    List<ErrorMode> biases = local.stream().filter(mode -> mode.cause().kind().isBias()).toList();
    rows = traces.stream().flatMapToInt(Arrays::stream).toArray();
    // A receiver's bias does not average down along its trace, so it counts once for each row.
    scales =
        traces.stream()
            .flatMapToDouble(
                trace ->
                    Arrays.stream(trace)
                        .mapToDouble(
                            row ->
                                1
                                    / Math.sqrt(
                                        model.variance[row]
                                            + Errors.varianceOf(local, row)
                                            + trace.length * Errors.varianceOf(biases, row))))
            .toArray();
    modes =
        shared.getOrDefault(true, List.of()).stream().map(mode -> weighted(mode.shape())).toList();
    inverse = new DMatrixRMaj(modes.size(), modes.size());
    for (int i = 0; i < modes.size(); i++) {
      for (int j = 0; j < modes.size(); j++) {
        inverse.set(
            i, j, 2 * modes.get(i).inner(modes.get(j)).re() + (i == j ? 1 / (LOOSE * LOOSE) : 0));
      }
    }
    if (!modes.isEmpty()) {
      CommonOps_DDRM.invert(inverse);
    }
  }

  Result of(Values residual) {
    Values left = weighted(residual);
    double[] products = modes.stream().mapToDouble(mode -> 2 * mode.inner(left).re()).toArray();
    double size = 0;
    for (int i = 0; i < products.length; i++) {
      double factor = 0;
      for (int j = 0; j < products.length; j++) {
        factor += inverse.get(i, j) * products[j];
      }
      left.add(new Complex(-factor, 0), modes.get(i));
      size += factor * factor;
    }
    return new Result(Math.sqrt(size), left.norm2());
  }

  private Values weighted(Values values) {
    return Values.of(rows.length, k -> values.get(rows[k]).times(scales[k]));
  }
}
