package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ohmbeam.core.Complex;

/** Magnetic sources, bent wires, antennas and waveforms, against empymod and reciprocity. */
class StationsTest {
  private static final Path MODEL = Path.of("reference/stations/model.csv");
  private static final Path FIELDS = Path.of("reference/stations/stations.csv");
  @TempDir Path folder;

  private Csv modelled(Path model, Path survey, Object... options) throws IOException {
    Path out = folder.resolve("out.csv");
    Run.ok(
        Stream.concat(
                Stream.of("forward --model", model, "--survey", survey, "--out", out),
                Stream.of(options))
            .toArray());
    return Csv.read(out);
  }

  @ParameterizedTest
  @CsvSource({"layered,1e-6", "section,2e-3", "grid,0.02"})
  void everySolverAgreesWithEmpymod(String solver, double tolerance) throws IOException {
    assertEquals(
        0, Csv.read(FIELDS).error(modelled(MODEL, FIELDS, "--solver " + solver), ""), tolerance);
  }

  @Test
  void twoCoilsOverABodyAreReciprocal() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("box.csv"),
            Files.readString(MODEL) + "box,200,700,-200,300,400,500,0.1,\n");
    Path survey =
        Files.writeString(
            folder.resolve("coils.csv"),
            """
      frequency,source,source_x,source_y,source_z,azimuth,dip,length,source_type,receiver,receiver_x,receiver_y,receiver_z,component
      1,A,0,0,250,0,90,0,magnetic,B,900,100,280,Hx
      1,B,900,100,280,0,0,0,magnetic,A,0,0,250,Hz
      """);
    Csv fields = modelled(model, survey, "--solver integral");
    assertEquals(0, fields.value(0, "").over(fields.value(1, "")).minus(Complex.ONE).abs(), 0.005);
    assertTrue(modelled(MODEL, survey).error(fields, "") > 0.05);
  }

  @Test
  void aLayeredInversionFitsTheirData() throws IOException {
    Path start =
        Files.writeString(
            folder.resolve("start.csv"),
            "name,x_min,x_max,y_min,y_max,z_min,z_max,rho_h,rho_v\nair,,,,,,0,1e8,\nsea,,,,,0,300,0.3,\nrock,,,,,300,,5,\n");
    Path truth =
        Files.writeString(
            folder.resolve("truth.csv"), Files.readString(start).replace(",5,", ",1,"));
    modelled(
        truth,
        Files.write(
            folder.resolve("one.csv"),
            Files.readAllLines(FIELDS).stream()
                .filter(line -> !line.contains("antenna,") && !line.contains("bent"))
                .toList()));
    Run.ok(
        "invert --solver layered --data",
        folder.resolve("out.csv"),
        "--start",
        start,
        "--out",
        folder.resolve("found"));
    assertEquals(1, Csv.read(folder.resolve("found/model.csv")).number(3, "rho_h"), 0.1);
  }

  @Test
  void aWaveformGivesItsTransientAndItsHarmonics() throws IOException {
    Path times = Path.of("reference/stations/trapezoid.csv");
    Csv traces =
        modelled(
            MODEL,
            times,
            "--waveform",
            Files.writeString(
                folder.resolve("current.txt"), "time current\n-2 0\n-1.5 1\n-0.1 1\n0 0\n"));
    for (int row = 0; row < 6; row++) {
      assertEquals(1, traces.number(row, "value") / Csv.read(times).number(row, "value"), 2e-3);
    }
    // The square wave is (4/π) sin ωt at its first harmonic.
    Csv sent = modelled(MODEL, FIELDS, "--waveform 0,1;1,1;1,-1;2,-1");
    assertEquals(
        0,
        sent.value(0, "")
            .over(Csv.read(FIELDS).value(0, ""))
            .minus(new Complex(0, -4 / Math.PI))
            .abs(),
        1e-6);
  }

  @Test
  void filesKeepThemInAnyFrame() throws IOException {
    Path points =
        Files.write(
            folder.resolve("points.csv"),
            Files.readAllLines(FIELDS).stream().filter(line -> !line.contains("antenna")).toList());
    String frame = "--easting 500000 --northing 6000000 --bearing 20";
    Run.ok("convert", points, folder.resolve("a.h5"), frame);
    Run.ok("convert", folder.resolve("a.h5"), folder.resolve("back.csv"), frame);
    assertEquals(
        0,
        Csv.read(folder.resolve("back.csv")).error(modelled(MODEL, folder.resolve("back.csv")), ""),
        1e-5);
    // Without the georeference the frame is a mirror image, in which the data must still be right.
    Run.ok("convert", folder.resolve("a.h5"), folder.resolve("map.csv"));
    assertEquals(
        0,
        Csv.read(folder.resolve("map.csv")).error(modelled(MODEL, folder.resolve("map.csv")), ""),
        1e-3);
    Run.refused("no bent wires", "convert", FIELDS, folder.resolve("a.emdata"));
  }

  /**
   * emg3d's own error on these cells is a few per cent, and more for its loop of 3 m, which is left
   * out.
   */
  @Test
  void theSourcesOfEmg3dHaveItsMoments() throws IOException {
    Run.ok("convert reference/stations/emg3d.npz", folder.resolve("read.csv"));
    Path read =
        Files.write(
            folder.resolve("kept.csv"),
            Files.readAllLines(folder.resolve("read.csv")).stream()
                .filter(line -> !line.contains("TxMD"))
                .toList());
    Path space =
        Files.writeString(
            folder.resolve("space.csv"),
            "name,x_min,x_max,y_min,y_max,z_min,z_max,rho_h,rho_v\nall,,,,,,,1,\n");
    assertEquals(0, Csv.read(read).error(modelled(space, read), ""), 0.05);
  }

  @Test
  void aStudyHasThemToo() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("a.ohm"),
            """
      <ohm:Study xmlns:ohm="urn:ohmbeam:study" name="stations" formatVersion="2">
        <earth>
          <layer name="air" rhoH="1e8"/><layer name="sea" rhoH="0.3" top="0"/>
          <layer name="a" rhoH="1" rhoV="2" top="300"/><layer name="b" rhoH="50" top="1000"/><layer name="c" rhoH="2" top="1100"/>
        </earth>
        <survey name="line" frequencies="0.5">
          <source name="coil" x="0" y="0" z="250" type="magnetic" azimuth="40" dip="25"/>
          <source name="bent" x="0" y="0" z="250" path="-150 0 0; 0 80 -10; 120 -30 20"/>
          <source name="loop" x="0" y="0" z="260" path="-50 -50 0; 50 -50 0; 50 50 0; -50 50 0; -50 -50 0"/>
          <station name="antenna" x="1200" y="-700" z="250" azimuth="30" dip="10" length="200"/>
        </survey>
        <simulation name="shots" survey="line"/>
      </ohm:Study>
      """);
    Run.ok("run", study, "--out", folder);
    Csv all = Csv.read(FIELDS);
    assertEquals(
        0,
        new Csv(all.header(), all.rows().subList(17, 20))
            .error(Csv.read(folder.resolve("shots.csv")), ""),
        1e-6);
  }
}
