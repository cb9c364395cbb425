package org.ohmbeam.workflow.internal.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.FakeMethods;

/** What the steps of a study are given, and when their kept results may be used again. */
class StudyRunTest {
  private static final String STUDY =
      """
      <ohm:Study xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:ohm="urn:ohmbeam:study" formatVersion="1">
        <earth>
          <layer name="rock" rhoH="2"/>
          <body xsi:type="ohm:BoxBody" name="box" rhoH="9" top="1" bottom="2" length="1" width="1"/>
        </earth>
        <scenario name="same"/>
        <scenario name="an other"><change target="rock" rhoH="%s"/></scenario>
        <survey name="one" frequencies="1"><source name="T" x="0" y="0" z="0"/><station name="R" x="9" y="0" z="0"/></survey>
        <preparation name="prepared" data="shots"/>
        <simulation name="shots" survey="one" solver="biased"><set name="bias" value="0.5"/></simulation>
        %s
      </ohm:Study>""";

  @TempDir Path folder;
  private final AtomicInteger solves = new AtomicInteger();

  private Engine engine(int version) {
    return new Engine(
        FakeMethods.catalogue(new FakeMethods.Biased(version, solves)),
        Optional.of(folder.resolve("kept")));
  }

  private StudyRun run(Engine engine, double other, String analyses) throws IOException {
    Path file = Files.writeString(folder.resolve("study.ohm"), STUDY.formatted(other, analyses));
    return new StudyRun(engine, Snapshot.of(StudyFile.load(file), file, engine::content));
  }

  private static String analysis(String name, String method, String data, String id, String value) {
    return "<analysis name='%s' method='%s'><set name='data' value='%s'/><set name='%s' value='%s'/></analysis>"
        .formatted(name, method, data, id, value);
  }

  private static double difference(StudyRun run) {
    return run.results(Progress.NONE).get("a").merits().get(0).value();
  }

  @Test
  void aScenarioIsSolvedWithTheSettingsOfTheData() throws IOException {
    for (String data : List.of("shots", "prepared")) {
      assertEquals(
          0, difference(run(engine(1), 3, analysis("a", "quick", data, "background", "same"))));
      assertEquals(
          0,
          difference(
              run(engine(1), 3, analysis("a", "slow", data, "steering", "quick background=same"))));
    }
  }

  @Test
  void aResultFollowsWhatItsSteeringNames() throws IOException {
    Engine engine = engine(1);
    String steered = analysis("a", "slow", "shots", "steering", "quick background=\"an other\"");
    assertEquals(-1, difference(run(engine, 3, steered)));
    assertEquals(-5, difference(run(engine, 7, steered)));
  }

  @Test
  void faultsInsideSteeringAreFoundBeforeTheRun() throws IOException {
    Map<String, String> faults =
        Map.of(
            "quick background=gone", "steering: background: there is no",
            "gone", "steering: no method 'gone'",
            "quick background=an other", "put a value with spaces in double quotes",
            "quick size=1", "has no parameter 'size'",
            "quick background=a", "builds on itself");
    for (Map.Entry<String, String> fault : faults.entrySet()) {
      StudyRun run = run(engine(1), 3, analysis("a", "slow", "shots", "steering", fault.getKey()));
      assertTrue(run.faults().toString().contains(fault.getValue()), run.faults().toString());
    }
    assertEquals(0, solves.get());
  }

  @Test
  void aStoredSolutionOutlivesARestartButNotAnUpdateOfTheSolver() throws IOException {
    var warnings = new ArrayList<String>();
    for (int version : new int[] {1, 1, 2}) {
      DataSet data =
          run(engine(version), 3, "")
              .inputs()
              .data("shots", Progress.NONE.warningsTo(warnings::add));
      assertEquals(2.5 + 100 * (version - 1), data.value(0).re());
      assertEquals(version, solves.get());
    }
    assertEquals(List.of("biased", "biased", "biased"), warnings);
  }
}
