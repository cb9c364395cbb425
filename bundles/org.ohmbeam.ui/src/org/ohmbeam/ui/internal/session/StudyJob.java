package org.ohmbeam.ui.internal.session;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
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
    /** The answer is to a request that a newer one has replaced. */
    OVERTAKEN,
    PARTIAL,
    COMPLETE,
    CANCELLED
  }

  private final Engine engine;
  private final Path file;
  private final BiConsumer<Answer, Stage> listener;
  private final Display display = PlatformUI.getWorkbench().getDisplay();
  private final RequestQueue requests = new RequestQueue();

  /** The last answer, which the next computation builds on. Only the job changes it. */
  private volatile Answer last = Answer.NONE;

  private volatile Optional<Computation> computing = Optional.empty();

  /** The listener is called on the UI thread. */
  StudyJob(Engine engine, Path file, BiConsumer<Answer, Stage> listener) {
    super("Running " + file.getFileName());
    this.engine = engine;
    this.file = file;
    this.listener = listener;
    setPriority(INTERACTIVE);
  }

  /** Schedules a request; see {@link RequestQueue#submit}. */
  void submit(Computation.Request request, boolean interrupts) {
    requests.submit(request, interrupts);
    schedule();
  }

  /**
   * Whether the job is in an analysis that takes minutes. Any edit should interrupt such an
   * analysis, which later resumes from its last saved step.
   */
  boolean isSlow() {
    return getState() == RUNNING && computing.filter(Computation::isSlow).isPresent();
  }

  /** Stops what is running or waiting. */
  void stop() {
    requests.clear();
    cancel();
  }

  @Override
  public boolean belongsTo(@Nullable Object family) {
    return family == Session.class;
  }

  @Override
  @NonNullByDefault({})
  protected IStatus run(IProgressMonitor monitor) {
    return requests
        .take()
        .map(
            ticket ->
                compute(
                    ticket,
                    new Monitor(Objects.requireNonNull(monitor), getName(), ticket::isObsolete)))
        .orElse(Status.OK_STATUS);
  }

  private IStatus compute(RequestQueue.Ticket ticket, Monitor progress) {
    try {
      var computation =
          new Computation(
              engine,
              file,
              ticket.request,
              last,
              answer -> deliver(ticket, answer, Stage.PARTIAL),
              progress.part(0, 0));
      computing = Optional.of(computation);
      deliver(ticket, computation.run(progress), Stage.COMPLETE);
    } catch (CancellationException e) {
      deliver(ticket, last, Stage.CANCELLED);
    } catch (RuntimeException | OutOfMemoryError e) {
      boolean expected = e instanceof InputException || e instanceof ArithmeticException;
      Problem problem = Problem.ofFile(expected ? String.valueOf(e.getMessage()) : e.toString());
      deliver(ticket, last.failed(problem), Stage.COMPLETE);
      return expected ? Status.OK_STATUS : Status.error(getName() + " failed", e);
    }
    return Status.OK_STATUS;
  }

  private void deliver(RequestQueue.Ticket ticket, Answer answer, Stage stage) {
    last = answer;
    if (!display.isDisposed()) {
      display.asyncExec(
          () -> listener.accept(answer, requests.isLatest(ticket) ? stage : Stage.OVERTAKEN));
    }
  }
}
