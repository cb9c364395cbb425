package org.ohmbeam.ui.editor.internal;

import java.util.Optional;
import java.util.function.Function;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.gef.DragTracker;
import org.eclipse.gef.EditPartViewer;
import org.eclipse.gef.tools.AbstractTool;
import org.eclipse.swt.SWT;

/**
 * One press, drag and release of the mouse: the tool behind every handle, object and palette entry.
 */
final class Drag extends AbstractTool implements DragTracker {
  /** What a drag does. Points are on the screen. */
  interface Gesture {
    /** The press adds to the selection if Shift or Ctrl is held. */
    default void pressed(Point at, boolean adding) {}

    /** Called as the mouse moves, and once more when it is let go. */
    void dragged(Point from, Point to, boolean done);

    default void clicked(Point at) {}

    /** The drag is over, whether it was finished or given up. */
    default void ended() {}
  }

  private final Function<EditPartViewer, Gesture> gestures;
  private Optional<Gesture> gesture = Optional.empty();

  Drag(Function<EditPartViewer, Gesture> gestures) {
    this.gestures = gestures;
  }

  @Override
  protected String getCommandName() {
    return "drag";
  }

  @Override
  protected boolean handleButtonDown(int button) {
    if (button == 1 && stateTransition(STATE_INITIAL, STATE_DRAG)) {
      gesture = Optional.of(gestures.apply(getCurrentViewer()));
      gesture
          .get()
          .pressed(
              getLocation(),
              getCurrentInput().isShiftKeyDown() || getCurrentInput().isModKeyDown(SWT.MOD1));
    }
    return true;
  }

  @Override
  protected boolean handleDragStarted() {
    return stateTransition(STATE_DRAG, STATE_DRAG_IN_PROGRESS);
  }

  @Override
  protected boolean handleDragInProgress() {
    gesture.ifPresent(g -> g.dragged(getStartLocation(), getLocation(), false));
    return true;
  }

  @Override
  protected boolean handleButtonUp(int button) {
    Optional<Gesture> finished = gesture;
    gesture = Optional.empty();
    boolean moved = isInState(STATE_DRAG_IN_PROGRESS);
    setState(STATE_INITIAL);
    finished.ifPresent(
        g -> {
          if (moved) {
            g.dragged(getStartLocation(), getLocation(), true);
          } else {
            g.clicked(getLocation());
          }
          g.ended();
        });
    return true;
  }

  @Override
  public void deactivate() {
    Optional<Gesture> abandoned = gesture;
    gesture = Optional.empty();
    abandoned.ifPresent(Gesture::ended);
    super.deactivate();
  }
}
