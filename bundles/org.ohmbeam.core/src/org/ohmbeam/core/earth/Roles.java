package org.ohmbeam.core.earth;

import java.util.regex.Pattern;

/** Finds the role of a layer that states none. No other code guesses what a layer is. */
final class Roles {
  /** Open sea water is never more resistive than this, in Ω·m. */
  static final double OPEN_SEA = 0.5;

  /** Even fresh water is rarely more resistive than this, in Ω·m. */
  private static final double FRESH_WATER = 1000;

  /** Names such as "sea", "Baltic Sea", "water column" or "seawater_2", but not "seabed". */
  private static final Pattern WATER =
      Pattern.compile(
          "(?i)(.*[^a-z])?(sea|seawater|water|ocean|lake|fjord)([^a-z]*(column|layer))?[^a-z]*");

  /** Names such as "below sea" or "ground water" are those of rock. */
  private static final Pattern BURIED =
      Pattern.compile(
          "(?i)(.*[^a-z])?(below|beneath|under|sub|ground|pore|formation|with|sand|rock|sediments?)[^a-z].*");

  private Roles() {}

  /**
   * The role of a layer that has no rock above it. Brackish water is as resistive as sediment, so
   * only its name can tell it from rock.
   */
  static Layer.Role aboveRock(Layer layer) {
    double rho = layer.resistivity().horizontal();
    return layer
        .role()
        .orElseGet(
            () ->
                layer.isAir()
                    ? Layer.Role.AIR
                    : rho <= OPEN_SEA
                            || rho <= FRESH_WATER
                                && WATER.matcher(layer.name()).matches()
                                && !BURIED.matcher(layer.name()).matches()
                        ? Layer.Role.WATER
                        : Layer.Role.ROCK);
  }
}
