package org.ohmbeam.io.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ohmbeam.core.earth.Layer.Role.AIR;
import static org.ohmbeam.core.earth.Layer.Role.ROCK;
import static org.ohmbeam.core.earth.Layer.Role.WATER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.io.internal.table.ModelTableFormat;

/** Air, water and rock stay what they are on their way through files. */
class ModelRolesTest {
  private static final String HEADER = "name,x_min,x_max,y_min,y_max,z_min,z_max,rho_h,rho_v";

  /** The sediment conducts better than the sea, so no resistivity could tell the two apart. */
  private static final String BALTIC =
      HEADER
          + """
      ,role
      air,,,,,,0,1e8,1e8,air
      Bothnia,,,,,0,80,1.2,1.2,water
      clay,,,,,80,200,1,1,rock
      granite,,,,,200,,900,900,rock
      ore,-50,50,-50,50,300,350,0.1,0.1,
      """;

  @TempDir Path folder;

  private Earth read(String text) throws IOException {
    return (Earth) Samples.read(Files.writeString(folder.resolve("in.csv"), text));
  }

  private Path write(Earth earth) {
    return Samples.write(new ModelTableFormat(), earth, folder.resolve("out.csv"));
  }

  private static List<Layer.Role> roles(Earth earth) {
    return IntStream.range(0, earth.layers().size()).mapToObj(earth::roleOf).toList();
  }

  @Test
  void aBrackishSeaSurvivesTheModelTable() throws IOException {
    Earth earth = read(BALTIC);
    assertEquals(List.of(AIR, WATER, ROCK, ROCK), roles(earth));
    assertEquals(earth, Samples.read(write(earth)));
    assertEquals(earth, read(BALTIC.replace("water", " Water ").replace("0.1,\n", "0.1,NA\n")));
  }

  @Test
  void conductiveRockBelowTheSeaSurvivesTheModelTable() throws IOException {
    Earth earth = read(BALTIC.replace("1.2", "0.3").replace("1,1,rock", "0.4,0.4,rock"));
    assertEquals(80, ((Earth) Samples.read(write(earth))).groundAt(0, 0));
  }

  @Test
  void rolesThatWouldBeGuessedAreNotWritten() throws IOException {
    assertEquals(HEADER, Files.readAllLines(write(read(BALTIC.replace("1.2", "0.3")))).get(0));
  }

  @Test
  void bothPartsOfASplitLayerKeepItsRole() throws IOException {
    Earth earth = read(BALTIC + "halocline,,,,,30,40,0.9,0.9,water\n");
    assertEquals(List.of(AIR, WATER, WATER, WATER, ROCK, ROCK), roles(earth));
  }

  @Test
  void aModelThatIsWrittenAsCellsKeepsItsSea() throws IOException {
    var turned = new Box(new Interval(-50, 50), new Interval(-20, 20), new Interval(300, 350), 30);
    var earth =
        new Earth(
            read(BALTIC).layers(), List.of(new Body("ore", turned, Resistivity.isotropic(0.1))));
    assertEquals(80, ((Earth) Samples.read(write(earth))).groundAt(0, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1.2,water|1.2,brine|line 3: 'Bothnia': 'brine' is not a role",
        "0.1,0.1,|0.1,0.1,rock|line 6: 'ore': only a layer has a role",
        "1.2,water|1.2,air|line 3: 'Bothnia': air needs a resistivity",
        "900,rock|900,water|'granite' is water, but lies below 'clay'"
      })
  void aWrongRoleIsRefused(String from, String to, String message) {
    String said =
        assertThrows(InputException.class, () -> read(BALTIC.replace(from, to))).getMessage();
    assertTrue(said.contains("in.csv") && said.contains(message), said);
  }

  @Test
  void aConductiveLogIsRockAndNotMoreSea() throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("well.las"),
            "~V\nVERS. 2.0 :\n~C\nDEPT.M :\nRT.OHMM :\n~A\n100 0.4\n140 0.4\n160 2\n260 2\n");
    var earth = (Earth) Samples.read(log, "datum=0", "water-depth=100");
    assertEquals(100, earth.groundAt(0, 0));
  }
}
