package org.ohmbeam.model.internal;

/** Names the stations of a line, grid, streamer or well by its own name and a count from 1. */
public final class StationNames {
  private StationNames() {}

  /** The text before each station's number: "T" gives T1, T2, and "L1" gives L1-1, L1-2. */
  public static String prefix(String name) {
    return !name.isEmpty() && Character.isDigit(name.charAt(name.length() - 1)) ? name + "-" : name;
  }

  /** Whether a set of this name has such a station, or would have if it were long enough. */
  public static boolean belongsTo(String station, String name) {
    String prefix = prefix(name);
    return station.startsWith(prefix) && station.substring(prefix.length()).matches("[1-9][0-9]*");
  }
}
