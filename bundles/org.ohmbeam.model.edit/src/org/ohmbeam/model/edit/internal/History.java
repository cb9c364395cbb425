package org.ohmbeam.ui.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.emf.common.command.AbstractCommand;
import org.eclipse.emf.common.command.BasicCommandStack;
import org.eclipse.emf.ecore.change.ChangeDescription;
import org.eclipse.emf.ecore.change.util.ChangeRecorder;
import org.ohmbeam.model.study.Study;

/** The one undo stack of a study. Any code may change the model: what it does is recorded. */
public final class History {
  /** Changes of one thing that follow each other within this time are one gesture, and one undo. */
  private static final long GESTURE_NANOS = 700_000_000;

  private final BasicCommandStack stack = new BasicCommandStack();
  private final Supplier<Study> study;
  private final Runnable changed;
  private Optional<ChangeDescription> preview = Optional.empty();

  /** Each description turns into its own inverse when it is applied. */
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

  History(Supplier<Study> study, Runnable changed) {
    this.study = study;
    this.changed = changed;
    stack.addCommandStackListener(event -> changed.run());
  }

  /** Makes a change that can be undone. It replaces a preview. */
  public void edit(String label, Runnable change) {
    boolean previewed = revert();
    ChangeDescription step = record(change);
    if (!step.getObjectChanges().isEmpty()) {
      var command = new Recorded(label);
      command.add(step);
      stack.execute(command);
    } else if (previewed) {
      changed.run();
    }
  }

  /** The same, but it joins a change of this label that was made a moment ago, as by a slider. */
  public void adjust(String label, Runnable change) {
    if (isDirty()
        && !canRedo()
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
    revert();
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
    stack.undo();
  }

  public void redo() {
    stack.redo();
  }

  public boolean isPreviewing() {
    return preview.isPresent();
  }

  void saved() {
    stack.saveIsDone();
  }

  /** Forgets everything, which counts as a change. */
  void clear() {
    preview = Optional.empty();
    stack.flush();
  }

  private boolean revert() {
    boolean previewed = preview.isPresent();
    preview.ifPresent(ChangeDescription::apply);
    preview = Optional.empty();
    return previewed;
  }

  private ChangeDescription record(Runnable change) {
    var recorder = new ChangeRecorder(study.get());
    try {
      change.run();
      return recorder.endRecording();
    } finally {
      recorder.dispose();
    }
  }
}
