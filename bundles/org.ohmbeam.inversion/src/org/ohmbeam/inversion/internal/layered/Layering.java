package org.ohmbeam.inversion.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.solver.layered.internal.Substrate;

/**
 * The unknowns of a layered inversion: logarithms of the factors on a base.
 *
 * @param unknowns see {@link Sounding#derivatives}
 * @param rooms the bounds of each unknown
 */
record Layering(Substrate base, int[] unknowns, List<Interval> rooms) {
  /** The last of the smooth layers is this many times as thick as the first. */
  private static final double STRETCH = 5;

  /**
   * Layers of fixed thickness, over so many metres from a top. The start's own interfaces are among
   * theirs.
   */
  static Layering smooth(Earth start, double top, double depth, int count, Settings settings) {
    double ratio = Math.pow(STRETCH, 1.0 / (count - 2));
    var tops = new TreeSet<Double>();
    IntStream.range(0, count)
        .forEach(
            n ->
                tops.add(
                    top + depth * (Math.pow(ratio, n) - 1) / (Math.pow(ratio, count - 1) - 1)));
    List<Double> own = start.layers().stream().map(Layer::top).filter(z -> z > top).toList();
    tops.removeIf(
        z -> z > top && own.stream().anyMatch(kept -> Math.abs(kept - z) < 0.1 * depth / count));
    tops.addAll(own);
    List<Double> z = List.copyOf(tops);
    List<Resistivity> rho = z.stream().map(at -> start.layerAt(at + 1e-6).resistivity()).toList();
    return of(
        new Substrate(
            Vectors.of(z.size() - 1, n -> z.get(n + 1) - z.get(n)),
            Vectors.of(z.size(), n -> rho.get(n).horizontal()),
            Vectors.of(z.size(), n -> rho.get(n).vertical())),
        false,
        settings);
  }

  /** Layers whose thicknesses are free too. */
  static Layering blocky(Substrate start, int count, Settings settings) {
    return of(
        new Substrate(
            Vectors.of(count - 1, n -> 100),
            Vectors.of(count, n -> start.horizontal()[0]),
            Vectors.of(count, n -> start.vertical()[0])),
        true,
        settings);
  }

  private static Layering of(Substrate base, boolean thicknesses, Settings settings) {
    int count = base.size();
    boolean vti = Options.isVti(settings);
    int sets = vti ? 2 : 1;
    var rooms = new ArrayList<Interval>();
    for (int n = 0; n < sets * count; n++) {
      rooms.add(
          Options.room(
              settings,
              (vti && n >= count ? base.vertical() : base.horizontal())[n % count],
              (vti && n < count ? base.horizontal() : base.vertical())[n % count]));
    }
    rooms.addAll(
        Collections.nCopies(
            thicknesses ? count - 1 : 0, new Interval(Math.log(0.01), Math.log(1000))));
    return new Layering(
        base,
        IntStream.range(0, 3 * count)
            .map(
                k ->
                    k < 2 * count
                        ? k % (sets * count)
                        : thicknesses && k < 3 * count - 1 ? k - (2 - sets) * count : -1)
            .toArray(),
        rooms);
  }

  int size() {
    return rooms.size();
  }

  boolean isBlocky() {
    return unknowns[2 * base.size()] >= 0;
  }

  Substrate at(double[] x) {
    int count = base.size();
    IntToDoubleFunction factor = k -> unknowns[k] < 0 ? 1 : Math.exp(x[unknowns[k]]);
    return new Substrate(
        Vectors.of(count - 1, n -> base.thicknesses()[n] * factor.applyAsDouble(2 * count + n)),
        Vectors.of(count, n -> base.horizontal()[n] * factor.applyAsDouble(n)),
        Vectors.of(count, n -> base.vertical()[n] * factor.applyAsDouble(count + n)));
  }

  /** Smooth layers, each of which takes the change of the one so many further down. */
  double[] shifted(double[] x, int by) {
    int count = base.size();
    return bounded(
        Vectors.of(
            x.length, n -> x[n - n % count + Math.max(0, Math.min(count - 1, n % count + by))]));
  }

  double[] bounded(double[] x) {
    return Vectors.of(
        x.length, n -> Math.max(rooms.get(n).min(), Math.min(rooms.get(n).max(), x[n])));
  }

  /**
   * The penalty is xᵀ P x: on roughness, weakly on anisotropy, and barely on size. Few layers have
   * only the last.
   */
  DMatrixRMaj penalty() {
    DMatrixRMaj penalty = CommonOps_DDRM.identity(size());
    int count = base.size();
    if (!isBlocky()) {
      CommonOps_DDRM.scale(1e-4, penalty);
      for (int n = 0; n < size(); n++) {
        couple(penalty, n, n - 1, n % count > 0 ? 1 : 0);
        couple(penalty, n, n - count, n >= count ? 0.01 : 0);
      }
    }
    return penalty;
  }

  private static void couple(DMatrixRMaj penalty, int i, int j, double weight) {
    if (weight > 0) {
      penalty.add(i, i, weight);
      penalty.add(j, j, weight);
      penalty.add(i, j, -weight);
      penalty.add(j, i, -weight);
    }
  }

  /**
   * The unknowns of the blocks that are nearest to a smooth model in ln ρv, each with that model's
   * transverse resistance.
   */
  double[] blocks(Substrate smooth) {
    int count = base.size();
    int[] firsts = cuts(Arrays.stream(smooth.vertical()).map(Math::log).toArray(), count);
    double[] x = new double[size()];
    for (int b = 0; b < count; b++) {
      double thickness = 0;
      double resistance = 0;
      double conductance = 0;
      for (int n = firsts[b]; n < firsts[b + 1]; n++) {
        double own = smooth.thicknesses()[Math.min(n, smooth.size() - 2)];
        thickness += own;
        resistance += own * smooth.vertical()[n];
        conductance += own / smooth.horizontal()[n];
      }
      x[unknowns[b]] = Math.log(thickness / conductance / base.horizontal()[b]);
      x[unknowns[count + b]] = Math.log(resistance / thickness / base.vertical()[b]);
      if (b < count - 1) {
        x[unknowns[2 * count + b]] = Math.log(thickness / base.thicknesses()[b]);
      }
    }
    return bounded(x);
  }

  /**
   * Where each block starts, and the end, for the least sum of squares about the blocks' means
   * (Bellman 1961).
   */
  private static int[] cuts(double[] values, int blocks) {
    double[][] cost = new double[blocks + 1][values.length + 1];
    int[][] from = new int[blocks + 1][values.length + 1];
    Arrays.fill(cost[0], 1, values.length + 1, Double.POSITIVE_INFINITY);
    for (int b = 1; b <= blocks; b++) {
      Arrays.fill(cost[b], Double.POSITIVE_INFINITY);
      for (int end = 1; end <= values.length; end++) {
        double sum = 0;
        double squares = 0;
        for (int first = end - 1; first >= 0; first--) {
          sum += values[first];
          squares += values[first] * values[first];
          double total = cost[b - 1][first] + squares - sum * sum / (end - first);
          if (total < cost[b][end]) {
            cost[b][end] = total;
            from[b][end] = first;
          }
        }
      }
    }
    int[] cuts = new int[blocks + 1];
    cuts[blocks] = values.length;
    for (int b = blocks; b > 0; b--) {
      cuts[b - 1] = from[b][cuts[b]];
    }
    return cuts;
  }
}
