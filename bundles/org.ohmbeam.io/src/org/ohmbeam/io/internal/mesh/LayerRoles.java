package org.ohmbeam.io.internal.mesh;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;

/** Tells whether the roles of an earth's layers survive in a file that does not state them. */
public final class LayerRoles {
  private LayerRoles() {}

  /** Whether a reader would guess every role rightly from the layers' names and resistivities. */
  public static boolean followFromNames(Earth earth) {
    return areGuessed(earth, Layer::name);
  }

  /** Whether a reader would guess every role rightly from the resistivities alone, as in a cube. */
  public static boolean followFromResistivities(Earth earth) {
    return areGuessed(earth, layer -> "");
  }

  /** Warns if a file of cells, which has neither names nor roles, would be read back wrongly. */
  public static void warnIfLost(Content model, Progress progress) {
    if (model instanceof Earth earth && !followFromResistivities(earth)) {
      progress.warn(
          "This format cannot say which cells are water, and their resistivity does not tell. Set 'water-resistivity' when you read the file, or write a model table.");
    }
  }

  private static boolean areGuessed(Earth earth, Function<Layer, String> name) {
    var unstated =
        new Earth(
            earth.layers().stream()
                .map(layer -> new Layer(name.apply(layer), layer.top(), layer.resistivity()))
                .toList(),
            List.of());
    return IntStream.range(0, earth.layers().size())
        .allMatch(n -> unstated.roleOf(n) == earth.roleOf(n));
  }
}
