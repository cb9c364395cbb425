package org.ohmbeam.ui.editor.internal;

import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNull;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.contexts.IContextService;
import org.eclipse.ui.part.Page;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.ui.internal.command.StudyCommand;
import org.ohmbeam.ui.internal.command.Target;
import org.ohmbeam.ui.internal.project.Projects;
import org.ohmbeam.ui.internal.project.StudyContent;
import org.ohmbeam.ui.internal.session.Session;

/** The study as a tree. Its selection is the editor's. */
@NonNullByDefault({})
final class Outline extends Page implements IContentOutlinePage {
  private final Session session;
  private final ISelectionProvider selection;
  private final Clipboard clipboard;
  private final Consumer<Session.@NonNull Change> listener = this::changed;
  private TreeViewer tree;
  private boolean following;

  Outline(Session session, ISelectionProvider selection, Clipboard clipboard) {
    this.session = session;
    this.selection = selection;
    this.clipboard = clipboard;
  }

  @Override
  public void createControl(Composite parent) {
    tree = new TreeViewer(parent, SWT.MULTI | SWT.V_SCROLL | SWT.H_SCROLL);
    tree.getControl().setData("outline", tree);
    tree.setContentProvider(new StudyContent());
    tree.setLabelProvider(new DelegatingStyledCellLabelProvider(new StudyContent()));
    tree.setAutoExpandLevel(2);
    tree.addSelectionChangedListener(
        event -> {
          if (!following) {
            following = true;
            selection.setSelection(event.getSelection());
            following = false;
          }
        });
    tree.addDoubleClickListener(
        event ->
            Target.in(getSite().getWorkbenchWindow())
                .filter(
                    target -> session.link().object().filter(Mask.class::isInstance).isPresent())
                .ifPresent(StudyCommand.SWITCH_MASKS::run));
    getSite().getService(IContextService.class).activateContext(Projects.KEYS);
    clipboard.contributeTo(getSite().getActionBars());
    clipboard.addMenu(tree.getControl());
    session.addListener(listener);
    changed(Session.Change.MODEL);
  }

  @Override
  public Control getControl() {
    return tree.getControl();
  }

  @Override
  public void setFocus() {
    tree.getControl().setFocus();
  }

  @Override
  public void dispose() {
    session.removeListener(listener);
    super.dispose();
  }

  @Override
  public void addSelectionChangedListener(ISelectionChangedListener other) {
    selection.addSelectionChangedListener(other);
  }

  @Override
  public void removeSelectionChangedListener(ISelectionChangedListener other) {
    selection.removeSelectionChangedListener(other);
  }

  @Override
  public ISelection getSelection() {
    return selection.getSelection();
  }

  @Override
  public void setSelection(ISelection next) {
    selection.setSelection(next);
  }

  private void changed(Session.Change change) {
    if (following && change == Session.Change.SELECTION) {
      return;
    }
    following = true;
    Object study = session.study().isPresent() ? session.study().get() : null;
    if (tree.getInput() != study) {
      tree.setInput(study);
    } else if (change == Session.Change.MODEL && !session.history().isPreviewing()) {
      tree.refresh();
    }
    if (change == Session.Change.SELECTION
        && !selection.getSelection().equals(tree.getSelection())) {
      tree.setSelection(selection.getSelection(), true);
    }
    following = false;
  }
}
