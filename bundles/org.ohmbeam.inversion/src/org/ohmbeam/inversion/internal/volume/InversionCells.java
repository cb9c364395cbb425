package org.ohmbeam.inversion.internal.volume;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.InversionParameters;
import org.ohmbeam.inversion.internal.provisional.CellLayout;
import org.ohmbeam.inversion.internal.provisional.ModelMap;
import org.ohmbeam.inversion.internal.provisional.TiedMap;

/**
 * The cells of a 3D inversion. Those that lie wholly in rock are free, and the unknowns are the
 * changes of ln ρ in them.
 */
public final class InversionCells {
  public final Earth start;
  public final CellLayout layout;
  final ModelSpace.Cells space;
  final ModelMap map;

  InversionCells(Earth start, Grid grid, Settings settings) {
    this.start = start;
    var all = new CellLayout(grid, IntStream.range(0, (int) grid.cells()).toArray(), 1);
    List<Optional<Resistivity>> values =
        IntStream.range(0, all.size()).mapToObj(cell -> rock(all, cell)).toList();
    int[] free = IntStream.range(0, values.size()).filter(c -> values.get(c).isPresent()).toArray();
    if (free.length == 0) {
      throw new InputException("no cell between top and bottom lies in rock");
    }
    layout =
        Bedding.of(
            new CellLayout(grid, free, InversionParameters.isVti(settings) ? 2 : 1),
            start,
            settings);
    space =
        new ModelSpace.Cells(
            start,
            new Cube(
                grid,
                values.stream()
                    .mapToDouble(v -> v.map(Resistivity::horizontal).orElse(Double.NaN))
                    .toArray(),
                values.stream()
                    .mapToDouble(v -> v.map(Resistivity::vertical).orElse(Double.NaN))
                    .toArray()));
    map =
        new TiedMap(
            layout.ties(),
            InversionParameters.bounds(
                settings, Arrays.stream(free).mapToObj(c -> values.get(c).orElseThrow()).toList()));
  }

  /** The number of free cells. */
  public int count() {
    return layout.free().length;
  }

  Earth earth(double[] unknowns) {
    return space.earth(map.model(unknowns));
  }

  /** Of a value for each unknown, the one that belongs to ρv of the free cell with this number. */
  public double vertical(double[] values, int cell) {
    return values[layout.size() - count() + cell];
  }

  /** Looks up such values by position. The function gives NaN where no cell is free. */
  public ToDoubleFunction<Vec3> at(double[] values) {
    return point -> {
      int unknown = layout.verticalAt(point);
      return unknown == CellLayout.NONE ? Double.NaN : values[unknown];
    };
  }

  /**
   * The mean resistivity of an earth over some depths below a point. It preserves the horizontal
   * conductance and the vertical resistance.
   */
  public static Resistivity mean(Earth earth, Vec3 at, Interval depths) {
    List<Resistivity> samples =
        IntStream.range(0, 16)
            .mapToObj(
                n ->
                    earth.resistivityAt(
                        new Vec3(at.x(), at.y(), depths.min() + depths.length() * (n + 0.5) / 16)))
            .toList();
    return samples.stream().distinct().count() == 1
        ? samples.get(0)
        : new Resistivity(
            1 / samples.stream().mapToDouble(r -> 1 / r.horizontal()).average().orElseThrow(),
            samples.stream().mapToDouble(Resistivity::vertical).average().orElseThrow());
  }

  /** The starting resistivity of a cell, or nothing if the cell holds any air or water. */
  private Optional<Resistivity> rock(CellLayout all, int cell) {
    Grid grid = all.grid();
    Vec3 centre = all.centre(cell);
    var depths =
        new Interval(grid.node(2, all.index(cell, 2)), grid.node(2, all.index(cell, 2) + 1));
    boolean below =
        IntStream.range(0, 9)
            .allMatch(
                n ->
                    start.groundAt(
                            centre.x() + (n % 3 - 1) * grid.width(0, 0) / 2,
                            centre.y() + (n / 3 - 1) * grid.width(1, 0) / 2)
                        <= depths.min() + 1e-6);
    return below && !isFluidOfCube(new Vec3(centre.x(), centre.y(), depths.min() + 1e-3))
        ? Optional.of(mean(start, centre, depths))
        : Optional.empty();
  }

  /**
   * Whether a cube of the start has air or water at this point, as it may below the level ground of
   * the layers. A cube's cells state no role. They count as air where a layer with their
   * resistivity would, and as water where they have exactly the resistivity of the sea.
   */
  private boolean isFluidOfCube(Vec3 point) {
    Layer lastFluid = start.layers().get(Math.max(0, start.firstRock() - 1));
    Resistivity rho = start.resistivityAt(point);
    return start.bodies().stream()
            .anyMatch(b -> b.shape() instanceof Cube && b.resistivityAt(point).isPresent())
        && (new Layer("", point.z(), rho).isAir()
            || start.isMarine() && rho.equals(lastFluid.resistivity()));
  }
}
