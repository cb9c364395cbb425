package org.ohmbeam.model.internal;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** A file, with the settings by which it is read. */
public record Linked(Path file, Map<String, String> settings) {
  /** The setting that says what is wanted of a file that can be read in several ways. */
  public static final String HOLDS = "holds";

  /** The setting that tells water from rock. With it, a reader makes a whole model of a cube. */
  public static final String WATER = "water-resistivity";

  public Linked {
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
  }

  /** A file that is read with the default settings. */
  public Linked(Path file) {
    this(file, Map.of());
  }

  /**
   * Asks the reader for "data", a "model", a "mesh" or a "picture", unless the settings already ask
   * for something.
   */
  public Linked wanting(String content) {
    var more = new HashMap<>(settings);
    more.merge(HOLDS, content, (own, wanted) -> own.equals("auto") ? wanted : own);
    return new Linked(file, more);
  }
}
