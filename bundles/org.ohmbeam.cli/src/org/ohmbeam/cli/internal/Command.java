package org.ohmbeam.cli.internal;

/** One command of the command line. */
interface Command {
  String name();

  /** Declares the help, the arguments and the options. */
  void describe(Usage usage);

  void run(Arguments arguments, Terminal terminal);

  /** Whether the command may hand its solves to a cluster, and so takes an executor's options. */
  default boolean usesExecutor() {
    return true;
  }
}
