package org.ohmbeam.timedomain.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Models the signal in time at a simulation's stations, and compares it with that over a
 * background.
 */
public final class TransientAnalysis implements Analysis {
  private static final Parameter DATA =
      Parameter.data("data", "The simulation whose earth, stations and solver are used.")
          .mandatory();
  private static final Parameter BACKGROUND =
      Parameter.data("background", "A scenario or a simulation to compare with.");
  private static final Parameter FIRST =
      Parameter.number("first-time", "s", 1e-9, 1e6, "The earliest time that is modelled.")
          .orElse(0.01);
  private static final Parameter LAST =
      Parameter.number("last-time", "s", 1e-9, 1e6, "The latest time that is modelled.")
          .orElse(100);
  private static final Parameter DENSITY =
      Parameter.count("per-decade", 1, 100, "The number of times that are modelled in each decade.")
          .orElse(15)
          .labelled("Times per decade");

  @Override
  public String id() {
    return "transient";
  }

  @Override
  public String title() {
    return "Transient response";
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.concat(
            Stream.of(DATA, BACKGROUND, FIRST, LAST, DENSITY), Transients.PARAMETERS.stream())
        .toList();
  }

  @Override
  public Results run(Settings settings, Inputs inputs, Progress progress) {
    double decades = Math.log10(settings.number(LAST) / settings.number(FIRST));
    if (decades <= 0) {
      throw new InputException("last-time must be after first-time");
    }
    int count = 1 + (int) Math.ceil(decades * settings.count(DENSITY) - 1e-9);
    Survey stations = inputs.data(settings.text(DATA), progress.part(0, 0.05)).survey();
    Survey rows = timedRows(stations, settings.number(FIRST), decades, count);
    var merits = new ArrayList<Merit>();
    BiFunction<Parameter, Progress, Traces> model =
        (parameter, step) -> model(parameter, rows, settings, inputs, merits, step);
    Traces own = model.apply(DATA, progress.part(0.05, 0.8));
    Optional<Traces> other =
        settings.has(BACKGROUND)
            ? Optional.of(model.apply(BACKGROUND, progress.part(0.8, 1)))
            : Optional.empty();
    List<Figure> figures =
        Stream.of(
                Survey.group(
                    IntStream.range(0, rows.size() / count).map(t -> t * count).toArray(),
                    row -> rows.component(row).ordinal()))
            .map(starts -> new TransientFigure(own, other, count).of(starts, new Signal(settings)))
            .toList();
    return new Results(
        Optional.empty(),
        merits,
        figures,
        Stream.concat(
                Stream.of(own.table("traces")), other.stream().map(t -> t.table("background")))
            .toList(),
        Map.of(),
        inputs
            .earth(settings.text(DATA))
            .<Map<String, Content>>map(
                earth -> Map.of(Workspace.TRACES, own, Workspace.MODEL, earth))
            .orElse(Map.of()));
  }

  /**
   * A row for each time of each trace, with the times of a trace together and evenly spaced in
   * their logarithm.
   */
  private static Survey timedRows(Survey stations, double first, double decades, int count) {
    var rows = new Survey.Builder();
    for (int row = 0; row < stations.size(); row++) {
      if (stations.frequencyIndex(row) == 0) {
        for (int t = 0; t < count; t++) {
          rows.add(
              first * Math.pow(10, decades * t / (count - 1)),
              stations.source(row),
              stations.receiver(row),
              stations.component(row));
        }
      }
    }
    return rows.build();
  }

  /**
   * Models the traces over the earth that a parameter names, and adds the number of frequencies to
   * the merits.
   */
  private static Traces model(
      Parameter parameter,
      Survey rows,
      Settings settings,
      Inputs inputs,
      List<Merit> merits,
      Progress progress) {
    String name = settings.text(parameter);
    Earth earth =
        inputs
            .earth(name)
            .orElseThrow(
                () -> new InputException("'" + name + "' is not a simulation or a scenario"));
    var transients = new Transients(settings, earth.isLayered());
    Traces traces =
        transients.model(
            rows,
            earth,
            (survey, part) -> inputs.simulate(name, survey, part),
            (survey, part) -> inputs.simulate(earth.withoutBodies(), survey, part),
            progress);
    merits.add(
        new Merit(
            parameter.id() + "_frequencies",
            "Frequencies solved for '" + name + "'",
            transients.frequencies(),
            ""));
    return traces;
  }
}
