package org.ohmbeam.ui.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.ohmbeam.core.InputException;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.workflow.internal.Engine;

/** Does a session's computing in the background. A burst of requests collapses to the last. */
final class StudyJob extends Job {
  /** How an answer stands to the requests. */
  enum Stage {
    /** It is of an older request than the last. */
    OVERTAKEN,
    PARTIAL,
    COMPLETE,
    CANCELLED
  }

  private final Engine engine;
  private final Path file;
  private final BiConsumer<Answer, Stage> listener;
  private final Display display = PlatformUI.getWorkbench().getDisplay();
  private final AtomicReference<Computation.@Nullable Request> waiting = new AtomicReference<>();

  /** Only the job changes it. */
  private volatile Answer last = Answer.NONE;

  private volatile Computation.@Nullable Request latest;
  private volatile boolean drafting;
  private volatile boolean obsolete;
  private volatile Optional<Computation> computing = Optional.empty();

  /** The listener is called on the UI thread. */
  StudyJob(Engine engine, Path file, BiConsumer<Answer, Stage> listener) {
    super("Running " + file.getFileName());
    this.engine = engine;
    this.file = file;
    this.listener = listener;
    setPriority(INTERACTIVE);
  }

  /**
   * @param geometry whether the earth or the survey has changed, so that a solve under way is of no
   *     use; a draft is left to finish, or a long drag would show nothing
   */
  void submit(Computation.Request request, boolean geometry) {
    latest = request;
    waiting.set(request);
    obsolete |= geometry && !drafting;
    schedule();
  }

  /**
   * Whether it is in an analysis that takes minutes, which any edit should interrupt: that resumes
   * from its last saved step.
   */
  boolean isSlow() {
    return getState() == RUNNING && computing.filter(Computation::isSlow).isPresent();
  }

  /** Stops what is running or waiting. */
  void stop() {
    latest = null;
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
    obsolete = false;
    Computation.Request request = waiting.getAndSet(null);
    if (request == null) {
      return Status.OK_STATUS;
    }
    drafting = request.draft();
    try {
      var progress = new Monitor(monitor, getName(), () -> obsolete);
      var computation =
          new Computation(
              engine,
              file,
              request,
              last,
              answer -> deliver(request, answer, Stage.PARTIAL),
              progress.part(0, 0));
      computing = Optional.of(computation);
      deliver(request, computation.run(progress), Stage.COMPLETE);
    } catch (CancellationException e) {
      deliver(request, last, Stage.CANCELLED);
    } catch (RuntimeException | OutOfMemoryError e) {
      boolean expected = e instanceof InputException || e instanceof ArithmeticException;
      Problem problem = Problem.ofFile(expected ? String.valueOf(e.getMessage()) : e.toString());
      deliver(
          request,
          new Answer(
              last.snapshot(),
              last.results(),
              last.current(),
              last.data(),
              List.of(problem),
              last.cost(),
              last.files()),
          Stage.COMPLETE);
      return expected ? Status.OK_STATUS : Status.error(getName() + " failed", e);
    }
    return Status.OK_STATUS;
  }

  private void deliver(Computation.Request request, Answer answer, Stage stage) {
    last = answer;
    if (!display.isDisposed()) {
      display.asyncExec(() -> listener.accept(answer, request == latest ? stage : Stage.OVERTAKEN));
    }
  }
}
