package org.ohmbeam.model.internal;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.EarthModel;

/** Tells whether the layers of a study are air, water or rock, and states that where needed. */
public final class StudyRoles {
  private StudyRoles() {}

  /** The role that a layer has in the study's earth. A faulty layer counts as rock. */
  public static Layer.Role of(EarthLayer layer) {
    return ifNamed(layer, layer.getName());
  }

  /** The role that a layer would have under another name: a name such as "sea" can decide it. */
  public static Layer.Role ifNamed(EarthLayer layer, @Nullable String name) {
    List<EarthLayer> all = ((EarthModel) layer.eContainer()).getLayers();
    int index = all.indexOf(layer);
    try {
      for (EarthLayer above : all.subList(0, index)) {
        if (guess(bare(above, above.getName()), true) == Layer.Role.ROCK) {
          return guess(bare(layer, name), false);
        }
      }
      return guess(bare(layer, name), index < all.size() - 1);
    } catch (InputException e) {
      return Layer.Role.ROCK;
    }
  }

  /** Gives the layers these roles. A role is stated only where it would not be guessed. */
  static List<Layer> stating(List<Layer> layers, List<Layer.Role> roles) {
    var result = new ArrayList<Layer>();
    boolean belowRock = false;
    for (int n = 0; n < layers.size(); n++) {
      Layer layer = layers.get(n);
      Layer.Role role = roles.get(n);
      boolean open = !belowRock && n < layers.size() - 1;
      result.add(guess(layer, open) == role ? layer : layer.as(role));
      belowRock |= role == Layer.Role.ROCK;
    }
    return result;
  }

  /**
   * Asks {@link Earth#roleOf} about one layer.
   *
   * @param open whether the layer has no rock above it and is not the last, so that it may be air
   *     or water without saying so
   */
  private static Layer.Role guess(Layer layer, boolean open) {
    Layer first = layer.withTop(Double.NEGATIVE_INFINITY);
    Layer below = new Layer("", 0, Resistivity.isotropic(1));
    return new Earth(open ? List.of(first, below) : List.of(first), List.of()).roleOf(0);
  }

  /** A layer with only what decides its role: name, resistivity and stated role. */
  private static Layer bare(EarthLayer layer, @Nullable String name) {
    var bare =
        new Layer(
            Faults.or(name, ""),
            0,
            Resistivity.isotropic(Faults.positive(layer.getRhoH(), "rhoH")));
    return layer.getRole() == null ? bare : bare.as(Layer.Role.parse(layer.getRole()));
  }
}
