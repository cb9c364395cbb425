package org.ohmbeam.solver.grid.internal.adjoint;

import java.util.Arrays;
import org.ohmbeam.solver.grid.internal.Anomaly;
import org.ohmbeam.solver.grid.internal.multigrid.Medium;

/**
 * Says which edges each entry of a model acts on, and how strongly. A model multiplies σ by
 * exp(-entry), so the derivative of each conductance σV is its negative.
 *
 * @param starts where the terms of each entry begin; the last number is where they end
 * @param edges for each term, the number of an edge of the anomaly
 * @param values for each term, σV in S·m² of the part of the edge's volume that the entry sets, at
 *     the start
 */
record Conductances(int[] starts, int[] edges, double[] values) {
  static Conductances of(AdjointChannel channel, Medium start, Anomaly anomaly) {
    int[] starts = new int[channel.problem.space().size() + 1];
    forEach(channel, start, anomaly, (edge, entry, value) -> starts[entry + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    int count = starts[starts.length - 1];
    var all = new Conductances(starts, new int[count], new double[count]);
    int[] next = starts.clone();
    forEach(
        channel,
        start,
        anomaly,
        (edge, entry, value) -> {
          all.edges[next[entry]] = edge;
          all.values[next[entry]++] = value;
        });
    return all;
  }

  private interface Term {
    void visit(int edge, int entry, double value);
  }

  private static void forEach(AdjointChannel channel, Medium start, Anomaly anomaly, Term term) {
    anomaly.forEach(
        (e, axis, i, j, k) ->
            start.around(
                axis,
                i,
                j,
                k,
                (ci, cj, ck, volume) -> {
                  int entry = channel.entryAt(axis, ci, cj, ck);
                  if (entry >= 0) {
                    term.visit(e, entry, volume * start.cell(axis, ci, cj, ck));
                  }
                }));
  }

  /**
   * The currents δ(σV) E on each edge, for a change v of the model.
   *
   * @param factors for each entry, σ as a multiple of that at the start; 0 leaves the entry out
   */
  double[] currents(float[] field, double[] factors, double[] v) {
    double[] currents = new double[field.length];
    for (int entry = 0; entry < v.length; entry++) {
      for (int term = starts[entry]; term < starts[entry + 1]; term++) {
        double change = -values[term] * factors[entry] * v[entry];
        int e = 2 * edges[term];
        currents[e] += change * field[e];
        currents[e + 1] += change * field[e + 1];
      }
    }
    return currents;
  }

  /**
   * The derivative of Σ σV Es Er with respect to each entry: the real parts, and the imaginary
   * ones.
   */
  double[][] slopes(float[] sender, double[] sensor, double[] factors) {
    double[][] slopes = new double[2][factors.length];
    for (int entry = 0; entry < factors.length; entry++) {
      double re = 0;
      double im = 0;
      for (int term = starts[entry]; term < starts[entry + 1]; term++) {
        int e = 2 * edges[term];
        re += values[term] * (sender[e] * sensor[e] - sender[e + 1] * sensor[e + 1]);
        im += values[term] * (sender[e] * sensor[e + 1] + sender[e + 1] * sensor[e]);
      }
      slopes[0][entry] = -factors[entry] * re;
      slopes[1][entry] = -factors[entry] * im;
    }
    return slopes;
  }
}
