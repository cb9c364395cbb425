package org.ohmbeam.core.internal.figure;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;

/**
 * Draws maps and vertical sections of any quantity that has a value at each point of a box.
 *
 * @param colours the colour scale that all the panels share
 */
public record Slices(Box box, Axis colours) {
  private static final int PIXELS = 180;
  private static final List<Axis> AXES =
      List.of(Axis.mapX(), Axis.of(Axis.Quantity.Y), Axis.of(Axis.Quantity.DEPTH));

  /**
   * Draws the plane through a point, with the outlines of some shapes.
   *
   * @param across the axis normal to the plane: 0 (x) or 1 (y) for a section, and 2 (z) for a map
   */
  public Panel panel(
      String title, int across, Vec3 through, ToDoubleFunction<Vec3> values, List<Shape> shapes) {
    List<Interval> sides = List.of(box.x(), box.y(), box.depths());
    Interval along = sides.get(across == 0 ? 1 : 0);
    Interval up = sides.get(across == 2 ? 1 : 2);
    BiFunction<Double, Double, Vec3> place =
        (u, v) ->
            across == 0
                ? new Vec3(through.x(), u, v)
                : across == 1 ? new Vec3(u, through.y(), v) : new Vec3(u, v, through.z());
    List<Series> outlines =
        shapes.stream()
            .filter(Shape::isBounded)
            .flatMap(
                shape ->
                    across == 2
                        ? Stream.of(
                            Drawing.line(
                                "",
                                Series.Style.DASHED,
                                colours.isDiverging() ? -1 : -2,
                                Drawing.closed(shape.outline()),
                                Vec3::x,
                                Vec3::y))
                        : Drawing.sectionOf(
                            shape,
                            along,
                            u -> place.apply(u, 0.0),
                            Series.Style.DASHED,
                            colours.isDiverging() ? -1 : -2)
                            .stream())
            .toList();
    Panel panel =
        Panel.of(
                "%s, %s = %s km"
                    .formatted(
                        title,
                        "xyz".charAt(across),
                        Numbers.rounded(Math.rint(through.get(across)) / 1000 + 0.0, 3)),
                AXES.get(across == 0 ? 1 : 0),
                across == 2 ? Axis.mapY() : AXES.get(2),
                outlines)
            .over(raster(along, up, (u, v) -> values.applyAsDouble(place.apply(u, v)), colours));
    return across == 2 ? panel.toScale() : panel;
  }

  /** Samples a function of two positions in metres, for a panel whose axes are in kilometres. */
  public static Raster raster(Interval x, Interval y, DoubleBinaryOperator values, Axis colours) {
    return new Raster(
        x.times(1e-3),
        y.times(1e-3),
        PIXELS,
        IntStream.range(0, PIXELS * PIXELS)
            .mapToDouble(
                n ->
                    values.applyAsDouble(
                        x.min() + x.length() * (n % PIXELS + 0.5) / PIXELS,
                        y.min() + y.length() * (n / PIXELS + 0.5) / PIXELS))
            .toArray(),
        new BitSet(),
        colours);
  }
}
