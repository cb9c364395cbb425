package org.ohmbeam.plot.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;

/**
 * A figure with all that the workbench adds to it.
 *
 * @param layers rasters that lie over each panel's own, from the bottom up
 * @param tags names and values that are written into each panel
 * @param colourings by the label of their colour scale
 */
public record Plate(
    Figure figure,
    List<Raster> layers,
    List<Tag> tags,
    Furniture furniture,
    Map<String, Colouring> colourings) {
  /** A text at a point, in the units of the axes. The colour is that of a {@link Series}. */
  public record Tag(String text, double x, double y, int colour) {}

  /** What a map needs in order to be read. */
  public enum Furniture {
    NONE,
    SCALE_BAR,
    SCALE_BAR_AND_NORTH
  }

  /** The figure as it is. */
  public static Plate of(Figure figure) {
    return new Plate(figure, List.of(), List.of(), Furniture.NONE, Map.of());
  }

  public Plate with(Figure other) {
    return new Plate(other, layers, tags, furniture, colourings);
  }

  /** The same plate, with these colourings in place of its own. */
  public Plate coloured(Map<String, Colouring> chosen) {
    var all = new HashMap<>(colourings);
    all.putAll(chosen);
    return new Plate(figure, layers, tags, furniture, all);
  }

  public Colouring colouring(Axis scale) {
    return colourings.getOrDefault(scale.label(), Colouring.of(scale));
  }

  /** The rasters of a panel, from the bottom up. */
  public List<Raster> rasters(Panel panel) {
    return Stream.concat(panel.raster().stream(), layers.stream()).toList();
  }

  /** The colour scales of all rasters, each once. */
  public List<Axis> scales() {
    var seen = new HashSet<String>();
    return figure.panels().stream()
        .flatMap(panel -> rasters(panel).stream())
        .map(Raster::colours)
        .filter(scale -> seen.add(scale.label()))
        .toList();
  }

  /** The layers that need a colour bar of their own. */
  List<Raster> barred() {
    return layers.stream()
        .filter(layer -> colouring(layer.colours()).map() != ColourMap.SHADING)
        .toList();
  }

  /**
   * The label and the value of each raster of a panel at a point, which is in the units of its
   * axes.
   */
  public List<String> valuesAt(Panel panel, double x, double y) {
    var values = new ArrayList<String>();
    for (Raster raster : rasters(panel)) {
      double column =
          Math.floor(
              raster.nx() * (Axes.place(panel.x(), x) - raster.x().min()) / raster.x().length());
      double row =
          Math.floor(
              raster.ny() * (Axes.place(panel.y(), y) - raster.y().min()) / raster.y().length());
      if (column >= 0 && column < raster.nx() && row >= 0 && row < raster.ny()) {
        double value = raster.values()[(int) row * raster.nx() + (int) column];
        if (Double.isFinite(value)) {
          values.add(raster.colours().label() + ": " + Numbers.rounded(value, 3));
        }
      }
    }
    return values;
  }
}
