package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.model.internal.StudyFile;

/**
 * What users stored in each format version opens whole, and gives the results that were stored with
 * it. The fixtures never change.
 */
class FixtureTest {
  private static final Path FIXTURE = Path.of("fixtures/version-1");

  @TempDir Path folder;

  @Test
  void theStudyIsSavedAsItWasRead() throws IOException {
    Path copy = folder.resolve("copy.ohm");
    StudyFile.save(StudyFile.load(FIXTURE.resolve("study.ohm")), copy);
    assertTrue(
        EcoreUtil.equals(StudyFile.load(FIXTURE.resolve("study.ohm")), StudyFile.load(copy)));
    assertTrue(Files.readString(copy).contains("<!-- A comment"));
    assertEquals(1, StudyFile.load(copy).getFormatVersion());
  }

  /** The stored data are those of the same earth without roles, with each station's depth given. */
  @Test
  void version2KeepsItsRolesAndPutsStationsOnTheSeabed() throws IOException {
    Path fixture = Path.of("fixtures/version-2");
    Path copy = folder.resolve("copy.ohm");
    StudyFile.save(StudyFile.load(fixture.resolve("study.ohm")), copy);
    assertEquals(Files.readAllLines(fixture.resolve("study.ohm")), Files.readAllLines(copy));
    Run.ok("run", copy, "--out", folder.resolve("out"));
    assertEquals(
        0,
        Csv.read(fixture.resolve("results/shots.csv"))
            .error(Csv.read(folder.resolve("out/shots.csv")), ""),
        1e-6);
  }

  @Test
  void itsResultsAreReproducedWithEveryColumnAndKey() throws IOException {
    Run.ok("run", FIXTURE.resolve("study.ohm"), "--out", folder);
    Path stored = FIXTURE.resolve("results");
    try (Stream<Path> files = Files.list(stored)) {
      for (Path table : files.filter(f -> f.toString().endsWith(".csv")).toList()) {
        Csv before = Csv.read(table);
        Csv now = Csv.read(folder.resolve(table.getFileName()));
        assertTrue(now.header().containsAll(before.header()), table.toString());
        assertEquals(before.rows().size(), now.rows().size(), table.toString());
        if (table.toString().matches(".*(shots|steered|predicted)\\.csv")) {
          assertEquals(0, before.error(now, ""), 0.02, table.toString());
        }
      }
    }
    assertHolds(
        JsonParser.parseString(Files.readString(stored.resolve("summary.json"))),
        JsonParser.parseString(Files.readString(folder.resolve("summary.json"))),
        "");
    Run.ok(
        "forward --model",
        stored.resolve("layers-model.csv"),
        "--survey",
        stored.resolve("layers-predicted.csv"),
        "--out",
        folder.resolve("again.csv"));
    assertEquals(
        0,
        Csv.read(stored.resolve("layers-predicted.csv"))
            .error(Csv.read(folder.resolve("again.csv")), ""),
        1e-4);
  }

  private static void assertHolds(JsonElement before, JsonElement now, String path) {
    assertNotNull(now, path);
    if (before.isJsonObject()) {
      before
          .getAsJsonObject()
          .entrySet()
          .forEach(
              e ->
                  assertHolds(
                      e.getValue(),
                      now.getAsJsonObject().get(e.getKey()),
                      path + "/" + e.getKey()));
    } else if (path.matches("/(data|simulations|preparations|analyses)")) {
      IntStream.range(0, before.getAsJsonArray().size())
          .forEach(
              n ->
                  assertHolds(
                      before.getAsJsonArray().get(n), now.getAsJsonArray().get(n), path + "/" + n));
    }
  }
}
