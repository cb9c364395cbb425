package org.ohmbeam.monitoring.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.result.Verdict;

/** Draws, tabulates and judges a time-lapse change, chiefly in one gather. */
final class LapseView {
  private final Gathers gathers;
  private final int[] gather;
  private final boolean modelled;
  private final List<Series> marks;
  private final Spread spread;

  /**
   * Prepares the view of one gather.
   *
   * @param modelled whether the surveys were modelled, and not measured
   * @param earths the earths before and after, if they are known; bodies that differ between them
   *     are outlined on the maps
   */
  LapseView(Gathers gathers, int[] gather, boolean modelled, List<Earth> earths) {
    this.gathers = gathers;
    this.gather = gather;
    this.modelled = modelled;
    spread = new Spread(Arrays.stream(gather).mapToObj(gathers::moving).toList());
    marks =
        Stream.concat(
                earths.stream()
                    .flatMap(e -> e.bodies().stream())
                    .filter(
                        b ->
                            b.shape().isBounded()
                                && !earths.stream().allMatch(e -> e.bodies().contains(b)))
                    .map(
                        b ->
                            Drawing.line(
                                "",
                                Series.Style.DASHED,
                                -2,
                                Drawing.closed(b.shape().outline()),
                                Vec3::x,
                                Vec3::y)),
                Stream.of(
                    Drawing.line(
                        "",
                        Series.Style.TRIANGLES,
                        2,
                        List.of(gathers.fixed(gather)),
                        Vec3::x,
                        Vec3::y)))
            .toList();
  }

  /** The figures of merit of the gather. The id and the label are prefixes for each of them. */
  List<Merit> merits(String id, String label, Lapse clean, Lapse noisy) {
    int peak = peak(row -> clean.change(row).abs());
    var merits =
        new ArrayList<>(
            List.of(
                new Merit(
                    id + "peak_change",
                    label + "largest change",
                    clean.change(peak).abs(),
                    gathers.component().unit()),
                new Merit(
                    id + "peak_percent",
                    label + "its share of the field",
                    100 * clean.relative(peak),
                    "%"),
                new Merit(id + "peak_x", label + "its x", gathers.moving(peak).x(), "m"),
                new Merit(id + "peak_y", label + "its y", gathers.moving(peak).y(), "m"),
                new Merit(
                    id + "useful",
                    label + "stations above both noises",
                    clean.useful(gather),
                    "")));
    if (modelled) {
      double[] ratios =
          Arrays.stream(gather)
              .filter(row -> clean.change(row).abs() > clean.change(peak).abs() / 2)
              .mapToDouble(
                  row -> clean.change(row).abs() / noisy.change(row).minus(clean.change(row)).abs())
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      merits.add(
          new Merit(
              id + "signal_to_noise",
              label + "median of change over drawn noise, where it is over half its largest",
              ratios.length == 0 ? Double.NaN : ratios[ratios.length / 2],
              ""));
    }
    return merits.stream()
        .map(
            m ->
                new Merit(
                    m.id(),
                    Character.toUpperCase(m.label().charAt(0)) + m.label().substring(1),
                    m.value(),
                    m.unit()))
        .toList();
  }

  List<Figure> figures(Lapse clean, Lapse noisy, Optional<Lapse> without) {
    double most =
        Math.max(Double.MIN_NORMAL, clean.change(peak(row -> clean.change(row).abs())).abs());

    var figures = new ArrayList<Figure>();
    if (modelled || without.isPresent()) {
      figures.add(recorded(clean, noisy, without, most));
    }
    figures.add(change(clean, without.orElse(noisy), most));
    if (gathers.all().size() > 1) {
      figures.add(scan(clean));
    }
    return figures;
  }

  /**
   * Draws the absolute and the relative change, and the mean over all gathers of this frequency if
   * there are several.
   *
   * @param stacked the recorded change of which that mean is taken
   * @param most the largest change in the gather
   */
  private Figure change(Lapse clean, Lapse stacked, double most) {
    // A power of ten keeps the labels short.
    double unit = Math.pow(10, Math.floor(Math.log10(most)));
    Axis size =
        Axis.linear(
                "|Δ%s| (%s %s)"
                    .formatted(
                        gathers.component(), Numbers.brief(unit), gathers.component().unit()))
            .within(new Interval(0, 1.3 * most / unit));
    var panels =
        new ArrayList<>(
            List.of(
                panel("Change", size, row -> clean.change(row).abs() / unit),
                panel(
                    "Relative change",
                    Axis.linear("% of the field"),
                    row -> 100 * clean.relative(row))));
    if (gathers.all().stream()
            .filter(g -> gathers.frequency(g) == gathers.frequency(gather))
            .count()
        > 1) {
      Map<Vec3, Double> stack =
          gathers.stack(gathers.frequency(gather), row -> stacked.change(row).abs() / unit);
      panels.add(
          new Spread(List.copyOf(stack.keySet()))
              .panel(
                  "Recorded, and stacked over all gathers",
                  size,
                  stack.values().stream().mapToDouble(v -> v).toArray(),
                  marks));
    }
    return new Figure(
        "responses-change",
        "Time-lapse change",
        "Of "
            + gathers.label(gather)
            + (modelled ? ", free of noise. What changed is dashed." : "."),
        1,
        panels,
        Figure.Role.RESPONSES);
  }

  /** Draws the relative change beside what noise, and the removal of the air wave, make of it. */
  private Figure recorded(Lapse clean, Lapse noisy, Optional<Lapse> without, double most) {
    Axis share =
        Axis.linear("% of the field")
            .within(
                new Interval(
                    0,
                    150
                        * Arrays.stream(gather)
                            .filter(row -> clean.change(row).abs() >= most / 2)
                            .mapToDouble(clean::relative)
                            .max()
                            .orElse(0.01)));
    var recorded = new ArrayList<Panel>();
    recorded.add(panel(modelled ? "True" : "Measured", share, row -> 100 * clean.relative(row)));
    if (modelled) {
      recorded.add(panel("With noise", share, row -> 100 * noisy.relative(row)));
    }
    without.ifPresent(
        less -> recorded.add(panel("Air wave removed", share, row -> 100 * less.relative(row))));
    return new Figure(
        "recorded",
        "As recorded",
        "The difference of two noisy surveys, as a share of the reference field.",
        recorded.size(),
        recorded,
        Figure.Role.ANOMALY);
  }

  List<Table> tables(Lapse clean, Lapse noisy, Optional<Lapse> without) {
    Table.Builder table =
        new Table.Builder()
            .rows("frequency", clean.survey)
            .complex("change_", clean::change)
            .value("relative", clean::relative)
            .value("margin", clean::margin)
            .complex("recorded_", noisy::change);
    without.ifPresent(
        less -> table.complex("removal_", less::change).value("removal_margin", less::margin));
    List<int[]> all = gathers.all();
    return List.of(
        table.build("change", clean.survey.size()),
        new Table.Builder()
            .number("frequency", g -> gathers.frequency(all.get(g)))
            .text("station", g -> gathers.station(all.get(g)))
            .position("station_", g -> gathers.fixed(all.get(g)))
            .number("useful", g -> clean.useful(all.get(g)))
            .value("margin", g -> clean.score(all.get(g)))
            .build("scan", all.size()));
  }

  /**
   * Judges the change at each station. A modelled change is free of noise, and is compared with the
   * larger bound of the noise. A measured change contains the noise of two surveys, so it must
   * exceed the most that this noise can cause.
   *
   * @param high the frequency that was subtracted to remove the air wave, in Hz
   */
  Verdict verdict(Lapse lapse, Optional<Double> high) {
    IntToDoubleFunction test = modelled ? lapse::margin : lapse::excess;
    long count = Arrays.stream(gather).filter(row -> test.applyAsDouble(row) > 1).count();
    String how =
        gathers.label(gather) + high.map(f -> " less " + Numbers.brief(f) + " Hz").orElse("");
    String grounds =
        "At best it is %s times %s. Stations are judged one by one; an aperture or an inversion can add them up."
            .formatted(
                Numbers.rounded(test.applyAsDouble(peak(test)), 2),
                modelled
                    ? "the larger of the floor and the error of repeatability"
                    : "the most that the stated noise of two surveys can make");
    if (test.applyAsDouble(peak(test)) > 1e15) {
      return new Verdict(
          Verdict.Level.DOUBTFUL,
          "No noise is allowed for, so any change is seen.",
          "Set repeatability and floor.");
    }
    return count == 0
        ? new Verdict(
            Verdict.Level.NOT_SIGNIFICANT,
            "The change is lost in the noise at every station, for " + how + ".",
            grounds)
        : new Verdict(
            modelled && test.applyAsDouble(peak(test)) < 2
                ? Verdict.Level.DOUBTFUL
                : Verdict.Level.SIGNIFICANT,
            "The change is above the noise at %s of %s stations, for %s."
                .formatted(count, gather.length, how),
            grounds);
  }

  private Figure scan(Lapse clean) {
    List<int[]> station =
        gathers.all().stream()
            .filter(g -> gathers.station(g).equals(gathers.station(gather)))
            .sorted(Comparator.comparingDouble(gathers::frequency))
            .toList();
    List<int[]> frequency =
        gathers.all().stream()
            .filter(g -> gathers.frequency(g) == gathers.frequency(gather))
            .toList();
    Axis margin = Axis.log("Change over noise");
    var panels = new ArrayList<Panel>();
    if (station.size() > 1) {
      panels.add(
          Panel.of(
              "From " + gathers.station(gather),
              Axis.log("Frequency (Hz)"),
              margin,
              Stream.of(Series.Style.LINE, Series.Style.DOTS)
                  .map(style -> Series.of("", style, 0, station, gathers::frequency, clean::score))
                  .toList()));
    }
    if (frequency.size() > 1) {
      panels.add(
          new Spread(frequency.stream().map(gathers::fixed).toList())
              .panel(
                  "By position, at " + Numbers.brief(gathers.frequency(gather)) + " Hz",
                  margin,
                  frequency.stream().mapToDouble(clean::score).toArray(),
                  List.of()));
    }
    return new Figure(
        "scan",
        "Scan of frequency and position",
        "The change over the larger bound of the noise, as a mean over the tenth of the stations that change most.",
        Math.max(1, panels.size()),
        panels,
        Figure.Role.SEARCH);
  }

  private Panel panel(String title, Axis scale, IntToDoubleFunction value) {
    return spread.panel(title, scale, Arrays.stream(gather).mapToDouble(value).toArray(), marks);
  }

  /** The row of the gather at which a size is largest. Throws if all rows are masked. */
  private int peak(IntToDoubleFunction size) {
    return Arrays.stream(gather)
        .filter(row -> !Double.isNaN(size.applyAsDouble(row)))
        .boxed()
        .max(Comparator.comparingDouble(size::applyAsDouble))
        .orElseThrow(
            () ->
                new InputException(
                    "all data of "
                        + gathers.label(gather)
                        + " are masked, or outside the dynamic range"));
  }
}
