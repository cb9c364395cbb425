package org.ohmbeam.solver.layered.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.internal.run.Displacement;
import org.ohmbeam.core.internal.run.NamedValues;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The relative permittivity of each layer, and the frequencies up to which the layered solver can
 * allow for it.
 */
final class Permittivities {
  static final Parameter PARAMETER =
      Parameter.text(
              Displacement.PERMITTIVITY,
              "The relative permittivity: one number for all but the air, or that of named layers, as in 'sea=80; granite=6'. Others have 1. With 0, displacement currents are left out.")
          .orElse("1")
          .referringTo(Parameter.Referent.LAYERS);

  /**
   * Beyond this ratio ωερ of displacement to conduction, the wave is too little damped for the
   * Hankel filter.
   */
  private static final double MOST_RATIO = 1.5;

  /** A delay of the wave that changes the field by less than this share gets no warning. */
  private static final double NEGLIGIBLE = 0.005;

  private Permittivities() {}

  static double[] of(Earth earth, Settings settings) {
    String text = settings.text(PARAMETER);
    try {
      Map<String, String> named = text.contains("=") ? NamedValues.parse(text).values() : Map.of();
      double general = named.isEmpty() ? Numbers.parse(text) : 1;
      named.keySet().stream()
          .filter(name -> earth.layers().stream().noneMatch(layer -> layer.name().equals(name)))
          .findFirst()
          .ifPresent(
              name -> {
                throw new InputException("the earth has no layer '" + name + "'");
              });
      double[] values =
          IntStream.range(0, earth.layers().size())
              .mapToDouble(
                  n ->
                      named.containsKey(earth.layers().get(n).name())
                          ? Numbers.parse(named.getOrDefault(earth.layers().get(n).name(), ""))
                          : earth.roleOf(n) == Layer.Role.AIR ? Math.min(1, general) : general)
              .toArray();
      if (Arrays.stream(values)
          .anyMatch(value -> value < 0 || value > 0 && value < 1 || value > 1e6)) {
        throw new InputException("a relative permittivity is 1 to 1e6, or 0 to leave it out");
      }
      return values;
    } catch (InputException e) {
      throw e.at(PARAMETER.id());
    }
  }

  /**
   * Warns of the lowest frequency at which a wave travels almost without loss, for a good part of
   * its length.
   */
  static void warn(Earth earth, double[] permittivities, Survey survey, Progress progress) {
    double[] offsets = Displacement.longestOffsets(survey);
    for (double frequency : new TreeSet<>(survey.frequencies())) {
      for (int n = 0; n < permittivities.length; n++) {
        Layer layer = earth.layers().get(n);
        double ratio =
            2
                * Math.PI
                * frequency
                * Displacement.VACUUM
                * permittivities[n]
                * layer.resistivity().vertical();
        double offset = offsets[survey.frequencies().indexOf(frequency)];
        if ((ratio > MOST_RATIO || layer.isAir())
            && Displacement.effect(frequency, Double.POSITIVE_INFINITY, permittivities[n], offset)
                > NEGLIGIBLE) {
          progress.warn(
              "%s carry a wave through '%s' from %s Hz on, at offsets of %s m. The layered solver is not accurate there."
                  .formatted(
                      Displacement.NAME,
                      layer.name(),
                      Numbers.brief(frequency),
                      Numbers.rounded(offset, 3)));
          return;
        }
      }
    }
  }
}
