package org.ohmbeam.core.earth;

import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;

/** Horizontal and vertical resistivity of a transversely isotropic (VTI) medium, in Ω·m. */
public record Resistivity(double horizontal, double vertical) {
  public Resistivity {
    for (double value : new double[] {horizontal, vertical}) {
      if (!(value >= 1e-9 && value <= 1e30)) {
        throw new InputException(
            "resistivity must be positive (1e-9 to 1e30 ohm-m), not " + Numbers.brief(value));
      }
    }
  }

  public static Resistivity isotropic(double value) {
    return new Resistivity(value, value);
  }

  /** Both resistivities multiplied by a factor, which keeps the anisotropy. */
  public Resistivity times(double factor) {
    return new Resistivity(factor * horizontal, factor * vertical);
  }
}
