package org.ohmbeam.cli.internal;

import java.util.List;
import java.util.stream.Collectors;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.Report;

/** {@code ohmbeam convert IN OUT}. */
record ConvertCommand(Engine engine) implements Command {
  @Override
  public String name() {
    return "convert";
  }

  @Override
  public void describe(Usage usage) {
    usage
        .help(
            "Converts a file to another format.",
            "Reads: "
                + engine.catalogue().formats().stream()
                    .map(Format::title)
                    .collect(Collectors.joining(", "))
                + ".")
        .positional("IN", "The file to read; its content tells the format.")
        .positional("OUT", "The file to write; its extension tells the format.");
  }

  @Override
  public void run(Arguments arguments, Terminal terminal) {
    Report.requireNoInput(arguments.positional(1), List.of(arguments.positional(0)));
    Format.Imported imported = engine.read(arguments.positional(0), terminal);
    engine.catalogue().write(imported.content(), arguments.positional(1));
    imported.summary().forEach(terminal::note);
  }
}
