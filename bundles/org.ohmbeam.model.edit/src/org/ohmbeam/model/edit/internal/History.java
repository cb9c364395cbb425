package org.ohmbeam.model.edit.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.common.command.AbstractCommand;
import org.eclipse.emf.common.command.BasicCommandStack;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.ecore.change.ChangeDescription;
import org.eclipse.emf.ecore.change.util.ChangeRecorder;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.ohmbeam.core.InputException;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.workflow.internal.Engine;

/**
 * The one undo stack of a study, behind its EMF editing domain. It runs EMF commands and plain code
 * alike, and records what they change. An edit that throws is rolled back whole.
 */
public final class History {
  /** Changes with one label that follow each other within this time are undone as one gesture. */
  private static final long GESTURE_NANOS = 700_000_000;

  private final RecordingStack stack = new RecordingStack();
  private final StudyDomain domain;
  private final Runnable changed;
  private Optional<ChangeDescription> preview = Optional.empty();
  private boolean recording;

  /** Runs the domain's commands as edits. A plain stack would swallow their failures. */
  private final class RecordingStack extends BasicCommandStack {
    @Override
    @NonNullByDefault({})
    public void execute(Command command) {
      if (!command.canExecute()) {
        throw new InputException("'" + command.getLabel() + "' is not possible here");
      }
      edit(command.getLabel(), command::execute);
    }

    void push(Recorded done) {
      super.execute(done);
    }
  }

  /**
   * An edit that has been made. Each of its steps turns into its own inverse when it is applied.
   */
  private static final class Recorded extends AbstractCommand {
    private final List<ChangeDescription> steps = new ArrayList<>();
    private long time;

    Recorded(String label) {
      super(label);
    }

    void add(ChangeDescription step) {
      steps.add(0, step);
      time = System.nanoTime();
    }

    @Override
    protected boolean prepare() {
      return true;
    }

    @Override
    public void execute() {
      // The change was made while it was recorded.
    }

    @Override
    public void undo() {
      steps.forEach(ChangeDescription::applyAndReverse);
      Collections.reverse(steps);
    }

    @Override
    public void redo() {
      undo();
    }
  }

  History(Engine engine, Path file, Runnable changed) {
    this.changed = changed;
    domain = new StudyDomain(stack, engine, file);
    stack.addCommandStackListener(event -> changed.run());
  }

  /**
   * Makes a change that can be undone, in place of any preview. An edit inside another is part of
   * that one.
   */
  public void edit(String label, Runnable change) {
    if (recording) {
      change.run();
      return;
    }
    boolean previewed = isPreviewing();
    ChangeDescription step = record(change);
    if (!step.getObjectChanges().isEmpty()) {
      var command = new Recorded(label);
      command.add(step);
      stack.push(command);
    } else if (previewed) {
      changed.run();
    }
  }

  /**
   * Makes a change that joins the last one if that has the same label and was made a moment ago, as
   * by a slider.
   */
  public void adjust(String label, Runnable change) {
    if (!recording
        && isDirty()
        && !stack.canRedo()
        && stack.getUndoCommand() instanceof Recorded last
        && last.getLabel().equals(label)
        && System.nanoTime() - last.time < GESTURE_NANOS) {
      last.add(record(change));
      changed.run();
    } else {
      edit(label, change);
    }
  }

  /** Shows what a drag would do, in place of its last preview. */
  public void preview(Runnable change) {
    preview = Optional.of(record(change));
    changed.run();
  }

  public void endPreview() {
    if (revert()) {
      changed.run();
    }
  }

  public boolean isDirty() {
    return stack.isSaveNeeded();
  }

  public boolean canUndo() {
    return stack.canUndo() && preview.isEmpty();
  }

  public boolean canRedo() {
    return stack.canRedo() && preview.isEmpty();
  }

  public void undo() {
    if (canUndo()) {
      stack.undo();
    }
  }

  public void redo() {
    if (canRedo()) {
      stack.redo();
    }
  }

  public boolean isPreviewing() {
    return preview.isPresent();
  }

  StudyDomain domain() {
    return domain;
  }

  void saved() {
    stack.saveIsDone();
  }

  /** Forgets all edits and turns to another study, which counts as a change. */
  void restart(Optional<Study> study) {
    preview = Optional.empty();
    domain.setStudy(study);
    stack.flush();
  }

  private boolean revert() {
    boolean previewed = preview.isPresent();
    preview.ifPresent(ChangeDescription::apply);
    preview = Optional.empty();
    return previewed;
  }

  /** Takes back any preview and runs a change. If the change throws, all that it did is undone. */
  private ChangeDescription record(Runnable change) {
    boolean previewed = revert();
    var recorder = new ChangeRecorder(domain.study().orElseThrow());
    recording = true;
    try {
      var ground = new GroundFollower(domain.study().orElseThrow());
      change.run();
      ground.follow();
      return recorder.endRecording();
    } catch (RuntimeException | Error e) {
      recorder.endRecording().apply();
      if (previewed) {
        changed.run();
      }
      throw e;
    } finally {
      recording = false;
      recorder.dispose();
    }
  }
}
