package org.ohmbeam.inversion.internal.layered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Substrate;
import org.ohmbeam.core.internal.provisional.Ties;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.InversionParameters;
import org.ohmbeam.inversion.internal.optimise.QuadraticPenalty;
import org.ohmbeam.inversion.internal.optimise.RealVectors;
import org.ohmbeam.inversion.internal.provisional.Penalty;
import org.ohmbeam.inversion.internal.provisional.TiedMap;

/**
 * The layers of a layered inversion, and its unknowns. Each unknown is the logarithm of a factor on
 * a resistivity or a thickness of the base.
 *
 * @param map from the unknowns to a model of {@link ModelSpace.Layers} over that base
 */
public record Layering(Substrate base, TiedMap map) {
  /** The last of the smooth layers is this many times as thick as the first. */
  private static final double STRETCH = 5;

  /**
   * Many layers of fixed thickness, which grow thicker downwards and include the start's
   * interfaces.
   *
   * @param depth how far below the top the half-space begins, in metres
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
            RealVectors.of(z.size() - 1, n -> z.get(n + 1) - z.get(n)),
            RealVectors.of(z.size(), n -> rho.get(n).horizontal()),
            RealVectors.of(z.size(), n -> rho.get(n).vertical())),
        false,
        settings);
  }

  /** A few layers whose thicknesses are unknown too. Their base is the first rock of the start. */
  static Layering blocky(Substrate start, int count, Settings settings) {
    return of(
        new Substrate(
            RealVectors.of(count - 1, n -> 100),
            RealVectors.of(count, n -> start.horizontal()[0]),
            RealVectors.of(count, n -> start.vertical()[0])),
        true,
        settings);
  }

  private static Layering of(Substrate base, boolean thicknesses, Settings settings) {
    int count = base.size();
    int sets = InversionParameters.isVti(settings) ? 2 : 1;
    var bounds =
        new ArrayList<>(
            InversionParameters.bounds(
                settings, base.layers(0).stream().map(Layer::resistivity).toList()));
    bounds.addAll(
        Collections.nCopies(
            thicknesses ? count - 1 : 0, new Interval(Math.log(0.01), Math.log(1000))));
    int[] unknownOf =
        IntStream.range(0, 3 * count - 1)
            .map(
                k ->
                    k < 2 * count
                        ? k % (sets * count)
                        : thicknesses ? k - (2 - sets) * count : Ties.FIXED)
            .toArray();
    return new Layering(base, new TiedMap(new Ties(unknownOf), bounds));
  }

  /** The number of unknowns. */
  int size() {
    return map.size();
  }

  /** Whether the thicknesses are unknown too. */
  boolean isBlocky() {
    return map.ties().unknownOf()[2 * base.size()] != Ties.FIXED;
  }

  /** The rock that these unknowns stand for. */
  public Substrate at(double[] x) {
    return base.changed(map.model(x));
  }

  /** Moves a smooth model up by some layers, or down if their number is negative. */
  double[] shifted(double[] x, int by) {
    int count = base.size();
    return map.bounded(
        RealVectors.of(
            x.length, n -> x[n - n % count + Math.max(0, Math.min(count - 1, n % count + by))]));
  }

  /**
   * The matrix P of the penalty xᵀ P x. Smooth layers are penalised for roughness, weakly for
   * anisotropy, and barely for the size of their change. Few layers are penalised for size alone.
   */
  DMatrixRMaj penalty() {
    int count = base.size();
    var links = new ArrayList<QuadraticPenalty.Link>();
    for (int n = 0; n < size() && !isBlocky(); n++) {
      if (n % count > 0) {
        links.add(new QuadraticPenalty.Link(n, n - 1, 1));
      }
      if (n >= count) {
        links.add(new QuadraticPenalty.Link(n, n - count, 0.01));
      }
    }
    Penalty penalty =
        new QuadraticPenalty(
            RealVectors.of(size(), n -> isBlocky() ? 1 : 1e-4),
            links,
            RealVectors.of(size(), n -> 1));
    double[] start = new double[size()];
    return new DMatrixRMaj(
        IntStream.range(0, size())
            .mapToObj(
                row -> penalty.hessianTimes(start, RealVectors.of(size(), n -> n == row ? 0.5 : 0)))
            .toArray(double[][]::new));
  }

  /**
   * Cuts a smooth model into this layering's blocks, so as to fit its ln ρv best, and returns their
   * unknowns. Each block keeps the transverse resistance and the conductance of its layers.
   */
  double[] blocks(Substrate smooth) {
    int count = base.size();
    int[] firsts = cuts(Arrays.stream(smooth.vertical()).map(Math::log).toArray(), count);
    double[] x = new double[size()];
    int[] unknowns = map.ties().unknownOf();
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
    return map.bounded(x);
  }

  /**
   * Divides values into blocks with the least sum of squares about the blocks' means, by dynamic
   * programming (Bellman 1961). Returns the index at which each block starts, and then the end.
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
