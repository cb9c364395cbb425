package org.ohmbeam.core.earth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;

/**
 * Layers from the top down, and bodies in them. The first layer reaches up, and the last one down,
 * without end. Later bodies cover earlier ones.
 */
public record Earth(List<Layer> layers, List<Body> bodies) implements Content {
  /** Sea water is never more resistive than this, in Ω·m. */
  static final double SEA_WATER = 0.5;

  public Earth {
    layers = List.copyOf(layers);
    bodies = List.copyOf(bodies);
    if (layers.isEmpty() || layers.get(0).top() != Double.NEGATIVE_INFINITY) {
      throw new InputException("the earth needs a first layer that has no top, such as the air");
    }
    for (int i = 1; i < layers.size(); i++) {
      Layer layer = layers.get(i);
      if (!(layer.top() > layers.get(i - 1).top() && Double.isFinite(layer.top()))) {
        throw new InputException(
            "layer '%s' needs a top below that of '%s' (z is positive down)"
                .formatted(layer.name(), layers.get(i - 1).name()));
      }
    }
  }

  /** The earth that a cube alone describes. Its layers stand for the cells, which cover them. */
  public static Earth around(Cube cube) {
    return new Earth(
        Surroundings.of(cube), List.of(new Body("cube", cube.endless(), Resistivity.isotropic(1))));
  }

  /**
   * The index of the layer at a depth, relief aside. A point on an interface belongs to the layer
   * above.
   */
  public int layerIndexAt(double z) {
    int index = layers.size() - 1;
    while (index > 0 && z <= layers.get(index).top()) {
      index--;
    }
    return index;
  }

  public Layer layerAt(double z) {
    return layers.get(layerIndexAt(z));
  }

  /** The depths that a layer spans. */
  public Interval depthsOf(int layer) {
    return new Interval(
        layers.get(layer).top(),
        layer + 1 < layers.size() ? layers.get(layer + 1).top() : Double.POSITIVE_INFINITY);
  }

  public Resistivity resistivityAt(Vec3 point) {
    for (int i = bodies.size() - 1; i >= 0; i--) {
      Optional<Resistivity> own = bodies.get(i).resistivityAt(point);
      if (own.isPresent()) {
        return own.get();
      }
    }
    return layerAt(point).resistivity();
  }

  /** The layer at a point. Where tops cross, later layers cover earlier ones. */
  public Layer layerAt(Vec3 point) {
    int index = layers.size() - 1;
    while (index > 0 && point.z() <= layers.get(index).topAt(point.x(), point.y())) {
      index--;
    }
    return layers.get(index);
  }

  /** The depth of the seabed, or of the ground, at a point of the map; 0 if there is only rock. */
  public double groundAt(double x, double y) {
    return layers.stream()
        .skip(Math.max(1, firstRock()))
        .limit(firstRock() == 0 ? 0 : layers.size())
        .mapToDouble(layer -> layer.topAt(x, y))
        .min()
        .orElse(0);
  }

  /** Whether every layer's top is level. */
  public boolean isFlat() {
    return layers.stream().allMatch(layer -> layer.relief().isEmpty());
  }

  /** The layers alone, each with a level top. */
  public Earth levelled() {
    return new Earth(
        layers.stream().map(l -> new Layer(l.name(), l.top(), l.resistivity())).toList(),
        List.of());
  }

  /** The layers alone. */
  public Earth withoutBodies() {
    return new Earth(layers, List.of());
  }

  /** The index of the first layer below air and sea. */
  public int firstRock() {
    int index = 0;
    while (index < layers.size() - 1
        && (layers.get(index).isAir()
            || layers.get(index).resistivity().horizontal() <= SEA_WATER)) {
      index++;
    }
    return index;
  }

  /** The same earth with the two resistivities of every layer of rock multiplied. */
  public Earth withRockScaled(double horizontal, double vertical) {
    var scaled = new ArrayList<>(layers.subList(0, firstRock()));
    for (Layer layer : layers.subList(firstRock(), layers.size())) {
      Resistivity rho = layer.resistivity();
      scaled.add(
          new Layer(
              layer.name(),
              layer.top(),
              new Resistivity(horizontal * rho.horizontal(), vertical * rho.vertical()),
              layer.relief()));
    }
    return new Earth(scaled, bodies);
  }
}
