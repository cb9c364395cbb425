package org.ohmbeam.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.DepthProfile;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.processing.internal.Preparing;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.FileInputs;
import org.ohmbeam.workflow.internal.report.Report;
import org.ohmbeam.workflow.internal.study.Outcome;

/**
 * {@code ohmbeam invert --data D --start M --out DIR} inverts data from files. It has the options
 * of the inversion that {@code --solver} chooses.
 */
record InvertCommand(Engine engine, List<String> args) implements Command {
  private static final String SOLVER = "solver";
  private static final String SEABED = "seabed";

  /** The inversions that have a solver of their own. Every other solver means the 3D one. */
  private static final Map<String, String> INVERSIONS =
      Map.of("layered", "layered-inversion", "section", "section-inversion");

  @Override
  public String name() {
    return "invert";
  }

  @Override
  public void describe(Usage usage) {
    usage
        .help(
            "Inverts data for a resistivity model.",
            "The options shown are those of the chosen solver. Run the same command again to resume.")
        .example("invert --solver section --data line.emdata --start start.csv --out out")
        .option(
            Parameter.choice(
                SOLVER,
                List.of("auto", "layered", "section", "hybrid", "grid"),
                "Layered gives a 1D model, section a 2D one along the data's line, and the others a 3D one."))
        .path(
            SEABED,
            "FILE",
            false,
            "The start's seabed or ground: two columns, of distance along the line and of depth.")
        .path(
            "out",
            "DIR",
            true,
            "The folder for model.csv, predicted.csv, summary.json, the report and the iterations.");
    analysis().parameters().forEach(usage::option);
    Preparing.parameters().forEach(usage::option);
  }

  @Override
  public void run(Arguments arguments, Terminal terminal) {
    Path folder = arguments.folder("out");
    Analysis analysis = analysis();
    Map<String, String> given = arguments.given(analysis.parameters());
    new Settings(analysis, given);
    var files = new FileInputs(engine.keeping(folder.resolve("iterations")));
    Map<String, String> named = arguments.files(analysis.parameters());
    List<Path> paths = named.values().stream().map(Path::of).toList();
    Stream.of("model.csv", "predicted.csv")
        .forEach(file -> Report.requireNoInput(folder.resolve(file), paths));
    var outcomes = new ArrayList<Outcome>();
    named.forEach(
        (id, file) ->
            outcomes.add(
                Outcome.ofImport(
                    engine,
                    id,
                    new Linked(Path.of(file)).wanting(id.equals("data") ? "data" : "model"),
                    terminal.part(0, 0))));
    Map<String, String> steps = arguments.given(Preparing.parameters());
    var preparing = new Preparing(steps);
    String data = arguments.text("data", "");
    FileInputs inputs =
        steps.isEmpty()
            ? files
            : files.replacing(
                data,
                preparing.masked(
                    preparing.unmasked(files.data(data, Progress.NONE), terminal.part(0, 0))));
    if (arguments.has(SEABED)) {
      inputs =
          inputs.replacing(
              arguments.text("start", ""), startWithSeabed(arguments, inputs, terminal.part(0, 0)));
    }
    Outcome outcome =
        Outcome.ofAnalysis("inversion", analysis, given, inputs, terminal.part(0, 0.95));
    outcomes.add(outcome);
    new Report(
            String.valueOf(Path.of(data).getFileName()),
            "",
            Optional.empty(),
            outcomes,
            paths,
            Optional.of(outcome))
        .write(engine.catalogue(), folder, arguments.provenance(), terminal.part(0.95, 1));
    outcome.results().verdict().ifPresent(verdict -> terminal.result(verdict.toString()));
    terminal.result("Report: " + folder.resolve("report.html"));
  }

  /** A file of two columns is read as a surface along y. Here it is laid along the data's line. */
  private Earth startWithSeabed(Arguments arguments, Inputs inputs, Progress progress) {
    Earth start = engine.readEarth(new Linked(arguments.path("start")), Progress.NONE);
    var file = new Linked(arguments.path(SEABED), Map.of("z", "depth"));
    if (!(engine.read(file, progress).content() instanceof Surface surface)
        || surface.picks().stream().anyMatch(pick -> pick.x() != 0)) {
      throw new InputException(
          file.file() + ": a profile needs two columns, of distance and of depth");
    }
    Transect line = Transect.of(inputs.data(arguments.text("data", ""), Progress.NONE).survey());
    if (arguments.has("azimuth")) {
      line = new Transect(Numbers.parse(arguments.text("azimuth", "")), 0);
    }
    DepthProfile profile = DepthProfile.of(surface.nodes(1), along -> surface.depthAt(0, along));
    return new DepthProfile.Placed(line, profile).asGroundOf(start);
  }

  private Analysis analysis() {
    return engine
        .catalogue()
        .analysis(INVERSIONS.getOrDefault(Arguments.early(args, SOLVER, "auto"), "inversion"));
  }
}
