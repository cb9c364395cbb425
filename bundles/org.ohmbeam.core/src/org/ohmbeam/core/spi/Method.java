package org.ohmbeam.core.spi;

import java.util.List;

/**
 * The description that every solver, analysis, format and executor gives of itself. One instance
 * serves all threads, so it must be thread-safe.
 */
public interface Method {
  /** The name in studies and on the command line. It never changes. */
  String id();

  /** What the method is, in a few words. */
  String title();

  /**
   * The settings that the method takes. Its flags, its form and its validation follow from them.
   */
  List<Parameter> parameters();

  /**
   * The version of the method's results. Raise it when a change makes the method give other
   * results. It is part of the key of stored results, so the older ones are then computed again.
   */
  default int version() {
    return 1;
  }
}
