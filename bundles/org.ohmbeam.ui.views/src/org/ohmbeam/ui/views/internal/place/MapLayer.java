package org.ohmbeam.ui.views.internal.place;

import java.util.List;
import org.ohmbeam.ui.internal.session.Switch;

/** What the map can show, beside the horizons. */
enum MapLayer implements Switch {
  SEABED("Bathymetry or topography"),
  SLICE("Depth slice"),
  ANOMALY("Anomaly"),
  BODIES("Bodies"),
  STATIONS("Stations"),
  WELLS("Wells and seismic");

  static final List<MapLayer> ALL = List.of(values());

  private final String label;

  MapLayer(String label) {
    this.label = label;
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public boolean isUsual() {
    return this != SLICE;
  }
}
