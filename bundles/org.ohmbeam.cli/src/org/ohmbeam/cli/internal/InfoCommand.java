package org.ohmbeam.cli.internal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.extension.Formats;

/** {@code ohmbeam info FILE} says what a file holds, and how it would be read. */
record InfoCommand(Engine engine) implements Command {
  @Override
  public String name() {
    return "info";
  }

  @Override
  public void describe(Usage usage) {
    usage
        .help("Says what a file holds, and how it is understood.")
        .example("info line.emdata")
        .positional("FILE", "A study, or a file in any readable format.");
    engine.formats().readerParameters().forEach(usage::option);
  }

  @Override
  public void run(Arguments arguments, Terminal terminal) {
    Path file = arguments.positional(0);
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".ohm")) {
      describe(Snapshot.of(StudyFile.load(file), file, engine::content), terminal);
      return;
    }
    var linked = new Linked(file, arguments.given(engine.formats().readerParameters()));
    Format.Imported imported = engine.formats().read(linked, terminal);
    terminal.result(
        "%s: %s, as %s."
            .formatted(
                file, Formats.kindOf(imported.content()), engine.formats().reader(linked).title()));
    imported.summary().forEach(terminal::result);
    terminal.result(
        "Read with "
            + imported.understood().entrySet().stream()
                .filter(own -> !own.getValue().isEmpty())
                .map(own -> "--" + own)
                .collect(Collectors.joining(" ")));
  }

  private static void describe(Snapshot study, Terminal terminal) {
    terminal.result(("The study '" + study.name() + "'. " + study.description()).strip());
    study
        .earth()
        .ifPresent(
            earth ->
                terminal.result(
                    "Earth: "
                        + Stream.concat(
                                earth.layers().stream().map(Layer::name),
                                earth.bodies().stream().map(Body::name))
                            .collect(Collectors.joining(", "))));
    study.scenarios().keySet().forEach(name -> terminal.result("Scenario '" + name + "'"));
    study
        .surveys()
        .forEach(
            (name, survey) ->
                terminal.result(
                    "Survey '%s': %s data; sources %s, receivers %s, frequencies %s"
                        .formatted(
                            name,
                            survey.size(),
                            survey.sources().size(),
                            survey.receivers().size(),
                            survey.frequencies().size())));
    study
        .links()
        .forEach((name, linked) -> terminal.result("Data '%s': %s".formatted(name, linked.file())));
    study
        .simulations()
        .forEach(
            own ->
                terminal.result(
                    "Simulation '%s' of '%s'".formatted(own.task().name(), own.survey())));
    study
        .analyses()
        .forEach(
            task -> terminal.result("Analysis '%s': %s".formatted(task.name(), task.method())));
  }

  @Override
  public boolean usesExecutor() {
    return false;
  }
}
