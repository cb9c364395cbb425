package org.ohmbeam.core.internal.provisional;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;

/**
 * Level layers of rock, of which the last is a half-space. The arrays must not be changed.
 *
 * @param thicknesses of all layers but the last, in metres
 * @param horizontal ρh of each layer, in Ω·m
 * @param vertical ρv of each layer, in Ω·m
 */
public record Substrate(double[] thicknesses, double[] horizontal, double[] vertical) {
  public Substrate {
    if (vertical.length != horizontal.length || thicknesses.length != horizontal.length - 1) {
      throw new InputException("each layer needs ρh and ρv, and each but the last a thickness");
    }
  }

  /** The number of layers, the half-space included. */
  public int size() {
    return horizontal.length;
  }

  /** The substrate that a model of {@link ModelSpace.Layers} makes of this one. */
  public Substrate changed(double[] model) {
    return new Substrate(
        scaled(thicknesses, model, 2 * size()),
        scaled(horizontal, model, 0),
        scaled(vertical, model, size()));
  }

  private static double[] scaled(double[] values, double[] model, int first) {
    return IntStream.range(0, values.length)
        .mapToDouble(n -> values[n] * Math.exp(model[first + n]))
        .toArray();
  }

  /** The layers, with the top of the first at this depth. */
  public List<Layer> layers(double top) {
    var layers = new ArrayList<Layer>();
    double depth = top;
    for (int n = 0; n < size(); n++) {
      layers.add(
          new Layer("layer " + (n + 1), depth, new Resistivity(horizontal[n], vertical[n]))
              .as(Layer.Role.ROCK));
      depth += n < thicknesses.length ? thicknesses[n] : 0;
    }
    return layers;
  }

  /**
   * The earth in which these layers replace everything below a depth. The layers above it are
   * levelled and keep their roles, and bodies are left out.
   */
  public Earth below(Earth above, double top) {
    var layers = new ArrayList<Layer>();
    for (int n = 0; n < above.layers().size() && above.layers().get(n).top() < top; n++) {
      Layer kept = above.layers().get(n).withTop(above.layers().get(n).top());
      // Conductive rock that is no longer the last layer would otherwise be taken for water.
      layers.add(n < above.firstRock() ? kept : kept.as(above.roleOf(n)));
    }
    layers.addAll(layers(top));
    return new Earth(layers, List.of());
  }
}
