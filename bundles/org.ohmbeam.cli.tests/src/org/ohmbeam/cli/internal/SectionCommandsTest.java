package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A small line, from its model to a section and on to a steered verdict, by the commands. */
class SectionCommandsTest {
  private static final String LAYERS =
      "name,x_min,x_max,y_min,y_max,z_min,z_max,rho_h,rho_v\nair,,,,,,0,1e8,\nsea,,,,,0,1000,0.3,\nrock,,,,,1000,,1,\n";

  @TempDir Path folder;

  /** A line along x over a reservoir of 3,000 Ω·m², whose centre is 650 m below the seabed. */
  private Path data() throws IOException {
    return data("reservoir,-1500,1500,,,1600,1700,30,\n");
  }

  private Path data(String bodies) throws IOException {
    var rows =
        new StringBuilder(
            "frequency,source,source_x,source_y,source_z,azimuth,dip,length,receiver,receiver_x,receiver_y,receiver_z,component\n");
    for (int source = -7; source <= 7; source++) {
      for (int receiver = -3; receiver <= 3; receiver++) {
        int offset = Math.abs(800 * source - 1200 * receiver);
        if (offset >= 1500 && offset <= 5000) {
          rows.append(
              "0.5,T%s,%s,0,950,0,0,0,R%s,%s,0,1000,Ex\n"
                  .formatted(source, 800 * source, receiver, 1200 * receiver));
        }
      }
    }
    Run run =
        Run.ok(
            "forward --noise-seed 3 --model",
            Files.writeString(folder.resolve("true.csv"), LAYERS + bodies),
            "--survey",
            Files.writeString(folder.resolve("survey.csv"), rows),
            "--out",
            folder.resolve("data.csv"));
    assertTrue(run.err().contains("with the section solver"), run.err());
    return folder.resolve("data.csv");
  }

  private double merit(String id) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("out/summary.json")))
        .getAsJsonObject()
        .get(id)
        .getAsDouble();
  }

  @Test
  void aReservoirIsFoundTakenOutAndSteeredAgainst() throws IOException {
    Path data = data();
    Path out = folder.resolve("out");
    Object[] invert = {
      "invert --solver section --cell-width 800 --cell-height 90 --body=-2200:2200,1350:2050 --data",
      data,
      "--start",
      Files.writeString(folder.resolve("start.csv"), LAYERS),
      "--seabed",
      Files.writeString(folder.resolve("seabed.txt"), "-9000 1000\n9000 1000\n"),
      "--out",
      out
    };
    Run.ok(invert);
    assertEquals(0.9, merit("rms"), 0.15);
    assertEquals(1650, merit("resistor_depth"), 130);
    assertEquals(0, merit("resistor_distance"), 900);
    Csv section = Csv.read(out.resolve("section.csv"));
    assertEquals(List.of("x", "y", "z", "area", "rho_h", "rho_v"), section.header().subList(0, 6));
    double excess =
        IntStream.range(0, section.rows().size())
            .filter(
                row -> Math.abs(section.number(row, "x")) < 3000 && section.number(row, "z") < 2400)
            .mapToDouble(row -> (section.number(row, "rho_v") - 1) * section.number(row, "area"))
            .sum();
    assertEquals(1, excess / (29 * 100 * 3000), 0.35);

    Run steered =
        Run.ok(
            "steer --method sliding --length 2400 --data",
            data,
            "--background",
            out.resolve("background.csv"),
            "--out",
            folder.resolve("steered.csv"));
    assertTrue(steered.out().contains("inverted"), steered.out());
    assertTrue(merit("body_chance") < 1);

    assertResumes(invert, out);
  }

  /** A run that was killed before its last iteration ends with the same section. */
  private static void assertResumes(Object[] invert, Path out) throws IOException {
    String whole = Files.readString(out.resolve("section.csv"));
    try (Stream<Path> files = Files.walk(out.resolve("iterations"))) {
      Files.delete(
          files
              .filter(file -> file.getFileName().toString().startsWith("iteration-"))
              .max(Path::compareTo)
              .orElseThrow());
    }
    Run.ok(invert);
    assertEquals(whole, Files.readString(out.resolve("section.csv")));
  }

  @Test
  void aStartThatIsNotConstantAlongTheStrikeIsRefused() throws IOException {
    Path data = data();
    Run.refused(
        "'lens' ends or changes",
        "invert --solver section --data",
        data,
        "--start",
        Files.writeString(
            folder.resolve("3d.csv"), LAYERS + "lens,-1000,1000,-1000,1000,1500,1600,20,\n"),
        "--out",
        folder.resolve("3d"));
  }

  /** The shallow patch is far from the marked box, and the loose target leaves it in the misfit. */
  @Test
  void misfitThatTheSectionLeavesIsNoEvidenceForTheBody() throws IOException {
    Path data = data("patch,3000,5000,,,1100,1300,1.25,\n");
    Path out = folder.resolve("out");
    Run.ok(
        "invert --solver section --target-rms 3 --cell-width 800 --cell-height 90 --body=-3500:-1000,1500:2100 --data",
        data,
        "--start",
        Files.writeString(folder.resolve("start.csv"), LAYERS),
        "--out",
        out);
    Run steered =
        Run.ok(
            "steer --method sliding --length 2400 --data",
            data,
            "--background",
            out.resolve("background.csv"),
            "--out",
            folder.resolve("steered.csv"));
    assertEquals(0, merit("iterations"));
    assertTrue(merit("scatter") < merit("rms"));
    assertFalse(steered.out().contains("anomaly is significant"), steered.out());
  }

  @Test
  void crossingPolygonsAreRefusedWithTheirPlace() throws IOException {
    Files.writeString(
        folder.resolve("cross.poly"),
        """
        12 2 0 0
        1 -9000 -9000
        2 9000 -9000
        3 9000 9000
        4 -9000 9000
        5 0 1000
        6 2000 1000
        7 2000 2000
        8 0 2000
        9 1000 1500
        10 3000 1500
        11 3000 2500
        12 1000 2500
        12 1
        """
            + IntStream.range(0, 12)
                .mapToObj(n -> "%s %s %s 1\n".formatted(n + 1, n + 1, n / 4 * 4 + (n + 1) % 4 + 1))
                .collect(Collectors.joining())
            + "0\n3\n1 0 0 1 -1\n2 500 1200 2 -1\n3 2500 2200 3 -1\n");
    Path model =
        Files.writeString(
            folder.resolve("cross.0.resistivity"),
            "Format: mare2dem_1.1\nModel File: cross.poly\nNumber of regions: 3\n1 1 0 0 0 0 0\n2 10 0 0 0 0 0\n3 20 0 0 0 0 0\n");
    Run.refused("polygons cross at y = ", "convert", model, folder.resolve("model.csv"));
  }
}
