package org.ohmbeam.inversion.internal.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Cholesky factor of the matrix of a {@link QuadraticPenalty}. The unknowns are ordered breadth
 * first (Cuthill and McKee 1969), so each row is zero but for a short stretch before the diagonal.
 */
final class Skyline {
  /**
   * A factor that would take more multiplications than this, as a large 3D one does, is not made.
   */
  private static final double MOST_WORK = 3e9;

  /** The place of each unknown in the new order. */
  private final int[] place;

  /** Each row of the factor, from its first entry that is not zero to the diagonal. */
  private final double[][] rows;

  private Skyline(int[] place, double[][] rows) {
    this.place = place;
    this.rows = rows;
  }

  /** Factorises the matrix of Σ aₙ uₙ² + Σ bₘₙ (uₘ − uₙ)², unless that would take too long. */
  static Optional<Skyline> of(double[] own, List<QuadraticPenalty.Link> links) {
    int[] place = breadthFirst(own.length, links);
    int[] reach = new int[own.length];
    for (QuadraticPenalty.Link link : links) {
      int later = Math.max(place[link.one()], place[link.other()]);
      reach[later] = Math.max(reach[later], Math.abs(place[link.one()] - place[link.other()]));
    }
    if (Arrays.stream(reach).mapToDouble(length -> length * (double) length / 2).sum()
        > MOST_WORK) {
      return Optional.empty();
    }
    double[][] rows =
        Arrays.stream(reach).mapToObj(length -> new double[length + 1]).toArray(double[][]::new);
    IntStream.range(0, own.length).forEach(n -> rows[place[n]][reach[place[n]]] = own[n]);
    for (QuadraticPenalty.Link link : links) {
      int later = Math.max(place[link.one()], place[link.other()]);
      int earlier = Math.min(place[link.one()], place[link.other()]);
      rows[later][reach[later]] += link.weight();
      rows[earlier][reach[earlier]] += link.weight();
      rows[later][reach[later] - (later - earlier)] -= link.weight();
    }
    for (int i = 0; i < rows.length; i++) {
      for (int j = i - reach[i]; j <= i; j++) {
        int shared = Math.min(j - (i - reach[i]), reach[j]);
        int at = reach[i] - (i - j);
        double rest = rows[i][at];
        for (int back = 1; back <= shared; back++) {
          rest -= rows[i][at - back] * rows[j][reach[j] - back];
        }
        rows[i][at] = i == j ? Math.sqrt(rest) : rest / rows[j][reach[j]];
      }
    }
    return Optional.of(new Skyline(place, rows));
  }

  private static int[] breadthFirst(int size, List<QuadraticPenalty.Link> links) {
    List<List<Integer>> neighbours =
        Stream.<List<Integer>>generate(ArrayList::new).limit(size).toList();
    for (QuadraticPenalty.Link link : links) {
      neighbours.get(link.one()).add(link.other());
      neighbours.get(link.other()).add(link.one());
    }
    int[] place = new int[size];
    Arrays.fill(place, -1);
    int[] order = new int[size];
    int placed = 0;
    for (int seed = 0, next = 0; seed < size; seed++) {
      if (place[seed] < 0) {
        order[placed] = seed;
        place[seed] = placed++;
      }
      for (; next < placed; next++) {
        for (int neighbour : neighbours.get(order[next])) {
          if (place[neighbour] < 0) {
            order[placed] = neighbour;
            place[neighbour] = placed++;
          }
        }
      }
    }
    return place;
  }

  /** Multiplies by the inverse of the matrix. */
  double[] solve(double[] v) {
    double[] x = new double[v.length];
    IntStream.range(0, v.length).forEach(n -> x[place[n]] = v[n]);
    for (int i = 0; i < x.length; i++) {
      int reach = rows[i].length - 1;
      double rest = x[i];
      for (int k = 0; k < reach; k++) {
        rest -= rows[i][k] * x[i - reach + k];
      }
      x[i] = rest / rows[i][reach];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      int reach = rows[i].length - 1;
      double value = x[i] / rows[i][reach];
      x[i] = value;
      for (int k = 0; k < reach; k++) {
        x[i - reach + k] -= rows[i][k] * value;
      }
    }
    return RealVectors.of(v.length, n -> x[place[n]]);
  }
}
