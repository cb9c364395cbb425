package org.ohmbeam.core.earth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;

/**
 * A resistivity model: layers listed from the top down, and bodies within them. The first layer
 * extends upwards without limit, and the last one downwards. Where bodies overlap, the later one in
 * the list counts.
 */
public record Earth(List<Layer> layers, List<Body> bodies) implements Content {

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
    for (int i = firstRock(layers) + 1; i < layers.size(); i++) {
      Layer layer = layers.get(i);
      if (layer.role().orElse(Layer.Role.ROCK) != Layer.Role.ROCK) {
        throw new InputException(
            "layer '%s' is %s, but lies below '%s', which counts as rock; give that layer its role too"
                .formatted(layer.name(), layer.role().get(), layers.get(firstRock(layers)).name()));
      }
    }
  }

  /**
   * Makes an earth from a cube alone. The cube becomes an endless body, over level layers that
   * summarise its cells. Slices of at most 0.5 Ω·m above the rock count as sea.
   */
  public static Earth around(Cube cube) {
    return around(cube, Roles.OPEN_SEA);
  }

  /**
   * Makes an earth from a cube as {@link #around(Cube)} does, but counts slices above the rock as
   * sea up to the resistivity {@code water}, in Ω·m.
   */
  public static Earth around(Cube cube, double water) {
    return new Earth(
        Surroundings.of(cube, water),
        List.of(new Body("cube", cube.endless(), Resistivity.isotropic(1))));
  }

  /**
   * The index of the layer at a depth, ignoring the relief of the tops. A point on an interface
   * belongs to the layer above.
   */
  public int layerIndexAt(double z) {
    int index = layers.size() - 1;
    while (index > 0 && z <= layers.get(index).top()) {
      index--;
    }
    return index;
  }

  /** The layer at a depth, ignoring the relief of the tops. */
  public Layer layerAt(double z) {
    return layers.get(layerIndexAt(z));
  }

  /** The depths that the layer with this index spans, ignoring the relief of the tops. */
  public Interval depthsOf(int layer) {
    return new Interval(
        layers.get(layer).top(),
        layer + 1 < layers.size() ? layers.get(layer + 1).top() : Double.POSITIVE_INFINITY);
  }

  /** The resistivity at a point: that of the last body that holds it, or else of its layer. */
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

  /** Whether the earth is one-dimensional, with level layers and no bodies. */
  public boolean isLayered() {
    return bodies.isEmpty() && isFlat();
  }

  /** The earth without its bodies, and with each layer's top made level. */
  public Earth levelled() {
    return new Earth(layers.stream().map(l -> l.withTop(l.top())).toList(), List.of());
  }

  /** The earth without its bodies. The layers keep their relief. */
  public Earth withoutBodies() {
    return new Earth(layers, List.of());
  }

  /** The index of the first layer below air and water. It is the last layer if none is rock. */
  public int firstRock() {
    return firstRock(layers);
  }

  private static int firstRock(List<Layer> layers) {
    int index = 0;
    while (index < layers.size() - 1 && Roles.aboveRock(layers.get(index)) != Layer.Role.ROCK) {
      index++;
    }
    return index;
  }

  /**
   * Whether a layer is air, water or rock. If it states no role, then everything below the first
   * rock is rock, and so is the last layer. Above that, a layer of 1e6 Ω·m or more is air, and one
   * is water if it has at most 0.5 Ω·m or a name such as "sea".
   */
  public Layer.Role roleOf(int layer) {
    return layer < firstRock()
        ? Roles.aboveRock(layers.get(layer))
        : layers.get(layer).role().orElse(Layer.Role.ROCK);
  }

  /** Whether there is water above the rock. */
  public boolean isMarine() {
    return IntStream.range(0, firstRock()).anyMatch(layer -> roleOf(layer) == Layer.Role.WATER);
  }

  /**
   * The same earth with each layer replaced by what a function makes of its index. Every layer
   * keeps its role, whatever its new resistivity would suggest.
   */
  public Earth withLayers(IntFunction<Layer> replacement) {
    var changed = new ArrayList<Layer>();
    for (int n = 0; n < layers.size(); n++) {
      Layer layer = replacement.apply(n);
      boolean guessed = n < layers.size() - 1 && n <= firstRock();
      changed.add(guessed && Roles.aboveRock(layer) != roleOf(n) ? layer.as(roleOf(n)) : layer);
    }
    return new Earth(changed, bodies);
  }

  /** The same earth with ρh and ρv of every layer of rock multiplied by these factors. */
  public Earth withRockScaled(double horizontal, double vertical) {
    return withLayers(
        n -> {
          Layer layer = layers.get(n);
          Resistivity rho = layer.resistivity();
          return n < firstRock()
              ? layer
              : layer.withResistivity(
                  new Resistivity(horizontal * rho.horizontal(), vertical * rho.vertical()));
        });
  }
}
