package org.ohmbeam.aperture.internal.areal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.ohmbeam.aperture.internal.data.Baseline;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The two modelled responses from which weights are designed: "pay", with the reservoir, and "wet",
 * without it.
 *
 * @param change pay minus wet, or zero where either is unknown
 * @param wet the response without the reservoir
 */
public record Design(Values change, Values wet) {
  static final Parameter PAY =
      Parameter.data(
          "design",
          "Noise-free data with the target, or their earth, from which the weights are made.");
  static final Parameter WET =
      Parameter.data(
          "design-background",
          "The design's data or earth without the target; by default the background.");

  /** The bounds of the box of receivers that one set of weights is aimed at. */
  public static final List<Parameter> BOX =
      Region.parameters("box", "the receivers to aim at").stream()
          .map(bound -> bound.inGroup("Target box"))
          .toList();

  public static Design of(Values pay, Values wet) {
    Values change = pay.plus(-1, wet);
    return new Design(
        Values.of(
            change.size(), row -> change.get(row).isFinite() ? change.get(row) : Complex.ZERO),
        wet);
  }

  /**
   * Plans an aperture whose weights the method makes from a design. If the settings name no design,
   * or name the noisy data themselves, the weights are fitted to the data, and so each null run
   * fits them again.
   */
  static AperturePlan plan(
      Comparison comparison,
      List<Window> windows,
      Settings settings,
      Inputs inputs,
      Progress progress,
      BiFunction<Design, Progress, Fit> method) {
    if (settings.has(PAY)) {
      Optional<Design> design = modelled(comparison, settings, inputs, progress.part(0, 0.8));
      if (design.isPresent()) {
        return AperturePlan.fixed(
            windows,
            method.apply(design.get(), progress.part(0.8, 1)).designedFor(design.get().change()));
      }
      progress.warn(
          "The design is the data themselves, so the weights fit their noise too; the verdict allows for that.");
    }
    return AperturePlan.adaptive(
        windows, (data, step) -> method.apply(of(data, comparison.background), step));
  }

  /** The design that the settings name, or nothing if that is just the noisy data. */
  static Optional<Design> modelled(
      Comparison comparison, Settings settings, Inputs inputs, Progress progress) {
    String name = settings.text(PAY);
    Values pay = comparison.other(name, inputs, progress.part(0, 0.75));
    return isTheData(comparison, pay, name, inputs)
        ? Optional.empty()
        : Optional.of(of(pay, wet(comparison, settings, inputs, progress.part(0.75, 1))));
  }

  /**
   * Whether the design is just the noisy data. A noise-free simulation may serve as both data and
   * design, because it has no noise that the weights could fit.
   */
  private static boolean isTheData(Comparison comparison, Values pay, String name, Inputs inputs) {
    boolean same =
        comparison.gathers.stream()
            .flatMapToInt(g -> Arrays.stream(g.rows()))
            .allMatch(row -> pay.get(row).equals(comparison.observed.get(row)));
    return same && (inputs.earth(name).isEmpty() || inputs.withoutNoise(name).isPresent());
  }

  /**
   * The design without its target. If neither it nor a modelled background is named, it is the
   * design's earth without bodies, solved as the design was so that the solver's errors cancel.
   */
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
    Survey survey = inputs.data(settings.text(Comparison.DATA), Progress.NONE).survey();
    return comparison.other(
        inputs.simulateLike(settings.text(PAY), earth.withoutBodies(), survey, progress));
  }
}
