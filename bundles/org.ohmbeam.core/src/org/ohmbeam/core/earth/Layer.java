package org.ohmbeam.core.earth;

import java.util.Locale;
import java.util.Optional;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;

/**
 * A layer, which reaches from its top down to the top of the next layer.
 *
 * @param top the depth of the top in metres. If the top has relief, this is the depth of the level
 *     top that stands in for it.
 * @param role whether it is air, water or rock, if that is stated. {@link Earth#roleOf} also
 *     answers for layers that state none.
 */
public record Layer(
    String name,
    double top,
    Resistivity resistivity,
    Optional<Surface> relief,
    Optional<Role> role) {
  /** The lowest resistivity that air may have, in Ω·m. */
  private static final double LEAST_AIR = 1e6;

  /** What a layer is made of. Stations stand on the first rock, and only rock is inverted. */
  public enum Role {
    AIR,
    WATER,
    ROCK;

    /** The role that a file calls "air", "water" or "rock", in any letter case. */
    public static Role parse(String word) {
      for (Role role : values()) {
        if (role.name().equalsIgnoreCase(word.strip())) {
          return role;
        }
      }
      throw new InputException("'" + word + "' is not a role: use air, water or rock");
    }

    /** The name of the role in files. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Layer {
    if (role.equals(Optional.of(Role.AIR)) && resistivity.horizontal() < LEAST_AIR) {
      throw new InputException(
          "air needs a resistivity of 1e6 ohm-m or more, not "
              + Numbers.brief(resistivity.horizontal()));
    }
  }

  /** A layer that states no role. */
  public Layer(String name, double top, Resistivity resistivity, Optional<Surface> relief) {
    this(name, top, resistivity, relief, Optional.empty());
  }

  /** A layer with a level top. */
  public Layer(String name, double top, Resistivity resistivity) {
    this(name, top, resistivity, Optional.empty());
  }

  /** A layer below a surface, such as the seabed or a horizon. */
  public Layer(String name, Surface top, Resistivity resistivity) {
    this(name, top.depths().centre(), resistivity, Optional.of(top));
  }

  /** The same layer with its role stated. */
  public Layer as(Role stated) {
    return new Layer(name, top, resistivity, relief, Optional.of(stated));
  }

  /**
   * The same layer with another resistivity. To keep a role that is not stated as well, call this
   * inside {@link Earth#withLayers}.
   */
  public Layer withResistivity(Resistivity other) {
    return new Layer(name, top, other, relief, role);
  }

  /** The same layer with a level top at this depth. */
  public Layer withTop(double depth) {
    return new Layer(name, depth, resistivity, Optional.empty(), role);
  }

  /** The depth of the layer's top at a point of the map, in metres. */
  public double topAt(double x, double y) {
    return relief.isPresent() ? relief.get().depthAt(x, y) : top;
  }

  /** The depths of the top, from its shallowest point to its deepest. */
  public Interval tops() {
    return relief.map(Surface::depths).orElse(new Interval(top, top));
  }

  /**
   * Whether the layer would be air above the ground: it states that role, or it states none and has
   * 1e6 Ω·m or more. A layer does not know where it lies, so this is also true of buried salt or
   * basement of that resistivity. For a layer of an earth, ask {@link Earth#roleOf}.
   */
  public boolean isAir() {
    return role.map(Role.AIR::equals).orElse(resistivity.horizontal() >= LEAST_AIR);
  }
}
