package org.ohmbeam.core.internal;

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
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;

/** Maps and sections of anything that has a value at each point of a box. */
public record Slices(Box box, Axis colours) {
  private static final int PIXELS = 180;
  private static final List<Axis> AXES =
      List.of(Axis.linear("x (km)"), Axis.linear("y (km)"), Axis.depth("Depth (km)"));

  /** The cut through a point across axis 0, 1 or 2, with the outlines of some shapes. */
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
                AXES.get(across == 2 ? 1 : 2),
                outlines)
            .over(raster(along, up, (u, v) -> values.applyAsDouble(place.apply(u, v)), colours));
    return across == 2 ? panel.toScale() : panel;
  }

  /** A function of two positions in metres, on axes in kilometres. */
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
