package org.ohmbeam.core.result;

import java.util.List;

/** Panels in a grid, filled row by row. The id names the figure's file. */
public record Figure(String id, String title, String caption, int columns, List<Panel> panels) {
  public Figure {
    panels = List.copyOf(panels);
  }
}
