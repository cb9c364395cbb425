package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the monitoring and interferometry analyses from study files. */
class MonitoringTest {
  private static final String EARTH =
      """
 <earth><layer name="air" rhoH="1e8"/><layer name="ground" rhoH="2" top="0"/>
 <body xsi:type="ohm:BoxBody" name="oil" rhoH="100" top="1000" bottom="1300" x="14000" y="10000" length="2000" width="2000"/>
 <body xsi:type="ohm:BoxBody" name="brine" rhoH="0.3" top="1300" bottom="1500" x="14000" y="10000" length="2000" width="2000"/></earth>
 <scenario name="same"/><scenario name="dry"><remove target="oil"/><remove target="brine"/></scenario>
 """;

  private static final String FLOOD =
      """
 <scenario name="flood"><change target="oil" rhoH="0.3" top="1200" x2="14000" y1="10000"/></scenario>
 <survey name="s" frequencies="1 10" components="Ex Ey"><source name="T" x="11000" y="9500" z="0"/>
 <receiverGrid name="R" x1="13000" y1="9400" x2="15400" y2="11000" z="0" spacing="400"/></survey>
 <simulation name="before" survey="s" solver="hybrid"><set name="draft" value="true"/></simulation>
 """;

  @TempDir Path folder;

  private static String analysis(String name, String method, String words) {
    return "<analysis name='%s' method='%s'>%s</analysis>\n"
        .formatted(
            name,
            method,
            Stream.of(words.split(" "))
                .map(w -> w.split("=", 2))
                .map(w -> "<set name='%s' value='%s'/>".formatted(w[0], w[1].replace('+', ' ')))
                .collect(Collectors.joining()));
  }

  private Path study(String... parts) throws IOException {
    return Files.writeString(
        folder.resolve("s.ohm"),
        "<ohm:Study xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xmlns:ohm='urn:ohmbeam:study' formatVersion='1'>"
            + String.join("", parts)
            + "</ohm:Study>");
  }

  private JsonArray run(String... parts) throws IOException {
    Run.ok("run", study(parts), "--out", folder.resolve("out"));
    return JsonParser.parseString(Files.readString(folder.resolve("out/summary.json")))
        .getAsJsonObject()
        .getAsJsonArray("analyses");
  }

  private static double merit(JsonArray analyses, int index, String id) {
    return analyses.get(index).getAsJsonObject().getAsJsonObject("merits").get(id).getAsDouble();
  }

  private static String level(JsonArray analyses, int index) {
    return analyses.get(index).getAsJsonObject().get("significance").getAsString();
  }

  @Test
  void theFloodedCornerReturnsWithoutTheAirWave() throws IOException {
    String lapse = "data=before resolution=draft monitor=";
    JsonArray all =
        run(
            EARTH,
            FLOOD,
            analysis("plain", "time-lapse", lapse + "flood"),
            analysis("less", "time-lapse", lapse + "flood remove-air-wave=true"),
            analysis("none", "time-lapse", lapse + "same repeatability=0 floor=0"),
            analysis(
                "nothing",
                "time-lapse-inversion",
                "data=none start=dry cell=1000 cell-height=400 iterations=2"),
            analysis(
                "again",
                "time-lapse-inversion",
                "data=none start=dry cell=1000 cell-height=400 iterations=2 strategy=restart more-iterations=1"),
            analysis(
                "wrong",
                "time-lapse-inversion",
                "data=none start=dry cell=1000 cell-height=400 iterations=2 strategy=sequential more-iterations=1"));
    assertEquals(List.of("not_significant", "significant"), List.of(level(all, 0), level(all, 1)));
    assertEquals(0, Math.log(merit(all, 0, "peak_change") / 4.5e-14), Math.log(1.5));
    assertEquals(
        0, Math.hypot(merit(all, 0, "peak_x") - 13_700, merit(all, 0, "peak_y") - 10_100), 400);
    assertTrue(
        merit(all, 1, "signal_to_noise") < 1 && merit(all, 1, "removal_signal_to_noise") > 1.5,
        all.get(1).getAsJsonObject().get("merits").toString().replaceAll("\\w*peak[^,]*,", ""));
    assertEquals(
        List.of(0.0, 0.0, 0.0),
        List.of(
            merit(all, 2, "peak_change"),
            Math.abs(merit(all, 3, "peak_percent")),
            Math.abs(merit(all, 4, "peak_percent"))));
    assertNotEquals(0, merit(all, 5, "peak_percent"));
  }

  @Test
  void smallChangesActLinearlyAndCanBeSteered() throws IOException {
    JsonArray all =
        run(
            EARTH,
            """
 <scenario name="one"><change target="brine" scale="1.01"/></scenario><scenario name="two"><change target="brine" scale="1.02"/></scenario>
 <scenario name="swept"><change target="oil" saturation="1"/></scenario>
 <survey name="s" frequencies="0.3" components="Ez"><towLine name="T" z="0" x1="10000" y1="10000" x2="12000" y2="10000" spacing="250"/>
 <well name="W" x="15500" y="10000" top="600" bottom="900" spacing="300"/></survey>
 <simulation name="before" survey="s" solver="hybrid"><set name="draft" value="true"/></simulation>
 """,
            analysis("a", "time-lapse", "data=before resolution=draft station=W2 monitor=one"),
            analysis("b", "time-lapse", "data=before resolution=draft station=W2 monitor=two"),
            analysis(
                "c",
                "time-lapse",
                "data=before resolution=draft monitor=swept near-surface=0.05 steering=line+c1=0.5"),
            analysis("d", "time-lapse", "data=before resolution=draft monitor=same steering=line"));
    assertEquals(2, merit(all, 1, "peak_change") / merit(all, 0, "peak_change"), 0.03);
    assertEquals(List.of("significant", "not_significant"), List.of(level(all, 2), level(all, 3)));
  }

  @ParameterizedTest
  @CsvSource({
    "saturation='1', 2.0625",
    "saturation='0.4', 12.890625",
    "saturation='0.5' porosity='0.25' rhoW='0.1' archieM='1.5' archieN='3' top='1200', 6.4"
  })
  void archieGivesTheSweptRock(String attributes, double rho) throws IOException {
    Run.ok(
        "convert --part swept",
        study(
            EARTH,
            "<scenario name='swept'><change target='oil' "
                + attributes.replace('\'', '"')
                + "/></scenario>"),
        folder.resolve("m.csv"));
    Csv model = Csv.read(folder.resolve("m.csv"));
    assertEquals(rho, model.number(model.rows().size() - 2, "rho_h"), 1e-9);
    assertEquals(
        attributes.contains("top") ? 1200 : 1000, model.number(model.rows().size() - 2, "z_min"));
  }

  @ParameterizedTest
  @CsvSource({
    "500, '', they must be 50 m apart",
    "500, aperture=1000, aperture of at least 3000 m",
    "50, deconvolution=matrix, needs a source every 50 m"
  })
  void sparseDataAreToldWhatTheyNeed(int spacing, String words, String reason) throws IOException {
    Run.refused(
        reason,
        "run",
        study(line(spacing, 100), analysis("split", "up-down", "data=d " + words)),
        "--out",
        folder.resolve("out"));
  }

  @Test
  void irregularReceiversAreRefused() throws IOException {
    Run.refused(
        "regular line or grid",
        "run",
        study(
            line(50, 100)
                .replace("</survey>", "<station name='odd' x='2080' y='0' z='200'/></survey>"),
            analysis("split", "up-down", "data=d")),
        "--out",
        folder.resolve("out"));
  }

  @Test
  void theMatrixFormResolvesALine() throws IOException {
    assertEquals(
        1,
        merit(
            run(
                line(50, 50),
                analysis("split", "up-down", "data=d deconvolution=matrix epsilon=0.0001")),
            0,
            "resolution"),
        0.1);
  }

  private static String line(int receivers, int shots) {
    return """
 <earth><layer name="sea" rhoH="0.3"/><layer name="rock" rhoH="1" top="200"/><layer name="base" rhoH="20" top="600"/></earth>
 <survey name="s" frequencies="1" components="Ex Hy"><towLine name="T" z="100" x1="-2000" y1="0" x2="2000" y2="0" spacing="%s"/>
 <receiverLine name="R" x1="-2000" y1="0" x2="2000" y2="0" z="200" spacing="%s"/></survey><simulation name="d" survey="s"/>
 """
        .formatted(shots, receivers);
  }
}
