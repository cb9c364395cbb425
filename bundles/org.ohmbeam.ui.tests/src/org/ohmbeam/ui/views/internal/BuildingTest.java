package org.ohmbeam.ui.views.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.actions.ActionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.BoxBody;
import org.ohmbeam.model.study.DataLink;
import org.ohmbeam.model.study.MapFrame;
import org.ohmbeam.model.study.ShotLine;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.command.StudyCommand;

/** Building a study by its commands and forms. */
class BuildingTest extends Bench {
  @TempDir Path folder;

  private static IFile start(String name) {
    IFile file = newProject(name, "deep-water");
    session().setLive(false);
    return file;
  }

  @Test
  void severalObjectsAreCopiedMovedAlignedAndUndone() {
    start("several");
    Study before = StudyFile.copy(session().study().orElseThrow());
    select(only(BoxBody.class), only(ShotLine.class));
    edit(ActionFactory.COPY);
    edit(ActionFactory.PASTE);
    BoxBody copy = named(BoxBody.class, "reservoir 2");
    assertEquals(List.of(copy, named(ShotLine.class, "T2")), session().link().objects());
    answer(() -> command(StudyCommand.MOVE.id), () -> enter("dy", "5000"), "OK");
    assertEquals(
        List.of(6000.0, 6000.0), List.of(copy.getY(), named(ShotLine.class, "T2").getY1()));
    select(named(BoxBody.class, "reservoir"), copy);
    enter("rhoH", "30");
    assertEquals(
        List.of(30.0, 30.0), List.of(named(BoxBody.class, "reservoir").getRhoH(), copy.getRhoH()));
    menu("outline", "Align", "Centres in y");
    assertEquals(0, copy.getY());
    select(copy);
    answer(
        () -> command(StudyCommand.RENAME.id), () -> all(Text.class).get(0).setText("flank"), "OK");
    assertEquals(
        "flank",
        session().study().orElseThrow().getScenarios().get(0).getRemovals().get(1).getTarget());
    IntStream.range(0, 5).forEach(step -> edit(ActionFactory.UNDO));
    assertTrue(EcoreUtil.equals(before, session().study().orElseThrow()));
  }

  @Test
  void aWrongValueIsExplainedAtItsField() {
    start("fields");
    select(only(BoxBody.class));
    assertFalse(labels().contains("rhoH"), labels());
    enter("rhoH", "high");
    assertTrue(labels().contains("'high' is not a number"), labels());
    assertEquals(100, only(BoxBody.class).getRhoH());
  }

  @Test
  void linksFollowAMovedFileAndSaveAs() throws Exception {
    IProject project = newProject("moves", "empty").getProject();
    importFile(Path.of("../../examples/data/line.emdata"));
    page().saveEditor(page().getActiveEditor(), false);
    project.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, null);
    project.getFolder("data").move(project.getFolder("raw").getFullPath(), true, null);
    project.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, null);
    until("the new link", () -> only(DataLink.class).getFile().equals("raw/line.emdata"));
    page().getWorkbenchWindow().getShell().setData("path", folder.resolve("copy.ohm"));
    page().getActiveEditor().doSaveAs();
    settle();
    assertEquals(folder.resolve("copy.ohm"), session().file());
    assertTrue(session().hasCurrentData(), labels());
    project
        .getFile("raw/line.emdata")
        .move(project.getFile("first.emdata").getFullPath(), true, null);
    project.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, null);
    assertTrue(
        Files.readString(Path.of(project.getFile("moves.ohm").getLocationURI()))
            .contains("file=\"first.emdata\""),
        "a closed study follows too");
  }

  @Test
  void aHorizonInMapCoordinatesRaisesAnOfferToGeoreference() throws Exception {
    start("far");
    var text = new StringBuilder("x,y,depth\n");
    IntStream.range(0, 9)
        .forEach(
            n ->
                text.append(490_000 + 10_000 * (n % 3))
                    .append(',')
                    .append(6_700_000 + 10_000 * (n / 3))
                    .append(",2000\n"));
    Path horizon = Files.writeString(folder.resolve("top.csv"), text);
    answer(
        () -> command("org.eclipse.ui.file.import(importWizardId=org.ohmbeam.ui.views.import)"),
        () -> {
          all(Text.class).get(0).setText(horizon.toString());
          until(
              "the preview",
              () ->
                  all(Button.class).stream()
                      .anyMatch(
                          button -> button.getText().equals("&Finish") && button.isEnabled()));
          whenOpen("Georeference", () -> assertTrue(banners().contains("map coordinates")), "OK");
        },
        "Finish");
    assertEquals(501_000, only(MapFrame.class).getEasting());
    assertEquals(-1000, session().landscape().horizons().get("top").extent(0).centre(), 1);
  }

  @Test
  void theManualOpensEveryPage() {
    command("org.ohmbeam.ui.manual");
    Shell manual =
        Stream.of(Display.getCurrent().getShells())
            .filter(shell -> shell.getText().equals("Ohmbeam Manual"))
            .findFirst()
            .orElseThrow();
    var pages = (org.eclipse.swt.widgets.List) manual.getChildren()[0];
    for (int page = 0; page < pages.getItemCount(); page++) {
      pages.setSelection(page);
      pages.notifyListeners(SWT.Selection, new Event());
      assertTrue(((StyledText) manual.getChildren()[1]).getText().startsWith(pages.getItem(page)));
    }
    manual.close();
  }
}
