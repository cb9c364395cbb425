package org.ohmbeam.core.data;

import org.ohmbeam.core.InputException;

/** A component of the electric or the magnetic field, along an axis of the receiver. */
public enum Component {
  Ex,
  Ey,
  Ez,
  Hx,
  Hy,
  Hz;

  /** The component of this name, in any letter case. */
  public static Component parse(String name) {
    for (Component component : values()) {
      if (component.name().equalsIgnoreCase(name)) {
        return component;
      }
    }
    throw new InputException("'" + name + "' is not a component: use Ex, Ey, Ez, Hx, Hy or Hz");
  }

  /** The component along axis 0 (x), 1 (y) or 2 (z). */
  public static Component of(boolean magnetic, int axis) {
    return values()[(magnetic ? 3 : 0) + axis];
  }

  public boolean isMagnetic() {
    return ordinal() >= 3;
  }

  /** The axis of the component: 0 for x, 1 for y and 2 for z. */
  public int axis() {
    return ordinal() % 3;
  }

  /** The unit of the field per unit source moment. */
  public String unit() {
    return isMagnetic() ? "(A/m)/(A·m)" : "V/(A·m²)";
  }
}
