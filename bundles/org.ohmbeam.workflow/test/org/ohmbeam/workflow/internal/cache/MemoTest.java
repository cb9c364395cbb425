package org.ohmbeam.workflow.internal.cache;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.FakeMethods;
import org.ohmbeam.workflow.internal.ForwardProblem;

/** The cache in memory is bounded by the bytes of its results. */
class MemoTest {
  private static InputKey key(int n) {
    return InputKey.of(out -> out.count(n));
  }

  @Test
  void theResultsUsedLongestAgoMakeRoom() {
    var memo = new Memo<Integer>(1_000_000, bytes -> bytes);
    for (int n : new int[] {1, 2, 3, 1, 4}) {
      memo.get(key(n), Progress.NONE, progress -> 300_000);
    }
    assertEquals(List.of(1, 3, 4), Stream.of(1, 2, 3, 4).filter(n -> memo.has(key(n))).toList());
    memo.get(key(5), Progress.NONE, progress -> 2_000_000);
    assertEquals(List.of(5), Stream.of(1, 2, 3, 4, 5).filter(n -> memo.has(key(n))).toList());
  }

  @Test
  void aSolvedEarthIsNotKeptInMemory() {
    var engine = new Engine(FakeMethods.catalogue(new FakeMethods.Biased(1, new AtomicInteger())));
    Survey survey =
        new Survey.Builder()
            .add(
                1,
                new Source("T", new Vec3(0, 0, 0), 0, 0, 0),
                new Receiver("R", new Vec3(9, 0, 0)),
                Component.Ex)
            .build();
    Earth held = rock();
    var earth = new java.lang.ref.WeakReference<>(held);
    engine.simulate(held, survey, Progress.NONE);
    held = null;
    for (int attempt = 0; attempt < 20 && earth.get() != null; attempt++) {
      System.gc();
    }
    assertEquals(null, earth.get());
    assertEquals(Solver.Cost.NONE, engine.cost(new ForwardProblem(rock(), survey)));
  }

  private static Earth rock() {
    return new Earth(
        List.of(new Layer("rock", Double.NEGATIVE_INFINITY, Resistivity.isotropic(7))), List.of());
  }
}
