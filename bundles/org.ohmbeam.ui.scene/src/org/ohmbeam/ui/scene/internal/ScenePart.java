package org.ohmbeam.ui.scene.internal;

import java.util.List;
import org.ohmbeam.ui.internal.session.Switch;

/** What the 3D view can show, beside its slices and its isosurface. */
enum ScenePart implements Switch {
  BODIES("Bodies"),
  LAYERS("Layers and horizons"),
  SEISMIC("Seismic"),
  STATIONS("Stations and wells");

  static final List<ScenePart> ALL = List.of(values());

  private final String label;

  ScenePart(String label) {
    this.label = label;
  }

  @Override
  public String label() {
    return label;
  }
}
