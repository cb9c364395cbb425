package org.ohmbeam.workflow.internal.cluster;

/**
 * Says that a solver gave up on a node of a cluster. Another solver may still succeed, which is not
 * so after a fault of the cluster itself.
 */
public final class SolverRefusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SolverRefusal(String reason) {
    super("on the cluster, " + reason);
  }
}
