package org.ohmbeam.aperture.internal.designed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.figure.Curves;
import org.ohmbeam.aperture.internal.figure.Sheet;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.ApertureSummary;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Kind;
import org.ohmbeam.aperture.internal.sum.Response;
import org.ohmbeam.aperture.internal.sum.Stack;
import org.ohmbeam.aperture.internal.sum.Steered;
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
 * Measures the share of the air wave in a sum's background: |(B - B∞) w| / |B w|. B is the
 * background of the shots and w their weights. B∞ is modelled with sea in place of the air, so it
 * has no air wave.
 *
 * @param wave B - B∞ for each row, both modelled without bodies
 */
record AirWave(Values wave) {
  static final Parameter MEASURE =
      Parameter.flag("air-wave", false, "Measure the air wave's share before and after steering.");

  static AirWave of(Comparison comparison, Inputs inputs, Progress progress) {
    Earth earth =
        comparison
            .baseline
            .earth()
            .filter(e -> e.roleOf(0) == Layer.Role.AIR && e.isMarine())
            .orElseThrow(
                () ->
                    new InputException(
                        "air-wave needs a background that is an earth with air and sea"))
            .withoutBodies();

    return new AirWave(
        comparison
            .other(earth, inputs, progress)
            .plus(-1, comparison.other(flooded(earth), inputs, progress)));
  }

  /** Replaces all air by the water at the top of the sea. */
  private static Earth flooded(Earth earth) {
    int sea = 0;
    while (earth.roleOf(sea) != Layer.Role.WATER) {
      sea++;
    }
    var layers = new ArrayList<>(earth.layers());
    for (int n = 0; n < sea; n++) {
      layers.set(
          n, layers.get(n).as(Layer.Role.WATER).withResistivity(layers.get(sea).resistivity()));
    }
    return new Earth(layers, List.of());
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
                ApertureSummary.median(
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
        panels,
        Figure.Role.ANOMALY);
  }
}
