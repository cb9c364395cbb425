package org.ohmbeam.ui.editor.internal;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.ohmbeam.ui.internal.session.Session;

/** Shows the session's selected objects to the workbench. */
@NonNullByDefault({})
final class Selection implements ISelectionProvider {
  private final Session session;
  private final List<ISelectionChangedListener> listeners = new CopyOnWriteArrayList<>();
  private ISelection told = StructuredSelection.EMPTY;

  Selection(Session session) {
    this.session = session;
  }

  void announce() {
    if (!getSelection().equals(told)) {
      told = getSelection();
      listeners.forEach(
          listener -> listener.selectionChanged(new SelectionChangedEvent(this, told)));
    }
  }

  @Override
  public ISelection getSelection() {
    return new StructuredSelection(session.link().objects());
  }

  @Override
  public void setSelection(ISelection selection) {
    if (selection instanceof IStructuredSelection list) {
      session
          .link()
          .select(
              Stream.of(list.toArray())
                  .filter(EObject.class::isInstance)
                  .map(EObject.class::cast)
                  .toList());
    }
  }

  @Override
  public void addSelectionChangedListener(ISelectionChangedListener listener) {
    listeners.add(listener);
  }

  @Override
  public void removeSelectionChangedListener(ISelectionChangedListener listener) {
    listeners.remove(listener);
  }
}
