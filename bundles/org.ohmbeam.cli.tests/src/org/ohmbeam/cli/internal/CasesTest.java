package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ohmbeam.core.Complex;

/** Files of the kinds that trouble users of other programs, each with its right value. */
class CasesTest {
  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out.csv");
  }

  private Csv converted(Object file, Object... options) throws IOException {
    Run.ok(
        Stream.concat(
                Stream.of("convert", file instanceof Path ? file : "cases/" + file, out()),
                Stream.of(options))
            .toArray());
    return Csv.read(out());
  }

  private Run forward(String name, String options) {
    return Run.ok(
        "forward --model cases/%s/model.csv --survey cases/%s/survey.csv %s --out"
            .formatted(name, name, options),
        out());
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** The resistivity that a model table gives a point: that of the last row that holds it. */
  private static double resistivity(Csv model, double x, double y, double z) {
    Map<String, Double> point = Map.of("x", x, "y", y, "z", z);
    return IntStream.range(0, model.rows().size())
        .filter(
            row ->
                point.keySet().stream()
                    .noneMatch(
                        axis ->
                            point.get(axis) < model.number(row, axis + "_min")
                                || point.get(axis) > model.number(row, axis + "_max")))
        .mapToDouble(row -> model.number(row, "rho_v"))
        .reduce((first, later) -> later)
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "mud-curve,150,20",
    "deviated,1250,50",
    "deviated,1350,2",
    "null-9999,125,2",
    "datum-apd,195,2",
    "datum-apd,205,40",
    "datum-feet,295,2",
    "text-column,150,2",
    "touching,150,2",
    "null-stars,120,2",
    "unit-brackets,150,2",
    "cyrillic-unit,150,2",
    "tenth-inch,150,2"
  })
  void logsGiveTheRockAtItsTrueDepth(String name, double depth, double expected)
      throws IOException {
    assertEquals(expected, resistivity(converted("las/" + name + ".las"), 0, 0, depth), 1e-9);
  }

  @Test
  void las3IsReadAmongItsOtherSectionsAndAnInclinationStraightensTheWell() throws IOException {
    String rows =
        IntStream.rangeClosed(0, 40)
            .mapToObj(n -> "%s,\"sand, fine\",60,%s".formatted(10 * n, n < 20 ? 2 : 30))
            .collect(Collectors.joining("\n"));
    Csv model =
        converted(
            file(
                "a.las",
                "~Version\nVERS. 3.0 : v\nDLM . COMMA : d\n~Well\nEKB.M 0 : h\n~Core_Definition\nTOP.M : t\n~Core_Data | Core_Definition\n5\n~Log_Definition\nDEPT.M : d {F}\nLITH. : l {S}\nINCL.DEG : i\nRT.OHMM : r\n~Log_Data | Log_Definition\n"
                    + rows
                    + "\n~Tops_Data\nx\n"),
            "--thickness 10");
    assertEquals(2, resistivity(model, 0, 0, 85), 1e-9);
    assertEquals(30, resistivity(model, 0, 0, 105), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "mare2dem/short-phase.emdata,0,imag,-2e-12",
    "mare2dem/amplitude-only.emdata,1,receiver_y,3000",
    "occam/short-dipole.emdata,0,length,250",
    "occam/version-1.0.emdata,0,imag,-2e-12",
    "occam/fortran-number.emdata,1,real,1.23e-101",
    "occam/version-line.csem,1,imag,-2e-12",
    "occam/RUNFILE,5,receiver_y,2000",
    "modem/plus-csem.dat,3,imag,-4e-13",
    "modem/exy-field.dat,1,real,-1e-13",
    "surfaces/named-columns.csv,1,x,500",
    "surfaces/named-columns.csv,1,z,1010",
    "surfaces/negative-step.irap,8,y,900",
    "surfaces/negative-step.irap,8,z,1720",
    "surfaces/footer.xyz,8,z,1022"
  })
  void tablesHaveTheirValues(String name, int row, String column, double expected)
      throws IOException {
    assertEquals(expected, converted(name).number(row, column), 1e-9 * Math.abs(expected));
  }

  @ParameterizedTest
  @CsvSource({"junk-header", "extended-text", "junk-revision"})
  void segyIsReadWhateverItsUnusedBytesHold(String name) throws IOException {
    assertEquals(30, resistivity(converted("segy/" + name + ".sgy"), 1000, 2000, 50));
    assertEquals(
        30, resistivity(converted("segy/" + name + ".sgy", "--z-unit ft"), 1000, 2000, 15));
  }

  /** The expected places are those of PROJ. */
  @Test
  void degreesAndOtherZonesMeetInTheModelsFrame() throws IOException {
    assertEquals(8112.87, converted("surfaces/degrees.xyz").number(3, "x") - 500_000, 0.01);
    Csv moved =
        converted(
            file("a.xyz", "x y depth\n340000 6700000 1\n341000 6700000 2\n340000 6701000 3\n"),
            "--crs 32632 --epsg 32631 --easting 670000 --northing 6700000 --bearing 0");
    assertEquals(478.20, moved.number(0, "x"), 0.01);
    assertEquals(493.62, moved.number(0, "y"), 0.01);
    assertTrue(
        Run.ok("convert", file("b.xyz", "3 61 300\n3.1 61 320\n3 61.1 310\n"), out())
            .err()
            .contains("set 'crs' to 4326"));
  }

  @Test
  void aGeoreferenceMovesASectionWithItsData() throws IOException {
    assertEquals(
        3000,
        converted("mare2dem/short-origin.emdata", "--easting 499000 --northing 6700000 --bearing 0")
            .number(0, "receiver_y"));
    Files.copy(Path.of("cases/mare2dem/short-origin.emdata"), folder.resolve("line.emdata"));
    Files.copy(Path.of("cases/section/shelf.poly"), folder.resolve("shelf.poly"));
    Path section =
        file(
            "shelf.0.resistivity",
            Files.readString(Path.of("cases/section/shelf.0.resistivity"))
                .replace("Model File", "Data File: line.emdata\nModel File"));
    // The profile runs east, which is the model's x, and its origin lies at x = 1000.
    Csv model = converted(section, "--easting 499000 --northing 6700000 --bearing 90");
    assertEquals(0.3, resistivity(model, -500, 0, 540));
    assertTrue(resistivity(model, -500, 0, 590) > 0.5);
    assertEquals(0.3, resistivity(model, 2500, 0, 915));
    converted("section/slope.0.resistivity");
    assertTrue(Files.size(out()) < 3e6);
  }

  @Test
  void lateTransientsKeepTheirSign() throws IOException {
    assertFalse(forward("late-time", "--signal impulse").err().contains("warning"));
    assertEquals(3.162e-12, Csv.read(out()).number(5, "value"), 3e-15);
    forward("late-time", "--signal switch-off");
    assertEquals(6.667e-14, Csv.read(out()).number(6, "value"), 2e-16);
  }

  @Test
  void solversSayWhereTheyAreNotValid() throws IOException {
    assertTrue(
        forward("small-grid", "--solver grid --grid cases/small-grid/mesh.msh")
            .err()
            .contains("The grid is too small"));
    assertFalse(forward("displacement", "--solver layered").err().contains("warning"));
    assertEquals(
        0, Csv.read(out()).value(1, "").minus(new Complex(4.440e-3, -1.0455e-2)).abs(), 1e-6);
    assertTrue(forward("displacement", "--solver section").err().contains("Displacement currents"));
  }

  @Test
  void relativeErrorsAreNamedAndCanBeRead() throws IOException {
    assertTrue(
        Run.ok("convert cases/relative-error/data.csv", out())
            .err()
            .contains("errors look relative"));
    Csv data = converted("relative-error/data.csv", "--error-unit fraction");
    assertEquals(0.05, data.number(0, "error") / data.value(0, "").abs(), 1e-12);
  }

  @Test
  void aNumberThatWasCutShortIsRefusedOrNamed() throws IOException {
    String whole =
        Files.readString(Path.of("cases/relative-error/data.csv"))
            .replace(",0.05", "")
            .replace(",error", "")
            .strip();
    assertFalse(Run.ok("convert", file("whole.csv", whole), out()).err().contains("warning"));
    for (int lost : new int[] {1, 4, 6}) {
      Run.refused(
          "cut short",
          "convert",
          file("cut.csv", whole.substring(0, whole.length() - lost)),
          out());
    }
    assertTrue(
        Run.ok("convert", file("cut.csv", whole.substring(0, whole.length() - 4) + "\n"), out())
            .err()
            .contains("too large for any earth"));
  }

  @Test
  void mare2demNeverGetsAnErrorOfZero() throws IOException {
    assertTrue(
        Run.ok("convert cases/occam/version-line.csem", folder.resolve("a.emdata"))
            .err()
            .contains("have no error"));
    assertTrue(converted(folder.resolve("a.emdata")).column("error").allMatch(error -> error > 0));
  }

  @Test
  void studiesThatCannotBeRunAreRefusedAtOnce() throws IOException {
    String study = Files.readString(Path.of("cases/brackish.ohm"));
    Run.refused(
        "plain text",
        "run",
        file(
            "a.ohm",
            study.replace("<earth>", "<description>A <b>big</b> one</description><earth>")),
        "--out",
        folder);
    String line =
        "<towLine name='L' x1='0' y1='0' x2='300000' y2='0' z='10' spacing='1'><streamer name='S' z='20' firstOffset='500' lastOffset='1500' spacing='1'/></towLine>";
    Run.refused(
        "there would be over",
        "run",
        file("b.ohm", study.replace("<station", line + "<station")),
        "--out",
        folder);
  }

  @Test
  void aReusedFolderNamesWhatIsNotOfThisRun() throws IOException {
    Path part = Files.setLastModifiedTime(file(".ohmbeam-1.part", ""), FileTime.fromMillis(0));
    Run.ok("run cases/brackish.ohm --out", folder);
    assertEquals(
        0,
        Csv.read(folder.resolve("shots.csv"))
            .value(0, "")
            .minus(new Complex(9.311e-10, -3.940e-10))
            .abs(),
        2e-13);
    assertFalse(Files.exists(part));
    String study = Files.readString(Path.of("cases/brackish.ohm")).replace("\"shots\"", "\"油田\"");
    assertTrue(
        Run.ok("run", file("a.ohm", study), "--out", folder)
            .err()
            .contains("not from this run: shots"));
    assertTrue(
        Stream.of(folder.toFile().list()).anyMatch(name -> name.matches("(油田|u6cb9u7530)\\.csv")));
  }

  @Test
  void aFullDiskIsNoFaultOfTheInput() {
    assumeTrue(Files.exists(Path.of("/dev/full")));
    assertEquals(1, Run.of("convert cases/occam/RUNFILE /dev/full").status());
  }
}
