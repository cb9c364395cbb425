package org.ohmbeam.aperture.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.ohmbeam.aperture.internal.data.Channel;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.Kind;
import org.ohmbeam.aperture.internal.sum.Resolution;
import org.ohmbeam.aperture.internal.sum.Response;
import org.ohmbeam.aperture.internal.sum.Steered;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** Chooses the figures that suit how a result's sums lie: in a row, on a map, or in a section. */
public final class Gallery {
  public static final Parameter RECEIVER =
      Parameter.text(
              "receiver",
              "The receiver whose gather and weights are drawn; by default that with the strongest anomaly.")
          .referringTo(Parameter.Referent.RECEIVER)
          .inGroup("Drawing");
  private static final Parameter OFFSET =
      Parameter.number(
              "offset",
              "m",
              -1e6,
              1e6,
              "The signed offset of a sliding aperture at which curves and weights are drawn; by default that of the strongest anomaly.")
          .inGroup("Drawing");
  public static final List<Parameter> PARAMETERS = List.of(RECEIVER, OFFSET);

  public static final String TWIN =
      " Cells that are not significant are greyed out. The null twin is the same workflow on one draw of the errors, with no target.";

  public final Steered steered;
  private final Optional<Values> clean;
  private final Settings settings;
  private final Shots shots;

  public Gallery(Steered steered, Optional<Values> clean, Settings settings) {
    this.steered = steered;
    this.clean = clean;
    this.settings = settings;
    shots = steered.comparison.shots;
  }

  /**
   * The figures of every channel. The main figure of each channel comes first, and then the
   * supporting ones.
   */
  public List<Figure> responses(Measure measure) {
    var main = new ArrayList<Figure>();
    var others = new ArrayList<Figure>();
    boolean sliding = steered.isSliding();
    for (Channel channel : steered.comparison.channels()) {
      List<Response> own = steered.on(channel);
      if (own.isEmpty()) {
        continue;
      }
      if (sliding
          && own.stream().map(r -> r.window().station().horizontal()).distinct().count() == 1) {
        // A single receiver position, as in a well, cannot fill a section.
        main.add(gather(own));
        continue;
      }
      if (sliding) {
        main.add(sections(own, measure));
        others.add(trust(channel, Sheet.section(steered, own, true, List.of()).trust()));
        clean.ifPresent(values -> others.add(pseudoSections(own, values)));
        others.add(gather(own));
        continue;
      }
      Curves curves = Curves.along(steered, own);
      Figure figure = curves.figure("responses-" + channel.id(), "Responses: " + channel);
      if (Curves.coverAnArea(own)) {
        Sheet map = Sheet.map(steered, own);
        main.add(
            new Figure(
                "maps-" + channel.id(),
                "Anomaly maps: " + channel,
                "The ratio to the background at each receiver." + TWIN + made(),
                2,
                map.compared(Measure.RATIO),
                Figure.Role.ANOMALY));
        others.addAll(List.of(trust(channel, map.trust()), figure));
      } else {
        main.add(figure);
        others.add(trust(channel, curves.trust("")));
      }
    }
    main.addAll(others);
    return main;
  }

  /**
   * The sum whose weights are shown: the strongest of those that the receiver and offset settings
   * select.
   */
  public Response picked() {
    return picked(steered.responses);
  }

  public Figure weights() {
    return WeightsFigure.of(steered, picked());
  }

  /** The lateral resolution of a sliding aperture, at the picked offset on both sides. */
  public List<Merit> merits() {
    if (!steered.isSliding()) {
      return List.of();
    }
    Response picked = picked();
    double offset = Math.abs(offset(picked));
    List<Response> band =
        steered.on(picked.channel()).stream()
            .filter(r -> Math.abs(Math.abs(offset(r)) - offset) <= Math.max(250, shots.spacing()))
            .toList();
    Sheet sheet = Sheet.section(steered, band, false, List.of());
    double width = 1000 * sheet.mosaic().width();
    Map<Long, Double> means =
        band.stream()
            .collect(
                Collectors.groupingBy(
                    r -> Math.round(r.window().midpoint(shots) / width),
                    TreeMap::new,
                    Collectors.averagingDouble(r -> r.steered().difference())));
    var merits =
        new ArrayList<>(List.of(new Merit("profile_offset", "Offset of the profile", offset, "m")));
    merits.addAll(
        new Resolution(
                means.keySet().stream().mapToDouble(bin -> bin * width).toArray(),
                means.values().stream().mapToDouble(v -> v).toArray())
            .merits());
    return merits;
  }

  /** The sentence on how the weights were made, which ends each caption. */
  public String made() {
    return " Steered with " + steered.fit.description + ".";
  }

  public Figure trust(Channel channel, List<Panel> panels) {
    return new Figure(
        "trust-" + channel.id(),
        "Trust: " + channel,
        "z is the anomaly over its standard deviation. kappa is what is left of the background after cancellation; below 0.3 a ratio"
            + " owes most to that. N_eff is the number of shots that carry the sum.",
        3,
        panels,
        Figure.Role.ANOMALY);
  }

  private Response picked(List<Response> among) {
    List<Response> named =
        among.stream().filter(r -> r.receiver().name().equals(settings.text(RECEIVER))).toList();
    List<Response> left = named.isEmpty() ? among : named;
    if (settings.has(OFFSET)) {
      ToDoubleFunction<Response> miss = r -> Math.abs(offset(r) - settings.number(OFFSET));
      double least = left.stream().mapToDouble(miss).min().orElseThrow();
      double slack = named.isEmpty() ? shots.spacing() / 2 : 0;
      return Steered.strongest(
          left.stream().filter(r -> miss.applyAsDouble(r) <= least + slack).toList());
    }
    return Steered.strongest(left);
  }

  private double offset(Response response) {
    return response.window().offset(shots);
  }

  /** Four sections on one colour scale, above the curves at the picked offset. */
  private Figure sections(List<Response> responses, Measure measure) {
    Response picked = picked(responses);
    double offset = offset(picked);
    double side = shots.across(picked.window().centre().plus(picked.window().station()));
    double slack = 500 * Sheet.section(steered, responses, true, List.of()).mosaic().height();
    List<Response> profile =
        responses.stream()
            .filter(
                r ->
                    Math.abs(offset(r) - offset) <= slack
                        && Math.abs(
                                shots.across(r.window().centre().plus(r.window().station())) - side)
                            < 200)
            .toList();
    var curves =
        new Curves(
            steered,
            profile,
            LineAxes.midpoint(shots),
            r -> r.window().midpoint(shots) / 1000,
            List.of());
    Interval x = Interval.of(responses.stream().mapToDouble(r -> r.window().midpoint(shots)));
    Series mark =
        Drawing.line("", Series.Style.DASHED, -1, List.of(x.min(), x.max()), v -> v, v -> offset);
    String at = " at " + Numbers.rounded(offset / 1000, 3) + " km";
    var panels =
        new ArrayList<>(Sheet.section(steered, responses, true, List.of(mark)).compared(measure));
    // Where noise swamps a single shot, its difference must not flatten the other curves.
    double most = panels.get(0).raster().orElseThrow().colours().range().orElseThrow().max();
    Axis axis =
        measure == Measure.RATIO
            ? measure.axis()
            : measure.axis().within(new Interval(0, 2 * most));
    panels.add(curves.panel("Anomaly" + at, axis, curves.anomaly("", measure).series()));
    panels.addAll(curves.trust(at));
    return new Figure(
        "line-" + picked.channel().id(),
        "Anomalies along the line: " + picked.channel(),
        "Above, the anomaly by midpoint and offset; below, the row of the dashed line, where dots are significant. Offset is that of the"
            + " aperture's centre from the receiver, in-tow where "
            + (shots.sense() > 0 ? "negative" : "positive")
            + ", and is not depth."
            + TWIN
            + made(),
        4,
        panels,
        Figure.Role.SECTIONS);
  }

  /**
   * Draws in-tow and out-tow sections in separate rows. Each row shows the noisy data, the
   * noise-free data and their difference.
   */
  private Figure pseudoSections(List<Response> responses, Values noiseFree) {
    ToDoubleFunction<Response> noisy = r -> r.steered().difference();
    ToDoubleFunction<Response> quiet = r -> r.steered().on(noiseFree).difference();
    Axis colours = Sheet.section(steered, responses, true, List.of()).scale(Measure.DIFFERENCE);
    double most = colours.range().orElseThrow().max();
    var panels = new ArrayList<Panel>();
    for (boolean inTow : new boolean[] {true, false}) {
      List<Response> side =
          responses.stream().filter(r -> offset(r) * shots.sense() < 0 == inTow).toList();
      if (!side.isEmpty()) {
        Sheet sheet = Sheet.section(steered, side, false, List.of());
        String name = inTow ? "In-tow, " : "Out-tow, ";
        panels.add(sheet.panel(name + "noisy", Measure.DIFFERENCE, Kind.STEERED, colours));
        panels.add(sheet.panel(name + "noise-free", quiet, r -> true, colours));
        panels.add(
            sheet.panel(
                name + "their difference",
                r -> noisy.applyAsDouble(r) - quiet.applyAsDouble(r),
                r -> true,
                Axis.signed("Noisy less noise-free").within(new Interval(-most, most))));
      }
    }
    Channel channel = responses.get(0).channel();
    return new Figure(
        "sections-" + channel.id(),
        "Pseudo-sections: " + channel,
        "The steered |S - Sb| / |Sb| with and without the noise. Noisy cells that are not significant are greyed out."
            + made(),
        3,
        panels,
        Figure.Role.SECTIONS);
  }

  /** Draws the sums of the picked receiver against the offset of the aperture. */
  private Figure gather(List<Response> responses) {
    Response picked = picked(responses);
    double side = shots.across(picked.window().centre());
    List<Response> own =
        responses.stream()
            .filter(
                r ->
                    r.receiver().equals(picked.receiver())
                        && Math.abs(shots.across(r.window().centre()) - side) < 200)
            .toList();
    return new Curves(
            steered,
            own,
            Axis.of(Axis.Quantity.OFFSET, "Offset of the aperture's centre"),
            r -> offset(r) / 1000,
            List.of())
        .figure(
            "gather-" + picked.channel().id(),
            "Gather of " + picked.receiver().name() + ": " + picked.channel());
  }
}
