package org.ohmbeam.model.edit.internal.provisional;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.model.edit.internal.EditedStudy;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.Configured;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Study;

/**
 * A study that a program edits, checks, runs and saves, with or without the workbench. Bad input
 * throws {@link InputException}, whose message names the cause. Use a document from one thread at a
 * time.
 *
 * <pre>{@code
 * StudyDocument document = StudyDocument.open(Path.of("prospect.ohm"));
 * BoxBody reservoir = document.find(BoxBody.class, "reservoir");
 * document.edit("Fill with brine", study -> reservoir.setRhoH(2.0));
 * document.rename(reservoir, "aquifer");
 * Map<String, Results> results = document.run(Progress.NONE);
 * document.save();
 * }</pre>
 *
 * <p>This interface is provisional, and is not meant to be implemented by others.
 */
public interface StudyDocument {
  /**
   * A fault, which keeps the study from running, or a warning.
   *
   * @param object the object of the study that it concerns
   * @param line the object's line in the file as it was opened; 0 for a new object
   */
  record Diagnosis(EObject object, int line, String message, boolean fault) {}

  /** Opens a study. Its solutions are kept in memory for as long as the document lives. */
  static StudyDocument open(Path file) {
    return EditedStudy.of(file, Optional.empty(), StudyFile.load(file));
  }

  /** Opens a study whose solutions are also kept in a folder, where later programs find them. */
  static StudyDocument open(Path file, Path results) {
    return EditedStudy.of(file, Optional.of(results), StudyFile.load(file));
  }

  /** Starts an empty study. The file is not touched before {@link #save}. */
  static StudyDocument create(Path file) {
    return EditedStudy.of(file, Optional.empty(), StudyFile.create(file));
  }

  /** The study's file. Linked files are found from its folder. */
  Path file();

  /** The study's objects. Change them only inside {@link #edit}. */
  Study study();

  /** The first object of a type that has this name. Throws if there is none. */
  <T extends Named> T find(Class<T> type, String name);

  /**
   * Makes any change as one step that can be undone. If the change throws, the study is as it was
   * before. It may call {@link #rename}, {@link #delete} and {@link #set}, which then belong to the
   * same step.
   */
  void edit(String label, Consumer<Study> change);

  /** Sets a parameter of a step, or of a file's reader. An empty value restores its default. */
  void set(Configured object, String parameter, String value);

  /**
   * Renames an object and all that refers to it or to its stations, so that the study means the
   * same as before. Throws if the name is taken.
   */
  void rename(Named object, String name);

  /** Deletes an object, with the changes, removals and masks that act on it. */
  void delete(EObject object);

  boolean canUndo();

  /** Takes back the last edit, if there is one. */
  void undo();

  boolean canRedo();

  /** Repeats the last edit that was undone, if there is one. */
  void redo();

  /** Whether the study has been edited since it was opened or saved. */
  boolean isDirty();

  /** All faults and warnings that can be found without running. Linked files are read for this. */
  List<Diagnosis> validate(Progress progress);

  /**
   * Runs the study as it is now, and returns the results of each analysis by its name. Simulations
   * whose inputs are unchanged are not solved again. Throws if the study has faults or a step
   * fails.
   */
  Map<String, Results> run(Progress progress);

  /** Replaces the file in one step, so that a failure leaves the old one whole. */
  void save();
}
