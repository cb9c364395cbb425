package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/** The command, and an inverted background in steering. */
class InvertTest {
  private static final String HEADER =
      "name,x_min,x_max,y_min,y_max,z_min,z_max,rho_h,rho_v\nair,,,,,,0,1e8,\nsea,,,,,0,1000,0.3,\n";

  @TempDir Path folder;

  private Path model(String name, String rock) throws IOException {
    return Files.writeString(folder.resolve(name), HEADER + rock);
  }

  private Path data(String rock) throws IOException {
    var rows =
        new StringBuilder(
            "frequency,source,source_x,source_y,source_z,azimuth,dip,length,receiver,receiver_x,receiver_y,receiver_z,component\n");
    for (int n = 0; n < 36; n++) {
      rows.append(
          "0.5,T%s,%s,0,950,0,0,0,R%s,%s,0,1000,Ex\n"
              .formatted(n / 3, -4500 + 250 * (n / 3), n % 3, 500 * (n % 3)));
    }
    Run.ok(
        "forward --noise-seed 3 --model",
        model("true.csv", rock),
        "--survey",
        Files.writeString(folder.resolve("survey.csv"), rows),
        "--out",
        folder.resolve("data.csv"));
    return folder.resolve("data.csv");
  }

  private JsonObject summary() throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("out/summary.json")))
        .getAsJsonObject();
  }

  @Test
  void anInvertedBackgroundRemovesAFalseAnomaly() throws IOException {
    Path data = data("rock,,,,,1000,,2,\n");
    Path start = model("start.csv", "rock,,,,,1000,,1,\n");
    Path out = folder.resolve("out");
    Run.ok("invert --solver layered --layers 10 --data", data, "--start", start, "--out", out);
    assertEquals(1, summary().get("rms").getAsDouble(), 0.2);
    assertTrue(summary().get("iterations").getAsInt() > 0);
    Run.ok(
        "forward --model",
        out.resolve("model.csv"),
        "--survey",
        data,
        "--out",
        folder.resolve("again.csv"));
    assertEquals(
        0,
        Csv.read(folder.resolve("again.csv")).error(Csv.read(out.resolve("predicted.csv")), ""),
        1e-5);
    assertFalse(
        Run.ok("steer --data", data, "--background", start, "--out", folder.resolve("s.csv"))
            .out()
            .startsWith("Not significant"));
    String verdict =
        Run.ok(
                "steer --data",
                data,
                "--background",
                out.resolve("background.csv"),
                "--out",
                folder.resolve("s.csv"))
            .out();
    assertTrue(
        verdict.startsWith("Not significant")
            && verdict.contains("uncertainty of the inverted background"),
        verdict);
  }

  @Test
  void steeredSumsAreFitted() throws IOException {
    Run.ok(
        "invert --cell 800 --cell-height 300 --iterations 4 --data",
        data("rock,,,,,1000,,1.3,\n"),
        "--start",
        model("start.csv", "rock,,,,,1000,,1,\n"),
        "--out",
        folder.resolve("out"),
        "--steering",
        Path.of("line c1=0.5"));
    assertEquals(1, summary().get("solves").getAsInt());
    assertEquals(6, summary().get("fitted").getAsInt());
    assertTrue(summary().get("rms").getAsDouble() < summary().get("start_rms").getAsDouble() / 2);
    assertEquals(
        36,
        Csv.read(folder.resolve("out/predicted.csv"))
            .column("real")
            .filter(Double::isFinite)
            .count());
  }

  @ParameterizedTest
  @CsvSource({
    "--mute 1, are for data in time",
    "--solver hybrid --top 1000, below the stations",
    "--bottom 500, must be less than",
    "--min-resistivity 5, outside min-resistivity",
    "--steering nothing, no method 'nothing'",
    "--solver grid --derivative quasi-born, needs the hybrid",
    "--cell 1 --cell-height 1, more than"
  })
  void badSettingsAreNamed(String words, String reason) throws IOException {
    Run.refused(
        reason,
        "invert " + words + " --data",
        data("rock,,,,,1000,,2,\n"),
        "--start",
        model("start.csv", "rock,,,,,1000,,1,\n"),
        "--out",
        folder.resolve("out"));
  }

  /** A sea of 1.2 Ω·m and rock of 0.4 Ω·m would each pass for the other by their resistivities. */
  @ParameterizedTest
  @CsvSource({
    "--solver layered --layers 6",
    "--solver layered --layers 6 --gathers receiver",
    "--cell 800 --cell-height 300 --iterations 2"
  })
  void seaAndRockKeepTheirRolesInTheOutput(String words) throws IOException {
    Path survey = data("rock,,,,,1000,,1,\n");
    String brackish = HEADER.replace("0.3", "1.2") + "rock,,,,,1000,,%s,\n";
    Path data = folder.resolve("brackish.csv");
    Run.ok(
        "forward --model",
        Files.writeString(folder.resolve("true.csv"), brackish.formatted(0.45)),
        "--survey",
        survey,
        "--out",
        data);
    Path start = Files.writeString(folder.resolve("start.csv"), brackish.formatted(0.4));
    Run.ok(
        "invert --target-rms 0.01 " + words + " --data",
        data,
        "--start",
        start,
        "--out",
        folder.resolve("out"));
    Earth model =
        new Engine(Catalogue.installed(warning -> {}))
            .readEarth(new Linked(folder.resolve("out/model.csv")), Progress.NONE);
    assertEquals(Layer.Role.WATER, model.roleOf(1));
    assertEquals(2, model.firstRock());
    assertEquals(1.2, model.resistivityAt(new Vec3(-1000, 0, 990)).vertical());
    assertEquals(0.45, model.resistivityAt(new Vec3(-1000, 0, 1300)).vertical(), 0.049);
  }
}
