package org.ohmbeam.aperture.internal.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * A background that was measured where there is no target, taken at equal offset: at a receiver
 * (Fan 2010, §5.3.5), or by the shots of a towed streamer (Yoon 2016, §3.3). Only the reference is
 * interpolated, so the noise of the data stays independent between shots.
 */
final class Reference {
  static final Parameter RECEIVER =
      Parameter.text(
              "reference",
              "The name of a receiver with no target below it, to use as the background.")
          .referringTo(Parameter.Referent.RECEIVER);
  static final Parameter SHOT =
      Parameter.text(
              "reference-shot",
              "For towed receivers: the name of a source with no target below it, to use as the background.")
          .referringTo(Parameter.Referent.SOURCE);
  static final Parameter SHOTS =
      Parameter.count("reference-shots", 1, 1000, "How many shots from that one on are averaged.")
          .orElse(1);

  private Reference() {}

  static Baseline ofReceiver(
      Recording recording, Settings settings, Inputs inputs, Progress progress) {
    String name = settings.text(RECEIVER);
    recording.shots().requireOneLine();
    Map<Channel, ReceiverGather> references = new HashMap<>();
    Map<Channel, Profile> profiles = new LinkedHashMap<>();
    for (ReceiverGather gather : ReceiverGather.named(recording.gathers(), RECEIVER, name)) {
      if (references.put(gather.channel(), gather) != null) {
        throw new InputException(
            "reference: '"
                + name
                + "' stands at several places; for towed receivers use reference-shot");
      }
      profiles.put(gather.channel(), Profile.of(recording, gather.rows()));
    }
    Baseline baseline = lookUp(recording, profiles, false, name);
    List<ReceiverGather> gathers =
        recording.gathers().stream()
            .filter(g -> references.containsKey(g.channel()) && g.rows().length > 0)
            .toList();
    Function<ReceiverGather, ReceiverGather> reference =
        gather -> references.getOrDefault(gather.channel(), gather);
    Set<Receiver> unlike =
        gathers.stream()
            .filter(g -> isUnlike(recording.shots(), g, reference.apply(g)))
            .map(ReceiverGather::receiver)
            .collect(Collectors.toSet());
    if (!unlike.isEmpty()) {
      progress.warn(
          unlike.size()
              + " receivers differ from the reference in heading, in distance from the tow line or in the height of the tow, which will look like an anomaly.");
    }
    new WaterDepth(recording.survey(), recording.shots(), settings, inputs, progress)
        .addTo(recording.errors(), gathers, reference, baseline.values());
    return new Baseline(baseline.values(), baseline.earth(), List.of(), baseline.caveat(), unlike);
  }

  static Baseline ofShots(Recording recording, Settings settings) {
    Survey survey = recording.survey();
    String name = settings.text(SHOT);
    int first = survey.sources().stream().map(Source::name).toList().indexOf(name);
    if (first < 0) {
      throw new InputException("reference-shot: there is no source '" + name + "'");
    }
    int end = first + settings.count(SHOTS);
    if (end > survey.sources().size()) {
      throw new InputException(
          "reference-shots: the table has only "
              + (survey.sources().size() - first)
              + " from '"
              + name
              + "' on");
    }
    int[] rows =
        IntStream.range(0, survey.size())
            .filter(
                row ->
                    survey.sourceIndex(row) >= first
                        && survey.sourceIndex(row) < end
                        && recording.data().hasValue(row))
            .toArray();
    Map<Channel, Profile> profiles = new LinkedHashMap<>();
    for (int[] own :
        Survey.group(
            rows, row -> 6 * survey.frequencyIndex(row) + survey.component(row).ordinal())) {
      profiles.put(
          new Channel(survey.frequency(own[0]), survey.component(own[0])),
          Profile.mean(
              Stream.of(Survey.group(own, survey::sourceIndex))
                  .map(shot -> Profile.of(recording, shot))
                  .toList()));
    }
    return lookUp(recording, profiles, true, name);
  }

  /**
   * @param mirrored whether the other side of the profile may stand in, for lines sailed the other
   *     way
   */
  private static Baseline lookUp(
      Recording recording, Map<Channel, Profile> profiles, boolean mirrored, String name) {
    int size = recording.survey().size();
    Complex[] values = new Complex[size];
    Arrays.fill(values, Complex.NAN);
    Values noise = Values.zeros(size);
    int[] samples = new int[size];
    int count = 0;
    for (Map.Entry<Channel, Profile> entry : profiles.entrySet()) {
      Profile profile = entry.getValue();
      for (ReceiverGather gather : recording.gathers()) {
        for (int row : gather.channel().equals(entry.getKey()) ? gather.rows() : new int[0]) {
          double offset = Profile.offset(recording, row);
          Optional<Profile.Sample> direct = profile.at(offset);
          Optional<Profile.Sample> sample =
              direct.isEmpty() && mirrored ? profile.at(-offset) : direct;
          if (sample.isPresent()) {
            // Of the inline components only Ez is odd in offset.
            boolean odd = direct.isEmpty() && gather.channel().component() == Component.Ez;
            values[row] = sample.get().value().times(odd ? -1 : 1);
            noise.re()[row] = Math.sqrt(sample.get().variance());
            samples[row] = count + sample.get().nearest();
          }
        }
      }
      count += profile.offsets().length;
    }
    if (count == 0) {
      throw new InputException("the reference '" + name + "' has no values");
    }
    // The receivers share each sample of the reference, but the shots of one sum use different
    // ones.
    var cause = new Cause(Cause.Kind.SHOT, "the noise of the reference", "", "a quieter reference");
    recording
        .errors()
        .add(
            new ErrorMode(
                cause,
                noise,
                new Loadings(count, 1, samples, new double[0]),
                ErrorMode.Drawn.CIRCULAR));
    return new Baseline(
        Values.of(size, row -> values[row]),
        Optional.empty(),
        List.of(),
        "Any difference in geology from the site of "
            + name
            + " counts as an anomaly, and so does one in calibration unless its size is given.",
        Set.of());
  }

  private static boolean isUnlike(Shots shots, ReceiverGather gather, ReceiverGather reference) {
    Component component = gather.channel().component();
    return gather.receiver().axis(component).dot(reference.receiver().axis(component)) < 0.98
        || Math.abs(
                shots.across(gather.receiver().position().minus(reference.receiver().position())))
            > 200
        || Math.abs(
                shots.heightOver(gather.receiver().position())
                    - shots.heightOver(reference.receiver().position()))
            > 15;
  }
}
