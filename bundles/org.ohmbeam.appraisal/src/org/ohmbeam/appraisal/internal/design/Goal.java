package org.ohmbeam.appraisal.internal.design;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * What a survey is designed for. It is judged from the inner products, under the data's errors, of
 * a few vectors of data.
 */
interface Goal {
  /** The points of the prior whose anomalies it needs. */
  List<double[]> points();

  /** The vectors that it judges by, from the anomalies of those points. */
  List<double[]> columns(List<double[]> anomalies);

  /** The figure that is reported, in per cent. */
  double figure(DMatrixRMaj products);

  /**
   * What the search raises. It follows the figure, and still tells designs apart where that has
   * reached its limit.
   */
  double score(DMatrixRMaj products);

  /** The name of the figure. */
  String label();
}
