package org.ohmbeam.core.earth;

import java.util.Optional;
import org.ohmbeam.core.Vec3;

/**
 * A volume whose resistivity replaces that of the layers.
 *
 * @param resistivity the body's resistivity. If the shape is a {@link Cube}, which has values of
 *     its own, these are the factors by which they are multiplied.
 */
public record Body(String name, Shape shape, Resistivity resistivity) {
  /** The body's resistivity at a point. It is empty outside the body. */
  public Optional<Resistivity> resistivityAt(Vec3 point) {
    return shape instanceof Cube cube
        ? cube.at(point)
            .map(
                own ->
                    new Resistivity(
                        own.horizontal() * resistivity.horizontal(),
                        own.vertical() * resistivity.vertical()))
        : shape.contains(point) ? Optional.of(resistivity) : Optional.empty();
  }
}
