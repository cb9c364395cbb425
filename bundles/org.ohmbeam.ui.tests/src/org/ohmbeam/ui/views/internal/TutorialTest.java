package org.ohmbeam.ui.views.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.actions.ActionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.DataLink;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.ui.internal.command.StudyCommand;
import org.ohmbeam.ui.internal.widget.WindowedTable;

/** The tutorial, from an empty project and the user's files to a compared and exported verdict. */
class TutorialTest extends Bench {
  private static final Path FILES = Path.of("../../examples/data");

  @TempDir Path folder;

  private static double used() {
    return DoubleStream.of(all(WindowedTable.class).get(0).table().numbers("Used")).sum();
  }

  @Test
  void fromFilesToAnExportedVerdict() throws Exception {
    newProject("tutorial", "empty");
    importFile(FILES.resolve("line.emdata"));
    importFile(FILES.resolve("well.las"));
    answer(() -> command(StudyCommand.LAYERS_FROM_LOG.id), () -> enter("layers", "3"), "OK");
    EarthLayer pay = named(EarthLayer.class, "well 2");
    assertEquals(1950, pay.getTop(), 100);
    assertTrue(pay.getRhoV() > 20);
    assertEquals(1000, session().earth().orElseThrow().groundAt(0, 0));
    select(pay);
    menu("outline", "Insert", "Study", "Removal");
    select(only(DataLink.class));
    checkData();
    command(StudyCommand.PREPARE.id);
    enter("inline", "true");
    press("▸ Error floors");
    settle();
    enter("relative-error", "0.02");
    menu("outline", "Insert", "Steps", "Aperture");
    assertEquals(Optional.of("scenario"), Edits.setting(only(AnalysisStep.class), "background"));
    run();
    assertTrue(banners().contains("false-alarm"), banners());
    compare();
    page().getWorkbenchWindow().getShell().setData("path", folder);
    answer(() -> command(StudyCommand.EXPORT.id), () -> {}, "Into report");
    assertTrue(Files.readString(folder.resolve("report/report.html")).contains("aperture, line"));
  }

  private static void checkData() {
    show("data");
    command(StudyCommand.NEXT_RECEIVER.id);
    settle();
    assertTrue(figureCanvas().figure().orElseThrow().title().startsWith("R2:"));
    assertEquals(256, used());
    answer(() -> menu("Mask", "Far Offsets..."), () -> enter("offset", "9000"), "OK");
    double left = used();
    assertTrue(left < 230, "used " + left);
    command(StudyCommand.SWITCH_MASKS.id);
    settle();
    assertEquals(256, used());
    edit(ActionFactory.UNDO);
    assertEquals(left, used());
    select(only(DataLink.class));
  }

  private void compare() throws Exception {
    String other = "Method: " + session().catalogue().analysis("line").title();
    answer(
        () -> command(StudyCommand.COMPARE.id),
        () ->
            Stream.of(all(org.eclipse.swt.widgets.Table.class).get(0).getItems())
                .forEach(item -> item.setChecked(item.getText().equals(other))),
        "OK");
    show("verdicts");
    settle();
    org.eclipse.swt.widgets.Table verdicts = all(org.eclipse.swt.widgets.Table.class).get(0);
    for (int click = 0; click < 2; click++) {
      verdicts.getColumn(2).notifyListeners(SWT.Selection, new Event());
      assertEquals(
          click == 0,
          Double.parseDouble(verdicts.getItem(0).getText(2))
              < Double.parseDouble(verdicts.getItem(1).getText(2)),
          "sorted by z");
    }
    for (String extension : List.of("png", "svg", "csv")) {
      export(verdicts, folder.resolve("verdicts." + extension));
    }
    assertEquals(3, Files.readAllLines(folder.resolve("verdicts.csv")).size());
    assertTrue(Files.readString(folder.resolve("verdicts.svg")).contains("aperture, line"));
  }
}
