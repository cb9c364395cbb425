package org.ohmbeam.inversion.internal.volume;

import java.util.List;
import java.util.Set;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.InversionParameters;
import org.ohmbeam.inversion.internal.provisional.CellLayout;

/**
 * Makes the smoothing of a box of cells follow some horizons, and stop at others.
 *
 * @param plain the cells, with no regard to any horizon
 * @param guides the layers whose tops the beds follow, from the top down
 * @param breaks the layers at whose tops the rock may jump
 */
record Bedding(CellLayout plain, List<Layer> guides, List<Layer> breaks)
    implements CellLayout.Stiffness {
  private static final Parameter GUIDES =
      Parameter.text(
              "guides",
              "Layers of the start along whose tops the model is smoothed, with commas between their names. By default it is smoothed along the level.")
          .referringTo(Parameter.Referent.REGIONS)
          .inGroup(InversionParameters.SMOOTHING);

  static final List<Parameter> PARAMETERS = List.of(GUIDES, InversionParameters.BREAKS);

  /** The same cells, with the horizons that the settings name. */
  static CellLayout of(CellLayout plain, Earth start, Settings settings) {
    var bedding =
        new Bedding(
            plain,
            layers(GUIDES, start, settings),
            layers(InversionParameters.BREAKS, start, settings));
    return new CellLayout(plain.grid(), plain.free(), plain.sets(), bedding);
  }

  private static List<Layer> layers(Parameter parameter, Earth start, Settings settings) {
    Set<String> names = InversionParameters.names(parameter, settings, start.withoutBodies());
    return start.layers().stream().skip(1).filter(layer -> names.contains(layer.name())).toList();
  }

  @Override
  public int dip(int unknown, int axis) {
    if (guides.isEmpty()) {
      return 0;
    }
    Vec3 here = plain.centre(unknown);
    Vec3 there = beside(unknown, axis);
    Grid grid = plain.grid();
    double depth = here.z() + sinking(here, there);
    int layer =
        depth < grid.extent(2).min()
            ? -1
            : depth > grid.extent(2).max() ? grid.cells(2) : grid.cellAt(2, depth);
    return layer - plain.index(unknown, 2);
  }

  /**
   * How far the bed at one point has sunk in the column of another, in metres. Between two guides
   * it keeps its share of their distance, and beyond them it is parallel to the nearest.
   */
  private double sinking(Vec3 here, Vec3 there) {
    List<Layer> above =
        guides.stream().filter(guide -> guide.topAt(here.x(), here.y()) <= here.z()).toList();
    Layer upper = above.isEmpty() ? guides.get(0) : above.get(above.size() - 1);
    Layer lower = guides.stream().filter(guide -> !above.contains(guide)).findFirst().orElse(upper);
    double top = upper.topAt(here.x(), here.y());
    double base = lower.topAt(here.x(), here.y());
    double share = base > top ? (here.z() - top) / (base - top) : 0;
    return (1 - share) * (upper.topAt(there.x(), there.y()) - top)
        + share * (lower.topAt(there.x(), there.y()) - base);
  }

  @Override
  public double across(int unknown, int axis) {
    double weight = BOX.across(unknown, axis);
    if (breaks.isEmpty() || plain.index(unknown, axis) == 0) {
      return weight;
    }
    Grid grid = plain.grid();
    int layer = plain.index(unknown, 2) + (axis == 2 ? -1 : dip(unknown, axis));
    Vec3 here = plain.centre(unknown);
    Vec3 column = beside(unknown, axis);
    double depth = grid.centre(2, Math.max(0, Math.min(grid.cells(2) - 1, layer)));
    return breaks.stream()
            .anyMatch(
                horizon ->
                    horizon.topAt(here.x(), here.y()) <= here.z()
                        != horizon.topAt(column.x(), column.y()) <= depth)
        ? BROKEN * weight
        : weight;
  }

  /**
   * The point at a cell's depth in the previous column along x or y. Along z it is the cell's own
   * centre.
   */
  private Vec3 beside(int unknown, int axis) {
    Grid grid = plain.grid();
    return new Vec3(
        grid.centre(0, plain.index(unknown, 0) - (axis == 0 ? 1 : 0)),
        grid.centre(1, plain.index(unknown, 1) - (axis == 1 ? 1 : 0)),
        grid.centre(2, plain.index(unknown, 2)));
  }

  @Override
  public double own(int unknown) {
    return BOX.own(unknown);
  }

  @Override
  public double anisotropy(int unknown) {
    return BOX.anisotropy(unknown);
  }
}
