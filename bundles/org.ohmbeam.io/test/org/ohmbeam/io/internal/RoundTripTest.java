package org.ohmbeam.io.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.io.internal.emg3d.Emg3dFormat;
import org.ohmbeam.io.internal.mare2dem.Mare2demFormat;
import org.ohmbeam.io.internal.mesh.UbcFormat;
import org.ohmbeam.io.internal.segy.SegyFormat;
import org.ohmbeam.io.internal.surface.XyzFormat;

/**
 * What is written reads back the same. No two axes are alike, so that swapping them would be
 * noticed.
 */
class RoundTripTest {
  private static final String[] FRAME = {"easting=500000", "northing=6700000", "bearing=180"};

  @TempDir Path folder;

  private static Cube cube(double[] x, double[] y, double[] z) {
    var grid = new Grid(x, y, z);
    return new Cube(
        grid,
        IntStream.range(0, (int) grid.cells()).mapToDouble(n -> 1 + n / 4.0).toArray(),
        IntStream.range(0, (int) grid.cells()).mapToDouble(n -> 100 - n / 2.0).toArray());
  }

  static Stream<Arguments> cubes() {
    Cube uneven =
        cube(
            new double[] {-70, -20, 0, 100, 350},
            new double[] {5, 25, 75, 80},
            new double[] {900, 1000, 1010});
    Cube even =
        cube(
            new double[] {-50, 0, 50, 100, 150},
            new double[] {10, 30, 50, 70},
            new double[] {995, 1005, 1015});
    return Stream.of(new String[0], FRAME)
        .flatMap(
            frame ->
                Stream.of(
                    Arguments.of(new UbcFormat(), "c.msh", uneven, frame),
                    Arguments.of(new Emg3dFormat(), "c.h5", uneven, frame),
                    Arguments.of(new SegyFormat(), "c.sgy", even, frame)));
  }

  @ParameterizedTest
  @MethodSource("cubes")
  void cubes(Format format, String name, Cube cube, String[] frame) {
    assertEquals(
        cube, Samples.read(Samples.write(format, cube, folder.resolve(name), frame), frame));
  }

  @Test
  void layersAndBoxesBecomeCellsWithoutLoss() {
    var earth = (Earth) Samples.read("model.csv");
    Earth back =
        Earth.around(
            (Cube) Samples.read(Samples.write(new Emg3dFormat(), earth, folder.resolve("m.h5"))));
    var random = new Random(1);
    for (int n = 0; n < 2000; n++) {
      var point =
          new Vec3(
              3000 * random.nextGaussian(),
              3000 * random.nextGaussian(),
              random.nextDouble(-500, 2500));
      assertEquals(earth.resistivityAt(point), back.resistivityAt(point));
    }
  }

  @Test
  void surfaces() {
    Content top = Samples.read("top.xyz");
    assertEquals(
        top,
        Samples.read(Samples.write(new XyzFormat(), top, folder.resolve("t.xyz"), FRAME), FRAME));
  }

  @ParameterizedTest
  @CsvSource({"d.emdata,false", "d.emdata,true", "d.h5,false", "d.h5,true"})
  void dataOfTurnedReceivers(String name, boolean onMap) {

    DataSet data = turnedReceivers();
    String[] frame =
        onMap ? new String[] {"easting=500000", "northing=6700000", "bearing=35"} : new String[0];
    var back =
        (DataSet)
            Samples.read(
                Samples.write(
                    name.endsWith("h5") ? new Emg3dFormat() : new Mare2demFormat(),
                    data,
                    folder.resolve(name),
                    frame),
                frame);
    assertEquals(data.size(), back.size());
    Survey a = data.survey();
    Survey b = back.survey();
    for (int row = 0; row < data.size(); row++) {
      int own = row;
      int twin =
          IntStream.range(0, back.size())
              .filter(
                  r ->
                      b.source(r).centre().minus(a.source(own).centre()).norm() < 1e-5
                          && b.receiver(r).position().minus(a.receiver(own).position()).norm()
                              < 1e-5
                          && b.component(r) == a.component(own))
              .findFirst()
              .orElseThrow();
      assertEquals(0, b.source(twin).direction().minus(a.source(row).direction()).norm(), 1e-9);
      assertEquals(
          0,
          b.receiver(twin)
              .axis(b.component(twin))
              .minus(a.receiver(row).axis(a.component(row)))
              .norm(),
          1e-9);
      assertEquals(0, back.value(twin).minus(data.value(row)).abs(), 1e-26);
      assertEquals(1e-14, back.error(twin), 1e-27);
    }
  }

  private static DataSet turnedReceivers() {
    var random = new Random(2);
    var rows = new DataSet.Builder();
    for (int s = 0; s < 2; s++) {
      var source = new Source("T" + s, new Vec3(100 * s, -30, 950), 20 + s, 5, 250);
      for (int n = 0; n < 18; n++) {
        rows.add(
            0.25,
            source,
            new Receiver(
                "R" + n / 6, new Vec3(2000 + 500 * (n / 6), 70, 1000), 30 * (n / 6), 4, -7),
            Component.values()[n % 6],
            Complex.polar(1e-12 * random.nextDouble(), n),
            1e-14);
      }
    }
    return rows.build();
  }
}
