package org.ohmbeam.cli.internal;

import java.nio.file.Path;
import org.ohmbeam.core.InputException;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.report.Report;
import org.ohmbeam.workflow.internal.study.Outcome;

/** {@code ohmbeam run STUDY --out DIR} runs a whole study and writes its report. */
record RunCommand(Engine engine) implements Command {
  @Override
  public String name() {
    return "run";
  }

  @Override
  public void describe(Usage usage) {
    usage
        .help("Runs every simulation and analysis of a study.")
        .example("run prospect.ohm --out out")
        .positional("STUDY", "The .ohm file.")
        .path("out", "DIR", true, "The folder for tables, figures, report.html and summary.json.");
  }

  @Override
  public void run(Arguments arguments, Terminal terminal) {
    Path file = arguments.positional(0);
    Path folder = arguments.folder("out");
    Report report =
        Report.of(
            engine.keeping(folder.resolve("iterations")),
            Snapshot.of(
                StudyFile.load(file),
                file,
                linked ->
                    engine
                        .read(linked, terminal.part(0, 0).warningsTo(reportedByTheRun -> {}))
                        .content()),
            terminal.part(0, 0.85));
    report.write(engine.catalogue(), folder, arguments.provenance(file), terminal.part(0.85, 1));
    for (Outcome outcome : report.outcomes()) {
      outcome
          .results()
          .verdict()
          .ifPresent(verdict -> terminal.result(outcome.name() + ": " + verdict));
    }
    terminal.result("Report: " + folder.resolve("report.html"));
    if (!report.failures().isEmpty()) {
      throw new InputException(String.join("\n", report.failures()));
    }
  }
}
