package org.ohmbeam.ui.views.internal;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.model.edit.internal.Attribute;
import org.ohmbeam.model.edit.internal.build.Creation;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.BoxBody;
import org.ohmbeam.model.study.Removal;
import org.ohmbeam.model.study.ShotLine;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.project.Markers;
import org.ohmbeam.ui.internal.project.Nature;
import org.ohmbeam.ui.internal.project.Projects;

/** From an empty workspace to a saved and reopened study, by the palette. */
class NewcomerTest extends Bench {

  private static void delete(Class<? extends EObject> type) {
    session().link().select(Optional.of(only(type)));
    edit(ActionFactory.DELETE);
  }

  private static void type(EObject object, String attribute, String text) {
    new Attribute(object, (EAttribute) object.eClass().getEStructuralFeature(attribute))
        .set(session().history(), text);
  }

  private static List<IMarker> faults(IFile file) {
    return Stream.of(assertDoesNotThrow(() -> file.findMarkers(Markers.TYPE, false, 0)))
        .filter(m -> m.getAttribute(IMarker.SEVERITY, 0) == IMarker.SEVERITY_ERROR)
        .toList();
  }

  @Test
  void aStudyIsDrawnRunSteeredComparedUndoneSavedAndReopened() throws Exception {
    IFile file = newProject("prospect", "deep-water");
    assertTrue(file.getProject().hasNature(Nature.ID));
    session().setLive(false);
    delete(BoxBody.class);
    delete(ShotLine.class);
    draw(Creation.BOX, "map", new Vec3(-2000, -2000, 0), new Vec3(2000, 2000, 0));
    draw(Creation.TOW_LINE, "map", new Vec3(-8000, 0, 0), new Vec3(-4000, 0, 0));
    assertEquals(4000, only(BoxBody.class).getLength(), 200);
    assertEquals(-8000, only(ShotLine.class).getX1(), 200);
    assertEquals("body", only(Removal.class).getTarget());
    settle();
    assertTrue(figureCanvas().notice().startsWith("Out of date"), figureCanvas().notice());

    run();
    double steered = peak("Steered");
    assertTrue(steered > peak("Unsteered"), "steering magnifies: " + steered);
    slide("c1", 0);
    slide("c2", 0);
    settle();
    assertEquals(peak("Unsteered"), peak("Steered"), 1e-9);
    session().history().undo();
    session().history().undo();
    settle();
    assertEquals(steered, peak("Steered"), 1e-9);

    menu("New", "Aperture");
    settle();
    menu("Compare", "steered");
    settle();
    assertEquals(
        steered,
        series("Ratio", "")
            .filter(s -> s.label().contains("teered"))
            .flatMapToDouble(s -> Arrays.stream(s.y()))
            .max()
            .orElseThrow(),
        1e-9);
    session().history().undo();
    assertEquals("steered", only(AnalysisStep.class).getName());

    Study saved = StudyFile.copy(session().study().orElseThrow());
    page().saveEditor(page().getActiveEditor(), false);
    page().closeAllEditors(false);
    Projects.open(file);
    settle();
    assertTrue(EcoreUtil.equals(saved, session().study().orElseThrow()));
    assertEquals(steered, peak("Steered"), 1e-9, "stored results need no Run");
  }

  @Test
  void everyPaletteEntryGivesASoundStudyInEitherPlaneAndIsUndone() {
    newProject("palette", "deep-water");
    session().setLive(false);
    Study study = session().study().orElseThrow();
    Study before = StudyFile.copy(study);
    // The study has its one noise already.
    for (Creation creation : EnumSet.complementOf(EnumSet.of(Creation.NOISE))) {
      for (String plane : List.of("map", "section")) {
        select();
        boolean rock = creation.group == Creation.Group.EARTH;
        draw(
            creation,
            plane,
            new Vec3(-7500, -1500, rock ? 2600 : 500),
            new Vec3(-4500, 1500, rock ? 2800 : 500));
        settle();
        assertFalse(EcoreUtil.equals(before, study), creation + " in the " + plane);
        assertEquals(
            List.of(),
            session().answer().problems().stream().filter(Problem::fault).toList(),
            creation + " in the " + plane);
        session().history().undo();
        assertTrue(EcoreUtil.equals(before, study), creation + " undone in the " + plane);
      }
    }
  }

  @Test
  void aFaultIsMarkedAndLeadsToItsObject() throws Exception {
    IFile file = newProject("faulty", "deep-water");
    type(only(BoxBody.class), "bottom", "10");
    until("the marker", () -> faults(file).size() == 1);
    IDE.openEditor(page(), faults(file).get(0));
    assertEquals(Optional.of(only(BoxBody.class)), session().link().object());
    session().history().undo();
    until("its end", () -> faults(file).isEmpty());
  }

  @Test
  void aRenamedBodyStaysInItsScenario() {
    newProject("names", "deep-water");
    type(only(BoxBody.class), "name", "R&D <1>");
    assertEquals("R&D <1>", only(Removal.class).getTarget());
    settle();
    assertFalse(session().answer().hasFaults());
  }

  @Test
  void aWrongMethodIsMarkedInAStudyThatIsNotOpen() throws Exception {
    IFile file = Projects.create("closed").getFile("closed.ohm");
    String text =
        "<ohm:Study xmlns:ohm='urn:ohmbeam:study' formatVersion='1'><analysis name='steered' method='lime'/></ohm:Study>";
    file.create(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), true, null);
    file.getProject().build(IncrementalProjectBuilder.FULL_BUILD, null);
    assertTrue(faults(file).get(0).getAttribute(IMarker.MESSAGE, "").contains("lime"));
  }
}
