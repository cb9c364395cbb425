package org.ohmbeam.ui.views.internal.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.study.StudyRun;

/** The figures of the Data view, without a display. */
class LoadedDataTest {
  /** The line is towed towards −x, past its receivers. */
  private static final String STUDY =
      """
      <ohm:Study xmlns:ohm="urn:ohmbeam:study" name="empty" formatVersion="1">
        <earth>
          <layer name="sea" rhoH="0.3"/>
          <layer name="rock" rhoH="1" top="1000"/>
        </earth>
        <scenario name="the same"/>
        <survey name="line" frequencies="0.25" components="Ex">
          <towLine name="T" z="900" x1="1500" y1="0" x2="-1500" y2="0" spacing="3000"/>
          <receiverLine name="R" x1="0" y1="0" x2="500" y2="0" z="1000" spacing="500"/>
        </survey>
        <simulation name="shots" survey="line" solver="%s"><set name="%s" value="%s"/></simulation>
      </ohm:Study>
      """;

  @TempDir Path folder;

  private LoadedData load(Object... solver) throws Exception {
    Path file = Files.writeString(folder.resolve("empty.ohm"), STUDY.formatted(solver));
    var engine = new Engine(Catalogue.installed(warning -> {}));
    var run = new StudyRun(engine, Snapshot.of(StudyFile.load(file), file, engine::content));
    return new LoadedData(
        new LoadedData.Request(run, "shots", List.of("the same"), Map.of(), Set.of("the same")),
        Progress.NONE);
  }

  private static Figure figure(LoadedData data, DataPicture.Kind kind) {
    return new DataPicture(data, kind, "Ex at 0.25 Hz", false, "R2", Map.of()).plate(1, 1).figure();
  }

  @Test
  void aScenarioWithTheSameEarthDoesNotDifferFromCoarseData() throws Exception {
    Figure figure = figure(load("grid", "resolution", "coarse"), DataPicture.Kind.RATIOS);
    assertEquals(
        List.of(1.0),
        figure.panels().stream()
            .flatMapToDouble(panel -> Arrays.stream(panel.raster().orElseThrow().values()))
            .filter(Double::isFinite)
            .distinct()
            .boxed()
            .toList());
  }

  @Test
  void theInTowIsWhereTheShipApproaches() throws Exception {
    LoadedData data = load("layered", "wire-tolerance", "1e-6");
    Series in =
        figure(data, DataPicture.Kind.GATHER).panels().get(0).series().stream()
            .filter(own -> own.label().equals("In-tow"))
            .findFirst()
            .orElseThrow();
    assertArrayEquals(new double[] {-1, 2}, in.x(), 1e-9);
    assertTrue(in.y()[0] > 0 && Double.isNaN(in.y()[1]));
  }
}
