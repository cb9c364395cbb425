package org.ohmbeam.core.spi;

import java.util.List;

/** A solver or an analysis, which describes itself. One instance serves all threads. */
public interface Method {
  /** The name in studies and on the command line. It never changes. */
  String id();

  /** What the method is, in a few words. */
  String title();

  List<Parameter> parameters();
}
