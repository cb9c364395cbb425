package org.ohmbeam.monitoring.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;

class SpreadTest {
  /** Stations 1 km apart on a grid of 5 by 3. */
  private final List<Vec3> stations =
      IntStream.range(0, 15)
          .mapToObj(n -> new Vec3(1000 * (n % 5), 2000 + 1000 * (n / 5), 0))
          .toList();

  private final Panel map =
      new Spread(stations)
          .panel(
              "",
              Axis.linear("Index"),
              IntStream.range(0, 15).asDoubleStream().toArray(),
              List.of());

  @Test
  void mapsAreSeenFromAbove() {
    assertEquals(Axis.mapX(), map.x());
    assertEquals(Axis.mapY(), map.y());
  }

  @Test
  void eachValueIsPaintedAtItsStation() {
    Raster raster = map.raster().orElseThrow();
    for (int n = 0; n < stations.size(); n++) {
      Vec3 km = stations.get(n).times(1e-3);
      int column = (int) (raster.nx() * (km.x() - raster.x().min()) / raster.x().length());
      int row = (int) (raster.ny() * (km.y() - raster.y().min()) / raster.y().length());
      assertEquals(n, raster.values()[row * raster.nx() + column]);
    }
  }
}
