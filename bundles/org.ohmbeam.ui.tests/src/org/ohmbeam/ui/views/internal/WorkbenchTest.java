package org.ohmbeam.ui.views.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.ui.internal.Banner;
import org.ohmbeam.ui.internal.FigureCanvas;
import org.ohmbeam.ui.internal.Perspective;
import org.ohmbeam.ui.internal.Session;
import org.ohmbeam.ui.internal.StudyEditor;

class WorkbenchTest {
  @TempDir Path folder;
  private Path file;
  private StudyEditor editor;

  @BeforeEach
  void open() throws Exception {
    file = Files.copy(Path.of("../../examples/shallow-target.ohm"), folder.resolve("copy.ohm"));
    PlatformUI.getWorkbench().showPerspective(Perspective.ID, Bench.page().getWorkbenchWindow());
    editor = (StudyEditor) IDE.openEditor(Bench.page(), file.toUri(), StudyEditor.ID, true);
    Bench.page().showView(ResponsesView.ID);
  }

  @AfterEach
  void close() {
    Bench.page().closeAllEditors(false);
  }

  /** The highest point of the steered ratio on the screen; NaN while there is none. */
  private static double shownPeak() {
    return Bench.all(FigureCanvas.class).stream()
        .flatMap(canvas -> canvas.shown().stream())
        .flatMap(figure -> figure.panels().stream())
        .filter(panel -> panel.title().startsWith("Ratio"))
        .flatMap(panel -> panel.series().stream())
        .filter(series -> series.label().equals("Steered"))
        .flatMapToDouble(series -> Arrays.stream(series.y()))
        .max()
        .orElse(Double.NaN);
  }

  private static void slide(String id, double fraction) {
    Scale scale =
        Bench.all(Scale.class).stream()
            .filter(s -> id.equals(s.getData()))
            .findFirst()
            .orElseThrow();
    scale.setSelection((int) (fraction * scale.getMaximum()));
    scale.notifyListeners(SWT.Selection, new Event());
  }

  @Test
  void theResponsesFollowTheSlidersAndTheStudyKeepsThem() throws IOException {
    Bench.press("Run");
    Bench.until("the steered peak", () -> Math.abs(shownPeak() - 51) < 1);
    assertTrue(Bench.all(Banner.class).stream().anyMatch(b -> b.text().contains("is significant")));
    slide("c1", 0);
    slide("c2", 0);
    Bench.until("the unsteered peak", () -> Math.abs(shownPeak() - 2.4) < 0.2);
    assertTrue(editor.isDirty());
    Bench.page().saveEditor(editor, false);
    assertTrue(Files.readString(file).contains("<set name=\"c1\" value=\"0\"/>"));
    assertFalse(editor.isDirty());
  }

  @Test
  void aRunCanBeCancelledAndStartedAgain() {
    Bench.press("Run");
    Bench.press("Cancel");
    Bench.until("the job's end", () -> Job.getJobManager().find(Session.class).length == 0);
    assertEquals(Session.State.CANCELLED, editor.session().state());
    assertEquals(Double.NaN, shownPeak());
    Bench.press("Run");
    Bench.until("the steered peak", () -> shownPeak() > 50);
  }

  @Test
  void resultsDoNotOutliveAChangeOnDisk() throws IOException {
    Bench.press("Run");
    Bench.until("the steered peak", () -> shownPeak() > 50);
    Files.writeString(file, Files.readString(file).replace("rhoH=\"100\"", "rhoH=\"-100\""));
    Bench.until(
        "the fault",
        () ->
            Bench.all(Banner.class).stream().anyMatch(b -> b.text().contains("body 'reservoir'")));
    assertEquals(Double.NaN, shownPeak());
  }
}
