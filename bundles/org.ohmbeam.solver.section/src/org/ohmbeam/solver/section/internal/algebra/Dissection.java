package org.ohmbeam.solver.section.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The order in which the unknowns are eliminated: nested dissection (George 1973). The elements are
 * halved again and again. An unknown is eliminated in the smallest part that holds all its
 * elements.
 *
 * <p>Stations are unknowns too, but are never eliminated. What is left between a source and a
 * receiver at the end is the datum, so modelling needs no substitution and keeps no factor. Only
 * the entries between the <i>few</i> stations, of the kind that has fewer, and all others are
 * formed.
 */
public final class Dissection {
  /** A part with at most this many unknowns is not divided. */
  private static final int LEAF = 72;

  /**
   * A part of the mesh with its dense matrix, the front.
   *
   * @param unknowns those of the front's rows: first its pivots, then the other field unknowns,
   *     then stations, numbered from {@link Dissection#fields}
   * @param pivots how many of them are eliminated here
   * @param fields how many of them are not stations
   * @param rows how many of them are not among the many stations
   * @param places the place in the front of each unknown that a child leaves, or of each unknown of
   *     an element if the part is not divided
   */
  record Part(
      List<Part> children,
      int[] elements,
      int[] unknowns,
      int pivots,
      int fields,
      int rows,
      int[][] places) {}

  /** A part before the unknowns are numbered. */
  private record Draft(
      List<Draft> children, int[] elements, int[] pivots, int[] left, int[] uses) {}

  /** The number of unknowns that are not stations. */
  public final int fields;

  public final int few;
  public final int stations;
  final Part root;

  private final int[][] unknownsOf;
  private final double[][] positions;
  private final int[] totalUses;
  private final int[] rank;
  private final int[] scratch;
  private int ranked;

  /**
   * Orders the unknowns of a mesh.
   *
   * @param unknownsOf for each element its unknowns, of which the stations' come last
   * @param positions for each of the mesh's two directions, the position of every element along it
   */
  public Dissection(int[][] unknownsOf, double[][] positions, int fields, int few, int stations) {
    this.unknownsOf = unknownsOf;
    this.positions = positions;
    this.fields = fields;
    this.few = few;
    this.stations = stations;
    totalUses = new int[fields + stations];
    scratch = new int[fields + stations];
    rank = IntStream.range(0, fields + stations).toArray();
    Stream.of(unknownsOf).flatMapToInt(Arrays::stream).forEach(unknown -> totalUses[unknown]++);
    root = numbered(divided(IntStream.range(0, unknownsOf.length).toArray()));
  }

  private Draft divided(int[] elements) {
    var children = new ArrayList<Draft>();
    if (elements.length > 1 && (elements.length > LEAF || shared(elements, elements) > LEAF)) {
      int[][] across = halves(elements, positions[0]);
      int[][] down = halves(elements, positions[1]);
      for (int[] half : price(across) <= price(down) ? across : down) {
        children.add(divided(half));
      }
    }
    IntStream.Builder met = IntStream.builder();
    IntBinaryOperator use = (unknown, times) -> scratch[unknown] += times;
    for (Draft child : children) {
      for (int n = 0; n < child.left.length; n++) {
        if (use.applyAsInt(child.left[n], child.uses[n]) == child.uses[n]) {
          met.add(child.left[n]);
        }
      }
    }
    for (int n = 0; children.isEmpty() && n < elements.length; n++) {
      Arrays.stream(unknownsOf[elements[n]]).filter(u -> use.applyAsInt(u, 1) == 1).forEach(met);
    }
    int[] all = met.build().toArray();
    IntPredicate whole = unknown -> unknown < fields && scratch[unknown] == totalUses[unknown];
    int[] pivots = Arrays.stream(all).filter(whole).toArray();
    int[] left = Arrays.stream(all).filter(whole.negate()).toArray();
    int[] uses = Arrays.stream(left).map(unknown -> scratch[unknown]).toArray();
    Arrays.stream(all).forEach(unknown -> scratch[unknown] = 0);
    Arrays.stream(pivots).forEach(unknown -> rank[unknown] = ranked++);
    return new Draft(children, elements, pivots, left, uses);
  }

  /**
   * Cuts at the median position, without parting elements of equal position if it can be helped.
   */
  private static int[][] halves(int[] elements, double[] position) {
    double[] sorted = new double[elements.length];
    Arrays.setAll(sorted, n -> position[elements[n]]);
    Arrays.sort(sorted);
    double median = sorted[sorted.length / 2];
    int[] first =
        Arrays.stream(elements)
            .filter(e -> position[e] < median || position[e] == sorted[0])
            .toArray();
    int[] second =
        Arrays.stream(elements)
            .filter(e -> position[e] >= median && position[e] != sorted[0])
            .toArray();
    int half = elements.length / 2;
    return second.length > 0
        ? new int[][] {first, second}
        : new int[][] {
          Arrays.copyOf(elements, half), Arrays.copyOfRange(elements, half, elements.length)
        };
  }

  /** The unknowns on a cut, counted more dearly if the halves are unequal. */
  private double price(int[][] halves) {
    return shared(halves[0], halves[1]) / Math.sqrt((double) halves[0].length * halves[1].length);
  }

  /** The number of field unknowns that two sets of elements have in common. */
  private int shared(int[] one, int[] other) {
    mark(one, 1);
    int count = 0;
    for (int element : other) {
      for (int unknown : unknownsOf[element]) {
        count += unknown < fields ? scratch[unknown] : 0;
        scratch[unknown] = 0;
      }
    }
    mark(one, 0);
    return count;
  }

  private void mark(int[] elements, int value) {
    for (int element : elements) {
      for (int unknown : unknownsOf[element]) {
        scratch[unknown] = value;
      }
    }
  }

  /**
   * Every front lists its unknowns in the order of elimination, so upper parts stay upper parts.
   */
  private Part numbered(Draft draft) {
    List<Part> children = draft.children.stream().map(this::numbered).toList();
    int[] unknowns =
        IntStream.concat(Arrays.stream(draft.pivots), Arrays.stream(draft.left))
            .map(u -> rank[u])
            .sorted()
            .toArray();
    IntStream.range(0, unknowns.length).forEach(n -> scratch[unknowns[n]] = n);
    Stream<IntStream> sent =
        children.isEmpty()
            ? Arrays.stream(draft.elements)
                .mapToObj(e -> Arrays.stream(unknownsOf[e]).map(u -> rank[u]))
            : children.stream().map(child -> Arrays.stream(child.unknowns).skip(child.pivots));
    return new Part(
        children,
        children.isEmpty() ? draft.elements : new int[0],
        unknowns,
        draft.pivots.length,
        (int) Arrays.stream(unknowns).filter(u -> u < fields).count(),
        (int) Arrays.stream(unknowns).filter(u -> u < fields + few).count(),
        sent.map(own -> own.map(u -> scratch[u]).toArray()).toArray(int[][]::new));
  }
}
