package org.ohmbeam.core.earth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Summarises a cube as level layers of air, sea and rock, by the median of each slice of cells. */
final class Surroundings {
  private static final int SAMPLES = 2000;

  private Surroundings() {}

  /**
   * Slices above the rock count as water up to the given resistivity, in Ω·m. There is air above a
   * cube that reaches the sea surface.
   */
  static List<Layer> of(Cube cube, double water) {
    Grid grid = cube.grid();
    var layers = new ArrayList<Layer>();
    if (grid.node(2, 0) <= 0) {
      layers.add(new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8)));
    }
    var rock = new ArrayList<Resistivity>();
    double ground = 0;
    for (int k = 0; k < grid.cells(2); k++) {
      List<Resistivity> slice = slice(cube, k);
      if (slice.isEmpty()) {
        continue;
      }
      double top = layers.isEmpty() ? Double.NEGATIVE_INFINITY : grid.node(2, k);
      var sea = new Layer("sea", top, median(slice));
      if (!rock.isEmpty() || !sea.isAir() && sea.resistivity().horizontal() > water) {
        ground = rock.isEmpty() ? top : ground;
        rock.add(sea.resistivity());
      } else if (layers.isEmpty() || !sea.isAir() && layers.get(layers.size() - 1).isAir()) {
        layers.add(sea);
      }
    }
    if (!rock.isEmpty()) {
      // The median is taken over the upper half of the slices, to which a survey is most sensitive.
      layers.add(new Layer("rock", ground, median(rock.subList(0, (rock.size() + 1) / 2))));
    }
    return layers.isEmpty()
        ? List.of(new Layer("rock", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1)))
        : layers;
  }

  private static List<Resistivity> slice(Cube cube, int k) {
    int columns = cube.grid().cells(0) * cube.grid().cells(1);
    return IntStream.iterate(0, n -> n < columns, n -> n + (columns / SAMPLES | 1))
        .mapToObj(n -> cube.at(k * columns + n))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Resistivity median(List<Resistivity> values) {
    return values.stream()
        .sorted(Comparator.comparingDouble(Resistivity::horizontal))
        .toList()
        .get(values.size() / 2);
  }
}
