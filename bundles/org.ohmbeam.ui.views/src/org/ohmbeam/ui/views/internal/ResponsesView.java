package org.ohmbeam.ui.views.internal;

import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;
import org.ohmbeam.ui.internal.StudyEditor;

/** Amplitude, phase, ratio and significance of the active study, following its sliders. */
public final class ResponsesView extends ViewPart {
  public static final String ID = "org.ohmbeam.ui.views.responses";

  private final IPartListener2 editors = new Editors();
  private @Nullable ResponsesPane pane;
  private Optional<StudyEditor> editor = Optional.empty();

  @NonNullByDefault({})
  private final class Editors implements IPartListener2 {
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
      if (part.getPart(false) instanceof StudyEditor active) {
        follow(Optional.of(active));
      }
    }

    @Override
    public void partClosed(IWorkbenchPartReference part) {
      if (editor.isPresent() && part.getPart(false) == editor.get()) {
        follow(Optional.empty());
      }
    }
  }

  @Override
  @NonNullByDefault({})
  public void createPartControl(Composite parent) {
    pane = new ResponsesPane(parent);
    getSite().getPage().addPartListener(editors);
    if (getSite().getPage().getActiveEditor() instanceof StudyEditor active) {
      follow(Optional.of(active));
    }
  }

  @Override
  public void setFocus() {
    Optional.ofNullable(pane).ifPresent(ResponsesPane::setFocus);
  }

  @Override
  public void dispose() {
    getSite().getPage().removePartListener(editors);
    super.dispose();
  }

  private void follow(Optional<StudyEditor> next) {
    if (!next.equals(editor)) {
      editor = next;
      Optional.ofNullable(pane).ifPresent(p -> p.follow(next.map(StudyEditor::session)));
      getViewSite().getActionBars().clearGlobalActionHandlers();
      next.ifPresent(e -> e.contributeTo(getViewSite().getActionBars()));
    }
  }
}
