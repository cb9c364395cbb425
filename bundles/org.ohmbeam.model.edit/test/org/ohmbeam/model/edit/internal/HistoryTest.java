package org.ohmbeam.model.edit.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.edit.provider.AdapterFactoryItemDelegator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;
import org.ohmbeam.model.study.StudyPackage;
import org.ohmbeam.model.study.SurveyPlan;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/** Edits through the history: roll-back, typed text and imported layers. */
class HistoryTest {
  private final Path file = Path.of("unsaved.ohm");
  private int changes;
  private final EditedStudy document =
      new EditedStudy(file, new Engine(Catalogue.installed(warning -> {})), () -> changes++);
  private final History history = document.history();
  private final Study study = StudyFile.create(file);
  private EarthLayer sea;

  @BeforeEach
  void start() {
    document.load(Optional.of(study));
    importLayers(layer("sea", 0, 0.3), layer("clay", 100, 1));
    sea = document.find(EarthLayer.class, "sea");
  }

  private static Layer layer(String name, double top, double rho) {
    return new Layer(name, top, Resistivity.isotropic(rho));
  }

  private void importLayers(Layer upper, Layer lower) {
    var earth =
        new Earth(
            List.of(
                layer("air", Double.NEGATIVE_INFINITY, 1e8).as(Layer.Role.AIR),
                upper,
                lower,
                layer("base", 900, 5)),
            List.of());
    history.edit("Import", () -> new Imports(study, "model.csv", Map.of()).add(earth));
  }

  private void fail() {
    sea.setRhoH(9.0);
    study.getEarth().getLayers().remove(0);
    throw new IllegalStateException();
  }

  private Attribute attribute(String name) {
    return new Attribute(sea, (EAttribute) sea.eClass().getEStructuralFeature(name));
  }

  @Test
  void aFailedPreviewIsRolledBackWithThePreviewBeforeIt() {
    Study before = EcoreUtil.copy(study);
    history.preview(() -> sea.setTop(5.0));
    int told = changes;
    assertThrows(IllegalStateException.class, () -> history.preview(this::fail));
    assertTrue(EcoreUtil.equals(before, study));
    assertFalse(history.isPreviewing());
    assertEquals(told + 1, changes);
  }

  @Test
  void aFailedStepOfASliderKeepsTheStepsBeforeIt() {
    history.adjust("Slide", () -> sea.setRhoH(0.4));
    Study before = EcoreUtil.copy(study);
    assertThrows(IllegalStateException.class, () -> history.adjust("Slide", this::fail));
    assertTrue(EcoreUtil.equals(before, study));
    history.undo();
    assertEquals(0.3, sea.getRhoH());
  }

  @ParameterizedTest
  @CsvSource({
    "rhoH, -1, positive",
    "rhoH, '', must be given",
    "role, mud, 'air, water, rock'",
    "name, clay, already"
  })
  void wrongTextIsRefusedWithItsReason(String name, String text, String reason) {
    String before = attribute(name).text();
    assertTrue(attribute(name).objection(text).orElseThrow().contains(reason));
    attribute(name).set(history, text);
    assertEquals(before, attribute(name).text());
  }

  @Test
  void typedTextIsSetUnsetAndUndone() {
    attribute("role").set(history, "Water");
    attribute("role").set(history, "");
    assertEquals(null, sea.getRole());
    history.undo();
    assertEquals("water", sea.getRole());
    SurveyPlan survey = StudyFactory.eINSTANCE.createSurveyPlan();
    history.edit("Add", () -> study.getSurveys().add(survey));
    var frequencies = new Attribute(survey, StudyPackage.eINSTANCE.getSurveyPlan_Frequencies());
    frequencies.set(history, "0.25, 1 1");
    frequencies.set(history, "");
    assertEquals(List.of(), survey.getFrequencies());
    history.undo();
    assertEquals(List.of(0.25, 1.0, 1.0), survey.getFrequencies());
  }

  @Test
  void importedLayersStateARoleOnlyWhereTheGuessWouldBeWrong() {
    assertEquals("null null null null", roles());
    importLayers(
        layer("brackish", 0, 1.2).as(Layer.Role.WATER),
        layer("ooze", 100, 0.4).as(Layer.Role.ROCK));
    assertEquals("null water rock null", roles());
  }

  private String roles() {
    return study.getEarth().getLayers().stream()
        .map(EarthLayer::getRole)
        .collect(Collectors.joining(" "));
  }

  @Test
  void theTreeNamesTargetsAndHidesSettings() {
    AdapterFactoryItemDelegator items = StudyItemProviders.delegator();
    history.edit("Add", () -> Edits.addAnalysis(study, "line", List.of()));
    history.edit(
        "Remove", () -> study.getScenarios().get(0).getRemovals().add(Edits.removal("clay")));
    assertEquals(
        List.of("Removal 'clay'"),
        items.getChildren(study.getScenarios().get(0)).stream().map(items::getText).toList());
    assertTrue(items.getChildren(study.getAnalyses().get(0)).isEmpty());
    assertEquals(
        "Horizontal resistivity (Ω·m)",
        items.getPropertyDescriptors(sea).get(1).getDisplayName(sea));
  }
}
