package org.ohmbeam.ui.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.Viewer;
import org.eclipse.jface.viewers.ViewerComparator;
import org.eclipse.swt.widgets.Display;
import org.ohmbeam.core.InputException;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.Change;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Removal;
import org.ohmbeam.model.study.Setting;

/**
 * The objects of a study as a tree: of an open one in the Outline, of a file in the Project
 * Explorer.
 */
@NonNullByDefault({})
public final class StudyContent extends LabelProvider implements ITreeContentProvider {
  /** An object of a study as its file holds it. */
  public record Node(IFile file, String path, String label, List<Node> children) {}

  /** Keeps the study's own order. */
  public static final class Order extends ViewerComparator {
    @Override
    public int compare(Viewer viewer, Object a, Object b) {
      return 0;
    }
  }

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
        : parent instanceof EObject object ? parts(object).toArray() : new Object[0];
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
        : element instanceof EObject object ? label(object) : null;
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

  private static String label(EObject object) {
    if (object instanceof Mask mask) {
      return Stream.of("mask", mask.getSource(), mask.getReceiver())
          .filter(Objects::nonNull)
          .collect(Collectors.joining(" "));
    }
    return object instanceof Removal removal
        ? "remove '" + removal.getTarget() + "'"
        : object instanceof Change change
            ? "change '" + change.getTarget() + "'"
            : Geometry.label(object);
  }

  private static List<EObject> parts(EObject object) {
    return object.eContents().stream().filter(part -> !(part instanceof Setting)).toList();
  }

  private static Node node(IFile file, EObject object) {
    return new Node(
        file,
        Problem.pathOf(object),
        label(object),
        parts(object).stream().map(part -> node(file, part)).toList());
  }
}
