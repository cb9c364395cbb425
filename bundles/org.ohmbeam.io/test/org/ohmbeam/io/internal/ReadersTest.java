package org.ohmbeam.io.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.WellLog;
import org.ohmbeam.io.internal.emg3d.Emg3dFormat;
import org.ohmbeam.io.internal.segy.SegyFormat;
import org.ohmbeam.io.internal.table.DataTableFormat;

/** Each reader puts the values of its sample where its format says they belong. */
class ReadersTest {
  @TempDir Path folder;

  private static double rho(Content cube, double x, double y, double z) {
    return ((Cube) cube).at(new Vec3(x, y, z)).orElseThrow().horizontal();
  }

  @ParameterizedTest
  @ValueSource(strings = {"top.xyz", "top.zmap", "top.irap", "points.csv"})
  void surfacesAreNeitherFlippedNorTransposed(String name) {
    var top = (Surface) Samples.read(name);
    assertEquals(1000.5, top.depthAt(0, 0));
    assertEquals(1001.5, top.depthAt(100, 0));
    assertEquals(1011.5, top.depthAt(100, 50));
    assertEquals(-1010.5, ((Surface) Samples.read(name, "z=elevation")).depthAt(0, 50));
    // With x north, a point 50 m north and 100 m east of the origin is (50, 100).
    assertEquals(
        1011.5,
        ((Surface) Samples.read(name, "easting=0", "northing=0", "bearing=0", "coordinates=map"))
            .depthAt(50, 100),
        1e-6);
  }

  @Test
  void ubcValuesRunDownThenEastThenNorth() {
    Content cube = Samples.read("cube.res");
    assertEquals(
        List.of(1.5, 2.5, 3.5, 7.5),
        List.of(
            rho(cube, -90, 25, 1050),
            rho(cube, -90, 25, 1200),
            rho(cube, -40, 25, 1050),
            rho(cube, -90, 40, 1050)));
    assertEquals(cube, Samples.read("cube.msh"));
    assertEquals(1 / 2.5, rho(Samples.read("cube.res", "property=conductivity"), -90, 25, 1200));
  }

  @Test
  void modemRowsRunFromNorthToSouth() {
    Content cube = Samples.read("cube.ws");
    assertEquals(0.1, Math.log10(rho(cube, 150, 25, 50)), 1e-12);
    assertEquals(0.6, Math.log10(rho(cube, -90, 40, 50)), 1e-12);
    assertEquals(0.8, Math.log10(rho(cube, -40, 25, 200)), 1e-12);
  }

  @Test
  void modemDataArePerUnitMomentAndByFrequency() {
    var data = (DataSet) Samples.read("modem.dat");
    assertEquals(0.25, data.survey().frequency(0));
    assertEquals(0, data.value(0).minus(new Complex(2e-13, -3e-13)).abs(), 1e-27);
    assertEquals(1e-14, data.error(0), 1e-28);
    assertEquals(Double.NaN, data.error(1));
  }

  @Test
  void occamTypesMayBeNames() {
    assertEquals(
        0,
        ((DataSet) Samples.read("occam.data")).value(0).minus(new Complex(0, -2e-13)).abs(),
        1e-27);
  }

  @Test
  void freeLayersTakeTheLogarithmsOfTheIteration() {
    assertEquals(
        List.of(1e12, 0.3, 1.0, 100.0),
        ((Earth) Samples.read("occam.model"))
            .layers().stream().map(l -> l.resistivity().vertical()).toList());
    assertEquals(
        1.5,
        ((Earth) Samples.read("RUNFILE", "holds=model")).layerAt(1001).resistivity().vertical());
  }

  @Test
  void polygonsAreExtrudedAlongX() {
    var earth = (Earth) Samples.read("section.poly");
    assertEquals(new Resistivity(20, 50), earth.resistivityAt(new Vec3(7000, 300, 1300)));
    assertEquals(new Resistivity(2, 4), earth.resistivityAt(new Vec3(7000, 1700, 1800)));
    assertTrue(earth.resistivityAt(new Vec3(0, 0, -1)).horizontal() > 1e7);
  }

  @Test
  void bedsConductInParallelAlongThemAndInSeriesAcross() {
    var earth = (Earth) Samples.read("well.las", "water-depth=80");
    Resistivity rho = earth.layerAt(103).resistivity();
    assertEquals(3 / (2 + 1 / 9.0), rho.horizontal(), 1e-12);
    assertEquals(11 / 3.0, rho.vertical(), 1e-12);
    assertEquals(101.5, ((WellLog) Samples.read("well.las", "holds=picture")).depths()[0]);
  }

  @Test
  void phaseThatGrowsWithOffsetIsWarnedOf() {
    var rows = new DataSet.Builder();
    for (int n = 2; n < 20; n++) {
      rows.add(
          1,
          new Source("T", new Vec3(0, 0, 950), 0, 0, 0),
          new Receiver("R" + n, new Vec3(300 * n, 0, 1000)),
          Component.Ex,
          Complex.polar(1e-10 / (n * n * n), -0.5 * n),
          0);
    }
    Path file = Samples.write(new DataTableFormat(), rows.build(), folder.resolve("d.csv"));
    var warnings = new ArrayList<String>();
    Samples.read(new DataTableFormat(), file, warnings::add);
    assertEquals(List.of(), warnings);
    Samples.read(new DataTableFormat(), file, warnings::add, "phase=lag");
    assertTrue(warnings.toString().contains("phase grows with offset"), warnings.toString());
  }

  @ParameterizedTest
  @MethodSource("org.ohmbeam.io.internal.Samples#names")
  void aFileIsTheSameHoweverItWasSaved(String name) throws IOException {
    Path file = copies().resolve(name);
    String text = Files.readString(file);
    Object clean = Samples.whole(Samples.read(name));
    var zipped = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(zipped)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      for (byte[] bytes :
          List.of(
              ("\ufeff" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
              text.getBytes(StandardCharsets.UTF_16),
              text.replace("\n", "\n\n").getBytes(StandardCharsets.UTF_8),
              text.strip().replace(' ', '\t').getBytes(StandardCharsets.UTF_8),
              zipped.toByteArray())) {
        assertEquals(clean, Samples.whole(Samples.read(Files.write(file, bytes))));
      }
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void aDamagedFileGivesContentOrAMessageThatNamesIt() throws IOException {
    Path copies = copies();
    Samples.write(new Emg3dFormat(), Samples.read("data.csv"), copies.resolve("data.h5"));
    Samples.write(new SegyFormat(), Samples.read("cube.res"), copies.resolve("cube.sgy"));
    var random = new Random(1);
    List<String> words =
        List.of("-1", "0", "2147483647", "1e308", "NaN", "\n", " ", "*", "99999999*1", "");
    int refused = 0;
    for (String name : Stream.of(copies.toFile().list()).sorted().toList()) {
      Path file = copies.resolve(name);
      byte[] clean = Files.readAllBytes(file);
      for (int trial = 0; trial < 40; trial++) {
        var text = new StringBuilder(new String(clean, StandardCharsets.ISO_8859_1));
        int at = random.nextInt(text.length());
        text.replace(
            at,
            trial % 4 == 0 ? text.length() : at + random.nextInt(4),
            words.get(random.nextInt(words.size())));
        try {
          Samples.read(Files.writeString(file, text, StandardCharsets.ISO_8859_1));
        } catch (InputException e) {
          assertTrue(e.getMessage().contains(name), e.getMessage());
          refused++;
        }
      }
      Files.write(file, clean);
    }
    assertTrue(refused > 300);
  }

  @Test
  void aHugeDeclaredSizeIsRefusedBeforeAnythingIsAllocated() throws IOException {
    for (String text :
        List.of(
            "2 2 900000000\n0 0 0\n2*1\n2*1\n900000000*1\n",
            "-996 90000 1 1\n0 1 0 1\n90000 0 0 0\n0 0 0 0 0 0 0\n1 2\n")) {
      Path file = Files.writeString(folder.resolve("huge"), text);
      String said = assertThrows(InputException.class, () -> Samples.read(file)).getMessage();
      assertTrue(said.contains("limit"), said);
    }
  }

  private Path copies() throws IOException {
    Path copies = Files.createDirectories(folder.resolve("my files"));
    for (String name : Samples.names()) {
      Files.copy(Samples.FOLDER.resolve(name), copies.resolve(name));
    }
    return copies;
  }
}
