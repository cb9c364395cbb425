package org.ohmbeam.ui.internal.widget;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.contexts.IContextService;
import org.eclipse.ui.part.IContributedContentsView;
import org.eclipse.ui.part.ViewPart;
import org.ohmbeam.model.edit.internal.History;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Step;
import org.ohmbeam.ui.internal.project.Projects;
import org.ohmbeam.ui.internal.session.Follower;
import org.ohmbeam.ui.internal.session.Landscape;
import org.ohmbeam.ui.internal.session.Session;

/** A view of the active study. While it is pinned, it stays with its study and its analysis. */
public abstract class LinkedView extends ViewPart {
  private Optional<Follower> follower = Optional.empty();
  private Optional<String> pinned = Optional.empty();
  private Consumer<Session.Change> content = change -> {};
  private Runnable focus = () -> {};

  private final IPartListener2 visible =
      new IPartListener2() {
        @Override
        public void partVisible(@Nullable IWorkbenchPartReference part) {
          if (part != null && part.getPart(false) == LinkedView.this) {
            content.accept(Session.Change.MODEL);
          }
        }
      };

  /**
   * Makes the controls, and returns the listener that updates them. It is not called while the view
   * is hidden.
   */
  protected abstract Consumer<Session.Change> create(Composite parent);

  public final Optional<Session> session() {
    return follower.flatMap(Follower::session);
  }

  public final boolean isPinned() {
    return pinned.isPresent();
  }

  /** The analysis to show. */
  public final Optional<AnalysisStep> step() {
    return session().flatMap(open -> open.analysis(analysis()));
  }

  /** Whether the earth of this name, in a {@link Landscape}, is no longer that of the study. */
  public final boolean isStale(String earth) {
    return session()
        .filter(
            open ->
                open.answer().hasFaults()
                    || open.result(earth).isPresent()
                        && !open.isCurrent(earth)
                        && !open.isPreviewShown(earth))
        .isPresent();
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
    pin.setImageDescriptor(Icons.named("pin"));
    getSite().getService(IContextService.class).activateContext(Projects.KEYS);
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
    // A perspective may hide the editor, which the workbench would then not save.
    bars.setGlobalActionHandler(
        ActionFactory.SAVE.getId(),
        Widgets.action(
            "Save",
            () ->
                follower
                    .flatMap(Follower::editor)
                    .ifPresent(
                        editor -> getSite().getPage().saveEditor((IEditorPart) editor, false))));
    getSite().getPage().addPartListener(visible);
    follower = Optional.of(new Follower(getSite().getPage(), this::isPinned, this::changed));
    follower.get().start();
    content.accept(Session.Change.MODEL);
  }

  /** Properties keeps showing the editor's selection while this view has the focus. */
  @Override
  @NonNullByDefault({})
  public <T> T getAdapter(Class<T> type) {
    Optional<IWorkbenchPart> editor = follower.flatMap(Follower::editor);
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
    getSite().getPage().removePartListener(visible);
    follower.ifPresent(Follower::stop);
    super.dispose();
  }

  private void pin(boolean on) {
    pinned = on ? Optional.of(analysis()) : Optional.empty();
    setContentDescription(
        on ? "Pinned to " + session().map(Session::name).orElse("") + ": " + analysis() : "");
    if (!on) {
      follower.ifPresent(Follower::start);
    }
  }

  private void changed(Session.Change change) {
    if (getSite().getPage().isPartVisible(this)) {
      content.accept(change);
    }
  }
}
