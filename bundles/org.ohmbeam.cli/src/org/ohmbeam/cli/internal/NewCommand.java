package org.ohmbeam.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.model.internal.StudyTemplates;

/** {@code ohmbeam new STUDY} writes a study from a template. */
record NewCommand() implements Command {
  private static final Parameter TEMPLATE =
      Parameter.choice("template", StudyTemplates.NAMES, "The kind of survey to start from.");

  @Override
  public String name() {
    return "new";
  }

  @Override
  public void describe(Usage usage) {
    usage
        .help("Writes a new study from a template.")
        .example("new prospect.ohm --template shallow-water")
        .positional("STUDY", "The .ohm file to write. It must not exist yet.")
        .option(TEMPLATE);
  }

  @Override
  public void run(Arguments arguments, Terminal terminal) {
    Path named = arguments.positional(0);
    Path file =
        named.toString().toLowerCase(Locale.ROOT).endsWith(".ohm")
            ? named
            : Path.of(named + ".ohm");
    String template =
        new Settings(name(), List.of(TEMPLATE), arguments.given(List.of(TEMPLATE))).text(TEMPLATE);
    if (Files.exists(file)) {
      throw new InputException(file + ": exists already; choose another name");
    }
    AtomicFile.write(file, out -> out.write(StudyTemplates.newStudy(template)));
    terminal.note("Wrote " + file + ".");
  }

  @Override
  public boolean usesExecutor() {
    return false;
  }
}
