package org.ohmbeam.solver.grid.internal.multigrid;

import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.solver.grid.internal.kernel.Kernels;
import org.ohmbeam.solver.grid.internal.kernel.Level;
import org.ohmbeam.solver.grid.internal.kernel.StripField;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Measures with JMH how many cells a second one smoothing sweep handles. For comparison, it also
 * measures the flops and bytes a second that the machine can deliver.
 */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class Smoothing {
  private static final int SIDE = 80;
  private static final int STREAM = 1 << 24;
  private static final int STEPS = 10_000;

  private final Kernels vector = Kernels.fastest();
  private Level level;
  private StripField u;
  private StripField b;
  private double[] x;
  private double[] y;

  @Setup
  public void prepare() {
    double[] nodes = IntStream.rangeClosed(0, SIDE).mapToDouble(n -> 100.0 * n).toArray();
    var grid = new Grid(nodes, nodes, nodes);
    level =
        new Level(
            new Medium(
                    new Earth(
                        List.of(new Layer("", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1))),
                        List.of()),
                    grid,
                    Progress.NONE)
                .operator(1),
            Slabs.SERIAL);
    u = new StripField(level.strips);
    b = new StripField(level.strips);
    x = new double[STREAM];
    y = new double[STREAM];
  }

  @Benchmark
  @OperationsPerInvocation(SIDE * SIDE * SIDE)
  public void cellsPlain() {
    sweep(Kernels.PLAIN);
  }

  @Benchmark
  @OperationsPerInvocation(SIDE * SIDE * SIDE)
  public void cellsInLanes() {
    sweep(vector);
  }

  private void sweep(Kernels kernels) {
    float[] r = u.newLine();
    Slabs.SERIAL.forEach(SIDE, false, i -> level.sweep(kernels, i, false, u, b, r));
  }

  @Benchmark
  @OperationsPerInvocation(24 * STREAM)
  public void bytes() {
    for (int i = 0; i < STREAM; i++) {
      y[i] += 0.5 * x[i];
    }
  }

  /** The machine's peak on eight lanes, with separate products and sums as in the kernels. */
  @Benchmark
  @OperationsPerInvocation(64 * STEPS)
  public double flops() {
    FloatVector one = FloatVector.broadcast(FloatVector.SPECIES_256, 1 + (float) x[0]);
    FloatVector a = one.add(1);
    FloatVector b = one.add(2);
    FloatVector c = one.add(3);
    FloatVector d = one.add(4);
    FloatVector e = one.add(5);
    FloatVector f = one.add(6);
    FloatVector g = one.add(7);
    FloatVector h = one.add(8);
    for (int i = 0; i < STEPS; i++) {
      a = a.mul(one);
      b = b.mul(one);
      c = c.mul(one);
      d = d.mul(one);
      e = e.add(one);
      f = f.add(one);
      g = g.add(one);
      h = h.add(one);
    }
    return a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).lane(0);
  }
}
