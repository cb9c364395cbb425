package org.ohmbeam.cli.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.run.Waveform;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.timedomain.internal.Signal;
import org.ohmbeam.timedomain.internal.Transients;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.ForwardProblem;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.report.Report;

/** {@code ohmbeam forward --model M --survey D --out P} models the rows of a survey. */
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
        .example("forward --model earth.csv --survey survey.csv --out modelled.csv")
        .path("model", "FILE", true, "A model, in any readable format.")
        .path("survey", "FILE", true, "A survey or data, in any readable format.")
        .path("out", "FILE", true, "The survey's rows, in order, with modelled values.")
        .option(
            Parameter.choice(
                "solver", solvers, "The solver; auto takes the fastest that suits the model."));
    parameters().forEach(own -> usage.option(own.inGroup("Solvers")));
    Transients.PARAMETERS.forEach(own -> usage.option(own.inGroup("Transients")));
    AddedNoise.PARAMETERS.forEach(own -> usage.option(own.inGroup("Noise")));
  }

  @Override
  public void run(Arguments arguments, Terminal terminal) {
    Path model = arguments.path("model");
    Path out = arguments.path("out");
    engine.check(arguments.text("solver", Catalogue.AUTO), arguments.given(parameters()));
    var noise =
        new AddedNoise(
            new Settings(name(), AddedNoise.PARAMETERS, arguments.given(AddedNoise.PARAMETERS)));
    Report.requireNoInput(out, List.of(model, arguments.path("survey")));
    Earth earth = engine.readEarth(new Linked(model), terminal.part(0, 0));
    if (engine
            .read(new Linked(arguments.path("survey")).wanting("data"), terminal.part(0, 0.05))
            .content()
        instanceof Traces traces) {
      if (!arguments.given(AddedNoise.PARAMETERS).isEmpty()) {
        throw new InputException("noise can be added only to data by frequency");
      }
      modelTransients(arguments, earth, traces, terminal);
      return;
    }
    Map<String, String> timed = new HashMap<>(arguments.given(Transients.PARAMETERS));
    Optional<Waveform> waveform =
        Optional.ofNullable(timed.remove(Signal.WAVEFORM.id())).map(Waveform::parse);
    if (!timed.isEmpty()) {
      throw new InputException(
          arguments.path("survey")
              + ": a transient needs a table with the column 'time' in place of 'frequency'");
    }
    modelFields(arguments, earth, waveform, noise, terminal);
  }

  private void modelFields(
      Arguments arguments,
      Earth earth,
      Optional<Waveform> waveform,
      AddedNoise noise,
      Terminal terminal) {
    Path out = arguments.path("out");
    String solver = arguments.text("solver", Catalogue.AUTO);
    DataSet survey = engine.readData(new Linked(arguments.path("survey")), Progress.NONE);
    engine.formats().writer(survey, out);
    var problem = new ForwardProblem(earth, survey.survey(), solver, arguments.given(parameters()));
    Engine.Modelled modelled;
    try {
      modelled = engine.simulate(problem, terminal.part(0.05, 1));
    } catch (InputException e) {
      throw e.at(arguments.path("model") + " with " + arguments.path("survey"));
    }
    DataSet fields = modelled.solution().data();
    engine
        .formats()
        .write(
            noise.addTo(
                waveform
                    .map(sent -> sent.applied(fields, 1))
                    .orElse(fields)
                    .withErrors(survey::error)),
            out,
            Map.of(),
            terminal.part(1, 1));
    terminal.note(
        "Modelled %s rows with the %s solver.".formatted(survey.size(), modelled.solver().id())
            + (solver.equals(Catalogue.AUTO) ? " " + engine.reason(problem, modelled.solver()) : "")
            + modelled.solution().merits().stream()
                .map(merit -> " " + merit + ".")
                .collect(Collectors.joining()));
  }

  private void modelTransients(Arguments arguments, Earth earth, Traces traces, Terminal terminal) {
    engine.formats().writer(traces, arguments.path("out"));
    String solver = arguments.text("solver", Catalogue.AUTO);
    Set<String> used = new LinkedHashSet<>();
    var transients =
        new Transients(
            new Settings(name(), Transients.PARAMETERS, arguments.given(Transients.PARAMETERS)),
            earth.isLayered() && !solver.equals("grid"));
    try {
      engine
          .formats()
          .write(
              transients.model(
                  traces.rows(),
                  earth,
                  (survey, step) -> {
                    Engine.Modelled modelled =
                        engine.simulate(
                            new ForwardProblem(
                                earth, survey, solver, arguments.given(parameters())),
                            step);
                    used.add(modelled.solver().id());
                    return modelled.solution().data();
                  },
                  (survey, step) -> engine.simulate(earth.withoutBodies(), survey, step),
                  terminal.part(0.05, 1)),
              arguments.path("out"));
    } catch (InputException e) {
      throw e.at(arguments.path("model") + " with " + arguments.path("survey"));
    }
    terminal.note(
        "Modelled %s rows with the %s solver, from %s frequencies."
            .formatted(
                traces.rows().size(), String.join(" and the ", used), transients.frequencies()));
  }

  private List<Parameter> parameters() {
    return engine.catalogue().solvers().stream()
        .flatMap(solver -> solver.parameters().stream())
        .collect(
            Collectors.toMap(Parameter::id, p -> p, (first, later) -> later, LinkedHashMap::new))
        .values()
        .stream()
        .toList();
  }
}
