package org.ohmbeam.ui.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.Outcome;
import org.ohmbeam.workflow.internal.Overview;
import org.ohmbeam.workflow.internal.StudyRun;

/** Does a session's computing in the background. A burst of requests collapses to the last. */
final class StudyJob extends Job {
  /** How much to compute. */
  enum Work {
    /** Validation and the picture of earth and survey. */
    OVERVIEW,
    /** The analyses whose settings have changed. */
    CHANGES,
    EVERYTHING
  }

  /** What the job found; the fault is empty if the study is sound. */
  record Answer(Optional<Figure> overview, List<Outcome> outcomes, String fault) {
    static final Answer NONE = new Answer(Optional.empty(), List.of(), "");
  }

  /** Takes answers on the UI thread: none if cancelled, and whether no newer request waits. */
  interface Listener {
    void accept(Optional<Answer> answer, boolean latest);
  }

  private record Request(Study study, Work work, Answer before, int era) {}

  private final Engine engine;
  private final Path file;
  private final Listener listener;
  private final Display display = PlatformUI.getWorkbench().getDisplay();
  private final AtomicReference<@Nullable Request> waiting = new AtomicReference<>();

  /** The settings that each analysis's last outcome was computed with. Only the job touches it. */
  private final Map<Outcome, Map<String, String>> computedWith = new IdentityHashMap<>();

  /** Counts the drops; answers from before the last are ignored. Only the UI thread touches it. */
  private int era;

  private @Nullable Request latest;

  StudyJob(Engine engine, Path file, Listener listener) {
    super("Running " + file.getFileName());
    this.engine = engine;
    this.file = file;
    this.listener = listener;
    addJobChangeListener(
        IJobChangeListener.onDone(
            event -> {
              Request unserved = waiting.get();
              if (event.getResult().matches(IStatus.CANCEL)
                  && unserved != null
                  && getState() == NONE) {
                deliver(unserved, Optional.empty(), true);
              }
            }));
  }

  /** The study must be a copy that no one else changes. */
  void submit(Study study, Work work, Answer before) {
    var request = new Request(study, work, before, era);
    latest = request;
    waiting.set(request);
    schedule();
  }

  /** Cancels what is running or waiting, and ignores its answers. */
  void drop() {
    era++;
    waiting.set(null);
    cancel();
  }

  @Override
  public boolean belongsTo(@Nullable Object family) {
    return family == Session.class;
  }

  @Override
  @NonNullByDefault({})
  protected IStatus run(IProgressMonitor monitor) {
    Request request = waiting.getAndSet(null);
    if (request == null) {
      return Status.OK_STATUS;
    }
    Optional<Figure> overview = request.before().overview();
    try {
      var progress = new Monitor(monitor, getName());
      Snapshot snapshot = Snapshot.of(request.study(), file);
      if (request.work() == Work.EVERYTHING || overview.isEmpty()) {
        overview = Overview.of(engine, snapshot, progress.part(0, 0));
        deliver(request, Optional.of(new Answer(overview, List.of(), "")), false);
      }
      deliver(
          request,
          Optional.of(new Answer(overview, outcomes(request, snapshot, progress), "")),
          true);
      return Status.OK_STATUS;
    } catch (CancellationException e) {
      deliver(request, Optional.empty(), true);
      return Status.CANCEL_STATUS;
    } catch (RuntimeException | OutOfMemoryError e) {
      boolean expected = e instanceof InputException || e instanceof ArithmeticException;
      deliver(
          request,
          Optional.of(
              new Answer(
                  overview, List.of(), expected ? String.valueOf(e.getMessage()) : e.toString())),
          true);
      return expected
          ? Status.OK_STATUS
          : Status.error("Running " + file.getFileName() + " failed", e);
    }
  }

  private List<Outcome> outcomes(Request request, Snapshot snapshot, Progress progress) {
    var run = new StudyRun(engine, snapshot);
    run.check();
    if (request.work() == Work.OVERVIEW) {
      return List.of();
    }
    var outcomes =
        new ArrayList<>(
            request.work() == Work.EVERYTHING ? run.run(progress) : request.before().outcomes());
    Map<Outcome, Map<String, String>> used = new IdentityHashMap<>();
    // The analyses are the last outcomes, in the study's order.
    int index = outcomes.size() - snapshot.analyses().size();
    for (Snapshot.Task task : snapshot.analyses()) {
      if (request.work() == Work.CHANGES
          && !task.settings().equals(computedWith.get(outcomes.get(index)))) {
        outcomes.set(index, run.analyse(task, progress));
      }
      used.put(outcomes.get(index++), task.settings());
    }
    computedWith.clear();
    computedWith.putAll(used);
    return List.copyOf(outcomes);
  }

  private void deliver(Request request, Optional<Answer> answer, boolean complete) {
    if (!display.isDisposed()) {
      display.asyncExec(
          () -> {
            if (request.era() == era) {
              listener.accept(answer, complete && request == latest);
            }
          });
    }
  }
}
