package org.ohmbeam.workflow.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.Transients;
import org.ohmbeam.core.internal.Workspace;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** The signal in time at a simulation's stations, beside that of another earth. */
public final class TransientAnalysis implements Analysis {
  private static final Parameter DATA =
      Parameter.data("data", "The simulation whose earth, stations and solver are used.")
          .mandatory();
  private static final Parameter BACKGROUND =
      Parameter.data("background", "A scenario or a simulation to compare with.");
  private static final Parameter FIRST =
      Parameter.number("first-time", "s", 1e-9, 1e6, "The first time.").orElse(0.01);
  private static final Parameter LAST =
      Parameter.number("last-time", "s", 1e-9, 1e6, "The last time.").orElse(100);
  private static final Parameter DENSITY =
      Parameter.count("per-decade", 1, 100, "How many times there are in a decade.").orElse(15);

  /** So many traces of a component are drawn, spread evenly over those in the table. */
  private static final int DRAWN = 6;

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
    var builder = new Survey.Builder();
    IntStream.range(0, stations.size())
        .filter(row -> stations.frequencyIndex(row) == 0)
        .forEach(
            row ->
                IntStream.range(0, count)
                    .forEach(
                        t ->
                            builder.add(
                                settings.number(FIRST) * Math.pow(10, decades * t / (count - 1)),
                                stations.source(row),
                                stations.receiver(row),
                                stations.component(row))));
    Survey rows = builder.build();
    var merits = new ArrayList<Merit>();
    BiFunction<Parameter, Progress, Traces> model =
        (parameter, step) -> {
          String name = settings.text(parameter);
          Earth earth =
              inputs
                  .earth(name)
                  .orElseThrow(
                      () -> new InputException("'" + name + "' is not a simulation or a scenario"));
          var transients = new Transients(settings, earth.isFlat() && earth.bodies().isEmpty());
          Traces traces =
              transients.model(
                  rows,
                  earth,
                  (survey, part) -> inputs.simulate(name, survey, part),
                  (survey, part) -> inputs.simulate(earth.withoutBodies(), survey, part),
                  step);
          merits.add(
              new Merit(
                  parameter.id() + "_frequencies",
                  "Frequencies solved for '" + name + "'",
                  transients.frequencies(),
                  ""));
          return traces;
        };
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
            .map(starts -> figure(own, other, starts, count, settings.text(Transients.SIGNAL)))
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

  private static Figure figure(
      Traces own, Optional<Traces> other, int[] starts, int count, String signal) {
    Survey rows = own.rows();
    var sizes = new ArrayList<Series>();
    var changes = new ArrayList<Series>();
    int drawn = Math.min(DRAWN, starts.length);
    for (int d = 0; d < drawn; d++) {
      int start = starts[drawn == 1 ? 0 : d * (starts.length - 1) / (drawn - 1)];
      List<Integer> trace = IntStream.range(start, start + count).boxed().toList();
      String label =
          "%s to %s, %s km"
              .formatted(
                  rows.source(start).name(),
                  rows.receiver(start).name(),
                  Numbers.rounded(
                      rows.source(start).centre().minus(rows.receiver(start).position()).norm()
                          / 1000,
                      2));
      double peak = trace.stream().mapToDouble(row -> Math.abs(own.value(row))).max().orElseThrow();
      // Far below its peak a trace is the transform's error.
      DoubleUnaryOperator shown =
          value -> Math.abs(value) < 1e-3 * peak ? Double.NaN : Math.abs(value);
      sizes.add(
          Series.of(
              label,
              Series.Style.LINE,
              d,
              trace,
              own::time,
              row -> shown.applyAsDouble(own.value(row))));
      if (other.isPresent()) {
        sizes.add(
            Series.of(
                "",
                Series.Style.DASHED,
                d,
                trace,
                own::time,
                row -> shown.applyAsDouble(other.get().value(row))));
        changes.add(
            Series.of(
                label,
                Series.Style.LINE,
                d,
                trace,
                own::time,
                row -> 100 * (own.value(row) - other.get().value(row)) / peak));
      }
    }
    Component component = rows.component(starts[0]);
    Axis time = Axis.log("Time (s)");
    var panels =
        new ArrayList<>(
            List.of(
                Panel.of(
                    "Signal",
                    time,
                    Axis.log(
                        "|"
                            + component
                            + "| in "
                            + component.unit()
                            + (signal.equals("impulse") ? " per s" : "")),
                    sizes)));
    other.ifPresent(
        o ->
            panels.add(
                Panel.of(
                    "Difference from the background",
                    time,
                    Axis.linear("% of the trace's peak"),
                    changes)));
    return new Figure(
        "traces-" + component,
        "Response to " + signal + ": " + component,
        "Traces are drawn down to a thousandth of their peaks."
            + (other.isPresent() ? " The background is dashed." : ""),
        panels.size(),
        panels);
  }
}
