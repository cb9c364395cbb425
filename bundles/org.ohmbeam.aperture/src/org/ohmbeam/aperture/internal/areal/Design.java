package org.ohmbeam.aperture.internal.areal;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.ohmbeam.aperture.internal.data.Baseline;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.data.Values;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Plan;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The modelled pair from which weights are made: pay with the reservoir, and wet without.
 *
 * @param change pay less wet; zero where either is unknown
 */
public record Design(Values change, Values wet) {
  static final Parameter PAY =
      Parameter.data(
          "design",
          "Noise-free data with the target, or their earth, from which the weights are made.");
  static final Parameter WET =
      Parameter.data(
          "design-background", "The same without the target; by default the background.");

  /** The receivers that one set of weights serves. */
  public static final List<Parameter> BOX = Region.parameters("box", "the receivers to aim at");

  public static Design of(Values pay, Values wet) {
    Values change = pay.plus(-1, wet);
    return new Design(
        Values.of(
            change.size(), row -> change.get(row).isFinite() ? change.get(row) : Complex.ZERO),
        wet);
  }

  /** The weights come from the design if there is one; otherwise they are fitted to the data. */
  static Plan plan(
      Comparison comparison,
      List<Window> windows,
      Settings settings,
      Inputs inputs,
      Progress progress,
      BiFunction<Design, Progress, Fit> method) {
    if (settings.has(PAY)) {
      String name = settings.text(PAY);
      Values pay = comparison.other(name, inputs, progress.part(0, 0.6));
      if (!isTheData(comparison, pay, name, inputs)) {
        return Plan.fixed(
            windows,
            method.apply(
                of(pay, wet(comparison, settings, inputs, progress.part(0.6, 0.8))),
                progress.part(0.8, 1)));
      }
      progress.warn(
          "The design is the data themselves, so the weights fit their noise too; the verdict allows for that.");
    }
    return Plan.adaptive(
        windows, (data, step) -> method.apply(of(data, comparison.background), step));
  }

  /** A noise-free simulation may stand for both. */
  private static boolean isTheData(Comparison comparison, Values pay, String name, Inputs inputs) {
    boolean same =
        comparison.gathers.stream()
            .flatMapToInt(g -> Arrays.stream(g.rows()))
            .allMatch(row -> pay.get(row).equals(comparison.observed.get(row)));
    return same && (inputs.earth(name).isEmpty() || inputs.withoutNoise(name).isPresent());
  }

  private static Values wet(
      Comparison comparison, Settings settings, Inputs inputs, Progress progress) {
    if (settings.has(WET)) {
      return comparison.other(settings.text(WET), inputs, progress);
    }
    if (settings.has(Baseline.BACKGROUND)) {
      return comparison.background;
    }
    Earth earth =
        inputs
            .earth(settings.text(PAY))
            .orElseThrow(
                () ->
                    new InputException(
                        "a measured reference is no background for a design; give design-background"));
    return comparison.other(earth.withoutBodies(), inputs, progress);
  }
}
