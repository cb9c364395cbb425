package org.ohmbeam.aperture.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.Kind;
import org.ohmbeam.aperture.internal.sum.Steered;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.result.Merit;

/**
 * Says what the same weights would have found about nine times in ten, so that "not significant"
 * rules something out.
 */
public final class WeakestTarget {
  /** The depths below the ground, in metres, at which a resistive layer is tried. */
  private static final int[] BURIALS = {1000, 2000};

  private static final double THICKNESS = 50;

  /** The transverse resistances that are tried, in Ω·m², each √10 times the one before. */
  private static final double[] RESISTANCES =
      IntStream.rangeClosed(3, 10).mapToDouble(n -> Math.pow(10, n / 2.0)).toArray();

  public final List<Merit> merits = new ArrayList<>();
  private final List<String> clauses = new ArrayList<>();

  /**
   * @param design the change that the target is expected to make, if that is known
   */
  public WeakestTarget(Steered steered, Optional<Values> design) {
    design
        .map(steered.nulls::marginOf)
        .filter(margin -> margin > 1e-6)
        .ifPresent(
            margin -> {
              merits.add(
                  new Merit(
                      "weakest_design_share",
                      "Weakest target, as a multiple of the design's anomaly",
                      1 / margin,
                      ""));
              clauses.add(
                  "a target with "
                      + Numbers.rounded(1 / margin, 2)
                      + " times the anomaly of the design");
            });
    steered.comparison.layers().ifPresent(layers -> tryLayers(steered, layers));
    if (clauses.isEmpty() && steered.fit.whole().isEmpty()) {
      steered
          .sums(Kind.STEERED)
          .mapToDouble(sum -> steered.nulls.sureZ() * sum.spread() / sum.background().abs())
          .filter(Double::isFinite)
          .min()
          .ifPresent(
              change -> {
                merits.add(
                    new Merit(
                        "weakest_change", "Weakest change of the most sensitive sum", change, ""));
                clauses.add(
                    "a change of " + Numbers.percent(change) + " in the most sensitive sum");
              });
    }
  }

  /** A sentence for the verdict. */
  public String describe() {
    return clauses.isEmpty()
        ? "These weights would miss even a strong resistor 1 km below the ground."
        : "The weakest that these weights would have found, nine times in ten, is "
            + String.join(", or ", clauses)
            + ".";
  }

  private void tryLayers(Steered steered, Earth layers) {
    var found = new ArrayList<String>();
    for (int burial : BURIALS) {
      double before = 0;
      for (int n = 0; n < RESISTANCES.length && before < 1; n++) {
        double margin =
            steered.nulls.marginOf(
                steered.comparison.changeOver(withResistor(layers, burial, RESISTANCES[n])));
        if (margin >= 1) {
          double lower = n == 0 ? 0 : RESISTANCES[n - 1];
          double resistance = lower + (RESISTANCES[n] - lower) * (1 - before) / (margin - before);
          merits.add(
              new Merit(
                  "weakest_resistance_" + burial,
                  "Weakest wide resistor, " + burial + " m down",
                  resistance,
                  "Ω·m²"));
          found.add(Numbers.rounded(resistance, 2) + " Ω·m² at " + burial / 1000 + " km");
        }
        before = margin;
      }
    }
    if (!found.isEmpty()) {
      clauses.add(
          "a resistor as wide as the survey with "
              + String.join(" or ", found)
              + " below the ground (a smaller one needs more)");
    }
  }

  /** The layers with a thin one added, whose ρ × thickness exceeds the host's by the resistance. */
  private static Earth withResistor(Earth earth, double burial, double resistance) {
    double top = earth.groundAt(0, 0) + burial;
    Layer host = earth.layerAt(top + THICKNESS);
    Resistivity rho = host.resistivity();
    var layers =
        new ArrayList<>(earth.layers().stream().filter(layer -> layer.top() < top).toList());
    layers.add(
        new Layer(
            "resistor",
            top,
            new Resistivity(
                rho.horizontal() + resistance / THICKNESS,
                rho.vertical() + resistance / THICKNESS)));
    layers.add(host.withTop(top + THICKNESS));
    earth.layers().stream().filter(layer -> layer.top() > top + THICKNESS).forEach(layers::add);
    return new Earth(layers, List.of());
  }
}
