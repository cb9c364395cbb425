package org.ohmbeam.solver.grid.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.run.ForwardingProgress;
import org.ohmbeam.solver.grid.internal.design.Budget;
import org.ohmbeam.solver.grid.internal.design.SolvePlan;
import org.ohmbeam.solver.grid.internal.kernel.KernelChoice;
import org.ohmbeam.solver.grid.internal.kernel.Kernels;
import org.ohmbeam.solver.grid.internal.multigrid.EdgeSolver;
import org.ohmbeam.solver.grid.internal.multigrid.Medium;
import org.ohmbeam.solver.grid.internal.multigrid.Multigrid;
import org.ohmbeam.solver.grid.internal.multigrid.Slabs;
import org.ohmbeam.solver.grid.internal.sampling.Antenna;
import org.ohmbeam.solver.grid.internal.sampling.Probe;
import org.ohmbeam.solver.layered.internal.Background;

/**
 * Carries out a {@link SolvePlan} on one grid. It sets up the multigrid levels once, and then
 * solves for the senders in batches. The resulting values are total fields in the total form, and
 * secondary fields in the other two.
 */
final class GridRun {
  /**
   * In the hybrid form, the scattering currents of many senders are kept, up to this many bytes, so
   * that each sensor's Green's tensors are computed once for all of them.
   */
  private static final double MOST_WAITING = 2e8;

  final Complex[] values;
  final AtomicInteger mostCycles = new AtomicInteger();

  private final SolvePlan plan;
  private final double tolerance;
  private final Probe probe;
  private final Optional<Anomaly> anomaly;
  private final Multigrid multigrid;
  private final Kernels kernels;
  private final int atOnce;

  /**
   * For each sensor, whether it is interpolated from the grid and not reached by Green's tensors.
   */
  private final boolean[] readOff;

  /**
   * Solvers that are not in use. They are reused for the next senders, because their fields are
   * large.
   */
  private final ConcurrentLinkedQueue<EdgeSolver> idle = new ConcurrentLinkedQueue<>();

  GridRun(
      SolvePlan plan,
      Grid grid,
      Optional<Background> background,
      double tolerance,
      Progress progress) {
    this.plan = plan;
    this.tolerance = tolerance;
    kernels = KernelChoice.of(grid, plan.senders.size());
    atOnce = new Budget(grid).atOnce(plan.senders.size(), Budget.heap());
    var medium = new Medium(plan.earth, grid, progress.part(0, 0.03));
    probe = new Probe(medium, plan.frequency);
    anomaly = background.map(layers -> new Anomaly(medium, layers, plan.frequency));
    progress.check();
    multigrid = new Multigrid(medium.operator(plan.frequency), medium.jumps());
    values = new Complex[plan.rows.length];
    readOff = new boolean[plan.sensors.size()];
    for (int s = 0; s < readOff.length; s++) {
      readOff[s] = plan.form != FieldForm.HYBRID || plan.touches(plan.sensors.get(s));
    }
    int[][] bySender =
        Survey.group(IntStream.range(0, values.length).toArray(), n -> plan.sender[n]);
    int group =
        plan.form == FieldForm.HYBRID
            ? atOnce
                * (int) Math.max(1, MOST_WAITING / 16 / (1 + anomaly.orElseThrow().size()) / atOnce)
            : bySender.length;
    Progress rest = progress.part(0.05, 1);
    for (int from = 0; from < bySender.length; from += group) {
      int to = Math.min(bySender.length, from + group);
      solve(
          Arrays.copyOfRange(bySender, from, to),
          rest.part(from / (double) bySender.length, to / (double) bySender.length));
    }
    idle.clear();
  }

  private void solve(int[][] bySender, Progress progress) {
    Map<Integer, double[]> currents = new ConcurrentHashMap<>();
    Progress solving = progress.part(0, plan.form == FieldForm.HYBRID ? 0.8 : 1);
    int count = bySender.length;
    if (atOnce > 1) {
      Progress quiet = new Quiet(progress);
      Parallel.forEach(count, solving, "Multigrid", s -> solve(bySender[s], currents, quiet));
    } else {
      for (int s = 0; s < count; s++) {
        solve(bySender[s], currents, solving.part(s / (double) count, (s + 1.0) / count));
      }
    }
    int[][] bySensor =
        Survey.group(
            Stream.of(bySender)
                .flatMapToInt(Arrays::stream)
                .filter(n -> !readOff[plan.sensor[n]])
                .toArray(),
            n -> plan.sensor[n]);
    Parallel.forEach(
        bySensor.length,
        progress.part(0.8, 1),
        "Green's tensors",
        s -> {
          double[] green =
              anomaly
                  .orElseThrow()
                  .fieldOf(plan.sensors.get(plan.sensor[bySensor[s][0]]), progress);
          for (int n : bySensor[s]) {
            values[n] = product(green, Objects.requireNonNull(currents.get(plan.sender[n])));
          }
        });
  }

  /** Solves for the one sender of these rows. */
  private void solve(int[] rows, Map<Integer, double[]> currents, Progress progress) {
    var slabs = new Slabs(atOnce == 1);
    EdgeSolver solver =
        Optional.ofNullable(idle.poll()).orElseGet(() -> new EdgeSolver(multigrid, kernels, slabs));
    solver.source.clear(slabs);
    Antenna sender = plan.senders.get(plan.sender[rows[0]]);
    double[] field = anomaly.map(a -> a.fieldOf(sender, progress)).orElse(new double[0]);
    anomaly.ifPresentOrElse(
        a -> a.drive(field, solver.source), () -> probe.drive(sender, solver.source));
    mostCycles.accumulateAndGet(solver.solve(tolerance, progress.part(0.05, 0.98)), Math::max);
    int[] read = Arrays.stream(rows).filter(n -> readOff[plan.sensor[n]]).toArray();
    Parallel.forEach(
        read.length,
        new Quiet(progress),
        "",
        r -> values[read[r]] = probe.read(plan.sensors.get(plan.sensor[read[r]]), solver.solution));
    if (plan.form == FieldForm.HYBRID) {
      anomaly.orElseThrow().add(solver.solution, field);
      anomaly.orElseThrow().toCurrents(field);
      currents.put(plan.sender[rows[0]], field);
    }
    idle.add(solver);
  }

  private static Complex product(double[] a, double[] b) {
    double re = 0;
    double im = 0;
    for (int k = 0; k < a.length; k += 2) {
      re += a[k] * b[k] - a[k + 1] * b[k + 1];
      im += a[k] * b[k + 1] + a[k + 1] * b[k];
    }
    return new Complex(re, im);
  }

  /**
   * Drops the progress of solves that run side by side, which would make a progress bar jump back
   * and forth.
   */
  private record Quiet(Progress whole) implements ForwardingProgress {
    @Override
    public void report(double fraction, String task) {
      // The loop over the senders reports progress instead.
    }
  }
}
