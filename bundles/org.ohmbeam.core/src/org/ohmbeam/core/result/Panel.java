package org.ohmbeam.core.result;

import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.Interval;

/**
 * One pair of axes with curves, over a raster if there is one.
 *
 * @param bands ranges of x to shade, such as where an aperture lies
 * @param trueScale whether a unit is as long on both axes, as in a map
 */
public record Panel(
    String title,
    Axis x,
    Axis y,
    List<Series> series,
    List<Band> bands,
    Optional<Raster> raster,
    boolean trueScale) {
  /** A shaded range of x with its label. */
  public record Band(String label, Interval x) {}

  public Panel {
    series = List.copyOf(series);
    bands = List.copyOf(bands);
  }

  /** Makes a panel of curves, with no raster and no bands. */
  public static Panel of(String title, Axis x, Axis y, List<Series> series) {
    return new Panel(title, x, y, series, List.of(), Optional.empty(), false);
  }

  /** The same panel with a raster behind its curves. */
  public Panel over(Raster values) {
    return new Panel(title, x, y, series, bands, Optional.of(values), trueScale);
  }

  /** The same panel with these ranges of x shaded. */
  public Panel shaded(List<Band> ranges) {
    return new Panel(title, x, y, series, ranges, raster, trueScale);
  }

  /** The same panel with a unit drawn equally long on both axes, as in a map. */
  public Panel toScale() {
    return new Panel(title, x, y, series, bands, raster, true);
  }

  public Panel titled(String text) {
    return new Panel(text, x, y, series, bands, raster, trueScale);
  }

  public Panel withAxes(Axis newX, Axis newY) {
    return new Panel(title, newX, newY, series, bands, raster, trueScale);
  }
}
