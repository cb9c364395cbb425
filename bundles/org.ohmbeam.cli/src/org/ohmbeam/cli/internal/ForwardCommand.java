package org.ohmbeam.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.workflow.internal.Catalogue;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.Report;

/** {@code ohmbeam forward --model M --survey D --out P}. */
record ForwardCommand(Engine engine) implements Command {
  @Override
  public String name() {
    return "forward";
  }

  @Override
  public void describe(Usage usage) {
    List<String> solvers =
        Stream.concat(
                Stream.of(Catalogue.AUTO), engine.catalogue().solvers().stream().map(Solver::id))
            .toList();
    usage
        .help("Models the rows of a survey over an earth.")
        .path("model", "FILE", true, "The model table.")
        .path("survey", "FILE", true, "A survey or data, in any readable format.")
        .path("out", "FILE", true, "The survey's rows, in order, with modelled values.")
        .option(
            Parameter.choice(
                "solver", solvers, "The solver; auto takes the fastest that suits the model."));
    parameters().forEach(usage::option);
    AddedNoise.PARAMETERS.forEach(usage::option);
  }

  @Override
  public void run(Arguments arguments, Terminal terminal) {
    Path model = arguments.path("model");
    Path out = arguments.path("out");
    String solver = arguments.text("solver", Catalogue.AUTO);
    Map<String, String> settings = arguments.given(parameters());
    engine.check(solver, settings);
    var noise =
        new AddedNoise(
            new Settings(name(), AddedNoise.PARAMETERS, arguments.given(AddedNoise.PARAMETERS)));
    Report.requireNoInput(out, List.of(model, arguments.path("survey")));
    Earth earth = engine.readEarth(model, terminal.part(0, 0));
    DataSet survey = engine.readData(arguments.path("survey"), terminal.part(0, 0.05));
    engine.catalogue().writer(survey, out);
    Engine.Modelled modelled;
    try {
      modelled = engine.simulate(earth, survey.survey(), solver, settings, terminal.part(0.05, 1));
    } catch (InputException e) {
      throw e.at(model + " with " + arguments.path("survey"));
    }
    engine
        .catalogue()
        .write(noise.addTo(modelled.solution().data().withErrors(survey::error)), out);
    terminal.note(
        "Modelled %s rows with the %s solver.".formatted(survey.size(), modelled.solver().id())
            + modelled.solution().merits().stream()
                .map(merit -> " " + merit + ".")
                .collect(Collectors.joining()));
  }

  private List<Parameter> parameters() {
    return engine.catalogue().solvers().stream()
        .flatMap(solver -> solver.parameters().stream())
        .toList();
  }
}
