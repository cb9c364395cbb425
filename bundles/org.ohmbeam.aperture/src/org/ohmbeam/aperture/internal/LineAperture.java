package org.ohmbeam.aperture.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * One fixed aperture of all chosen shots, steered from the first towards the last (Fan 2010, §5.3).
 */
public final class LineAperture implements Analysis {
  @Override
  public String id() {
    return "line";
  }

  @Override
  public String title() {
    return "Steered line aperture";
  }

  @Override
  public List<Parameter> parameters() {
    return Steered.parameters();
  }

  @Override
  public Results run(Settings settings, Inputs inputs, Progress progress) {
    Comparison comparison = Comparison.of(settings, inputs, progress.part(0, 0.8));
    TowLine line = comparison.line();
    double mask = settings.number(Window.MASK);
    List<Window> windows =
        comparison.gathers().stream()
            .map(g -> Window.of(line, g, 0, g.shots.length, line.end(false), line.end(true), mask))
            .toList();
    long shots = line.shots().count();
    long incomplete = windows.stream().filter(window -> window.to() < shots).count();
    if (incomplete > 0) {
      progress.warn(
          "%s of %s sums lack some of the %s shots, which weigh nothing there."
              .formatted(incomplete, windows.size(), shots));
    }
    var steered = new Steered(comparison, windows, settings, progress.part(0.8, 1));
    var figures = new ArrayList<Figure>();
    for (Channel channel : comparison.channels()) {
      figures.add(
          curves(steered, channel).figure("responses-" + channel.id(), "Responses: " + channel));
    }
    figures.add(weights(steered));
    return steered.results(figures, table -> {});
  }

  /** The row of receivers nearest to the tow line; or, if they stand in a well, by depth. */
  private static Curves curves(Steered steered, Channel channel) {
    TowLine line = steered.comparison.line();
    List<Response> all = steered.on(channel);
    ToDoubleFunction<Response> along = r -> line.along(r.receiver().position()) / 1000;
    ToDoubleFunction<Response> across = r -> line.across(r.receiver().position()) / 1000;
    ToDoubleFunction<Response> depth = r -> r.receiver().position().z() / 1000;
    double length = Interval.of(all.stream().mapToDouble(along)).length();
    double width = Interval.of(all.stream().mapToDouble(across)).length();
    if (Interval.of(all.stream().mapToDouble(depth)).length() > Math.max(length, width)) {
      return new Curves(steered, all, "Receiver depth", depth, List.of());
    }
    if (width > 5 * length) {
      return new Curves(steered, all, "Distance across the line", across, List.of());
    }
    // In a grid, many receivers share each position along the line.
    Comparator<Response> nearness =
        Comparator.comparingDouble(r -> Math.abs(across.applyAsDouble(r)));
    double nearest = across.applyAsDouble(Collections.min(all, nearness));
    List<Response> row =
        all.stream().filter(r -> Math.abs(across.applyAsDouble(r) - nearest) < 0.1).toList();
    Interval aperture = line.extent().times(1e-3);
    return new Curves(
        steered,
        row.size() < 3 ? all : row,
        line.label(),
        along,
        aperture.overlaps(Interval.of(all.stream().mapToDouble(along)))
            ? List.of(new Panel.Band("Aperture", aperture))
            : List.of());
  }

  private static Figure weights(Steered steered) {
    TowLine line = steered.comparison.line();
    Steering steering = steered.steering;
    List<Integer> shots = line.shots().boxed().toList();
    var amplitudes = new ArrayList<Series>();
    var phases = new ArrayList<Series>();
    var frequencies = new HashSet<Double>();
    for (Channel channel : steered.comparison.channels()) {
      if (frequencies.add(channel.frequency())) {
        Window window = steered.on(channel).get(0).window();
        double alpha = steering.alpha(channel);
        String label =
            "%s Hz, α = %s/km"
                .formatted(Numbers.brief(channel.frequency()), Numbers.rounded(1000 * alpha, 4));
        BiFunction<Integer, ToDoubleFunction<Integer>, Series> dots =
            (colour, value) ->
                Series.of(
                    label, Series.Style.DOTS, colour, shots, s -> line.along(s) / 1000, value);
        amplitudes.add(dots.apply(2 + phases.size(), s -> steering.weight(line, window, s).abs()));
        phases.add(
            dots.apply(
                2 + phases.size(),
                s ->
                    Math.toDegrees(
                        -steering.c1()
                            * alpha
                            * window.distance(line.along(s), steering.reversed()))));
      }
    }
    Axis axis = Axis.linear(line.label() + " (km)");
    return new Figure(
        "weights",
        "Weights",
        "w = exp(-(i c1 + c2) α Δx) for each shot, with " + steering + ".",
        2,
        List.of(
            Panel.of("Amplitude", axis, Axis.linear("|w|"), amplitudes),
            Panel.of("Phase", axis, Axis.linear("arg w (°)"), phases)));
  }
}
