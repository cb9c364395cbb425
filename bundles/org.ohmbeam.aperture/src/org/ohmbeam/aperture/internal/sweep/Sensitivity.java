package org.ohmbeam.aperture.internal.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.areal.Design;
import org.ohmbeam.aperture.internal.areal.OptimalAperture;
import org.ohmbeam.aperture.internal.areal.OptimalWeights;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Simulated;
import org.ohmbeam.aperture.internal.figure.Measure;
import org.ohmbeam.aperture.internal.figure.Sheet;
import org.ohmbeam.aperture.internal.figure.WeightsFigure;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.ApertureSummary;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Kind;
import org.ohmbeam.aperture.internal.sum.NullRuns;
import org.ohmbeam.aperture.internal.sum.Response;
import org.ohmbeam.aperture.internal.sum.Stack;
import org.ohmbeam.aperture.internal.sum.Steered;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.Windows;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Measures what a wrong design costs (Knaak 2015, §6.2). Weights are made on wrong earths and
 * applied to the data of the true one.
 *
 * <p>In practice the true background is unknown too. Each design's own background is therefore also
 * subtracted, both from the data with the reservoir and from those without it ("dry").
 */
public final class Sensitivity implements Analysis {
  private static final Parameter SCALE =
      Parameter.number(
              "scale",
              "",
              1e-3,
              1e3,
              "One wrong design has its rock's resistivities multiplied by this; 1 for none.")
          .orElse(1.5)
          .labelled("Resistivity factor");
  private static final Parameter SCALE_V =
      Parameter.number(
              "scale-v",
              "",
              1e-3,
              1e3,
              "One wrong design has only its rock's vertical resistivities multiplied by this; 1 for none.")
          .orElse(1.333)
          .labelled("Vertical resistivity factor");
  private static final Parameter SHIFTS_X =
      Parameter.text(
              "shifts-x",
              "Distances in metres, separated by spaces. Each gives a wrong design with the target moved that far in x; 0 for none.")
          .orElse("2500")
          .labelled("Shifts in x");
  private static final Parameter SHIFTS_Y =
      Parameter.text(
              "shifts-y", "Distances in metres by which wrong designs have the target moved in y.")
          .labelled("Shifts in y");
  private static final Parameter SHIFTS_Z =
      Parameter.text(
              "shifts-z", "Distances in metres by which wrong designs have the target moved down.")
          .labelled("Shifts in depth");
  private static final Parameter DESIGN =
      Parameter.data("design", "A further wrong design: a scenario or a simulation.");

  /**
   * The true data summed with the weights of one design.
   *
   * @param pay the design's own data with the target
   * @param wet the design's own data without it
   */
  private record Trial(String name, Steered steered, Values pay, Values wet) {
    /** The steered sums whose ratio is not mainly due to cancellation of the background. */
    Stream<Stack> sound() {
      return steered
          .counted(Kind.STEERED)
          .map(Response::steered)
          .filter(stack -> stack.kappa() >= Stack.CANCELLED);
    }

    /**
     * Applies a sum's weights to these data, with the design's own background in place of the true
     * one.
     */
    Stack againstDesign(Stack stack, Values data) {
      return new Stack(
          stack.rows(),
          stack.weights(),
          stack.on(data).sum(),
          stack.on(wet).sum(),
          stack.noise(),
          stack.bias(),
          stack.incoherent());
    }

    /** The mean midpoint of the significant sums, weighted by z², in metres along the line. */
    double centroid() {
      List<Response> seen =
          steered.responses.stream().filter(r -> steered.isSignificant(r, Kind.STEERED)).toList();
      ToDoubleFunction<Response> power = r -> Math.pow(r.steered().z(), 2);
      return seen.stream()
              .mapToDouble(
                  r -> power.applyAsDouble(r) * r.window().midpoint(steered.comparison.shots))
              .sum()
          / seen.stream().mapToDouble(power).sum();
    }
  }

  @Override
  public String id() {
    return "sensitivity";
  }

  @Override
  public String title() {
    return "Sensitivity to a wrong design";
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.of(
            List.of(
                Simulated.DATA,
                Simulated.EARTH,
                Case.TARGET,
                SCALE,
                SCALE_V,
                SHIFTS_X,
                SHIFTS_Y,
                SHIFTS_Z,
                DESIGN,
                OptimalAperture.MODE,
                OptimalAperture.GAMMA,
                Window.NO_MASK),
            Windows.PARAMETERS,
            Comparison.SELECTION,
            NullRuns.PARAMETERS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Results run(Settings settings, Inputs inputs, Progress progress) {
    NullRuns.allowed(settings);
    Case truth = Case.of(settings, inputs, progress.part(0, 0));
    Comparison comparison = truth.compared(settings, inputs, progress.part(0, 0.1));
    List<Window> windows = Windows.of(comparison, settings, progress);
    Map<String, Case> designs = designs(truth, settings, inputs);
    var trials = new ArrayList<Trial>();
    designs.forEach(
        (name, wrong) -> {
          Progress step =
              progress.part(
                  0.1 + 0.9 * trials.size() / designs.size(),
                  0.1 + 0.9 * (trials.size() + 1) / designs.size());

          trials.add(trial(name, wrong, comparison, windows, settings, inputs, step));
        });
    Table table = table(comparison, trials, efficiency(comparison, windows, progress.part(1, 1)));
    double[] efficiencies = table.numbers("efficiency");

    List<Merit> merits =
        IntStream.range(0, trials.size())
            .mapToObj(
                t ->
                    new Merit(
                        "efficiency_" + t,
                        trials.get(t).name() + ": median efficiency",
                        efficiencies[t],
                        ""))
            .toList();
    return new Results(
        Optional.of(verdict(comparison, trials, table)),
        merits,
        figures(trials),
        List.of(table),
        Map.of());
  }

  /** Makes weights on the earth of one design, and applies them to the true data. */
  private static Trial trial(
      String name,
      Case wrong,
      Comparison comparison,
      List<Window> windows,
      Settings settings,
      Inputs inputs,
      Progress step) {
    Values pay = comparison.other(wrong.earth(), inputs, step.part(0, 0.6));
    Values wet = comparison.other(wrong.wet(), inputs, step.part(0.6, 0.7));
    Fit fit =
        OptimalWeights.fit(
            comparison,
            windows,
            Design.of(pay, wet),
            settings.text(OptimalAperture.MODE),
            settings.number(OptimalAperture.GAMMA),
            step.part(0.7, 0.75));
    var steered =
        new Steered(comparison, AperturePlan.fixed(windows, fit), settings, step.part(0.75, 1));
    return new Trial(name, steered, pay, wet);
  }

  private static Verdict verdict(Comparison comparison, List<Trial> trials, Table table) {
    double[] efficiencies = table.numbers("efficiency");
    int worst =
        IntStream.range(0, trials.size())
            .boxed()
            .min(Comparator.comparingDouble(t -> efficiencies[t]))
            .orElseThrow();
    long found = trials.stream().filter(trial -> trial.steered().nulls.isSignificant()).count();
    long fooled =
        IntStream.range(0, trials.size())
            .filter(t -> table.numbers("dry_max_z")[t] > trials.get(t).steered().nulls.needed)
            .count();
    return new Verdict(
        found == 0
            ? Verdict.Level.NOT_SIGNIFICANT
            : found == trials.size() && fooled == 0
                ? Verdict.Level.SIGNIFICANT
                : Verdict.Level.DOUBTFUL,
        "The anomaly is significant under %s of %s designs, and the worst (%s) keeps %s of the best signal-to-noise ratio."
            .formatted(
                found,
                trials.size(),
                trials.get(worst).name(),
                Numbers.percent(efficiencies[worst])),
        "That is against the true background, allowing for %s. Against their own backgrounds, %s of them would find an anomaly where there is no target."
            .formatted(comparison.allowance(), fooled));
  }

  private static Map<String, Case> designs(Case truth, Settings settings, Inputs inputs) {
    Map<String, Case> designs = new LinkedHashMap<>(Map.of("True design", truth));
    if (settings.number(SCALE) != 1) {
      designs.put(
          "ρ × " + settings.text(SCALE),
          truth.withEarth(
              truth.earth().withRockScaled(settings.number(SCALE), settings.number(SCALE))));
    }
    if (settings.number(SCALE_V) != 1) {
      designs.put(
          "ρv × " + settings.text(SCALE_V),
          truth.withEarth(truth.earth().withRockScaled(1, settings.number(SCALE_V))));
    }
    List<Parameter> shifts = List.of(SHIFTS_X, SHIFTS_Y, SHIFTS_Z);
    for (int axis = 0; axis < 3; axis++) {
      for (String word : settings.text(shifts.get(axis)).split("\\s+")) {
        double by = word.isEmpty() ? 0 : Numbers.parse(word);
        if (by != 0) {
          designs.put(
              "Moved %s m in %s".formatted(word, "xyz".charAt(axis)),
              truth.moved(new Vec3(axis == 0 ? by : 0, axis == 1 ? by : 0, axis == 2 ? by : 0)));
        }
      }
    }
    if (settings.has(DESIGN)) {
      designs.put(
          settings.text(DESIGN),
          truth.withEarth(
              inputs
                  .earth(settings.text(DESIGN))
                  .orElseThrow(() -> new InputException("design: this has no earth"))));
    }
    return designs;
  }

  /**
   * The efficiency of a sum is its z divided by the z of the matched weights for the true earth,
   * which is the most that any weights attain. It is NaN where even that z is below 1.
   */
  private static ToDoubleFunction<Response> efficiency(
      Comparison comparison, List<Window> windows, Progress progress) {
    Fit best =
        OptimalWeights.fit(
            comparison,
            windows,
            Design.of(comparison.observed, comparison.background),
            "matched",
            0,
            progress);
    return response -> {
      double bound = response.refitted(comparison, best).steered().z();
      return bound >= 1 ? response.steered().z() / bound : Double.NaN;
    };
  }

  private static Table table(
      Comparison comparison, List<Trial> trials, ToDoubleFunction<Response> efficiency) {
    Map<String, ToDoubleFunction<Trial>> columns = new LinkedHashMap<>();
    columns.put(
        "efficiency",
        t -> ApertureSummary.median(t.steered().responses.stream().mapToDouble(efficiency)));
    columns.put("max_z", t -> t.steered().largestZ(Kind.STEERED));
    columns.put("z_needed", t -> t.steered().nulls.needed);
    columns.put("peak_nd", t -> largest(t.sound(), Stack::difference));
    columns.put("centroid_shift", t -> t.centroid() - trials.get(0).centroid());
    columns.put(
        "design_single_peak_nd",
        t ->
            largest(
                t.steered().counted(Kind.SINGLE).map(r -> t.againstDesign(r.single(), t.pay())),
                Stack::difference));
    columns.put(
        "wrong_background_peak_nd",
        t ->
            largest(
                t.sound().map(s -> t.againstDesign(s, comparison.observed)), Stack::difference));
    columns.put(
        "dry_peak_nd",
        t ->
            largest(
                t.sound().map(s -> t.againstDesign(s, comparison.background)), Stack::difference));
    columns.put(
        "dry_max_z",
        t ->
            largest(
                t.steered()
                    .counted(Kind.STEERED)
                    .map(r -> t.againstDesign(r.steered(), comparison.background)),
                Stack::z));
    var table = new Table.Builder().text("design", t -> trials.get(t).name());
    columns.forEach(
        (name, value) -> {
          double[] values = trials.stream().mapToDouble(value).toArray();
          table.value(name, t -> values[t]);
        });
    return table.build("sensitivity", trials.size());
  }

  private static double largest(Stream<Stack> stacks, ToDoubleFunction<Stack> value) {
    return stacks.mapToDouble(value).filter(Double::isFinite).max().orElse(Double.NaN);
  }

  private static List<Figure> figures(List<Trial> trials) {
    Steered right = trials.get(0).steered();
    Response shown = Steered.strongest(right.responses);
    Function<Steered, Sheet> sheet =
        steered ->
            steered.isSliding()
                ? Sheet.section(steered, steered.on(shown.channel()), false, List.of())
                : Sheet.map(steered, steered.on(shown.channel()));
    Axis colours = sheet.apply(right).scale(Measure.DIFFERENCE);
    List<Panel> anomalies =
        trials.stream()
            .map(
                t ->
                    sheet
                        .apply(t.steered())
                        .panel(t.name(), Measure.DIFFERENCE, Kind.STEERED, colours))
            .toList();
    List<Panel> weights =
        trials.stream()
            .map(
                t ->
                    WeightsFigure.of(t.steered(), t.steered().responses.get(shown.index()))
                        .panels()
                        .get(0)
                        .titled(t.name()))
            .toList();
    int columns = Math.min(3, trials.size());
    return List.of(
        new Figure(
            "designs",
            "The true anomaly under each design: " + shown.channel(),
            "Noise-free, on one scale. Cells that noise would hide are greyed out.",
            columns,
            anomalies,
            Figure.Role.ANOMALY),
        new Figure(
            "weights",
            "The weights of each design",
            "Amplitudes for the strongest sum of the true design, at "
                + shown.receiver().name()
                + ".",
            columns,
            weights,
            Figure.Role.WEIGHTS));
  }
}
