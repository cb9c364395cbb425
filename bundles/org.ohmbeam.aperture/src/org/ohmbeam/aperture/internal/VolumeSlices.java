package org.ohmbeam.aperture.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Drawing;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;

/**
 * Draws a field on a section through its source and on a map, with its ratio to the layers alone.
 */
record VolumeSlices(Grid grid, Earth earth, Source shot, Channel channel) {
  Figure figure(IntFunction<Complex> total, IntFunction<Complex> plain, double depth) {
    int nx = grid.x().count();
    int j = grid.y().nearest(shot.centre().y());
    int k = grid.z().nearest(depth);
    int[] section =
        IntStream.range(0, nx * grid.z().count()).map(c -> grid.index(c % nx, j, c / nx)).toArray();
    int[] map =
        IntStream.range(0, nx * grid.y().count()).map(c -> grid.index(c % nx, c / nx, k)).toArray();
    IntToDoubleFunction amplitude = p -> total.apply(p).abs();
    double most =
        IntStream.concat(Arrays.stream(section), Arrays.stream(map))
            .mapToDouble(amplitude)
            .filter(a -> a > 0)
            .max()
            .orElse(1);
    Component component = channel.component();
    Axis field =
        Axis.log("|" + component + "| in " + component.unit())
            .within(new Interval(most * 1e-8, most));
    Axis change = Axis.ratio("Ratio to the layers alone").within(new Interval(0.25, 4));
    IntToDoubleFunction ratio = p -> total.apply(p).abs() / plain.apply(p).abs();
    Panel side = section(grid.y().at(j));
    Panel top = map(grid.z().at(k));
    return new Figure(
        "slices",
        "Shot " + shot.name() + ": " + channel,
        "The field, and what the bodies do to it. Black lines are interfaces and the outlines of bodies.",
        2,
        List.of(
            side.over(raster(section, grid.z(), amplitude, field)),
            side.over(raster(section, grid.z(), ratio, change)),
            top.over(raster(map, grid.y(), amplitude, field)),
            top.over(raster(map, grid.y(), ratio, change))));
  }

  private Panel section(double y) {
    Interval x = grid.x().cells();
    var lines = new ArrayList<Series>();
    for (Layer layer : earth.layers().subList(1, earth.layers().size())) {
      lines.add(
          Drawing.line(
              "", Series.Style.DOTTED, -1, List.of(x.min(), x.max()), v -> v, v -> layer.top()));
    }
    for (Body body : earth.bodies()) {
      lines.addAll(
          Drawing.sectionOf(body.shape(), x, at -> new Vec3(at, y, 0), Series.Style.LINE, -1));
    }
    lines.add(
        Drawing.line("Source", Series.Style.DOTS, 2, List.of(shot.centre()), Vec3::x, Vec3::z));
    return Panel.of(
        "Section at y = " + Numbers.brief(y / 1000) + " km",
        Axis.linear("x (km)"),
        Axis.depth("Depth (km)"),
        lines);
  }

  private Panel map(double z) {
    var lines = new ArrayList<Series>();
    for (Body body : earth.bodies()) {
      lines.add(
          Drawing.line(
              "", Series.Style.LINE, -1, Drawing.closed(body.shape().outline()), Vec3::x, Vec3::y));
    }
    lines.add(
        Drawing.line("Source", Series.Style.DOTS, 2, List.of(shot.centre()), Vec3::x, Vec3::y));
    // With z down, y must grow down the page for the map to be seen from above.
    return Panel.of(
            "Map at z = " + Numbers.brief(z / 1000) + " km",
            Axis.linear("x (km)"),
            Axis.depth("y (km)"),
            lines)
        .toScale();
  }

  private Raster raster(int[] points, Grid.Ticks rows, IntToDoubleFunction value, Axis colours) {
    return new Raster(
        grid.x().cells().times(1e-3),
        rows.cells().times(1e-3),
        grid.x().count(),
        Arrays.stream(points).mapToDouble(value).toArray(),
        new BitSet(),
        colours);
  }
}
