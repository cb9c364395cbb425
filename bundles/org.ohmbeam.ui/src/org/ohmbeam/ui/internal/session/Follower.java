package org.ohmbeam.ui.internal.session;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchPartReference;
import org.ohmbeam.ui.internal.project.Projects;

/** Follows the session of the study editor that was last active in a page. */
public final class Follower {
  private final IWorkbenchPage page;
  private final BooleanSupplier pinned;
  private final Consumer<Session.Change> listener;
  private final IPartListener2 parts = new Parts();
  private Optional<IWorkbenchPart> editor = Optional.empty();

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
      if (!pinned.getAsBoolean()
          && part.getId().equals(Projects.EDITOR)
          && part.getPart(false) != null) {
        follow(Optional.of(part.getPart(false)));
      }
    }

    @Override
    public void partClosed(IWorkbenchPartReference part) {
      if (editor.isPresent() && part.getPart(false) == editor.get()) {
        follow(Optional.empty());
      }
    }
  }

  /** A follower stays with its study for as long as the supplier says that it is pinned. */
  public Follower(IWorkbenchPage page, BooleanSupplier pinned, Consumer<Session.Change> listener) {
    this.page = page;
    this.pinned = pinned;
    this.listener = listener;
  }

  /**
   * The study editor of a page that is active, or else one that is open. A perspective may hide
   * them all.
   */
  public static Optional<IWorkbenchPart> editorOf(IWorkbenchPage page) {
    return Stream.concat(
            Stream.<IWorkbenchPart>ofNullable(page.getActiveEditor()),
            Stream.of(page.getEditorReferences())
                .flatMap(editor -> Stream.ofNullable(editor.getPart(false))))
        .filter(part -> part.getAdapter(Session.class) != null)
        .findFirst();
  }

  public Optional<Session> session() {
    return editor.map(part -> part.getAdapter(Session.class));
  }

  public Optional<IWorkbenchPart> editor() {
    return editor;
  }

  /** Takes up the active editor, and tells the listener. */
  public void start() {
    page.addPartListener(parts);
    follow(editorOf(page));
    listener.accept(Session.Change.MODEL);
  }

  public void stop() {
    page.removePartListener(parts);
    session().ifPresent(s -> s.removeListener(listener));
  }

  private void follow(Optional<IWorkbenchPart> next) {
    if (!next.equals(editor)) {
      session().ifPresent(s -> s.removeListener(listener));
      editor = next;
      session().ifPresent(s -> s.addListener(listener));
      listener.accept(Session.Change.MODEL);
    }
  }
}
