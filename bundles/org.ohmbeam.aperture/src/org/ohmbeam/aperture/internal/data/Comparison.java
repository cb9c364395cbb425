package org.ohmbeam.aperture.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.Physics;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Data against their background, at one polarity and sorted into gathers: ready for any weights.
 */
public final class Comparison {
  public static final Parameter DATA = Parameter.data("data", "The data to steer.").mandatory();
  public static final Parameter COMBINE =
      Parameter.flag(
          "combine-frequencies", false, "Weigh and sum over frequencies as well as shots.");
  public static final List<Parameter> INPUTS =
      List.of(DATA, Baseline.BACKGROUND, Reference.RECEIVER);

  /** What to use of a survey, and what is uncertain. */
  public static final List<Parameter> SELECTION =
      Stream.of(
              List.of(Gather.FREQUENCY, Gather.COMPONENT),
              Shots.PARAMETERS,
              Uncertainty.PARAMETERS,
              VirtualReceivers.PARAMETERS)
          .flatMap(List::stream)
          .toList();

  public static final List<Parameter> BACKGROUNDS =
      List.of(
          Baseline.PERTURBED,
          Reference.SHOT,
          Reference.SHOTS,
          WaterDepth.ALLOW,
          WaterDepth.SEDIMENT);

  /** The rows of everything below: those of the data, or of virtual receivers. */
  public final Survey survey;

  public final Shots shots;

  /** Only rows that have both a value and a background. */
  public final List<Gather> gathers;

  public final Values observed;
  public final Values background;
  public final Errors errors;
  final Recording recording;
  public final Baseline baseline;

  private final String noise;

  private final Optional<VirtualReceivers> virtual;
  private final boolean normalised;

  private Comparison(
      Recording recording,
      Baseline baseline,
      Layout layout,
      boolean combined,
      Settings settings,
      Progress progress) {
    this.recording = recording;
    this.baseline = baseline;
    noise = recording.uncertainty().describe(progress);
    long reversed =
        recording.shots().indices().filter(shot -> recording.shots().polarity(shot) < 0).count();
    if (reversed > 0) {
      progress.warn(reversed + " shots point against the first and were brought to its polarity.");
    }
    List<Gather> known = recording.gathers().stream().map(g -> g.known(baseline.values())).toList();
    recording.uncertainty().addTo(recording.errors(), known, recording.shots(), baseline.values());
    String mode = VirtualReceivers.mode(recording, layout, settings);
    virtual =
        mode.equals("off")
            ? Optional.empty()
            : Optional.of(
                new VirtualReceivers(recording, known, baseline.values(), mode, settings));
    normalised = virtual.isPresent() && !mode.equals("fields");
    survey = virtual.map(VirtualReceivers::survey).orElse(recording.survey());
    shots = virtual.isPresent() ? new Shots(survey, settings, layout) : recording.shots();
    observed = regrouped(recording.values());
    background = regrouped(baseline.values());
    errors = virtual.map(recording.errors()::through).orElse(recording.errors());
    List<Gather> apart =
        virtual.isPresent()
            ? Gather.of(survey, shots, settings).stream().map(g -> g.known(observed)).toList()
            : known;
    gathers =
        combined
            ? Gather.of(
                survey,
                shots,
                apart.stream().flatMapToInt(g -> Arrays.stream(g.rows())).toArray(),
                Double.NaN)
            : apart;
    if (gathers.stream().allMatch(gather -> gather.rows().length == 0)) {
      throw new InputException("none of the chosen data has both a value and a background");
    }
  }

  /**
   * @param combined whether a gather holds all frequencies
   */
  public static Comparison of(
      Layout layout, boolean combined, Settings settings, Inputs inputs, Progress progress) {
    if (Stream.of(Baseline.BACKGROUND, Reference.RECEIVER, Reference.SHOT)
            .filter(settings::has)
            .count()
        != 1) {
      throw new InputException("give one of background, reference and reference-shot");
    }
    DataSet data = inputs.data(settings.text(DATA), progress.part(0, 0.5));
    Recording.requireValues(data, settings.text(DATA));
    Recording recording = Recording.of(data, layout, settings, inputs.noise(), progress);
    Progress rest = progress.part(0.5, 1);
    Baseline baseline =
        settings.has(Baseline.BACKGROUND)
            ? Baseline.named(recording, settings, inputs, rest)
            : settings.has(Reference.SHOT)
                ? Reference.ofShots(recording, settings)
                : Reference.ofReceiver(recording, settings, inputs, rest);
    return new Comparison(recording, baseline, layout, combined, settings, progress);
  }

  /** The noise-free data of one earth against those of another. */
  public static Comparison modelled(
      Earth pay, Earth wet, Survey survey, Settings settings, Inputs inputs, Progress progress) {
    Recording recording =
        Recording.of(
            inputs.simulate(pay, survey, progress.part(0, 0.7)),
            Layout.AREAL,
            settings,
            inputs.noise(),
            progress);
    Values values = recording.aligned(inputs.simulate(wet, survey, progress.part(0.7, 0.8)));
    Baseline baseline =
        Baseline.of(recording, values, Optional.of(wet), inputs, progress.part(0.8, 1));
    return new Comparison(
        recording, baseline, Layout.AREAL, settings.flag(COMBINE), settings, progress);
  }

  /** Other data, or those of an earth, in the rows of this comparison; NaN where there are none. */
  public Values other(String name, Inputs inputs, Progress progress) {
    return regrouped(recording.aligned(name, inputs, progress));
  }

  public Values other(DataSet data) {
    return regrouped(recording.aligned(data));
  }

  public Values other(Earth earth, Inputs inputs, Progress progress) {
    return other(inputs.simulate(earth, recording.survey(), progress));
  }

  /** What is taken to be uncertain, in words. */
  public String allowance() {
    return noise + (errors.bias().isEmpty() ? "" : " and " + errors.bias());
  }

  /** Whether the receivers are virtual ones, each of which belongs to one tow line. */
  public boolean isVirtual() {
    return virtual.isPresent();
  }

  /** The label of a component's amplitude, with its unit. */
  public String amplitudeLabel(Component component) {
    return "|" + component + (normalised ? "|, normalised" : "| in " + component.unit());
  }

  /** The index of a row's source. */
  public int shot(int row) {
    return survey.sourceIndex(row);
  }

  /** The position of a row's source along the lines, in metres. */
  public double along(int row) {
    return shots.along(shot(row));
  }

  /** The channels, in the order of the gathers. */
  public List<Channel> channels() {
    return gathers.stream().map(Gather::channel).distinct().toList();
  }

  /** The inverse skin depth, in 1/m, at the highest frequency in use. */
  public double largestWavenumber(double resistivity) {
    double highest =
        recording.gathers().stream().mapToDouble(g -> g.channel().frequency()).max().orElseThrow();
    return 1 / Physics.skinDepth(resistivity, highest);
  }

  private Values regrouped(Values values) {
    return virtual.map(map -> map.field(values)).orElse(values);
  }
}
