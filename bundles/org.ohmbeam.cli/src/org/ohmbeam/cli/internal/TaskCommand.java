package org.ohmbeam.cli.internal;

import org.ohmbeam.core.Numbers;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.cluster.Worker;

/** {@code ohmbeam task DIR N} runs one task of a batch. An executor starts it on a cluster node. */
record TaskCommand(Engine engine) implements Command {
  @Override
  public String name() {
    return "task";
  }

  @Override
  public boolean usesExecutor() {
    return false;
  }

  @Override
  public void describe(Usage usage) {
    usage
        .help("Runs one task on a node of a cluster; an executor starts it.")
        .positional("DIR", "The folder of the batch.")
        .positional("N", "The number of the task.");
  }

  @Override
  public void run(Arguments arguments, Terminal terminal) {
    Worker.run(
        engine.catalogue(),
        arguments.positional(0),
        (int) Numbers.parse(arguments.positional(1).toString()));
  }
}
