package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ohmbeam.core.Progress;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/** The reader setting that tells a brackish sea from rock in files that name no roles. */
class BrackishSeaTest {
  private static final String TABLE =
      """
      name,x_min,x_max,y_min,y_max,z_min,z_max,rho_h,role
      air,,,,,,0,1e8,air
      Bothnia,,,,,0,80,1.2,water
      till,,,,,80,200,20,rock
      clay,,,,,200,300,1,rock
      granite,,,,,300,,900,rock
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static double seabed(Path model) {
    return new Engine(Catalogue.installed(w -> fail(w)))
        .readEarth(new Linked(model), Progress.NONE)
        .groundAt(0, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cube.res", "cube.h5"})
  void theSeaSurvivesACube(String name) throws IOException {
    Path cube = folder.resolve(name);
    assertTrue(
        Run.ok("convert", file("in.csv", TABLE), cube).err().contains("Set 'water-resistivity'"));
    assertEquals(0, seabed(cube));
    Path back = folder.resolve("back.csv");
    Run run = Run.ok("convert", cube, back, "--water-resistivity 1.5");
    assertTrue((run.out() + run.err()).contains("'sea' of 1.2 Ω·m down to z = 80 m"), run.err());
    assertEquals(80, seabed(back));
  }

  @Test
  void aCubeWithItsSeaStatedIsWrittenOnTheSameMesh() throws IOException {
    Path cube = folder.resolve("cube.res");
    Run.ok("convert", file("in.csv", TABLE), cube);
    Run.ok("convert", cube, folder.resolve("again.res"), "--water-resistivity 1.5");
    assertEquals(
        Files.readString(folder.resolve("cube.msh")),
        Files.readString(folder.resolve("again.msh")));
  }

  @Test
  void theSeaIsFoundInACubeThatWasSavedAsATable() throws IOException {
    Run.ok("convert", file("in.csv", TABLE), folder.resolve("cube.res"));
    Run.ok("convert", folder.resolve("cube.res"), folder.resolve("cells.csv"));
    Run.ok(
        "convert",
        folder.resolve("cells.csv"),
        folder.resolve("out.csv"),
        "--water-resistivity 1.5");
    assertEquals(80, seabed(folder.resolve("out.csv")));
  }

  @Test
  void onlyLayersAboveTheRockBecomeWater() throws IOException {
    Path plain = file("in.csv", TABLE.replaceAll(",[a-z]+\n", "\n"));
    assertEquals(0, seabed(plain));
    Path out = folder.resolve("out.csv");
    Run.ok("convert", plain, out, "--water-resistivity 1.5");
    assertEquals(
        List.of("role", "air", "water", "rock", "rock", "rock"),
        Files.readAllLines(out).stream().map(line -> line.replaceAll(".*,", "")).toList());
  }

  @Test
  void aRoleInTheFileIsKept() throws IOException {
    Run.ok("convert", file("in.csv", TABLE), folder.resolve("out.csv"), "--water-resistivity 50");
    assertEquals(80, seabed(folder.resolve("out.csv")));
  }

  @Test
  void theSettingIsCheckedAndIsForModelsAlone() throws IOException {
    Path out = folder.resolve("out.csv");
    Run.refused(
        "in.csv: water-resistivity: -1 is outside",
        "convert",
        file("in.csv", TABLE),
        out,
        "--water-resistivity=-1");
    Path surface = file("top.csv", "x,y,z\n0,0,5\n0,9,6\n9,0,7\n9,9,8\n");
    assertTrue(
        Run.ok("convert", surface, out, "--water-resistivity 1")
            .err()
            .contains("has no effect on a surface"));
  }
}
