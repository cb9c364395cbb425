package org.ohmbeam.ui.views.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.model.study.BoxBody;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.project.Projects;
import org.ohmbeam.ui.internal.session.Session;

/** An open study: its results, its file and its resources. */
class WorkbenchTest extends Bench {
  @TempDir Path folder;
  private Path file;

  private Session open() throws Exception {
    file = folder.resolve("copy.ohm");
    if (!Files.exists(file)) {
      Files.copy(Path.of("../../examples/shallow-target.ohm"), file);
    }
    IDE.openEditor(page(), file.toUri(), Projects.EDITOR, true);
    show("responses");
    return session();
  }

  @Test
  void theResponsesFollowTheSlidersAndTheStudyKeepsThem() throws Exception {
    open();
    run();
    until("the steered peak", () -> Math.abs(peak("Steered") - 51) < 1);
    assertTrue(banners().contains("is significant"), banners());

    slide("c1", 0);
    slide("c2", 0);
    until("the unsteered peak", () -> Math.abs(peak("Steered") - 2.4) < 0.2);
    assertTrue(page().getActiveEditor().isDirty());
    page().saveEditor(page().getActiveEditor(), false);
    assertTrue(Files.readString(file).contains("<set name=\"c1\" value=\"0\"/>"));
    assertFalse(page().getActiveEditor().isDirty());
  }

  @Test
  void aRunCanBeCancelledAndStartedAgain() throws Exception {
    Session session = open();
    settle();
    assertTrue(labels().contains("Not run. About"), labels());
    press("Run");
    press("Cancel");
    settle();
    assertFalse(session.isCurrent("steered"));
    assertEquals(Double.NaN, peak("Steered"));
    run();
    until("the steered peak", () -> peak("Steered") > 50);
  }

  @Test
  void aChangeOnDiskIsLoadedAndMarksTheResultsStale() throws Exception {
    Session session = open();
    run();
    Files.writeString(file, Files.readString(file).replace("rhoH=\"100\"", "rhoH=\"-100\""));
    until("the fault", () -> labels().contains("Box 'reservoir'"));
    assertFalse(session.isCurrent("steered"));
    until("the notice", () -> figureCanvas().notice().contains("faults"));
  }

  @Test
  void aLiveDragIsPreviewedCoarselyAndRefinedOnRelease() throws Exception {
    Session session = open();
    run();
    session.setLive(true);
    until("the steered peak", () -> peak("Steered") > 50);
    var from = new Vec3(0, 1500, 0);
    var to = new Vec3(0, 4500, 0);
    hold("map", from, to);
    until(
        "the preview",
        () -> figureCanvas().notice().equals("Coarse preview") && peak("Steered") < 40);
    assertFalse(session.history().isDirty());
    release("map", to);
    settle();
    assertEquals("", figureCanvas().notice());
    assertFalse(session.result("steered").orElseThrow().draft());
    assertEquals(3000, only(BoxBody.class).getY(), 200);
    assertTrue(peak("Steered") < 40, "a reservoir beside the line is seen less");
  }

  @Test
  void aPickInAViewIsSharedAndAMaskCanBeUndone() throws Exception {
    Session session = open();
    run();
    until("the steered peak", () -> peak("Steered") > 50);
    dragIn(figureCanvas(), 0.999, 0.5, 0.999, 0.5);
    String picked = session.link().receiver().orElseThrow().name();
    assertEquals(8000, session.link().receiver().orElseThrow().position().x(), 500);

    show("data");
    until(
        "its gather",
        () -> figureCanvas().figure().filter(f -> f.title().startsWith(picked + ":")).isPresent());
    press("Lasso");
    dragIn(figureCanvas(), 0.01, 0.01, 0.5, 0.99);
    Study study = session.study().orElseThrow();
    assertEquals(25, only(Mask.class).getPicks().size(), 3);
    until("the grey data", () -> series("Amplitude", "Masked").findAny().isPresent());
    session.history().undo();
    assertEquals(List.of(), study.getMasks());
    press("Lasso");
  }

  @Test
  void aFigureIsExportedAsItIsShown() throws Exception {
    open();
    run();
    until("the steered peak", () -> peak("Steered") > 50);
    for (String extension : List.of("png", "svg", "csv")) {
      export(figureCanvas(), folder.resolve("f." + extension));
    }
    assertTrue(javax.imageio.ImageIO.read(folder.resolve("f.png").toFile()).getWidth() > 600);
    assertTrue(Files.readString(folder.resolve("f.svg")).contains("Steered"));
    assertEquals(
        4 * 45,
        Files.readAllLines(folder.resolve("f.csv")).stream()
            .filter(line -> line.contains(",Steered,"))
            .count());
  }

  @Test
  void closingAnEditorFreesItsResources() throws Exception {
    Display display = Display.getCurrent();
    display.setTracking(true);
    long[] held = new long[4];
    for (int round = 0; round < held.length; round++) {
      open();
      settle();
      page().closeAllEditors(false);
      settle();
      // Colours hold nothing of the system's.
      held[round] =
          all(Control.class).size()
              + Stream.of(display.getDeviceData().objects)
                  .filter(o -> !(o instanceof org.eclipse.swt.graphics.Color))
                  .count();
    }
    display.setTracking(false);
    assertEquals(held[1], held[3], Arrays.toString(held));
  }
}
