package org.ohmbeam.aperture.internal.error;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;

/**
 * Solves C x = d for the covariance of all data together, C = D + E Eᴴ. D holds the independent
 * noise, and E has a column for each random number of the error model. By Woodbury's identity this
 * needs only the matrix I + Eᴴ D⁻¹ E of those numbers.
 *
 * <p>Most numbers act on a single receiver, and are eliminated receiver by receiver; with towed
 * receivers most act on a single shot, and shots take that part. The others form one dense system.
 * If that would be too large, the most numerous are counted as independent noise instead. The
 * weights are then a little less than optimal, but their z and their null runs are still right.
 */
public final class JointCovariance {
  private static final int MOST_SHARED = 1000;

  /** The elimination may take about this many complex multiplications. */
  private static final double MOST_WORK = 3e9;

  private static final int UNUSED = -1;
  private static final int SHARED = -2;

  /**
   * The rows of one station, and its numbers: first its own, then the shared ones that act on it.
   */
  private record Block(int[] numbers, int own, PartialCholesky factor) {}

  /** Takes an entry of E, divided by the row's independent standard deviation. */
  private interface Entry {
    void accept(int number, Complex value);
  }

  private final int[] rows;
  private final List<ErrorMode> modes;
  private final double[] scales;

  /** For each number, its place among the shared ones; negative for the others. */
  private final int[] places;

  private final List<Block> blocks = new ArrayList<>();
  private final Values[] schur;
  private final PartialCholesky shared;

  /**
   * @param rows the rows of the survey that are summed
   */
  public JointCovariance(ErrorModel model, Survey survey, int[] rows, Progress progress) {
    this.rows = rows;
    modes = new ArrayList<>(model.modes);
    IntUnaryOperator station =
        Stream.<IntUnaryOperator>of(survey::receiverIndex, survey::sourceIndex)
            .min(
                Comparator.comparingLong(
                    side -> modes.stream().mapToLong(mode -> sharedCount(mode, side)).sum()))
            .orElseThrow();
    List<ErrorMode> dropped = dropMostNumerous(station);
    scales = new double[survey.size()];
    for (int row : rows) {
      double slack = model.slacks.stream().mapToDouble(own -> own.size().abs2(row)).sum();
      scales[row] = 1 / Math.sqrt(model.variance[row] + Errors.varianceOf(dropped, row) + slack);
    }
    int[] owners =
        modes.stream().flatMapToInt(mode -> Arrays.stream(owners(mode, station))).toArray();
    places = new int[owners.length];
    int count = 0;
    for (int n = 0; n < owners.length; n++) {
      places[n] = owners[n] == SHARED ? count++ : UNUSED;
    }
    schur = identity(count, count);
    int[][] groups = Survey.group(rows, station);
    for (int[] group : groups) {
      progress.check();
      progress.report(blocks.size() / (double) groups.length, "Weighing all data together");
      blocks.add(eliminate(group));
    }
    shared = new PartialCholesky(schur, count);
  }

  /** C⁻¹ d, by the rows of the survey. Any thread may ask. */
  public Values solve(Values data) {
    Values scaled = Values.zeros(data.size());
    for (int row : rows) {
      scaled.add(row, data.get(row).times(scales[row] * scales[row]));
    }
    Values numbers = Values.zeros(places.length);
    int first = 0;
    for (ErrorMode mode : modes) {
      mode.project(rows, scaled, numbers, first);
      first += mode.loadings().count();
    }
    solveForNumbers(numbers);
    Values explained = Values.zeros(data.size());
    first = 0;
    for (ErrorMode mode : modes) {
      mode.spread(rows, numbers, first, explained);
      first += mode.loadings().count();
    }
    for (int row : rows) {
      scaled.add(row, explained.get(row).times(-scales[row] * scales[row]));
    }
    return scaled;
  }

  /** Replaces b by (I + Eᴴ D⁻¹ E)⁻¹ b. */
  private void solveForNumbers(Values numbers) {
    Values side = Values.zeros(schur.length);
    IntStream.range(0, places.length)
        .filter(n -> places[n] >= 0)
        .forEach(n -> side.add(places[n], numbers.get(n)));
    var parts = new ArrayList<Values>();
    for (Block block : blocks) {
      Values part =
          Values.of(
              block.numbers().length,
              k -> k < block.own() ? numbers.get(block.numbers()[k]) : Complex.ZERO);
      block.factor().forward(part);
      for (int k = block.own(); k < part.size(); k++) {
        side.add(places[block.numbers()[k]], part.get(k));
      }
      parts.add(part);
    }
    shared.forward(side);
    shared.backward(side);
    numbers.clear();
    IntStream.range(0, places.length)
        .filter(n -> places[n] >= 0)
        .forEach(n -> numbers.add(n, side.get(places[n])));
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      Values forward = parts.get(b);
      Values part =
          Values.of(
              forward.size(),
              k -> k < block.own() ? forward.get(k) : numbers.get(block.numbers()[k]));
      block.factor().backward(part);
      IntStream.range(0, block.own()).forEach(k -> numbers.add(block.numbers()[k], part.get(k)));
    }
  }

  /** Eliminates one station's own numbers, and adds what is left to the shared system. */
  private Block eliminate(int[] group) {
    var acting = new BitSet();
    Arrays.stream(group).forEach(row -> entries(row, (n, entry) -> acting.set(n)));
    int[] numbers =
        IntStream.concat(
                acting.stream().filter(n -> places[n] < 0),
                acting.stream().filter(n -> places[n] >= 0))
            .toArray();
    int own = (int) acting.stream().filter(n -> places[n] < 0).count();
    Map<Integer, Integer> local = new HashMap<>();
    IntStream.range(0, numbers.length).forEach(k -> local.put(numbers[k], k));
    Values[] gram = identity(numbers.length, own);
    int width = modes.stream().mapToInt(mode -> mode.loadings().width()).sum();
    int[] at = new int[width];
    Values values = Values.zeros(width);
    for (int row : group) {
      int[] used = {0};
      values.clear();
      entries(
          row,
          (n, entry) -> {
            at[used[0]] = local.getOrDefault(n, 0);
            values.add(used[0]++, entry);
          });
      addProducts(gram, at, values, used[0]);
    }
    var factor = new PartialCholesky(gram, own);
    for (int j = own; j < numbers.length; j++) {
      for (int i = j; i < numbers.length; i++) {
        schur[places[numbers[j]]].add(places[numbers[i]], gram[j].get(i));
      }
    }
    return new Block(numbers, own, factor);
  }

  /** Adds eᴴ e of one sparse row e to the lower triangle of a matrix. */
  private static void addProducts(Values[] gram, int[] at, Values values, int count) {
    double[] re = values.re();
    double[] im = values.im();
    for (int b = 0; b < count; b++) {
      Values column = gram[at[b]];
      for (int a = 0; a < count; a++) {
        if (at[a] >= at[b]) {
          column.re()[at[a]] += re[a] * re[b] + im[a] * im[b];
          column.im()[at[a]] += re[a] * im[b] - im[a] * re[b];
        }
      }
    }
  }

  private void entries(int row, Entry entry) {
    int first = 0;
    for (ErrorMode mode : modes) {
      Loadings loadings = mode.loadings();
      for (int k = 0; k < loadings.width(); k++) {
        if (acts(mode, row, k)) {
          entry.accept(
              first + loadings.index(row, k),
              mode.shape().get(row).times(loadings.weight(row, k) * scales[row]));
        }
      }
      first += loadings.count();
    }
  }

  private static boolean acts(ErrorMode mode, int row, int k) {
    return mode.loadings().weight(row, k) != 0 && mode.shape().abs2(row) > 0;
  }

  /** Takes modes out until the shared system is small enough, and returns them. */
  private List<ErrorMode> dropMostNumerous(IntUnaryOperator station) {
    Map<ErrorMode, Long> counts = new IdentityHashMap<>();
    modes.forEach(mode -> counts.put(mode, sharedCount(mode, station)));
    ToLongFunction<ErrorMode> count = mode -> counts.getOrDefault(mode, 0L);
    long own =
        modes.stream().mapToLong(mode -> mode.loadings().count() - count.applyAsLong(mode)).sum();
    double most = Math.min(MOST_SHARED, Math.max(200, Math.sqrt(MOST_WORK / (own + 1))));
    var dropped = new ArrayList<ErrorMode>();
    while (modes.stream().mapToLong(count).sum() > most) {
      dropped.add(Collections.max(modes, Comparator.comparingLong(count)));
      modes.removeIf(mode -> mode == dropped.get(dropped.size() - 1));
    }
    return dropped;
  }

  private long sharedCount(ErrorMode mode, IntUnaryOperator station) {
    return Arrays.stream(owners(mode, station)).filter(owner -> owner == SHARED).count();
  }

  /** For each number of a mode, the one station that it acts on, or SHARED, or UNUSED. */
  private int[] owners(ErrorMode mode, IntUnaryOperator station) {
    int[] owners = new int[mode.loadings().count()];
    Arrays.fill(owners, UNUSED);
    for (int row : rows) {
      for (int k = 0; k < mode.loadings().width(); k++) {
        if (acts(mode, row, k)) {
          int n = mode.loadings().index(row, k);
          owners[n] =
              owners[n] == UNUSED || owners[n] == station.applyAsInt(row)
                  ? station.applyAsInt(row)
                  : SHARED;
        }
      }
    }
    return owners;
  }

  /** A square matrix with 1 in the first entries of its diagonal. */
  private static Values[] identity(int size, int ones) {
    Values[] columns = new Values[size];
    Arrays.setAll(columns, j -> Values.zeros(size));
    IntStream.range(0, ones).forEach(j -> columns[j].add(j, Complex.ONE));
    return columns;
  }
}
