package org.ohmbeam.ui.internal.session;

import java.util.Optional;

/**
 * Hands the newest request from the UI thread to the job. A request that is still waiting is
 * replaced by the next.
 */
final class RequestQueue {
  /** A request that the job has taken up. Only a later request can make it obsolete. */
  static final class Ticket {
    final Computation.Request request;
    private volatile boolean obsolete;

    private Ticket(Computation.Request request) {
      this.request = request;
    }

    boolean isObsolete() {
      return obsolete;
    }
  }

  private Optional<Computation.Request> latest = Optional.empty();
  private Optional<Ticket> taken = Optional.empty();

  /**
   * Makes a request the newest.
   *
   * @param interrupts whether the work under way is now of no use. A draft is left to finish even
   *     so, since a long drag would otherwise show nothing.
   */
  synchronized void submit(Computation.Request request, boolean interrupts) {
    taken
        .filter(ticket -> interrupts && !ticket.request.draft())
        .ifPresent(ticket -> ticket.obsolete = true);
    latest = Optional.of(request);
  }

  /** The newest request, unless it has been taken already. */
  synchronized Optional<Ticket> take() {
    if (latest.isEmpty() || taken.filter(this::isLatest).isPresent()) {
      return Optional.empty();
    }
    taken = latest.map(Ticket::new);
    return taken;
  }

  synchronized boolean isLatest(Ticket ticket) {
    return latest.filter(request -> request == ticket.request).isPresent();
  }

  /** Drops the newest request, so that no answer counts as the latest any more. */
  synchronized void clear() {
    latest = Optional.empty();
  }
}
