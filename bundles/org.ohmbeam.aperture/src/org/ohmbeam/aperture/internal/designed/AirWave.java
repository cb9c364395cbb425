package org.ohmbeam.aperture.internal.designed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.data.Values;
import org.ohmbeam.aperture.internal.figure.Curves;
import org.ohmbeam.aperture.internal.figure.Sheet;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Kind;
import org.ohmbeam.aperture.internal.sum.Response;
import org.ohmbeam.aperture.internal.sum.Stack;
import org.ohmbeam.aperture.internal.sum.Steered;
import org.ohmbeam.aperture.internal.sum.Summary;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;

/**
 * Measures how much of a sum's background is air wave: |(B - B∞) w| / |B w|, where B∞ has sea for
 * air.
 */
record AirWave(Values wave) {
  static final Parameter MEASURE =
      Parameter.flag("air-wave", false, "Measure the air wave's share before and after steering.");

  static AirWave of(Comparison comparison, Inputs inputs, Progress progress) {
    Earth earth =
        comparison
            .baseline
            .earth()
            .filter(e -> e.layers().get(0).isAir() && e.firstRock() > 1)
            .orElseThrow(
                () ->
                    new InputException(
                        "air-wave needs a background that is an earth with air and sea"))
            .withoutBodies();
    var flooded = new ArrayList<>(earth.layers());
    flooded.set(0, new Layer("sea", Double.NEGATIVE_INFINITY, flooded.get(1).resistivity()));
    return new AirWave(
        comparison
            .other(earth, inputs, progress)
            .plus(-1, comparison.other(new Earth(flooded, List.of()), inputs, progress)));
  }

  void addTo(Fit fit) {
    fit.columns.put("unsteered_air_wave", r -> share(r.unsteered()));
    fit.columns.put("air_wave", r -> share(r.steered()));
    fit.figures.add(this::figure);
  }

  private double share(Stack stack) {
    return wave.sum(stack.rows(), stack.weights()).abs() / stack.background().abs();
  }

  private Figure figure(Steered steered) {
    List<Response> own = steered.on(Steered.strongest(steered.responses).channel());
    Region box = steered.fit.box().orElse(Region.EVERYWHERE);
    Function<Kind, String> median =
        kind ->
            Numbers.rounded(
                Summary.median(
                    own.stream()
                        .filter(r -> box.contains(r.window().station()))
                        .mapToDouble(r -> share(r.stack(kind)))),
                2);
    Axis axis = Axis.log("Air wave / background");
    List<Panel> panels =
        Curves.coverAnArea(own)
            ? Stream.of(Kind.UNSTEERED, Kind.STEERED)
                .map(
                    kind ->
                        Sheet.map(steered, own)
                            .panel(
                                kind.label,
                                r -> share(r.stack(kind)),
                                r -> true,
                                axis.within(new Interval(0.03, 10))))
                .toList()
            : List.of(Curves.along(steered, own).panel("Air wave", axis, this::share));
    return new Figure(
        "air-wave",
        "Air wave",
        "What the air adds to the summed background, as a share of it. The median in the box is %s unsteered and %s steered."
            .formatted(median.apply(Kind.UNSTEERED), median.apply(Kind.STEERED)),
        2,
        panels);
  }
}
