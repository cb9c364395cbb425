package org.ohmbeam.model.edit.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.model.edit.internal.provisional.StudyDocument;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.Configured;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.study.StudyRun;

/** Implements {@link StudyDocument}, and gives the workbench the history that lies behind it. */
public final class EditedStudy implements StudyDocument {
  private final Path file;
  private final Engine engine;
  private final History history;

  /** Why extensions could not be loaded. Each check and run repeats it as a warning. */
  private final List<String> missingExtensions = new ArrayList<>();

  /**
   * A document that holds no study until {@link #load}. The listener is called after each change.
   */
  public EditedStudy(Path file, Engine engine, Runnable changed) {
    this.file = file;
    this.engine = engine;
    history = new History(engine, file, changed);
  }

  /** A document with an engine of its own, which has all that is installed. */
  public static EditedStudy of(Path file, Optional<Path> results, Study study) {
    var warnings = new ArrayList<String>();
    var document =
        new EditedStudy(file, new Engine(Catalogue.installed(warnings::add), results), () -> {});
    document.missingExtensions.addAll(warnings);
    document.load(Optional.of(study));
    return document;
  }

  /**
   * Takes up a study from {@link StudyFile}, or none if the file is unreadable, and forgets all
   * edits.
   */
  public void load(Optional<Study> study) {
    history.restart(study);
  }

  /** The study; empty if the file is unreadable. */
  public Optional<Study> loaded() {
    return history.domain().study();
  }

  public History history() {
    return history;
  }

  @Override
  public Path file() {
    return file;
  }

  @Override
  public Study study() {
    return loaded().orElseThrow();
  }

  @Override
  public <T extends Named> T find(Class<T> type, String name) {
    return Geometry.all(study(), type).stream()
        .filter(object -> name.equals(object.getName()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException("the study has no " + type.getSimpleName() + " '" + name + "'"));
  }

  @Override
  public void edit(String label, Consumer<Study> change) {
    history.edit(label, () -> change.accept(study()));
  }

  @Override
  public void set(Configured object, String parameter, String value) {
    requirePart(object);
    history.edit("Set " + parameter, () -> Edits.set(object, parameter, value));
  }

  @Override
  public void rename(Named object, String name) {
    requirePart(object);
    Edits.rename(object, name);
  }

  @Override
  public void delete(EObject object) {
    requirePart(object);
    if (object == study()) {
      throw new InputException("the study itself cannot be deleted");
    }
    Edits.delete(object);
  }

  @Override
  public boolean canUndo() {
    return history.canUndo();
  }

  @Override
  public void undo() {
    history.undo();
  }

  @Override
  public boolean canRedo() {
    return history.canRedo();
  }

  @Override
  public void redo() {
    history.redo();
  }

  @Override
  public boolean isDirty() {
    return history.isDirty();
  }

  @Override
  public List<Diagnosis> validate(Progress progress) {
    missingExtensions.forEach(progress::warn);
    var check = new StudyCheck(engine, study(), file, progress.part(0, 0));
    check.readFiles(progress);
    check.checkSteps();
    return check.problems().stream()
        .map(
            problem ->
                new Diagnosis(
                    Problem.find(study(), problem.path()).orElse(study()),
                    problem.line(),
                    problem.toString(),
                    problem.fault()))
        .toList();
  }

  @Override
  public Map<String, Results> run(Progress progress) {
    missingExtensions.forEach(progress::warn);
    Snapshot snapshot =
        Snapshot.of(study(), file, linked -> engine.read(linked, progress.part(0, 0)).content());
    return new StudyRun(engine, snapshot).results(progress);
  }

  @Override
  public void save() {
    history.endPreview();
    StudyFile.save(study(), file);
    history.saved();
  }

  private void requirePart(EObject object) {
    if (EcoreUtil.getRootContainer(object) != study()) {
      throw new InputException(
          "this " + object.eClass().getName() + " is not part of the study in " + file);
    }
  }
}
