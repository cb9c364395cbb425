package org.ohmbeam.io.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.io.internal.mesh.CellValues;
import org.ohmbeam.io.internal.mesh.UbcFormat;
import org.ohmbeam.io.internal.surface.XyzFormat;
import org.ohmbeam.io.internal.table.PointTableFormat;

class GridsTest {
  @TempDir Path folder;

  private Content read(Format format, String text) throws IOException {
    Path file = Files.writeString(folder.resolve("grid.txt"), text);
    assertTrue(format.confidence(file) > 0);
    return Samples.read(format, file);
  }

  @Test
  void aMeshRunsDownFromItsTop() throws IOException {
    assertEquals(
        new Grid(
            new double[] {-100, -50, 0, 200},
            new double[] {20, 30, 60},
            new double[] {-500, 0, 10, 20, 30}),
        read(
            new UbcFormat(),
            "3 2 4 ! cells\r\n-100 20 500\r\n2*50 200\r\n10\r\n30\r\n500 3 * 1.0D1\r\n"));
    String said =
        assertThrows(
                InputException.class, () -> read(new UbcFormat(), "2 2 2\n0 0 0\n1 1\n1 1\n1\n"))
            .getMessage();
    assertTrue(said.contains("5 widths"), said);
  }

  @Test
  void pointsInAnyOrderMakeASurface() throws IOException {
    String points = "X;Y;Z\n100;0;1,5\n0;50;2\n0;0;3\n100;50;4\n300;50;5\n";
    assertEquals(
        new Surface(
            new double[] {0, 100, 300}, new double[] {0, 50}, new double[] {3, 1.5, 6, 2, 4, 5}),
        read(new PointTableFormat(), points + "300;0;6\n"));

    assertThrows(InputException.class, () -> read(new PointTableFormat(), points + "300;50;6\n"));
  }

  @Test
  void eachCellOfACubeHasTheValueOfItsCentre() throws IOException {
    List<Vec3> centres =
        IntStream.range(0, 24)
            .mapToObj(n -> new Vec3(10 * (n / 12), -30 * (n / 4 % 3), 500 + n % 4 * 7))
            .toList();
    var cube =
        (Cube)
            read(
                new PointTableFormat(),
                IntStream.range(0, 24)
                    .mapToObj(
                        n ->
                            "%s,%s,%s,%s,%s\n"
                                .formatted(
                                    centres.get(n).x(),
                                    centres.get(n).y(),
                                    centres.get(n).z(),
                                    n + 1,
                                    n + 50))
                    .collect(Collectors.joining("", "x,y,z,rho_h,rho_v\n", "")));
    for (int n = 0; n < 24; n++) {
      assertEquals(Optional.of(new Resistivity(n + 1, n + 50)), cube.at(centres.get(n)));
    }
    assertEquals(new Interval(496.5, 524.5), cube.depths());
  }

  @Test
  void picksMayHaveNames() throws IOException {
    String text = "well,x,y,depth\nA,0,0,5\nB,9,0,6\nC,0,9,7\nD,9,9,8\n";
    assertEquals(5, ((Surface) read(new XyzFormat(), text)).depthAt(0, 0));
    assertThrows(InputException.class, () -> read(new XyzFormat(), text.replace("5", "n/a")));
  }

  @Test
  void velocityFollowsTheTrend() {
    assertArrayEquals(
        new double[] {1, 14.723},
        CellValues.resistivities(new double[] {1700, 3400}, "velocity"),
        1e-3);
  }
}
