package org.ohmbeam.workflow.internal.extension;

import java.util.ArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;

/**
 * Tells water from rock in a model whose file names no roles. Without it, a brackish sea would
 * count as rock.
 *
 * @param resistivity the largest horizontal resistivity that counts as water, in Ω·m
 */
record WaterLimit(double resistivity) {
  /** The earth of a cube that stands alone. */
  Earth around(Cube cube) {
    return Earth.around(cube, resistivity);
  }

  /**
   * The same earth with the role of every layer stated. A role that is stated already is kept. The
   * last layer, and all that lie below the first rock, are rock.
   */
  Earth stateRoles(Earth earth) {
    if (earth.bodies().size() == 1
        && earth.bodies().get(0).shape() instanceof Cube cube
        && cube.isEndless()
        && earth.layers().equals(Earth.around(cube).layers())) {
      // These layers only summarise the cube, and may have merged its sea with the rock.
      return new Earth(around(cube).layers(), earth.bodies());
    }
    var layers = new ArrayList<Layer>();
    boolean buried = false;
    for (Layer layer : earth.layers()) {
      boolean last = layers.size() == earth.layers().size() - 1;
      Layer.Role role = layer.role().orElse(buried || last ? Layer.Role.ROCK : aboveRock(layer));
      buried |= role == Layer.Role.ROCK;
      layers.add(layer.as(role));
    }
    return new Earth(layers, earth.bodies());
  }

  /** A line for the summary of an import, which names the layers of water with their depths. */
  static String summary(Earth earth) {
    String water =
        IntStream.range(0, earth.layers().size())
            .filter(n -> earth.roleOf(n) == Layer.Role.WATER)
            .mapToObj(n -> describe(earth.layers().get(n), earth.depthsOf(n).max()))
            .collect(Collectors.joining(", "));
    return water.isEmpty() ? "No layer was taken as water." : "Taken as water: " + water + ".";
  }

  private static String describe(Layer layer, double bottom) {
    return "'%s' of %s Ω·m%s"
        .formatted(
            layer.name(),
            Numbers.brief(layer.resistivity().horizontal()),
            Double.isFinite(bottom) ? " down to z = " + Numbers.brief(bottom) + " m" : "");
  }

  private Layer.Role aboveRock(Layer layer) {
    if (layer.isAir()) {
      return Layer.Role.AIR;
    }
    return layer.resistivity().horizontal() <= resistivity ? Layer.Role.WATER : Layer.Role.ROCK;
  }
}
