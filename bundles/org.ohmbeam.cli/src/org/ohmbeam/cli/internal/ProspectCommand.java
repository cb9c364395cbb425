package org.ohmbeam.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.FileInputs;
import org.ohmbeam.workflow.internal.report.Report;
import org.ohmbeam.workflow.internal.study.Outcome;

/**
 * {@code ohmbeam appraise} and {@code ohmbeam design} run an analysis of a prospect on files, and
 * write its report.
 *
 * @param method the id of the analysis, whose parameters are the command's options
 */
record ProspectCommand(Engine engine, String name, String method, String help) implements Command {
  private static final String VARY = "vary";
  private static final String MODEL = "model";

  static ProspectCommand appraise(Engine engine) {
    return new ProspectCommand(
        engine,
        "appraise",
        "appraisal",
        "Gives the chance that a prospect is there, and the range of its size.");
  }

  static ProspectCommand design(Engine engine) {
    return new ProspectCommand(
        engine,
        "design",
        "survey-design",
        "Designs the survey that would tell most about a prospect.");
  }

  @Override
  public void describe(Usage usage) {
    usage
        .help(help, "Run the same command again to resume.")
        .example(
            name
                + (name.equals("appraise") ? " --data data.csv" : "")
                + " --model earth.csv --body lead --vary depth=1800:2200 --out out")
        .path(MODEL, "FILE", true, "The earth with the prospect in it.")
        .repeated(
            VARY,
            "KEY=LOW:HIGH",
            "The range of an unknown: depth, thickness, resistivity, x, y, length, width, azimuth or contact. NAME.KEY is that of one prospect alone.")
        .path(
            "out",
            "DIR",
            true,
            "The folder for summary.json, the tables, the report and the saved solves.");
    engine.catalogue().analysis(method).parameters().forEach(usage::option);
  }

  @Override
  public void run(Arguments arguments, Terminal terminal) {
    Path folder = arguments.folder("out");
    Analysis analysis = engine.catalogue().analysis(method);
    Map<String, String> given =
        arguments.given(
            analysis.parameters().stream()
                .filter(parameter -> !parameter.id().equals(VARY))
                .toList());
    given.put(VARY, String.join("; ", arguments.all(VARY)));
    new Settings(analysis, given);
    var outcomes = new ArrayList<Outcome>();
    arguments
        .files(analysis.parameters())
        .forEach(
            (id, file) ->
                outcomes.add(
                    Outcome.ofImport(
                        engine,
                        id,
                        new Linked(Path.of(file)).wanting(id.equals(MODEL) ? "model" : "data"),
                        terminal.part(0, 0))));
    var inputs =
        new FileInputs(engine.keeping(folder.resolve("iterations")))
            .replacing(
                arguments.text(MODEL, ""),
                engine.readEarth(new Linked(arguments.path(MODEL)), Progress.NONE));
    Outcome outcome = Outcome.ofAnalysis(method, analysis, given, inputs, terminal.part(0, 0.95));
    outcomes.add(outcome);
    List<Path> paths =
        engine.catalogue().references().of(method, given).stream()
            .filter(own -> own.referent() == Parameter.Referent.DATA)
            .map(own -> Path.of(own.name()))
            .toList();
    new Report(
            given.getOrDefault("body", ""),
            "",
            Optional.empty(),
            outcomes,
            paths,
            Optional.of(outcome))
        .write(engine.catalogue(), folder, arguments.provenance(), terminal.part(0.95, 1));
    outcome.results().verdict().ifPresent(verdict -> terminal.result(verdict.toString()));
    terminal.result("Report: " + folder.resolve("report.html"));
  }
}
