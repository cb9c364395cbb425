package org.ohmbeam.ui.internal.session;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;

/**
 * Works out the answer to a view's request off the UI thread. Of several requests in quick
 * succession only the last is answered, and work on an earlier one is cancelled.
 *
 * @param <Q> the request, which holds only values
 * @param <A> the answer
 */
public final class BackgroundWork<Q, A> {
  private final Job job;
  private volatile Optional<Q> wanted = Optional.empty();
  private Optional<Q> answered = Optional.empty();
  private Optional<A> answer = Optional.empty();
  private String failure = "";

  /** The listener is told of each answer on the UI thread, for as long as the control lives. */
  public BackgroundWork(
      Control owner, String name, BiFunction<Q, Progress, A> work, Runnable listener) {
    Display display = owner.getDisplay();
    job =
        job(
            name,
            monitor ->
                wanted.ifPresent(
                    request -> {
                      BiConsumer<Optional<A>, String> deliver =
                          (found, fault) ->
                              display.asyncExec(
                                  () -> {
                                    if (!owner.isDisposed()
                                        && wanted.equals(Optional.of(request))) {
                                      answered = wanted;
                                      answer = found;
                                      failure = fault;
                                      listener.run();
                                    }
                                  });
                      try {
                        Optional<Q> own = Optional.of(request);
                        deliver.accept(
                            Optional.of(
                                work.apply(
                                    request,
                                    new Monitor(monitor, name, () -> !wanted.equals(own)))),
                            "");
                      } catch (InputException | ArithmeticException e) {
                        deliver.accept(Optional.empty(), String.valueOf(e.getMessage()));
                      } catch (CancellationException e) {
                        deliver.accept(Optional.empty(), "Cancelled.");
                      }
                    }));
    job.setSystem(false);
    owner.addListener(SWT.Dispose, event -> wanted = Optional.empty());
  }

  /**
   * A job for a view's work in the background. Its family is {@link Session}, so that one can wait
   * for all such jobs.
   */
  public static Job job(String name, Consumer<IProgressMonitor> work) {
    var job =
        new Job(name) {
          @Override
          @NonNullByDefault({})
          protected IStatus run(IProgressMonitor monitor) {
            work.accept(Objects.requireNonNull(monitor));
            return Status.OK_STATUS;
          }

          @Override
          public boolean belongsTo(@Nullable Object family) {
            return family == Session.class;
          }
        };
    job.setSystem(true);
    job.setPriority(Job.INTERACTIVE);
    return job;
  }

  /**
   * Asks for an answer, unless this is the request that was made last. Asking for nothing drops the
   * answer.
   */
  public void ask(Optional<Q> request) {
    if (!request.equals(wanted)) {
      wanted = request;
      if (request.isPresent()) {
        job.schedule();
      } else {
        answered = request;
        answer = Optional.empty();
        failure = "";
      }
    }
  }

  /** The last answer, which may be to an earlier request. */
  public Optional<A> answer() {
    return answer;
  }

  public boolean isPending() {
    return !answered.equals(wanted);
  }

  /** Why the last request has no answer; empty if it has one. */
  public String failure() {
    return failure;
  }
}
