package org.ohmbeam.ui.scene.internal;

import java.util.Locale;
import org.ohmbeam.core.Vec3;

/** Which arrows of flux the 3D view draws. */
enum Arrows {
  DOWN,
  UP,
  ALL,
  NONE;

  /** Whether a flow is drawn. Since z is positive down, a positive z flows downwards. */
  boolean include(Vec3 flow) {
    return this == ALL || this == (flow.z() > 0 ? DOWN : UP);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
