package org.ohmbeam.core.earth;

import java.util.Optional;
import org.ohmbeam.core.Interval;

/**
 * A layer from its top down to the next layer.
 *
 * @param top in metres; of a top with relief, the depth of the level one that stands for it
 */
public record Layer(String name, double top, Resistivity resistivity, Optional<Surface> relief) {
  /** A layer with a level top. */
  public Layer(String name, double top, Resistivity resistivity) {
    this(name, top, resistivity, Optional.empty());
  }

  /** A layer below a surface, such as the seabed or a horizon. */
  public Layer(String name, Surface top, Resistivity resistivity) {
    this(name, top.depths().centre(), resistivity, Optional.of(top));
  }

  public double topAt(double x, double y) {
    return relief.isPresent() ? relief.get().depthAt(x, y) : top;
  }

  /** From the shallowest point of the top to its deepest. */
  public Interval tops() {
    return relief.map(Surface::depths).orElse(new Interval(top, top));
  }

  /** Whether the layer insulates as air does. Models give air anything from 1e6 Ω·m up. */
  public boolean isAir() {
    return resistivity.horizontal() >= 1e6;
  }
}
