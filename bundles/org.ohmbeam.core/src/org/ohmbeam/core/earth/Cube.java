package org.ohmbeam.core.earth;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.internal.provisional.CrossSection;
import org.ohmbeam.core.internal.strike.Extruded;

/**
 * A resistivity for each cell of a grid. A cell may have no value, and the layers or the earlier
 * bodies of the earth then apply there.
 */
public final class Cube implements Shape, Content {
  private final Grid grid;
  private final double[] horizontal;
  private final double[] vertical;
  private final String values;
  private final boolean endless;
  private final Optional<CrossSection> section;

  /**
   * Makes a cube from the horizontal and vertical resistivity of each cell in Ω·m, with x running
   * fastest and z slowest. A horizontal NaN leaves the cell without a value, and a vertical NaN
   * makes it isotropic. The arrays are not copied, so the caller must not change them afterwards.
   */
  public Cube(Grid grid, double[] horizontal, double[] vertical) {
    this(grid, horizontal, vertical, Digest.of(horizontal, vertical), false, Optional.empty());
    if (horizontal.length != grid.cells() || vertical.length != horizontal.length) {
      throw new InputException(
          "%s cells need %s values, not %s"
              .formatted(
                  grid.size(),
                  grid.cells(),
                  horizontal.length != grid.cells() ? horizontal.length : vertical.length));
    }
    // Counting builds the Resistivity of every cell, whose constructor refuses impossible values.
    if (IntStream.range(0, horizontal.length).filter(cell -> at(cell).isPresent()).count() == 0) {
      throw new InputException("no cell of the cube has a value");
    }
  }

  private Cube(
      Grid grid,
      double[] horizontal,
      double[] vertical,
      String values,
      boolean endless,
      Optional<CrossSection> section) {
    this.section = section;
    this.endless = endless;
    this.grid = grid;
    this.horizontal = horizontal;
    this.vertical = vertical;
    this.values = values;
  }

  /**
   * The endless cube of a 2D section. Its value at a point is that of the polygon there, exactly.
   * Its cells stand in for the polygons in pictures, in files of cells and in the 3D solvers. A
   * cell that reaches above the polygons has no value, so that it cannot bury a station on the
   * seabed.
   */
  private static Cube of(CrossSection section, Grid grid) {
    double[] horizontal = new double[(int) grid.cells()];
    double[] vertical = new double[horizontal.length];
    int nx = grid.cells(0);
    int ny = grid.cells(1);
    for (int cell = 0; cell < horizontal.length; cell++) {
      int i = cell % nx;
      int j = cell / nx % ny;
      int k = cell / nx / ny;
      var centre = new Vec3(grid.centre(0, i), grid.centre(1, j), grid.centre(2, k));
      boolean covered = true;
      for (int corner = 0; corner < 4 && covered; corner++) {
        var top =
            new Vec3(
                grid.node(0, i + corner % 2), grid.node(1, j + corner / 2), grid.node(2, k) + 1e-3);
        covered = section.regionAt(top) != CrossSection.NONE;
      }
      Optional<Resistivity> rho =
          section.resistivity(covered ? section.regionAt(centre) : CrossSection.NONE);
      horizontal[cell] = rho.map(Resistivity::horizontal).orElse(Double.NaN);
      vertical[cell] = rho.map(Resistivity::vertical).orElse(Double.NaN);
    }
    return new Cube(grid, horizontal, vertical, digest(section), true, Optional.of(section));
  }

  private static String digest(CrossSection section) {
    return Digest.of(
        Stream.concat(
                Stream.of(
                    new double[] {section.transect().azimuth(), section.transect().offset()},
                    section.resistivities()),
                section.outlines().stream().flatMap(o -> Stream.of(o.along(), o.depths())))
            .toArray(double[][]::new));
  }

  static {
    Extruded.lendCubes(Cube::of, cube -> cube.section);
  }

  public Grid grid() {
    return grid;
  }

  /** The resistivity at a point. It is empty outside the cube and in a cell without a value. */
  public Optional<Resistivity> at(Vec3 point) {
    if (section.isPresent() && contains(point)) {
      return section.get().resistivity(section.get().regionAt(point));
    }
    return contains(point)
        ? at(
            grid.cellAt(0, point.x())
                + grid.cells(0)
                    * (grid.cellAt(1, point.y()) + grid.cells(1) * grid.cellAt(2, point.z())))
        : Optional.empty();
  }

  @Override
  public Cube moved(Vec3 shift) {
    Optional<CrossSection> shifted = section.map(own -> own.moved(shift));
    return new Cube(
        grid.moved(shift),
        horizontal,
        vertical,
        shifted.map(Cube::digest).orElse(values),
        endless,
        shifted);
  }

  /** The same cube, with its outer cells extended sideways and downwards without limit. */
  public Cube endless() {
    return new Cube(grid, horizontal, vertical, values, true, section);
  }

  /** The same cube, ending at its outer nodes. This undoes {@link #endless}. */
  public Cube bounded() {
    return new Cube(grid, horizontal, vertical, values, false, section);
  }

  /** Whether the outer cells extend without limit; see {@link #endless}. */
  public boolean isEndless() {
    return endless;
  }

  @Override
  public boolean contains(Vec3 point) {
    return endless ? point.z() > grid.node(2, 0) : Shape.super.contains(point);
  }

  @Override
  public Interval depths() {
    return grid.extent(2);
  }

  @Override
  public Optional<Interval> depthsAt(double x, double y) {
    return Optional.of(depths())
        .filter(d -> endless || grid.extent(0).contains(x) && grid.extent(1).contains(y));
  }

  @Override
  public List<Vec3> outline() {
    return new Box(grid.extent(0), grid.extent(1), depths(), 0).outline();
  }

  @Override
  public double azimuth() {
    return 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cube cube
        && grid.equals(cube.grid)
        && values.equals(cube.values)
        && endless == cube.endless;
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return (endless ? "endless cube " : "cube ") + values + " on " + grid;
  }

  /**
   * The resistivity of cell number i + nx (j + ny k), where i, j and k count along x, y and z. It
   * is empty if the cell has no value.
   */
  public Optional<Resistivity> at(int cell) {
    return Double.isNaN(horizontal[cell])
        ? Optional.empty()
        : Optional.of(
            new Resistivity(
                horizontal[cell],
                Double.isNaN(vertical[cell]) ? horizontal[cell] : vertical[cell]));
  }
}
