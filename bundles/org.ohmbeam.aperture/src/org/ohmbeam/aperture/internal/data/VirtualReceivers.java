package org.ohmbeam.aperture.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.ohmbeam.aperture.internal.error.Regrouping;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Fixed receivers for a towed streamer, whose shots share none (Yoon 2016, §3.2-3.4). Each line's
 * data are interpolated onto a regular row of points, within each shot's spread and never beyond.
 */
final class VirtualReceivers implements Regrouping {
  static final Parameter MODE =
      Parameter.choice(
          "virtual",
          List.of("auto", "off", "fields", "published", "complex"),
          "Regroup towed receivers by position: as fields, or divided by the background's modulus (published) or value (complex).");
  private static final Parameter SPACING =
      Parameter.number("virtual-spacing", "m", 1, 1e5, "The distance between virtual receivers.")
          .orElse(100);
  private static final Parameter POSITION =
      Parameter.choice(
          "virtual-position", List.of("receiver", "midpoint"), "Where a towed datum is placed.");
  private static final Parameter FILL =
      Parameter.choice(
          "virtual-fill",
          List.of("one", "zero"),
          "Divided data and background outside a shot's spread.");
  static final List<Parameter> PARAMETERS = List.of(MODE, SPACING, POSITION, FILL);

  private static final double MOST_ROWS = 2e7;

  /** A virtual datum from two recorded ones; a filled one has the rows -1. */
  private record Blend(int a, Complex aShare, int b, Complex bShare) {}

  private final Recording recording;
  private final Values background;
  private final String mode;
  private final double spacing;
  private final boolean midpoints;
  private final boolean filled;
  private final List<Blend> blends = new ArrayList<>();
  private final Survey survey;

  VirtualReceivers(
      Recording recording,
      List<ReceiverGather> gathers,
      Values background,
      String mode,
      Settings settings) {
    this.recording = recording;
    this.background = background;
    this.mode = mode;
    spacing = settings.number(SPACING);
    midpoints = settings.text(POSITION).equals("midpoint");
    filled = !mode.equals("fields") && settings.text(FILL).equals("one");
    Survey towed = recording.survey();
    int[] rows = gathers.stream().flatMapToInt(g -> Arrays.stream(g.rows())).toArray();
    Map<Integer, Interval> reach = new HashMap<>();
    Map<Integer, Receiver> like = new HashMap<>();
    for (int row : rows) {
      int line = recording.shots().lineOf(towed.sourceIndex(row));
      reach.merge(line, new Interval(position(row), position(row)), (a, b) -> a.union(b));
      like.putIfAbsent(line, towed.receiver(row));
    }
    var builder = new Survey.Builder();
    for (int[] shot : Survey.group(rows, towed::sourceIndex)) {
      int line = recording.shots().lineOf(towed.sourceIndex(shot[0]));
      for (int[] spread :
          Survey.group(shot, r -> 6 * towed.frequencyIndex(r) + towed.component(r).ordinal())) {
        add(
            builder,
            ReceiverGather.sorted(spread, this::position),
            line,
            Objects.requireNonNull(reach.get(line)),
            Objects.requireNonNull(like.get(line)));
      }
    }
    survey = builder.build();
    if (blends.stream().allMatch(blend -> blend.a() < 0)) {
      throw new InputException(
          "no virtual receiver lies within a shot's spread; lower virtual-spacing");
    }
  }

  /** The mode that the settings ask for; "off" if the receivers stand still. */
  static String mode(Recording recording, Layout layout, Settings settings) {
    if (layout == Layout.JOINT) {
      return "off";
    } else if (!settings.text(MODE).equals("auto")) {
      return settings.has(MODE) ? settings.text(MODE) : "off";
    }
    Survey survey = recording.survey();
    List<Receiver> receivers = survey.receivers();
    boolean namesMove =
        receivers.stream().map(Receiver::name).distinct().count() * 2 <= receivers.size();
    long shots = recording.shots().indices().count();
    double recorded =
        recording.gathers().stream().mapToInt(g -> g.rows().length).average().orElse(0);
    boolean towed = shots > 2 && (recorded == 1 || namesMove && recorded < shots / 2.0);
    return !towed ? "off" : layout == Layout.DESIGNED ? "published" : "fields";
  }

  Survey survey() {
    return survey;
  }

  /** Data or a background at the virtual receivers. */
  Values field(Values values) {
    return Values.of(
        blends.size(), row -> blends.get(row).a() < 0 ? Complex.ONE : blend(values, row));
  }

  @Override
  public int size() {
    return blends.size();
  }

  @Override
  public void shares(int row, Share share) {
    Blend blend = blends.get(row);
    if (blend.a() >= 0) {
      share.accept(blend.a(), blend.aShare());
      share.accept(blend.b(), blend.bShare());
    }
  }

  private Complex blend(Values values, int row) {
    Blend blend = blends.get(row);
    return blend
        .aShare()
        .times(values.get(blend.a()))
        .plus(blend.bShare().times(values.get(blend.b())));
  }

  private void add(Survey.Builder builder, int[] spread, int line, Interval reach, Receiver like) {
    Survey towed = recording.survey();
    Shots shots = recording.shots();
    double[] positions = Arrays.stream(spread).mapToDouble(this::position).toArray();
    var covered = new Interval(positions[0], positions[positions.length - 1]).widened(1e-3);
    Interval range = filled ? reach.widened(1e-3) : covered;
    if (blends.size() + range.length() / spacing > MOST_ROWS) {
      throw new InputException(
          "there would be over "
              + Numbers.brief(MOST_ROWS)
              + " virtual data; widen virtual-spacing");
    }
    long origin = (long) Math.ceil((reach.min() - 1e-3) / spacing);
    int lower = 0;
    for (long k = (long) Math.ceil(range.min() / spacing); k * spacing <= range.max(); k++) {
      double at = k * spacing;
      while (lower + 2 < positions.length && positions[lower + 1] < at) {
        lower++;
      }
      int upper = Math.min(lower + 1, positions.length - 1);
      double gap = positions[upper] - positions[lower];
      blends.add(
          covered.contains(at)
              ? blend(spread[lower], spread[upper], gap > 0 ? (at - positions[lower]) / gap : 0)
              : new Blend(-1, Complex.ZERO, -1, Complex.ZERO));
      var receiver =
          new Receiver(
              "V" + (shots.lines() > 1 ? line + 1 + "-" : "") + (k - origin + 1),
              shots.pointAt(at, shots.across(shots.centreOf(line)), like.position().z()),
              like.azimuth(),
              like.dip(),
              like.roll(),
              like.length());
      builder.add(
          towed.frequency(spread[0]),
          towed.source(spread[0]),
          receiver,
          towed.component(spread[0]));
    }
  }

  /** What is interpolated is always the data over their background, which varies slowly. */
  private Blend blend(int a, int b, double fraction) {
    Complex level =
        mode.equals("fields")
            ? Profile.between(background.get(a), background.get(b), fraction)
            : Complex.ONE;
    IntFunction<Complex> scale =
        row ->
            level.over(
                mode.equals("published")
                    ? new Complex(background.get(row).abs(), 0)
                    : background.get(row));
    return new Blend(a, scale.apply(a).times(1 - fraction), b, scale.apply(b).times(fraction));
  }

  private double position(int row) {
    double receiver = recording.shots().along(recording.survey().receiver(row).position());
    return midpoints ? receiver + Profile.offset(recording, row) / 2 : receiver;
  }
}
