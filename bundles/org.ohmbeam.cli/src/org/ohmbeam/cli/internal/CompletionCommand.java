package org.ohmbeam.cli.internal;

import picocli.AutoComplete;

/** {@code ohmbeam completion} prints the script by which a shell completes commands and options. */
record CompletionCommand() implements Command {
  @Override
  public String name() {
    return "completion";
  }

  @Override
  public void describe(Usage usage) {
    usage
        .help("Prints a script with which bash and zsh complete commands and options.")
        .example("completion > ~/.local/share/bash-completion/completions/ohmbeam");
  }

  @Override
  public void run(Arguments arguments, Terminal terminal) {
    terminal.result(
        AutoComplete.bash("ohmbeam", arguments.parsed().commandSpec().root().commandLine()));
  }

  @Override
  public boolean usesExecutor() {
    return false;
  }
}
