package org.ohmbeam.core.internal.provisional;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.ohmbeam.core.Progress;

/**
 * Runs loops in parallel: on the threads of the caller's fork-join pool if it is in one, and
 * otherwise on all cores.
 */
public final class Parallel {
  private Parallel() {}

  /** How many threads a loop started here will use. */
  public static int threads() {
    ForkJoinPool pool = ForkJoinTask.getPool();
    return pool == null || pool == ForkJoinPool.commonPool()
        ? Runtime.getRuntime().availableProcessors()
        : pool.getParallelism();
  }

  /**
   * Calls the body for 0 to count - 1, with progress and cancellation. If calls fail, the failure
   * of the lowest index is thrown, so that a message does not depend on timing.
   */
  public static void forEach(int count, Progress progress, String task, IntConsumer body) {
    var next = new AtomicInteger();
    var done = new AtomicInteger();
    var failures = new ConcurrentSkipListMap<Integer, Throwable>();
    Runnable worker =
        () -> {
          while (failures.isEmpty()) {
            int i = next.getAndIncrement();
            if (i >= count) {
              return;
            }
            try {
              progress.check();
              body.accept(i);
              progress.report(done.incrementAndGet() / (double) count, task);
            } catch (RuntimeException | Error e) {
              failures.put(i, e);
            }
          }
        };
    var workers = new ArrayList<ForkJoinTask<?>>();
    for (int t = Math.min(threads(), count); t > 0; t--) {
      workers.add(ForkJoinTask.adapt(worker));
    }
    ForkJoinTask.invokeAll(workers);
    for (Throwable failure : failures.values()) {
      if (failure instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) failure;
    }
  }

  /**
   * Evaluates the function for 0 to count - 1 as {@link #forEach} does, and returns the values in
   * order.
   */
  public static <T> List<T> map(
      int count, Progress progress, String task, IntFunction<T> function) {
    var values = new AtomicReferenceArray<T>(count);
    forEach(count, progress, task, i -> values.set(i, function.apply(i)));
    var list = new ArrayList<T>(count);
    for (int i = 0; i < count; i++) {
      list.add(values.get(i));
    }
    return list;
  }
}
