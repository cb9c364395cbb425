package org.ohmbeam.solver.grid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.Adjoint;
import org.ohmbeam.core.internal.Parallel;
import org.ohmbeam.core.internal.Sums;

/**
 * Exact derivatives of the grid and the hybrid solver. A datum changes by Σ δ(σV) Es Er over the
 * edges, where Es and Er are the total fields of its sender and its sensor. The sensors of one
 * sender are weighted and summed before their solve, so a gradient costs one more.
 */
final class GridAdjoint implements Adjoint {
  /**
   * Senders in a task. It does not follow the machine, so that sums are taken in the same order
   * anywhere.
   */
  private static final int BATCH = 8;

  private record Task(AdjointChannel channel, int from, int to) {}

  private final Problem problem;
  private final List<Task> tasks = new ArrayList<>();

  /** The senders' total fields by task, for the model that was last solved. */
  private final Map<Task, List<float[]>> fields = new ConcurrentHashMap<>();

  private double[] solved = {};
  private final AtomicLong room = new AtomicLong((long) (Budget.heap() / 4));

  GridAdjoint(Problem problem, boolean hybrid) {
    this.problem = problem;
    if (problem.quasiBorn() && !hybrid) {
      throw new InputException("the quasi-Born derivative needs the hybrid solver");
    }
    Sums sums = problem.sums();
    var layeredRoom = new AtomicLong((long) (Budget.heap() / 3));
    for (int[] own :
        Survey.group(
            IntStream.range(0, sums.size()).toArray(),
            s -> problem.survey().frequencyIndex(sums.rows()[sums.starts()[s]]))) {
      var channel = new AdjointChannel(problem, own, hybrid, layeredRoom);
      new Budget(channel.grid).batch(1, Budget.heap());
      for (int from = 0; from < channel.senders(); from += BATCH) {
        tasks.add(new Task(channel, from, Math.min(channel.senders(), from + BATCH)));
      }
    }
  }

  @Override
  public int tasks() {
    return tasks.size();
  }

  @Override
  public int solves() {
    return tasks.stream().mapToInt(task -> task.to - task.from).sum();
  }

  @Override
  public synchronized double[] run(
      Pass pass, double[] model, double[] weights, int from, int to, Progress progress) {
    if (!Arrays.equals(model, solved)) {
      solved = model.clone();
      fields.clear();
      room.set((long) (Budget.heap() / 4));
    }
    List<Task> chosen = tasks.subList(from, to);
    chosen.stream()
        .map(Task::channel)
        .distinct()
        .forEach(channel -> channel.prepare(progress.part(0, 0)));
    Budget.Batch batch =
        new Budget(
                chosen.stream()
                    .map(t -> t.channel.grid)
                    .max(Comparator.comparingLong(Grid::cells))
                    .orElseThrow())
            .batch(solves() * 1000, Budget.heap() / 2.5);
    int together = chosen.size() < batch.atOnce() ? 1 : batch.atOnce();
    double[] total = new double[pass == Pass.VALUES ? 2 * problem.sums().size() : model.length];
    // In rounds, so that few results wait to be added.
    int round = together == 1 ? 1 : (int) Math.max(together, 1e7 / total.length);
    for (int first = 0; first < chosen.size(); first += round) {
      List<Task> own = chosen.subList(first, Math.min(chosen.size(), first + round));
      for (double[] part :
          Parallel.map(
              own.size(),
              progress.part(
                  first / (double) chosen.size(), (first + own.size()) / (double) chosen.size()),
              "Multigrid",
              t ->
                  run(
                      own.get(t),
                      pass,
                      model,
                      weights,
                      batch.kernels(),
                      new Slabs(together == 1),
                      progress.part(0, 0)))) {
        Arrays.setAll(total, n -> total[n] + part[n]);
      }
    }
    return total;
  }

  private double[] run(
      Task task,
      Pass pass,
      double[] model,
      double[] weights,
      Kernels kernels,
      Slabs slabs,
      Progress progress) {
    AdjointChannel.Solve solve =
        task.channel
        .new Solve(model, task.to - task.from > 1 ? kernels : Kernels.PLAIN, slabs, progress);
    double[] values = new double[2 * problem.sums().size()];
    List<float[]> known = pass == Pass.VALUES ? null : fields.get(task);
    List<float[]> forward = known != null ? known : solve.forward(task.from, task.to, values);
    if (known == null
        && !fields.containsKey(task)
        && room.addAndGet(-4L * forward.size() * forward.get(0).length) > 0) {
      fields.put(task, forward);
    }
    return pass == Pass.VALUES
        ? values
        : solve.backward(task.from, forward, weights, pass == Pass.POWER);
  }
}
