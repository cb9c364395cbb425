package org.ohmbeam.core.earth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Level layers that stand for a cube: air, sea and rock, as most of each slice of cells is. */
final class Surroundings {
  private static final int SAMPLES = 2000;

  private Surroundings() {}

  /** Above a cube that reaches the sea surface there is air. */
  static List<Layer> of(Cube cube) {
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
      if (!rock.isEmpty() || !sea.isAir() && sea.resistivity().horizontal() > Earth.SEA_WATER) {
        ground = rock.isEmpty() ? top : ground;
        rock.add(sea.resistivity());
      } else if (layers.isEmpty() || !sea.isAir() && layers.get(layers.size() - 1).isAir()) {
        layers.add(sea);
      }
    }
    if (!rock.isEmpty()) {
      // The upper half, since that is what a survey sees.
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
