package org.ohmbeam.core.result;

import java.util.List;

/**
 * A figure of one or more panels in a grid, which is filled row by row.
 *
 * @param id names the figure's file
 * @param role what the figure shows, which decides the view that it appears in
 */
public record Figure(
    String id, String title, String caption, int columns, List<Panel> panels, Role role) {
  /** What a figure shows. */
  public enum Role {
    /** Curves of fields or of misfits. */
    RESPONSES,
    /** Maps, models and anything that has no other role. */
    ANOMALY,
    /** Profiles and pseudosections along a line. */
    SECTIONS,
    /** The weights of the shots. A click on it selects a shot and not a receiver. */
    WEIGHTS,
    /** The scores of a search for weights. */
    SEARCH;

    /** Recognises the role from a standard id, for a figure that states none. */
    private static Role ofId(String id) {
      return switch (id.replaceFirst("-.*", "-")) {
        case "responses-", "gather-", "traces-" -> RESPONSES;
        case "line-", "sections-" -> SECTIONS;
        case "weights" -> WEIGHTS;
        case "search", "scan" -> SEARCH;
        default -> ANOMALY;
      };
    }
  }

  public Figure {
    panels = List.copyOf(panels);
  }

  /** A figure whose role is recognised from a standard id, such as "weights". */
  public Figure(String id, String title, String caption, int columns, List<Panel> panels) {
    this(id, title, caption, columns, panels, Role.ofId(id));
  }
}
