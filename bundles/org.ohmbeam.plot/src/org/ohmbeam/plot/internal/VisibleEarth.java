package org.ohmbeam.plot.internal;

import java.util.Optional;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;

/**
 * Decides what a picture of an earth shows at a point, so that all pictures leave out the same air.
 */
public final class VisibleEarth {
  private VisibleEarth() {}

  /** The resistivity at a point, or empty if the point is in air. */
  public static Optional<Resistivity> at(Earth earth, Vec3 point) {
    for (int i = earth.bodies().size() - 1; i >= 0; i--) {
      Body body = earth.bodies().get(i);
      Optional<Resistivity> own = body.resistivityAt(point);
      if (own.isPresent()) {
        return own.filter(rho -> !isAir(body, rho));
      }
    }
    return Optional.of(earth.layerAt(point))
        .filter(layer -> !layer.isAir())
        .map(Layer::resistivity);
  }

  /** A body's resistivity at a point, or empty if the point is outside it or in a cell of air. */
  public static Optional<Resistivity> at(Body body, Vec3 point) {
    return body.resistivityAt(point).filter(rho -> !isAir(body, rho));
  }

  /**
   * Only a cube can hold air. Its cells state no role, and are judged as a layer that states none.
   */
  private static boolean isAir(Body body, Resistivity rho) {
    return body.shape() instanceof Cube && new Layer(body.name(), 0, rho).isAir();
  }
}
