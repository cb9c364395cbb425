package org.ohmbeam.solver.grid.internal.adjoint;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.solver.grid.internal.Anomaly;
import org.ohmbeam.solver.grid.internal.design.SolvePlan;
import org.ohmbeam.solver.grid.internal.multigrid.EdgeField;
import org.ohmbeam.solver.grid.internal.multigrid.Medium;
import org.ohmbeam.solver.grid.internal.sampling.Antenna;
import org.ohmbeam.solver.grid.internal.sampling.Blend;
import org.ohmbeam.solver.grid.internal.sampling.Probe;
import org.ohmbeam.solver.layered.internal.Background;

/**
 * Holds what no model changes at one frequency of some {@link GridSensitivities}: the grid, the
 * senders and sensors, and their layered fields. Threads may share it once it is prepared.
 */
final class AdjointChannel {
  /**
   * The parts that take time to build.
   *
   * @param start the conductivities of the starting model
   * @param edges all edges on which a model can differ from the level layers
   */
  record Prepared(Medium start, Anomaly edges, Probe probe, Conductances conductances) {}

  final SensitivityProblem problem;
  final boolean hybrid;
  final double tolerance;
  final double frequency;
  final SenderPairing pairing;
  final Grid grid;
  private final ModelSpace.Cells space;

  /** For each axis, the index of the model's cell that holds each cell of the grid; -1 outside. */
  private final int[][] holder = new int[3][];

  private final Map<Blend, float[]> layered = new ConcurrentHashMap<>();
  private final Map<Antenna, Probe.Taps> taps = new ConcurrentHashMap<>();
  private final BitSet free = new BitSet();
  private final AtomicLong room;
  private Optional<Prepared> prepared = Optional.empty();

  /**
   * Designs the grid for some sums of one frequency.
   *
   * @param room how many more bytes all channels together may spend on keeping layered fields
   */
  AdjointChannel(
      SensitivityProblem problem,
      ModelSpace.Cells space,
      int[] sums,
      boolean hybrid,
      double tolerance,
      AtomicLong room) {
    this.problem = problem;
    this.space = space;
    this.hybrid = hybrid;
    this.tolerance = tolerance;
    this.room = room;
    frequency = problem.survey().frequency(problem.sums().rows()[problem.sums().starts()[sums[0]]]);
    pairing =
        SenderPairing.of(
            problem, sums, antenna -> hybrid || !SolvePlan.isInAir(space.start(), antenna));
    grid =
        CellGrid.of(
            space, problem.accuracy().refine(), frequency, hybrid ? List.of() : pairing.points());
    Grid cells = space.cube().grid();
    IntStream.range(0, (int) cells.cells())
        .filter(c -> space.cube().at(c).isPresent())
        .forEach(free::set);
    Arrays.setAll(
        holder,
        a ->
            IntStream.range(0, grid.cells(a))
                .map(
                    c ->
                        cells.extent(a).contains(grid.centre(a, c))
                            ? cells.cellAt(a, grid.centre(a, c))
                            : -1)
                .toArray());
  }

  /** Builds the starting medium. It must be called before the first solve. */
  void prepare(Progress progress) {
    if (prepared.isEmpty()) {
      Medium start = new Medium(space.start(), grid, progress);
      Medium filled =
          start.changed(
              (axis, i, j, k) -> {
                int cell = cellAt(i, j, k);
                return cell < 0
                    ? start.cell(axis, i, j, k)
                    : 1
                        / space
                            .cube()
                            .at(cell)
                            .map(rho -> axis == 2 ? rho.vertical() : rho.horizontal())
                            .orElseThrow();
              });
      Anomaly edges =
          Anomaly.possible(
              filled,
              (axis, i, j, k) -> cellAt(i, j, k) < 0 ? 0 : 1,
              new Background(space.start().levelled(), frequency),
              frequency);
      prepared =
          Optional.of(
              new Prepared(
                  filled,
                  edges,
                  new Probe(filled, frequency),
                  Conductances.of(this, filled, edges)));
    }
  }

  Prepared prepared() {
    return prepared.orElseThrow();
  }

  /** The entry of the model that sets the conductivity of a grid cell along an axis, or -1. */
  int entryAt(int axis, int i, int j, int k) {
    int cell = cellAt(i, j, k);
    return cell < 0 ? -1 : axis / 2 * (int) space.cube().grid().cells() + cell;
  }

  /** The index of the free cell that holds a cell of the grid, or -1 if there is none. */
  private int cellAt(int i, int j, int k) {
    Grid cells = space.cube().grid();
    int cell = holder[0][i] + cells.cells(0) * (holder[1][j] + cells.cells(1) * holder[2][k]);
    return holder[0][i] < 0 || holder[1][j] < 0 || holder[2][k] < 0 || !free.get(cell) ? -1 : cell;
  }

  /** The factors of all entries, with zeros for the cells outside the footprint of a sender. */
  double[] withinFootprint(int sender, double[] factors) {
    double footprint = problem.accuracy().footprint();
    if (footprint == Double.POSITIVE_INFINITY) {
      return factors;
    }
    List<Vec3> points = pairing.points(sender);
    Interval x = Interval.of(points.stream().mapToDouble(Vec3::x)).widened(footprint);
    Interval y = Interval.of(points.stream().mapToDouble(Vec3::y)).widened(footprint);
    Grid cells = space.cube().grid();
    return IntStream.range(0, factors.length)
        .mapToDouble(
            n ->
                x.contains(cells.centre(0, n % cells.cells(0)))
                        && y.contains(cells.centre(1, n / cells.cells(0) % cells.cells(1)))
                    ? factors[n]
                    : 0)
        .toArray();
  }

  /** The field of some antennas in the level layers, on the edges of the anomaly. */
  float[] layered(Blend blend, Progress progress) {
    float[] known = layered.get(blend);
    if (known != null) {
      return known;
    }
    float[] field =
        blend.field(antenna -> Blend.narrowed(prepared().edges.fieldOf(antenna, progress)));
    if (room.addAndGet(-4L * field.length) > 0) {
      layered.put(blend, field);
    }
    return field;
  }

  /** Adds the currents of some antennas, times a weight, to a source on the grid. */
  void drive(Blend blend, Complex weight, EdgeField source) {
    for (int a = 0; a < blend.antennas().size(); a++) {
      taps(blend.antennas().get(a)).drive(weight.times(blend.weights().get(a)), source);
    }
  }

  /** What some antennas measure of a field on the grid. */
  Complex read(Blend blend, EdgeField field) {
    return IntStream.range(0, blend.antennas().size())
        .mapToObj(a -> taps(blend.antennas().get(a)).read(field).times(blend.weights().get(a)))
        .reduce(Complex.ZERO, Complex::plus);
  }

  private Probe.Taps taps(Antenna antenna) {
    return taps.computeIfAbsent(antenna, prepared().probe::taps);
  }
}
