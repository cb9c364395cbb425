package org.ohmbeam.ui.views.internal.place;

import java.util.List;
import org.ohmbeam.ui.internal.session.Switch;

/** What the section can show. */
enum SectionLayer implements Switch {
  MODEL("Resistivity"),
  HORIZONTAL("ρh in place of ρv"),
  SEISMIC("Seismic"),
  HORIZONS("Horizons"),
  BODIES("Outlines of the earth's bodies"),
  LOGS("Well logs"),
  STATIONS("Stations");

  static final List<SectionLayer> ALL = List.of(values());

  private final String label;

  SectionLayer(String label) {
    this.label = label;
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public boolean isUsual() {
    return this != HORIZONTAL;
  }
}
