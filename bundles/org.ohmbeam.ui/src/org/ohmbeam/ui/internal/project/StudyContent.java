package org.ohmbeam.ui.internal.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.edit.provider.AdapterFactoryItemDelegator;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.Viewer;
import org.eclipse.jface.viewers.ViewerComparator;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Display;
import org.ohmbeam.core.InputException;
import org.ohmbeam.model.edit.internal.Hints;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.edit.internal.StudyItemProviders;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.ui.internal.widget.Icons;

/**
 * Shows the objects of a study as a tree, in the Outline for an open study and in the Project
 * Explorer for a file.
 */
@NonNullByDefault({})
public final class StudyContent extends LabelProvider
    implements ITreeContentProvider, DelegatingStyledCellLabelProvider.IStyledLabelProvider {
  /** An object of a study as its file holds it. */
  public record Node(IFile file, String path, EClass type, String label, List<Node> children) {}

  /** Keeps the study's own order. */
  public static final class Order extends ViewerComparator {
    @Override
    public int compare(Viewer viewer, Object a, Object b) {
      return 0;
    }
  }

  private final AdapterFactoryItemDelegator items = StudyItemProviders.delegator();
  private IResourceChangeListener listener;

  @Override
  public Object[] getElements(Object input) {
    return getChildren(input);
  }

  @Override
  public Object[] getChildren(Object parent) {
    if (parent instanceof IFile file) {
      try {
        return node(file, StudyFile.load(Path.of(file.getLocationURI()))).children().toArray();
      } catch (InputException e) {
        // The Problems view has the reason.
        return new Object[0];
      }
    }
    return parent instanceof Node node
        ? node.children().toArray()
        : parent instanceof EObject object ? items.getChildren(object).toArray() : new Object[0];
  }

  @Override
  public Object getParent(Object child) {
    return child instanceof EObject object ? object.eContainer() : null;
  }

  @Override
  public boolean hasChildren(Object parent) {
    return parent instanceof IFile || getChildren(parent).length > 0;
  }

  @Override
  public String getText(Object element) {
    return element instanceof Node node
        ? node.label()
        : element instanceof EObject object ? items.getText(object) : null;
  }

  /** An object's name, and then in grey its kind or the value that matters most. */
  @Override
  public StyledString getStyledText(Object element) {
    if (!(element instanceof EObject object)) {
      return new StyledString(Objects.requireNonNullElse(getText(element), ""));
    }
    return Labels.name(object).isEmpty()
        ? new StyledString(Hints.label(object.eClass()))
        : new StyledString(Labels.name(object))
            .append("  " + Labels.detail(object), StyledString.QUALIFIER_STYLER);
  }

  @Override
  public Image getImage(Object element) {
    return element instanceof Node node
        ? Icons.imageOf(node.type())
        : element instanceof EObject object ? Icons.imageOf(object.eClass()) : null;
  }

  @Override
  public void inputChanged(Viewer viewer, Object old, Object input) {
    if (listener == null && input instanceof IResource) {
      Display display = viewer.getControl().getDisplay();
      listener =
          event -> {
            if (holdsChangedStudy(event.getDelta()) && !display.isDisposed()) {
              display.asyncExec(
                  () ->
                      Stream.of(viewer)
                          .filter(v -> !v.getControl().isDisposed())
                          .forEach(Viewer::refresh));
            }
          };
      ResourcesPlugin.getWorkspace()
          .addResourceChangeListener(listener, IResourceChangeEvent.POST_CHANGE);
    }
  }

  @Override
  public void dispose() {
    if (listener != null) {
      ResourcesPlugin.getWorkspace().removeResourceChangeListener(listener);
    }
    super.dispose();
  }

  private static boolean holdsChangedStudy(IResourceDelta delta) {
    return "ohm".equals(delta.getResource().getFileExtension())
            && (delta.getFlags() & IResourceDelta.CONTENT) != 0
        || Stream.of(delta.getAffectedChildren()).anyMatch(StudyContent::holdsChangedStudy);
  }

  private Node node(IFile file, EObject object) {
    return new Node(
        file,
        Problem.pathOf(object),
        object.eClass(),
        items.getText(object),
        items.getChildren(object).stream()
            .flatMap(
                part -> part instanceof EObject own ? Stream.of(node(file, own)) : Stream.empty())
            .toList());
  }
}
