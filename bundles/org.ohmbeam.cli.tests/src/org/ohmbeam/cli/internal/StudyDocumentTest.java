package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.model.edit.internal.provisional.StudyDocument;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.ShotLine;
import org.ohmbeam.workflow.Ohmbeam;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/** A program edits, checks, runs and saves a study without the workbench. */
class StudyDocumentTest {
  private static final String STUDY =
      """
      <ohm:Study xmlns:ohm="urn:ohmbeam:study" formatVersion="1">
        <earth>
          <layer name="air" rhoH="1e8"/>
          <layer name="sea" rhoH="0.3" top="0"/>
          <layer name="shale" rhoH="1" top="1000"/>
          <layer name="pay" rhoH="100" top="2000"/>
          <layer name="base" rhoH="1" top="2100"/>
        </earth>
        <scenario name="dry"><change target="pay" rhoH="1"/></scenario>
        <survey name="line" frequencies="0.25">
          <towLine name="T" z="950" x1="-3000" y1="0" x2="-1000" y2="0" spacing="500"/>
          <receiverLine name="R" x1="2000" y1="0" x2="5000" y2="0" z="1000" spacing="1000"/>
        </survey>
        <simulation name="shots" survey="line"/>
        <analysis name="steered" method="line">
          <set name="data" value="shots"/><set name="background" value="dry"/><set name="first-shot" value="T2"/>
        </analysis>
      </ohm:Study>
      """;

  @TempDir Path folder;

  private StudyDocument open() throws IOException {
    return StudyDocument.open(Files.writeString(folder.resolve("study.ohm"), STUDY));
  }

  @Test
  void anEditedStudyGivesTheResultsOfItsSavedFile() throws IOException {
    StudyDocument document = open();
    List<Merit> before = document.run(Progress.NONE).get("steered").merits();
    document.edit("Thin", study -> document.find(EarthLayer.class, "base").setTop(2020.0));
    document.rename(document.find(ShotLine.class, "T"), "North");
    List<Merit> after = document.run(Progress.NONE).get("steered").merits();
    assertNotEquals(before, after);
    document.save();
    assertFalse(document.isDirty());
    assertEquals(after, new Ohmbeam(Progress.NONE).run(document.file()).get("steered").merits());
    document.undo();
    document.undo();
    assertEquals(before, document.run(Progress.NONE).get("steered").merits());
  }

  @Test
  void aFailedEditLeavesNothingBehind() throws IOException {
    StudyDocument document = open();
    assertThrows(
        InputException.class,
        () ->
            document.edit(
                "Half",
                study -> {
                  document.delete(document.find(EarthLayer.class, "pay"));
                  study.getSurveys().clear();
                  document.rename(document.find(Scenario.class, "dry"), "shots");
                }));
    assertTrue(EcoreUtil.equals(StudyFile.load(document.file()), document.study()));
    assertFalse(document.canUndo());
  }

  @Test
  void validationFindsAWrongMethodAtItsObject() throws IOException {
    StudyDocument document = open();
    assertEquals(List.of(), document.validate(Progress.NONE));
    AnalysisStep step = document.find(AnalysisStep.class, "steered");
    document.edit("Misspell", study -> step.setMethod("lime"));
    StudyDocument.Diagnosis found = document.validate(Progress.NONE).get(0);
    assertSame(step, found.object());
    assertTrue(found.fault() && found.message().contains("lime"), found.message());
    assertThrows(InputException.class, () -> document.run(Progress.NONE));
  }

  @Test
  void aNewStudyIsWrittenOnlyWhenSaved() {
    StudyDocument document = StudyDocument.create(folder.resolve("new.ohm"));
    document.rename(document.study(), "prospect");
    assertFalse(Files.exists(document.file()));
    document.save();
    assertEquals("prospect", StudyDocument.open(document.file()).study().getName());
  }

  @Test
  void everyAnalysisNamesItsOwnDataFirst() {
    // Renaming looks for an analysis's stations in its first input.
    var stations =
        List.of(Parameter.Referent.SOURCE, Parameter.Referent.RECEIVER, Parameter.Referent.STATION);
    for (Analysis analysis : Catalogue.installed(warning -> {}).analyses()) {
      boolean hasStations =
          analysis.parameters().stream()
              .anyMatch(p -> p.id().equals("data") || stations.contains(p.refersTo()));
      analysis.parameters().stream()
          .filter(p -> hasStations && p.refersTo() == Parameter.Referent.DATA)
          .findFirst()
          .ifPresent(first -> assertEquals("data", first.id(), analysis.id()));
    }
  }
}
