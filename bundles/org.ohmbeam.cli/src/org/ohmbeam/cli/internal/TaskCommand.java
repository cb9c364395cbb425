package org.ohmbeam.cli.internal;

import org.ohmbeam.core.Numbers;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.Worker;

/** {@code ohmbeam task DIR N}: what an executor starts on a node. */
record TaskCommand(Engine engine) implements Command {
  @Override
  public String name() {
    return "task";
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
