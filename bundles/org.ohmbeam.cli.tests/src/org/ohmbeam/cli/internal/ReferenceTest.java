package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the commands against reference answers from other programs. */
class ReferenceTest {
  private static final Path TARGET = Path.of("reference", "shallow-target");

  @TempDir Path folder;

  private double forwardError(Path reference, String solver) throws IOException {
    Path expected = reference.resolve("expected.csv");
    Path out = folder.resolve("out.csv");
    Run.ok(
        "forward --solver",
        solver,
        "--model",
        reference.resolve("model.csv"),
        "--survey",
        expected,
        "--out",
        out);
    return Csv.read(expected).error(Csv.read(out), "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"borehole", "deep-water", "land", "shallow-vti"})
  void layeredEarths(String name) throws IOException {
    assertEquals(0, forwardError(Path.of("reference", "layered-" + name), "auto"), 1e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "grid", "hybrid"})
  void oneShotOverTheShallowTarget(String solver) throws IOException {
    assertEquals(0, forwardError(TARGET, solver), 0.01);
  }

  /** Thin layers, and stations on their interfaces, with the total field on a grid. */
  @Test
  void aBoreholeOnAGrid() throws IOException {
    assertEquals(0, forwardError(Path.of("reference", "layered-borehole"), "grid"), 0.025);
  }

  @Test
  void theExampleAndTheCommandsSteerTheShallowTarget() throws IOException {
    Run run = Run.ok("run ../../examples/shallow-target.ohm --out", folder);
    Csv expected = Csv.read(TARGET.resolve("steered.csv"));
    Csv steered = Csv.read(folder.resolve("steered.csv"));
    assertEquals(0, expected.error(steered, ""), 0.02);
    assertEquals(0, expected.error(steered, "background_"), 1e-3);
    assertEquals(51, steered.column("ratio").max().orElseThrow(), 1);
    // The central shot lies 50 m from that of the reference, whose ratio peaks at 1.77.
    assertEquals(1.77, steered.column("single_ratio").max().orElseThrow(), 0.05);
    assertTrue(run.out().contains("is significant") && run.out().contains("cancelling"), run.out());

    JsonObject summary =
        JsonParser.parseString(Files.readString(folder.resolve("summary.json"))).getAsJsonObject();
    JsonObject analysis = summary.getAsJsonArray("analyses").get(0).getAsJsonObject();
    assertEquals(51, analysis.getAsJsonObject("merits").get("steered_peak_ratio").getAsDouble(), 1);
    assertEquals("significant", analysis.get("significance").getAsString());
    analysis
        .getAsJsonArray("figures")
        .forEach(name -> assertTrue(Files.exists(folder.resolve(name.getAsString()))));
    String html = Files.readString(folder.resolve("report.html"));
    assertTrue(html.contains("src=\"data:image/png"));
    assertFalse(
        Pattern.compile("(src|href)=\"(?!data:)").matcher(html).find(),
        "The report needs no other file");

    Path shots = folder.resolve("shots.csv");
    Path background = folder.resolve("background.csv");
    Path again = folder.resolve("again.csv");
    Run.ok(
        "forward --model",
        TARGET.resolve("background.csv"),
        "--survey",
        shots,
        "--out",
        background);
    Run.ok(
        "steer --method line --c1 0.7 --c2 0.1 --resistivity 0.3 --data",
        shots,
        "--background",
        background,
        "--out",
        again);
    assertEquals(0, steered.error(Csv.read(again), ""), 1e-12);
    assertEquals(0, steered.error(Csv.read(again), "background_"), 1e-12);
  }

  @Test
  void aSlopingSeabedAgainstEmg3d() throws IOException {
    Path slope = Path.of("reference", "sloping-seabed");
    Run.ok("run", slope.resolve("study.ohm"), "--out", folder);
    double[] errors =
        Csv.read(slope.resolve("expected.csv")).errors(Csv.read(folder.resolve("shot.csv")), "");
    assertEquals(0, errors[errors.length / 2], 0.02);
  }
}
