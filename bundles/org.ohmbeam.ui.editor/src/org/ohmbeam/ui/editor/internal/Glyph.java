package org.ohmbeam.ui.editor.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.ui.internal.session.Link;

/**
 * How an object looks in a plane, and how it is changed there. All points are in the model's frame.
 *
 * @param stations its shots or receivers
 * @param move shifts the whole of it
 * @param picture a cube or seismic, whose section is painted
 */
record Glyph(
    Style style,
    int rgb,
    List<List<Vec3>> paths,
    List<Link.Station> stations,
    List<Grip> grips,
    Consumer<Vec3> move,
    Optional<Content> picture) {
  Glyph(
      Style style,
      int rgb,
      List<List<Vec3>> paths,
      List<Link.Station> stations,
      List<Grip> grips,
      Consumer<Vec3> move) {
    this(style, rgb, paths, stations, grips, move, Optional.empty());
  }

  static final Glyph NONE = new Glyph(Style.BOX, 0, List.of(), List.of(), List.of(), step -> {});

  /** What the paths and stations stand for. */
  enum Style {
    LAYER,
    BODY,
    SHOTS,
    RECEIVERS,
    BOX,
    TRACK,
    LOG
  }

  /** A handle, and what dragging it to a point does. Round ones turn, or add a corner. */
  record Grip(Vec3 at, boolean round, Consumer<Vec3> dragTo) {}
}
