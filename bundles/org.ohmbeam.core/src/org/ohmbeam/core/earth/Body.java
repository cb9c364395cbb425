package org.ohmbeam.core.earth;

import java.util.Optional;
import org.ohmbeam.core.Vec3;

/**
 * A volume whose resistivity replaces that of the layers.
 *
 * @param resistivity of a {@link Cube}, the factors by which its own values are multiplied
 */
public record Body(String name, Shape shape, Resistivity resistivity) {
  /** Empty outside the body. */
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
