package org.ohmbeam.model.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.model.study.Study;

class StudyTest {
  private static final String STUDY =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <!-- On top. -->
      <ohm:Study xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:ohm="urn:ohmbeam:study" name="Sør &amp; nord" formatVersion="1">
        <!-- First. -->
        <earth>
          <layer name="air" rhoH="1e8"/>
          <layer name="sea" rhoH="0.3" top="0"/>
          <!-- From the well log. -->
          <layer name="rock" rhoH="1" rhoV="2" top="1000"/>
          <body xsi:type="ohm:BoxBody" name="oil" rhoH="100" top="2000" bottom="2100" azimuth="90" x="500" length="4000" width="1000"/>
          <body xsi:type="ohm:PolygonBody" name="gas" rhoH="50" top="1500" bottom="1550">
            <corner x="0" y="0"/>
            <corner x="900" y="0"/>
            <corner x="0" y="900"/>
          </body>
        </earth>
        <scenario name="deeper">
          <remove target="gas"/>
          <change target="oil" dz="500"/>
          <change target="rock" rhoH="1.5"/>
        </scenario>
        <survey name="all" frequencies="0.25 1" components="Ex Hy">
          <towLine name="T" z="10" length="100" x1="1000" y1="0" x2="0" y2="0" spacing="500">
            <streamer name="S" z="100" firstOffset="1000" lastOffset="2000" spacing="1000"/>
          </towLine>
          <receiverGrid name="G" x1="0" y1="0" x2="1000" y2="500" z="1000" spacing="500"/>
          <well name="W" x="0" y="0" top="1100" bottom="1300" spacing="100"/>
        </survey>
        <simulation name="shots" survey="all" scenario="deeper"/>
        <analysis name="theirs" method="not.installed">
          <set name="anything" value="kept"/>
        </analysis>
      </ohm:Study>
      """;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("study.ohm"), text);
  }

  private Snapshot snapshot(String text) throws IOException {
    Path file = file(text);
    return Snapshot.of(StudyFile.load(file), file, linked -> fail("No file is linked"));
  }

  @Test
  void savingChangesNothingThatWasNotEdited() throws IOException {
    Path file = file(STUDY);
    StudyFile.save(StudyFile.load(file), file);
    assertEquals(STUDY, Files.readString(file));
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(List.of(file), left.toList());
    }
  }

  @Test
  void bodiesAreTurnedAndScenariosVaryThem() throws IOException {
    Snapshot study = snapshot(STUDY);
    Earth earth = study.earth().orElseThrow();
    assertEquals(100, earth.resistivityAt(new Vec3(900, 1900, 2050)).vertical());
    assertEquals(2, earth.resistivityAt(new Vec3(1900, 0, 2050)).vertical());
    assertEquals(50, earth.resistivityAt(new Vec3(100, 100, 1520)).vertical());
    Earth deeper = study.simulations().get(0).earth();
    assertEquals(new Resistivity(1.5, 3), deeper.resistivityAt(new Vec3(100, 100, 1520)));
    assertEquals(100, deeper.resistivityAt(new Vec3(500, 0, 2550)).vertical());
  }

  @Test
  void aStreamerFollowsAsternAndTheCurrentPointsAhead() throws IOException {
    Survey survey = snapshot(STUDY).surveys().get("all");
    assertEquals(2 * 3 * (6 + 3 + 2) * 2, survey.size());
    assertEquals(new Vec3(-1, 0, 0), survey.source(0).direction());
    List<Double> towed =
        IntStream.range(0, survey.size())
            .filter(row -> survey.receiver(row).name().equals("S2"))
            .mapToObj(row -> survey.receiver(row).position().x() - survey.source(row).centre().x())
            .distinct()
            .toList();
    assertEquals(List.of(2000.0), towed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "rhoH=\"100\"|rhoH=\"-1\"|line 10: body 'oil': 'rhoH' must be positive",
        "bottom=\"2100\"|bottom=\"1900\"|body 'oil': has no extent in depth",
        "top=\"1000\"|top=\"-5\"|line 9: layer 'rock': the top at -5 m is not below that of 'sea'",
        "rhoV=\"2\"|rhoV=\"2,5\"|layer 'rock': rhoV '2,5' is not a number",
        "rhoV=|role='mud' rhoV=|layer 'rock': 'mud' is not a role",
        "rhoV=|role='air' rhoV=|layer 'rock': air needs a resistivity",
        "rhoV=|rhov=|layer 'rock' has no 'rhov'",
        "name=\"gas\"|name=\"oil\"|the name is already that of body 'oil'",
        "target=\"gas\"|target=\"coal\"|there is no layer or body 'coal'",
        "survey=\"all\"|survey=\"none\"|simulation 'shots': there is no survey or linked data 'none'",
        "y2=\"0\" spacing=\"500\"|y2=\"0\" spacing=\"1e-6\"|is the spacing in metres?",
        "</earth>|</earht>|line 16",
        "formatVersion=\"1\"|formatVersion=\"3\" later=\"x\"|saved by a newer Ohmbeam",
        "<ohm:Study|<!DOCTYPE s [<!ENTITY e SYSTEM \"other.txt\">]><ohm:Study|DOCTYPE"
      })
  void aFaultNamesItsObject(String from, String to, String message) {
    String said =
        assertThrows(InputException.class, () -> snapshot(STUDY.replace(from, to))).getMessage();
    assertTrue(said.contains("study.ohm") && said.contains(message), said);
  }

  @Test
  void utf16IsReadAndAnUndeclaredCodePageIsNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("a.ohm"), STUDY, StandardCharsets.UTF_16);
    Study study = StudyFile.load(file);
    assertEquals("Sør & nord", study.getName());
    StudyFile.save(study, file);
    assertEquals(STUDY, Files.readString(file));
    Files.writeString(file, STUDY, StandardCharsets.ISO_8859_1);
    String said = assertThrows(InputException.class, () -> StudyFile.load(file)).getMessage();
    assertTrue(said.contains("save it as UTF-8"), said);
  }

  private static final String SLOPE =
      STUDY
          .replace(
              "<earth>",
              "<earth><surface name='bed' x='-1000 3000' y='0 1000' depths='900 1300 1000 1400'/>")
          .replace("top=\"1000\"", "surface='bed'")
          .replace("<change target=\"rock\" rhoH=\"1.5\"/>", "")
          .replace("z=\"10\"", "height='30'")
          .replace("z=\"1000\"", "height='0'")
          .replace(
              "</earth>",
              "<body xsi:type='ohm:LensBody' name='fill' rhoH='7' topSurface='bed' bottom='1050'/>"
                  + "<body xsi:type='ohm:CubeBody' name='cube' x='0 10 30' y='0 5' z='3000 3100 3300' cellsH='3 4 5 6' cellsV='6 8 10 12'/></earth>");

  @Test
  void surfacesBoundLayersAndLensesAndCubesHoldCells() throws IOException {
    Path file = file(SLOPE);
    StudyFile.save(StudyFile.load(file), file);
    Earth earth = snapshot(Files.readString(file)).earth().orElseThrow();
    assertEquals(1150, earth.groundAt(1000, 500), 1e-9);
    assertEquals(1400, earth.groundAt(9000, 9000), 1e-9);
    assertEquals(7, earth.resistivityAt(new Vec3(0, 0, 1020)).vertical());
    assertEquals(0.3, earth.resistivityAt(new Vec3(1000, 0, 1020)).vertical());
    assertEquals(new Resistivity(5, 10), earth.resistivityAt(new Vec3(5, 2, 3200)));
    assertEquals(new Resistivity(4, 8), earth.resistivityAt(new Vec3(20, 2, 3050)));
  }

  @ParameterizedTest
  @CsvSource({
    "true, beyond='layers', 2",
    "true, beyond='cells', 5",
    "true, '', 5",
    "false, beyond='cells', 5",
    "false, '', 2"
  })
  void beyondDecidesWhatSurroundsACubeFromAFile(boolean endless, String beyond, double outside)
      throws IOException {
    double[] nodes = {3000, 3100};
    var cube = new Cube(new Grid(nodes, nodes, nodes), new double[] {5}, new double[] {5});
    Path file =
        file(
            STUDY.replace(
                "</earth>",
                "<body xsi:type='ohm:CubeBody' name='cube' file='m' "
                    + beyond
                    + "><set name='water-resistivity' value='1'/></body></earth>"));
    // A reader that is told of water returns a whole model, whose cube is endless.
    Earth earth =
        Snapshot.of(
                StudyFile.load(file),
                file,
                linked ->
                    endless || linked.settings().containsKey("water-resistivity")
                        ? Earth.around(cube)
                        : cube)
            .earth()
            .orElseThrow();
    assertEquals(5, earth.resistivityAt(new Vec3(3050, 3050, 3050)).vertical());
    assertEquals(outside, earth.resistivityAt(new Vec3(9000, 3050, 3050)).vertical());
  }

  @Test
  void drapedStationsAndBothEndsOfAWireKeepTheirHeight() throws IOException {
    Snapshot study = snapshot(SLOPE);
    ToDoubleFunction<Vec3> height = p -> study.earth().orElseThrow().groundAt(p.x(), p.y()) - p.z();
    Survey survey = study.surveys().get("all");
    survey
        .sources()
        .forEach(
            wire ->
                DoubleStream.of(-50, 50)
                    .forEach(
                        end -> assertEquals(30, height.applyAsDouble(wire.pointAt(end)), 1e-9)));
    assertEquals(
        6,
        survey.receivers().stream()
            .filter(r -> r.name().startsWith("G") && height.applyAsDouble(r.position()) == 0)
            .count());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {"name='sea' rhoH='1.2'|1", "name='Baltic' rhoH='1.2' role='water'|2"})
  void stationsStandOnTheBedOfABrackishSea(String sea, int version) throws IOException {
    Path file =
        file(STUDY.replace("name=\"sea\" rhoH=\"0.3\"", sea).replace("z=\"1000\"", "height='0'"));
    StudyFile.save(StudyFile.load(file), file);
    assertEquals(version, StudyFile.load(file).getFormatVersion());
    assertEquals(
        List.of(1000.0),
        snapshot(Files.readString(file)).surveys().get("all").receivers().stream()
            .filter(r -> r.name().startsWith("G"))
            .map(r -> r.position().z())
            .distinct()
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "sea, 2000, air water rock rock",
    "rock, 0.2, air water rock rock",
    "rock, 1e7, air water rock rock",
    "air, 1, water water rock rock",
    "sea, 1e8, air air rock rock"
  })
  void aScenarioThatChangesAResistivityKeepsTheGround(String layer, String rho, String roles)
      throws IOException {
    Earth varied =
        snapshot(
                STUDY
                    .replace("</earth>", "<layer name='base' rhoH='9' top='5000'/></earth>")
                    .replace(
                        "target=\"rock\" rhoH=\"1.5\"",
                        "target='" + layer + "' rhoH='" + rho + "'"))
            .scenarios()
            .get("deeper");
    assertEquals(
        roles,
        IntStream.range(0, 4)
            .mapToObj(n -> varied.roleOf(n).toString())
            .collect(Collectors.joining(" ")));
    assertEquals(1000, varied.groundAt(0, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1000 1400'|1000'|surface 'bed'",
        "surface='bed'|surface='bad'|layer 'rock': there is no surface 'bad'",
        "height='0'|height='0' z='5'|a 'z' or a 'height', not both",
        "'3 4 5 6'|'3 4 0 6'|body 'cube'",
        "'0 10 30'|'0 30 10'|the values of x must rise"
      })
  void aFaultOfASurfaceOrACubeIsNamed(String from, String to, String message) {
    String said =
        assertThrows(InputException.class, () -> snapshot(SLOPE.replace(from, to))).getMessage();
    assertTrue(said.contains(message), said);
  }
}
