package org.ohmbeam.aperture.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.error.Errors;
import org.ohmbeam.aperture.internal.error.Regrouping;
import org.ohmbeam.aperture.internal.error.Widening;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.internal.codec.ValueCodec;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Holds data beside their background and their errors, brought to one polarity and sorted into
 * gathers. Any weights can then be applied to them.
 */
public final class Comparison {
  public static final Parameter DATA = Parameter.data("data", "The data to steer.").mandatory();
  public static final Parameter COMBINE =
      Parameter.flag(
          "combine-frequencies", false, "Weigh and sum over frequencies as well as shots.");
  public static final List<Parameter> INPUTS =
      List.of(DATA, Baseline.BACKGROUND, Reference.RECEIVER);

  /** The parameters that choose the part of a survey to use. */
  static final List<Parameter> CHOICE =
      grouped(
          "Data to use",
          Stream.concat(
                  Stream.of(ReceiverGather.FREQUENCY, ReceiverGather.COMPONENT),
                  Shots.PARAMETERS.stream())
              .toList());

  /** Those, and the parameters that give the sizes of the errors. */
  public static final List<Parameter> SELECTION =
      Stream.of(
              CHOICE,
              Uncertainty.PARAMETERS,
              RecordingErrors.PARAMETERS,
              grouped("Towed receivers", VirtualReceivers.PARAMETERS))
          .flatMap(List::stream)
          .toList();

  public static final List<Parameter> BACKGROUNDS =
      grouped(
          "Measured background",
          List.of(Reference.SHOT, Reference.SHOTS, WaterDepth.ALLOW, WaterDepth.SEDIMENT));

  private static final int NAMED_CAUSES = 2;

  /** The seed of the null runs, with which the check of the errors' sizes shares its draws. */
  public static final Parameter SEED =
      Parameter.count("seed", 0, Integer.MAX_VALUE, "The seed of the null runs.")
          .orElse(1)
          .inGroup("Significance");

  /** The rows of everything below: those of the data, or of virtual receivers. */
  public final Survey survey;

  public final Shots shots;

  /** Only rows that have both a value and a background. */
  public final List<ReceiverGather> gathers;

  public final Values observed;
  public final Values background;
  public final Errors errors;
  final Recording recording;
  public final Baseline baseline;

  /** The factors by which the data have shown the errors to be larger than stated. */
  public final Widening widening;

  private final RecordingErrors context;
  private final String noise;

  private final Optional<VirtualReceivers> virtual;
  private final boolean normalised;

  private Comparison(
      Recording recording,
      Baseline baseline,
      Layout layout,
      boolean combined,
      boolean checked,
      Settings settings,
      Inputs inputs,
      Progress progress) {
    this.recording = recording;
    this.baseline = baseline;
    noise = recording.uncertainty().describe(progress);
    List<ReceiverGather> valued =
        recording.gathers().stream().map(g -> g.known(baseline.values())).toList();
    requireRows(valued);
    BiFunction<Widening, Progress, RecordingErrors> errorsAt =
        (sizes, step) ->
            RecordingErrors.of(recording, baseline, valued, sizes, settings, inputs, step);
    RecordingErrors stated = errorsAt.apply(Widening.NONE, progress.part(0, 0.4));
    widening = checked ? stated.check(recording.values(), progress.part(0.4, 0.7)) : Widening.NONE;
    context =
        widening.equals(Widening.NONE) ? stated : errorsAt.apply(widening, progress.part(0.7, 0.9));
    List<ReceiverGather> known = valued.stream().map(g -> g.where(context.model::isKnown)).toList();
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
    List<ReceiverGather> apart =
        virtual.isPresent()
            ? ReceiverGather.of(survey, shots, settings).stream()
                .map(g -> g.known(observed))
                .toList()
            : known;
    gathers = combined ? withAllFrequencies(apart) : apart;
    requireRows(gathers);
    errors =
        new Errors(
            context.model,
            virtual.<Regrouping>map(own -> own).orElse(Regrouping.none(survey.size())),
            gathers.stream().map(ReceiverGather::rows).toList(),
            progress.part(0.9, 1));
  }

  private List<ReceiverGather> withAllFrequencies(List<ReceiverGather> apart) {
    int[] rows = apart.stream().flatMapToInt(g -> Arrays.stream(g.rows())).toArray();
    return ReceiverGather.of(survey, shots, rows, Double.NaN);
  }

  private static List<Parameter> grouped(String heading, List<Parameter> parameters) {
    return parameters.stream().map(parameter -> parameter.inGroup(heading)).toList();
  }

  private static void requireRows(List<ReceiverGather> gathers) {
    if (gathers.stream().allMatch(gather -> gather.rows().length == 0)) {
      throw new InputException("none of the chosen data has both a value and a background");
    }
  }

  /**
   * Compares the data that the settings name with their background. The comparison does not depend
   * on the weights, so it is kept for the next run: a slider then repeats only the sums.
   *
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
    DataSet data = inputs.data(settings.text(DATA), progress.part(0, 0.3));
    Recording.requireValues(data, settings.text(DATA));
    Function<Progress, Comparison> make =
        step -> {
          Recording recording = Recording.of(data, layout, settings, inputs.noise(), step);
          Baseline baseline =
              settings.has(Baseline.BACKGROUND)
                  ? Baseline.named(recording, settings, inputs, step.part(0, 0))
                  : settings.has(Reference.SHOT)
                      ? Reference.ofShots(recording, settings)
                      : Reference.ofReceiver(recording, settings, inputs, step.part(0, 0));
          return new Comparison(
              recording, baseline, layout, combined, true, settings, inputs, step);
        };
    InputKey sources = key(data.survey(), settings, inputs, progress.part(0.3, 0.6));
    return inputs instanceof Workspace workspace
        ? workspace.kept(
            InputKey.of(
                out ->
                    out.key(InputKey.of(data)).key(sources).count(layout.ordinal()).flag(combined)),
            Comparison.class,
            Comparison::bytes,
            progress.part(0.6, 1),
            make)
        : make.apply(progress.part(0.6, 1));
  }

  /** The key of all from which a comparison is made, except for the values of the data. */
  static InputKey key(Survey survey, Settings settings, Inputs inputs, Progress progress) {
    return InputKey.of(
        out -> {
          out.key(InputKey.of(survey)).put(ValueCodec.NOISE, inputs.noise());
          for (Parameter parameter :
              Stream.of(INPUTS, SELECTION, BACKGROUNDS, List.of(SEED))
                  .flatMap(List::stream)
                  .toList()) {
            String value = settings.text(parameter);
            out.text(value);
            if (parameter.kind() == Parameter.Kind.DATA
                && parameter != DATA
                && settings.has(parameter)) {
              out.key(InputKey.of(inputs.data(value, survey, progress)))
                  .text(inputs.earth(value).map(earth -> InputKey.of(earth).hex()).orElse(""))
                  .flag(inputs.withoutNoise(value).isPresent());
              Baseline.deviationsOf(value, inputs, progress)
                  .forEach(deviation -> out.key(InputKey.of(deviation)));
            }
          }
        });
  }

  private long bytes() {
    return errors.model.bytes() + 16L * survey.size() * (errors.modes.size() + 8);
  }

  /**
   * The noise-free data of one earth against those of another, with the errors as they are stated.
   */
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
    return new Comparison(
        recording,
        Baseline.of(values, wet, settings),
        Layout.AREAL,
        settings.flag(COMBINE),
        false,
        settings,
        inputs,
        progress.part(0.8, 1));
  }

  /** Whether the data came with errors, as measured data and noisy simulations do. */
  public boolean hasOwnErrors() {
    return recording.data().hasErrors();
  }

  /** The background's layers, levelled; nothing if the background is no earth. */
  public Optional<Earth> layers() {
    return context.layers();
  }

  /** How the background would change if its {@link #layers} were these instead. */
  public Values changeOver(Earth other) {
    Values change = context.change(other, s -> s, r -> r);
    return virtual.map(map -> map.change(change)).orElse(change);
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

  /** What is taken to be uncertain, in words. Only the first few errors are named. */
  public String allowance() {
    List<String> causes = errors.model.causes().stream().map(Cause::toString).toList();
    int named = causes.size() <= NAMED_CAUSES + 1 ? causes.size() : NAMED_CAUSES;
    var parts = new ArrayList<>(List.of(noise));
    parts.addAll(causes.subList(0, named));
    if (named < causes.size()) {
      parts.add(causes.size() - named + " more errors");
    }
    String last = parts.remove(parts.size() - 1);
    return parts.isEmpty() ? last : String.join(", ", parts) + " and " + last;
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
    return gathers.stream().map(ReceiverGather::channel).distinct().toList();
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
