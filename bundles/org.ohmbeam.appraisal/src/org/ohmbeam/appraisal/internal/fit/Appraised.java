package org.ohmbeam.appraisal.internal.fit;

import java.util.List;
import java.util.Optional;

/**
 * What a fit has found.
 *
 * @param chains the points of the prior that each Markov chain has visited, given that the
 *     prospects are there
 * @param quality nothing if the data cannot see the prospects, so that the chains sample the prior
 */
public record Appraised(List<List<double[]>> chains, Evidence evidence, Optional<Quality> quality) {
  /**
   * How well the best prospect fits, and how well it was modelled. Vectors hold the real and the
   * imaginary part of each datum.
   *
   * @param rms the root-mean-square misfit, in standard deviations
   * @param excess the factor on the errors' variance that even the best explanation needs; the
   *     posterior is widened by it
   * @param signal the length of the best prospect's anomaly, in standard deviations
   * @param surrogateError how far the surrogate is from exact solves that it had not seen, in
   *     standard deviations
   * @param anomaly what the best prospect adds to the background
   * @param noise the part of the data that neither that prospect nor the fitted errors explain
   * @param widening a sentence on the errors whose sizes the data contradict; empty if there are
   *     none
   */
  public record Quality(
      double rms,
      double excess,
      double signal,
      double surrogateError,
      int quickSolves,
      int exactSolves,
      double[] anomaly,
      double[] noise,
      String widening) {}
}
