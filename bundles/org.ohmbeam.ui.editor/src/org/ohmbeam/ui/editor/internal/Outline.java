package org.ohmbeam.ui.editor.internal;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.NonNull;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.part.Page;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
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
    tree = new TreeViewer(parent, SWT.SINGLE | SWT.V_SCROLL | SWT.H_SCROLL);
    tree.setContentProvider(new StudyContent());
    tree.setLabelProvider(new StudyContent());
    tree.setAutoExpandLevel(2);
    tree.addSelectionChangedListener(
        event -> {
          if (!following
              && ((IStructuredSelection) event.getSelection()).getFirstElement()
                  instanceof EObject object) {
            session.link().select(Optional.of(object));
          }
        });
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
    following = true;
    Object study = session.study().isPresent() ? session.study().get() : null;
    if (tree.getInput() != study) {
      tree.setInput(study);
    } else if (change == Session.Change.MODEL && !session.history().isPreviewing()) {
      tree.refresh();
    }
    if (change == Session.Change.SELECTION) {
      tree.setSelection(new StructuredSelection(session.link().object().stream().toList()), true);
    }
    following = false;
  }
}
