package org.ohmbeam.inversion.internal.layered;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.inversion.internal.data.Observations;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/**
 * Turns the typical model of a section into a background for steering, with its uncertainty. That
 * has three parts: how loosely the data of one gather constrain the model, how much the more
 * ordinary half of the gathers differ from it, and the misfit that no layers could explain.
 */
final class TypicalBackground {
  private static final int MOST_MODES = 8;

  /**
   * The RMS of the smaller half of a normal sample, as a share of its standard deviation. The share
   * grows with the number of dimensions.
   */
  private static final double SMALLER_HALF = 0.6;

  private TypicalBackground() {}

  /** The background and its deviations, as products. */
  static Map<String, Content> of(Section section, Observations data, Progress progress) {
    double[] typical = section.typical();
    List<DMatrixRMaj> jacobians =
        Parallel.map(
            section.gathers().size(),
            progress,
            "Uncertainty of the background",
            g -> section.inverted().get(g).fit().jacobian(typical));
    var curvature = new DMatrixRMaj(typical.length, typical.length);
    jacobians.forEach(j -> CommonOps_DDRM.multAddTransA(j, j, curvature));
    List<DMatrixRMaj> modes = modes(covariance(section, curvature), curvature);
    double rms =
        RealVectors.median(
            IntStream.range(0, jacobians.size()).mapToDouble(g -> section.last(g).rms()));
    double excess = Math.sqrt(2 * Math.max(0, rms * rms - 1));
    Map<String, Content> products = new LinkedHashMap<>();
    products.put(
        Workspace.BACKGROUND, data.predicted(section.rows(), section.residual(g -> typical)));
    for (int m = 0; m < modes.size(); m++) {
      DMatrixRMaj change = modes.get(m);
      DataSet deviation =
          data.unweighted(
              section.rows(),
              jacobians.stream()
                  .flatMapToDouble(
                      j ->
                          Arrays.stream(
                              CommonOps_DDRM.mult(j, change, new DMatrixRMaj(j.numRows, 1)).data))
                  .toArray());
      products.put(
          Workspace.DEVIATION + (m + 1),
          m > 0 ? deviation : deviation.withErrors(row -> excess * data.errors()[row]));
    }
    return products;
  }

  /**
   * The independent changes of the unknowns, of one standard deviation each, that move the data
   * most. With the covariance L Lᵀ, they are L times the leading eigenvectors of Lᵀ JᵀJ L.
   */
  private static List<DMatrixRMaj> modes(DMatrixRMaj covariance, DMatrixRMaj curvature) {
    DMatrixRMaj root = covariance.copy();
    DecompositionFactory_DDRM.chol(root.numRows, true).decompose(root);
    DMatrixRMaj felt =
        CommonOps_DDRM.multTransA(
            root,
            CommonOps_DDRM.mult(curvature, root, new DMatrixRMaj(1, 1)),
            new DMatrixRMaj(1, 1));
    var eigen = DecompositionFactory_DDRM.eig(felt.numRows, true, true);
    eigen.decompose(felt);
    return IntStream.range(0, felt.numRows)
        .boxed()
        .sorted(Comparator.comparingDouble(n -> -eigen.getEigenvalue(n).real))
        .limit(MOST_MODES)
        .map(n -> CommonOps_DDRM.mult(root, eigen.getEigenVector(n), new DMatrixRMaj(1, 1)))
        .toList();
  }

  /**
   * The covariance of the typical model: the posterior covariance of one gather, plus the scatter
   * of the half of the gathers that are nearest to that model.
   */
  private static DMatrixRMaj covariance(Section section, DMatrixRMaj curvature) {
    int count = section.gathers().size();
    Layering layering = section.layering();
    double weight =
        layering.isBlocky()
            ? 1
            : RealVectors.median(
                IntStream.range(0, count).mapToDouble(g -> section.last(g).weight()));
    DMatrixRMaj covariance =
        CommonOps_DDRM.add(
            1.0 / count, curvature, weight, layering.penalty(), new DMatrixRMaj(1, 1));
    CommonOps_DDRM.invertSPD(covariance, covariance);
    double[] typical = section.typical();
    List<DMatrixRMaj> ordinary =
        IntStream.range(0, count)
            .mapToObj(g -> new DMatrixRMaj(RealVectors.plus(section.last(g).x(), -1, typical)))
            .sorted(
                Comparator.comparingDouble(
                    d ->
                        CommonOps_DDRM.dot(
                            d, CommonOps_DDRM.mult(curvature, d, new DMatrixRMaj(1, 1)))))
            .limit((count + 1) / 2)
            .toList();
    ordinary.forEach(
        d ->
            CommonOps_DDRM.multAddTransB(
                1 / (SMALLER_HALF * SMALLER_HALF * ordinary.size()), d, d, covariance));
    return covariance;
  }
}
