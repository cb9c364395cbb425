package org.ohmbeam.monitoring.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.internal.numeric.Matching;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Finds whether a repeat survey sees a change of the earth, and which frequency and stations see it
 * best (Wirianto 2012, ch. 5 to 7).
 */
public final class TimeLapse implements Analysis {
  private static final Parameter DATA =
      Parameter.data("data", "The reference survey: a simulation, or measured data.").mandatory();
  private static final Parameter MONITOR =
      Parameter.data("monitor", "The earth after the change, or the measured repeat.").mandatory();
  private static final Parameter COMPONENT =
      Parameter.text("component", "The component to draw and to judge by; by default the first.");
  private static final Parameter FREQUENCY =
      Parameter.number("frequency", "Hz", 0, 1e7, "The frequency to draw; by default the best.");
  private static final Parameter STATION =
      Parameter.text(
              "station", "The source to draw, or the receiver of a walk-away; by default the best.")
          .referringTo(Parameter.Referent.STATION);
  private static final Parameter REMOVAL =
      Parameter.flag(
          "remove-air-wave",
          false,
          "Subtract a higher frequency, which has the same air wave and sees less deep.");
  private static final Parameter HIGH =
      Parameter.number(
          "high-frequency", "Hz", 0, 1e7, "The frequency to subtract; by default the best.");
  private static final Parameter NEAR =
      Parameter.number(
              "near-surface",
              "",
              -0.9,
              10,
              "The fraction by which the top of the ground has become more resistive too.")
          .orElse(0)
          .labelled("Near-surface change")
          .inGroup("Modelling");
  private static final Parameter THICKNESS =
      Parameter.number(
              "near-thickness",
              "m",
              0.01,
              1e4,
              "The thickness of the ground whose resistivity near-surface changes.")
          .orElse(25)
          .labelled("Near-surface thickness")
          .inGroup("Modelling");
  private static final Parameter RESOLUTION =
      Parameter.choice(
              "resolution",
              List.of("coarse", "draft", "normal", "fine"),
              "How fine the grid is that both earths share.")
          .labelled("Grid resolution")
          .inGroup("Modelling");
  private static final Parameter SEED =
      Parameter.count("seed", 0, Integer.MAX_VALUE, "The seed of the noise.")
          .orElse(1)
          .inGroup("Noise");
  private static final Parameter STEERING =
      Parameter.text(
              "steering",
              "An aperture for the difference of the two surveys: its method and settings, such as 'line c1=0.7'.")
          .referringTo(Parameter.Referent.METHOD);

  /**
   * The names under which the two surveys are handed to an aperture. They start with a null
   * character, so they cannot clash with a name in a study.
   */
  private static final String FIRST = "\0reference";

  private static final String SECOND = "\0monitor";

  @Override
  public String id() {
    return "time-lapse";
  }

  @Override
  public String title() {
    return "Time-lapse change";
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.of(
            List.of(DATA, MONITOR, COMPONENT, FREQUENCY, STATION, REMOVAL, HIGH),
            Repeat.PARAMETERS,
            List.of(NEAR, THICKNESS, RESOLUTION, SEED, STEERING))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Results run(Settings settings, Inputs given, Progress progress) {
    Workspace inputs = Workspace.of(given);
    DataSet data = inputs.data(settings.text(DATA), progress.part(0, 0.05));
    Repeat repeat = Repeat.of(settings);
    List<Earth> earths =
        Stream.of(DATA, MONITOR).flatMap(p -> inputs.earth(settings.text(p)).stream()).toList();
    boolean modelled = earths.size() == 2;
    List<DataSet> states =
        modelled
            ? modelled(earths, data, settings, inputs, progress.part(0.05, 0.85))
            : measured(data, earths, settings, inputs, progress.part(0.05, 0.85));
    DataSet reference =
        modelled
            ? repeat.recorded(states.get(0), 2L * settings.count(SEED))
            : repeat.masked(states.get(0));
    DataSet monitor =
        modelled
            ? repeat.recorded(states.get(states.size() - 1), 2L * settings.count(SEED) + 1)
            : repeat.masked(states.get(1));
    var clean = new Lapse(repeat.masked(states.get(0)), repeat.masked(states.get(1)), repeat);
    var noisy = new Lapse(reference, monitor, repeat);
    Results plain =
        judge(
            clean,
            noisy,
            repeat,
            earths,
            settings,
            Map.of(Workspace.BACKGROUND, reference, Workspace.MONITOR, monitor));
    if (!settings.has(STEERING)) {
      return plain;
    }
    IntToDoubleFunction error =
        row ->
            Math.hypot(
                    repeat.repeatability() * states.get(0).value(row).abs(),
                    repeat.floor(clean.survey.component(row)))
                / Math.sqrt(2);
    Results steered =
        inputs
            .with(FIRST, reference.withErrors(row -> Double.NaN))
            .with(SECOND, monitor.withErrors(error))
            .steer(
                settings.text(STEERING),
                Map.of("data", SECOND, "background", FIRST),
                progress.part(0.85, 1));
    return withSteered(plain, steered);
  }

  /** Chooses the gather to draw, and judges the change at each of its stations separately. */
  private static Results judge(
      Lapse clean,
      Lapse noisy,
      Repeat repeat,
      List<Earth> earths,
      Settings settings,
      Map<String, Content> products) {
    Survey survey = clean.survey;
    Gathers gathers =
        Gathers.of(
            survey,
            settings.has(COMPONENT)
                ? Component.parse(settings.text(COMPONENT))
                : survey.component(0));
    Choice choice = choose(clean, gathers, repeat, settings);
    var view = new LapseView(gathers, choice.gather, earths.size() == 2, earths);
    Optional<Lapse> cleanLess = choice.high.map(f -> clean.less(f, repeat));
    Optional<Lapse> noisyLess = choice.high.map(f -> noisy.less(f, repeat));
    Map<String, String> chosen =
        new HashMap<>(
            Map.of(
                FREQUENCY.id(),
                Numbers.exact(gathers.frequency(choice.gather)),
                STATION.id(),
                gathers.station(choice.gather)));
    choice.high.ifPresent(f -> chosen.put(HIGH.id(), Numbers.exact(survey.frequencies().get(f))));
    var merits = new ArrayList<>(view.merits("", "", clean, noisy));
    cleanLess.ifPresent(
        less ->
            merits.addAll(
                view.merits("removal_", "Without the air wave: ", less, noisyLess.orElseThrow())));

    Verdict verdict =
        view.verdict(cleanLess.orElse(clean), choice.high.map(survey.frequencies()::get));
    return new Results(
        Optional.of(verdict),
        merits,
        view.figures(clean, noisy, noisyLess),
        view.tables(clean, noisy, cleanLess),
        chosen,
        products);
  }

  /**
   * Adds the results of an aperture to those of the single stations. The aperture's verdict
   * decides.
   */
  private static Results withSteered(Results plain, Results steered) {
    Verdict own = steered.verdict().orElseThrow();
    var verdict =
        new Verdict(
            own.level(),
            "Steered: " + own.text(),
            own.grounds()
                + " The background is the first survey, so any other change since then, such as at the surface, counts too. Unsteered: "
                + plain.verdict().orElseThrow().text());
    return new Results(
        Optional.of(verdict),
        joined(plain.merits(), steered.merits()),
        joined(plain.figures(), steered.figures()),
        joined(plain.tables(), steered.tables()),
        plain.chosen(),
        plain.products());
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** The gather to draw, and the index of the frequency to subtract. */
  private record Choice(int[] gather, Optional<Integer> high) {}

  /**
   * Chooses the best gather that the settings allow. That is the one with the most stations above
   * the noise or, if the air wave is removed, the pair of frequencies with the best score.
   */
  private static Choice choose(Lapse clean, Gathers gathers, Repeat repeat, Settings settings) {
    List<Double> frequencies = clean.survey.frequencies();
    BiPredicate<Parameter, Double> allows =
        (parameter, f) -> Math.abs(settings.number(parameter, f) / f - 1) < 1e-4;
    List<int[]> candidates =
        gathers.all().stream()
            .filter(
                g ->
                    allows.test(FREQUENCY, gathers.frequency(g))
                        && (!settings.has(STATION)
                            || settings.text(STATION).equals(gathers.station(g))))
            .toList();
    if (candidates.isEmpty()) {
      throw new InputException(
          "no gather has this frequency and station; one is that of "
              + gathers.label(gathers.all().get(0)));
    }
    if (!settings.flag(REMOVAL)) {
      return new Choice(
          Collections.max(
              candidates,
              Comparator.comparingLong(clean::useful).thenComparingDouble(clean::score)),
          Optional.empty());
    }
    Map<Choice, Double> scores = new LinkedHashMap<>();
    for (int f = 0; f < frequencies.size(); f++) {
      int high = f;
      Lapse less = clean.less(high, repeat);
      candidates.stream()
          .filter(
              g ->
                  gathers.frequency(g) < frequencies.get(high)
                      && allows.test(HIGH, frequencies.get(high)))
          .forEach(g -> scores.put(new Choice(g, Optional.of(high)), less.score(g)));
    }
    return scores.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .orElseThrow(
            () ->
                new InputException(
                    "removing the air wave needs two frequencies of the survey, of which high-frequency is the higher; it has "
                        + frequencies.stream().map(Numbers::brief).collect(Collectors.joining(", "))
                        + " Hz"))
        .getKey();
  }

  /**
   * Models the surveys before and after the change. If the near surface changes too, a third data
   * set has both changes. Rows that the data mask stay masked.
   */
  private static List<DataSet> modelled(
      List<Earth> earths, DataSet data, Settings settings, Workspace inputs, Progress progress) {
    var all = new ArrayList<>(earths);
    if (settings.number(NEAR) != 0) {
      all.add(weathered(earths.get(1), settings.number(THICKNESS), 1 + settings.number(NEAR)));
    }
    return inputs.simulateAlike(all, data.survey(), settings.text(RESOLUTION), progress).stream()
        .map(
            own ->
                DataSet.of(own.survey(), row -> data.hasValue(row) ? own.value(row) : Complex.NAN))
        .toList();
  }

  private static List<DataSet> measured(
      DataSet data, List<Earth> earths, Settings settings, Workspace inputs, Progress progress) {
    if (!earths.isEmpty() || settings.number(NEAR) != 0) {
      throw new InputException(
          "give a simulation with a scenario, or two measured surveys; near-surface is for the first of these");
    }
    DataSet repeat = Matching.rowsOf(data.survey(), inputs.data(settings.text(MONITOR), progress));
    if (IntStream.range(0, data.size())
        .noneMatch(row -> data.hasValue(row) && repeat.hasValue(row))) {
      throw new InputException(
          "the two surveys share no datum; stations are matched by position, to half a metre");
    }
    return List.of(data, repeat);
  }

  /**
   * Splits a layer of this thickness, in metres, off the top of the rock, and multiplies its
   * resistivity by a factor. The new layer follows the relief of the ground.
   */
  static Earth weathered(Earth earth, double thickness, double factor) {
    var layers = new ArrayList<>(earth.layers());
    int first = earth.firstRock();
    Layer ground = layers.get(first).as(earth.roleOf(first));
    if (first == 0 || thickness >= earth.depthsOf(first).length()) {
      throw new InputException(
          "near-thickness must be less than that of the first layer of rock, which needs a top");
    }
    layers.set(first, ground.withResistivity(ground.resistivity().times(factor)));
    layers.add(
        first + 1,
        new Layer(
            ground.name(),
            ground.top() + thickness,
            ground.resistivity(),
            ground.relief().map(top -> top.moved(new Vec3(0, 0, thickness))),
            ground.role()));
    return new Earth(layers, earth.bodies());
  }
}
