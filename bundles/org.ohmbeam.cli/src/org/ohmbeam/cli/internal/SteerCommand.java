package org.ohmbeam.cli.internal;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.FileInputs;
import org.ohmbeam.workflow.internal.report.Overview;
import org.ohmbeam.workflow.internal.report.Report;
import org.ohmbeam.workflow.internal.study.Outcome;

/**
 * {@code ohmbeam steer --method M ...} runs an analysis on files. Its options are the method's
 * parameters, so they are known only once the method has been picked from the arguments.
 */
record SteerCommand(Engine engine, List<String> args) implements Command {

  @Override
  public String name() {
    return "steer";
  }

  @Override
  public void describe(Usage usage) {
    List<String> methods = engine.catalogue().analyses().stream().map(Analysis::id).toList();
    usage
        .help(
            "Sums the shots of a data set into a synthetic aperture, and tests the anomaly.",
            "The options shown are those of the chosen method.")
        .example(
            "steer --method line --data data.csv --background dry.csv --out steered.csv --report report")
        .option(Parameter.choice("method", methods, "The method.").orElse("line"))
        .path("out", "FILE", true, "The table of steered responses and their statistics.")
        .path("report", "DIR", false, "A folder for figures, report.html and summary.json.");
    analysis().parameters().forEach(usage::option);
  }

  @Override
  public void run(Arguments arguments, Terminal terminal) {
    Analysis analysis = analysis();
    Map<String, String> given = arguments.given(analysis.parameters());
    Map<String, String> inputs = arguments.files(analysis.parameters());
    List<Path> paths = inputs.values().stream().map(Path::of).toList();
    Path out = arguments.path("out");
    Report.requireNoInput(out, paths);
    var outcomes = new ArrayList<Outcome>();
    inputs.forEach(
        (id, file) ->
            outcomes.add(
                Outcome.ofImport(
                    engine, id, new Linked(Path.of(file)).wanting("data"), terminal.part(0, 0.2))));
    Outcome outcome =
        Outcome.ofAnalysis(
            "steered", analysis, given, new FileInputs(engine), terminal.part(0.2, 0.7));
    outcomes.add(outcome);
    Results results = outcome.results();
    if (results.tables().isEmpty()) {
      throw new InputException(
          "the method '" + analysis.id() + "' gives no table; run it in a study");
    }
    engine.formats().write(results.tables().get(0), out);
    if (arguments.has("report")) {
      String title = paths.isEmpty() ? analysis.title() : paths.get(0).getFileName().toString();
      List<Survey> surveys =
          paths.stream()
              .limit(1)
              .map(file -> engine.readData(new Linked(file), Progress.NONE).survey())
              .toList();
      new Report(
              title, "", Overview.of(Optional.empty(), Optional.empty(), surveys), outcomes, paths)
          .write(
              engine.catalogue(),
              arguments.path("report"),
              arguments.provenance(),
              terminal.part(0.7, 1));
    }
    summarise(results, out, terminal);
  }

  /** Tells the user the settings that a search found, and the verdict. */
  private static void summarise(Results results, Path out, Terminal terminal) {
    if (!results.chosen().isEmpty()) {
      terminal.note(
          "Found "
              + new TreeMap<>(results.chosen())
                  .entrySet().stream().map(e -> "--" + e).collect(Collectors.joining(" ")));
    }
    if (results.verdict().isEmpty()) {
      terminal.note("Wrote " + results.tables().get(0).rows() + " rows to " + out + ".");
    }
    // If the table went to a pipe, such as standard output, the verdict must not be mixed into it.
    results
        .verdict()
        .map(Verdict::toString)
        .ifPresent(
            Files.isRegularFile(out, LinkOption.NOFOLLOW_LINKS)
                ? terminal::result
                : terminal::note);
  }

  private Analysis analysis() {
    return engine.catalogue().analysis(Arguments.early(args, "method", "line"));
  }
}
