package org.ohmbeam.plot.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Raster;

/**
 * How the values of one colour scale are shown.
 *
 * @param range the values at the ends of the scale; without it they are the figure's own
 * @param opacity from 0 to 1
 */
public record Colouring(ColourMap map, Optional<Interval> range, double opacity) {
  /** The colouring that a figure itself asks for. */
  public static Colouring of(Axis scale) {
    return new Colouring(ColourMap.of(scale), Optional.empty(), 1);
  }

  /** The ends of the scale for a raster, as log10 if it is logarithmic. */
  Interval placedRange(Raster raster) {
    Axis scale = raster.colours();
    if (range
        .filter(own -> own.length() > 0 && (own.min() > 0 || !scale.isLogarithmic()))
        .isPresent()) {
      return Axes.range(scale.within(range.get()), DoubleStream.empty(), 0);
    }
    Interval own = Axes.range(scale, Arrays.stream(raster.values()), 0);
    double most = Math.max(Math.abs(own.min()), Math.abs(own.max()));
    return scale.isDiverging() ? new Interval(-most, most) : own;
  }

  /** The ARGB colour at a fraction of the scale. */
  public int at(double fraction) {
    int argb = map.at(fraction);
    return (int) (opacity * (argb >>> 24)) << 24 | argb & 0xffffff;
  }
}
