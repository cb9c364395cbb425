package org.ohmbeam.inversion.internal;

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
import org.ohmbeam.core.internal.Parallel;
import org.ohmbeam.core.internal.Workspace;
import org.ohmbeam.solver.layered.internal.Substrate;

/**
 * A section's typical model as a background for steering, with what is uncertain in it: how loosely
 * a gather's data fix the model, how much the more ordinary half of the gathers differ from it, and
 * what no layers could fit.
 */
final class TypicalBackground {
  private static final int MOST_MODES = 8;

  /**
   * The root mean square of the smaller half of a normal sample is this share of the deviation, or
   * more in many dimensions.
   */
  private static final double SMALLER_HALF = 0.6;

  private TypicalBackground() {}

  /** The background and its deviations, as products. */
  static Map<String, Content> of(Section section, Observations data, Progress progress) {
    Layering layering = section.layering();
    Substrate rock = layering.at(section.typical());
    List<DMatrixRMaj> jacobians =
        Parallel.map(
            section.gathers().size(),
            progress,
            "Uncertainty of the background",
            g -> section.gathers().get(g).jacobian(rock, layering.unknowns()));
    var curvature = new DMatrixRMaj(layering.size(), layering.size());
    jacobians.forEach(j -> CommonOps_DDRM.multAddTransA(j, j, curvature));
    // With the covariance L Lᵀ, the eigenvectors of Lᵀ JᵀJ L are independent changes, and their
    // eigenvalues say how much the data feel each.
    DMatrixRMaj root = covariance(section, curvature);
    DecompositionFactory_DDRM.chol(root.numRows, true).decompose(root);
    DMatrixRMaj felt =
        CommonOps_DDRM.multTransA(
            root,
            CommonOps_DDRM.mult(curvature, root, new DMatrixRMaj(1, 1)),
            new DMatrixRMaj(1, 1));
    var eigen = DecompositionFactory_DDRM.eig(felt.numRows, true, true);
    eigen.decompose(felt);
    List<Integer> modes =
        IntStream.range(0, felt.numRows)
            .boxed()
            .sorted(Comparator.comparingDouble(n -> -eigen.getEigenvalue(n).real))
            .limit(MOST_MODES)
            .toList();
    double rms =
        Vectors.median(
            IntStream.range(0, jacobians.size()).mapToDouble(g -> section.last(g).rms()));
    double excess = Math.sqrt(2 * Math.max(0, rms * rms - 1));
    Map<String, Content> products = new LinkedHashMap<>();
    products.put(Workspace.BACKGROUND, data.predicted(section.rows(), section.residual(g -> rock)));
    for (int m = 0; m < modes.size(); m++) {
      DMatrixRMaj change =
          CommonOps_DDRM.mult(root, eigen.getEigenVector(modes.get(m)), new DMatrixRMaj(1, 1));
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

  private static DMatrixRMaj covariance(Section section, DMatrixRMaj curvature) {
    int count = section.gathers().size();
    Layering layering = section.layering();
    double weight =
        layering.isBlocky()
            ? 1
            : Vectors.median(IntStream.range(0, count).mapToDouble(g -> section.last(g).weight()));
    DMatrixRMaj covariance =
        CommonOps_DDRM.add(
            1.0 / count, curvature, weight, layering.penalty(), new DMatrixRMaj(1, 1));
    CommonOps_DDRM.invertSPD(covariance, covariance);
    double[] typical = section.typical();
    List<DMatrixRMaj> ordinary =
        IntStream.range(0, count)
            .mapToObj(g -> new DMatrixRMaj(Vectors.plus(section.last(g).x(), -1, typical)))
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
