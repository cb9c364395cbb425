package org.ohmbeam.ui.internal;

import java.util.Optional;
import org.eclipse.emf.common.command.AbstractCommand;
import org.ohmbeam.model.study.Setting;
import org.ohmbeam.model.study.Step;
import org.ohmbeam.model.study.StudyFactory;

/** Sets one parameter of an analysis, undoably. */
final class SetSetting extends AbstractCommand {
  /** Changes that follow each other within this time are one drag of a slider, and one undo. */
  private static final long GESTURE_NANOS = 700_000_000;

  private final Step step;
  private final Setting setting;
  private final Optional<String> before;
  private String after;
  private long changed = System.nanoTime();

  SetSetting(Step step, String id, String value) {
    super("Set " + id);
    this.step = step;
    Optional<Setting> existing = find(step, id);
    before = existing.map(Setting::getValue);
    setting = existing.orElseGet(StudyFactory.eINSTANCE::createSetting);
    setting.setName(id);
    after = value;
  }

  static Optional<Setting> find(Step step, String id) {
    return step.getSettings().stream().filter(s -> id.equals(s.getName())).findFirst();
  }

  /** Takes a further value of the same gesture; false if it belongs to another. */
  boolean absorb(Step other, String id, String value) {
    if (other != step
        || !id.equals(setting.getName())
        || System.nanoTime() - changed > GESTURE_NANOS) {
      return false;
    }
    after = value;
    changed = System.nanoTime();
    redo();
    return true;
  }

  @Override
  protected boolean prepare() {
    return true;
  }

  @Override
  public void execute() {
    redo();
  }

  @Override
  public void redo() {
    setting.setValue(after);
    if (setting.eContainer() == null) {
      step.getSettings().add(setting);
    }
  }

  @Override
  public void undo() {
    before.ifPresentOrElse(setting::setValue, () -> step.getSettings().remove(setting));
  }
}
