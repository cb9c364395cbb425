package org.ohmbeam.ui.internal;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.part.IContributedContentsView;
import org.eclipse.ui.part.ViewPart;
import org.ohmbeam.model.study.Step;

/** A view of the active study. Pinned, it stays with its study and its analysis. */
public abstract class LinkedView extends ViewPart {
  private final IPartListener2 parts = new Parts();
  private final Consumer<Session.Change> listener = this::changed;
  private Optional<IWorkbenchPart> editor = Optional.empty();
  private Optional<String> pinned = Optional.empty();
  private Consumer<Session.Change> content = change -> {};
  private Runnable focus = () -> {};

  @NonNullByDefault({})
  private final class Parts implements IPartListener2 {
    @Override
    public void partBroughtToTop(IWorkbenchPartReference part) {
      partActivated(part);
    }

    @Override
    public void partOpened(IWorkbenchPartReference part) {
      partActivated(part);
    }

    @Override
    public void partActivated(IWorkbenchPartReference part) {
      if (pinned.isEmpty() && part.getId().equals(Projects.EDITOR) && part.getPart(false) != null) {
        follow(Optional.of(part.getPart(false)));
      }
    }

    @Override
    public void partVisible(IWorkbenchPartReference part) {
      if (part.getPart(false) == LinkedView.this) {
        content.accept(Session.Change.MODEL);
      }
    }

    @Override
    public void partClosed(IWorkbenchPartReference part) {
      if (editor.isPresent() && part.getPart(false) == editor.get()) {
        follow(Optional.empty());
      }
    }
  }

  /** Makes the controls, and returns what brings them up to date. A hidden view is not told. */
  protected abstract Consumer<Session.Change> create(Composite parent);

  public final Optional<Session> session() {
    return editor.map(part -> part.getAdapter(Session.class));
  }

  public final boolean isPinned() {
    return pinned.isPresent();
  }

  /** The name of the analysis to show. */
  public final String analysis() {
    return pinned.or(() -> session().flatMap(Session::analysis).map(Step::getName)).orElse("");
  }

  @Override
  @NonNullByDefault({})
  public final void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    content = create(parent);
    focus = parent::setFocus;
    IAction pin = Widgets.action("Pin to This Study and Analysis", IAction.AS_CHECK_BOX, this::pin);
    ResourceLocator.imageDescriptorFromBundle("org.ohmbeam.ui", "icons/pin.svg")
        .ifPresent(pin::setImageDescriptor);
    IActionBars bars = getViewSite().getActionBars();
    bars.getToolBarManager().add(pin);
    bars.setGlobalActionHandler(
        ActionFactory.UNDO.getId(),
        Widgets.action(
            "Undo",
            () ->
                session().map(Session::history).filter(History::canUndo).ifPresent(History::undo)));
    bars.setGlobalActionHandler(
        ActionFactory.REDO.getId(),
        Widgets.action(
            "Redo",
            () ->
                session().map(Session::history).filter(History::canRedo).ifPresent(History::redo)));
    getSite().getPage().addPartListener(parts);
    followActive();
    content.accept(Session.Change.MODEL);
  }

  /** Properties keeps showing the editor's selection while this view has the focus. */
  @Override
  @NonNullByDefault({})
  public <T> T getAdapter(Class<T> type) {
    if (type == IContributedContentsView.class && editor.isPresent()) {
      IWorkbenchPart source = editor.get();
      return type.cast((IContributedContentsView) () -> source);
    }
    return super.getAdapter(type);
  }

  @Override
  public void setFocus() {
    focus.run();
  }

  @Override
  public void dispose() {
    getSite().getPage().removePartListener(parts);
    session().ifPresent(s -> s.removeListener(listener));
    super.dispose();
  }

  private void pin(boolean on) {
    pinned = on ? Optional.of(analysis()) : Optional.empty();
    setContentDescription(
        on ? "Pinned to " + session().map(Session::name).orElse("") + ": " + analysis() : "");
    if (!on) {
      followActive();
      content.accept(Session.Change.MODEL);
    }
  }

  private void followActive() {
    follow(
        Optional.<IWorkbenchPart>ofNullable(getSite().getPage().getActiveEditor())
            .filter(part -> part.getAdapter(Session.class) != null));
  }

  private void follow(Optional<IWorkbenchPart> next) {
    if (!next.equals(editor)) {
      session().ifPresent(s -> s.removeListener(listener));
      editor = next;
      session().ifPresent(s -> s.addListener(listener));
      content.accept(Session.Change.MODEL);
    }
  }

  private void changed(Session.Change change) {
    if (getSite().getPage().isPartVisible(this)) {
      content.accept(change);
    }
  }
}
