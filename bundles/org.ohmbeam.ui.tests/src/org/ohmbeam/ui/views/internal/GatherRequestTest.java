package org.ohmbeam.ui.views.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.plot.internal.Pairing;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.study.StudyRun;

/** The figures of the Data view, without a display. */
class GatherRequestTest {
  private static final String STUDY =
      """
      <ohm:Study xmlns:ohm="urn:ohmbeam:study" name="empty" formatVersion="1">
        <earth>
          <layer name="sea" rhoH="0.3"/>
          <layer name="rock" rhoH="1" top="1000"/>
        </earth>
        <scenario name="the same"/>
        <survey name="line" frequencies="0.25" components="Ex">
          <towLine name="T" z="900" x1="0" y1="0" x2="100" y2="0" spacing="100"/>
          <receiverLine name="R" x1="1000" y1="0" x2="2000" y2="0" z="1000" spacing="500"/>
        </survey>
        <simulation name="shots" survey="line" solver="grid">
          <set name="resolution" value="coarse"/>
        </simulation>
      </ohm:Study>
      """;

  @TempDir Path folder;

  @Test
  void aScenarioWithTheSameEarthDoesNotDifferFromCoarseData() throws Exception {
    Path file = Files.writeString(folder.resolve("empty.ohm"), STUDY);
    var engine = new Engine(Catalogue.installed(warning -> {}));
    var run = new StudyRun(engine, Snapshot.of(StudyFile.load(file), file, engine::content));
    Figure figure =
        new GatherRequest(
                run, "shots", "", true, "", Optional.of("the same"), true, Pairing.DIFFERENCE)
            .answer(Progress.NONE)
            .figure();
    assertArrayEquals(new double[] {1, 1, 1}, figure.panels().get(0).series().get(0).y());
    assertArrayEquals(new double[] {0, 0, 0}, figure.panels().get(1).series().get(0).y());
  }

  @Test
  void zoomingKeepsTheRoleAndTheQuantity() {
    Axis along = Axis.of(Axis.Quantity.X, "Along the line");
    var figure =
        new Figure(
            "own-id",
            "",
            "",
            1,
            List.of(Panel.of("", along, Axis.linear("w"), List.of())),
            Figure.Role.WEIGHTS);
    Figure zoomed = FigureCanvas.zoomed(figure, Map.of(Axis.Quantity.X, new Interval(1000, 2000)));
    assertEquals(Figure.Role.WEIGHTS, zoomed.role());
    assertEquals(along.within(new Interval(1, 2)), zoomed.panels().get(0).x());
  }
}
