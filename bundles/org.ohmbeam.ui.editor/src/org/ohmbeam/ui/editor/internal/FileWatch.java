package org.ohmbeam.ui.editor.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;
import org.ohmbeam.model.edit.internal.Relinking;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.project.Projects;
import org.ohmbeam.ui.internal.session.Session;

/**
 * Keeps an editor in step with its files when another program changes them, and when the study is
 * moved or renamed.
 */
final class FileWatch {
  private static final int POLL_MILLIS = 1000;

  private final IEditorPart editor;
  private final Session session;
  private final Optional<IFile> file;
  private final Predicate<String> ask;
  private long resultsModified;

  FileWatch(IEditorPart editor, Session session, Optional<IFile> file, Predicate<String> ask) {
    this.editor = editor;
    this.session = session;
    this.file = file;
    this.ask = ask;
  }

  /** Watches for as long as the control lives. */
  void start(Control control) {
    Display display = control.getDisplay();
    IResourceChangeListener moves =
        event ->
            file.flatMap(f -> Optional.ofNullable(event.getDelta().findMember(f.getFullPath())))
                .filter(delta -> (delta.getFlags() & IResourceDelta.MOVED_TO) != 0)
                .map(
                    delta ->
                        ResourcesPlugin.getWorkspace().getRoot().getFile(delta.getMovedToPath()))
                .ifPresent(moved -> display.asyncExec(() -> follow(moved)));
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(moves, IResourceChangeEvent.POST_CHANGE);
    control.addListener(
        SWT.Dispose, event -> ResourcesPlugin.getWorkspace().removeResourceChangeListener(moves));
    poll(control);
  }

  /**
   * Reloads a study that has changed on disk, but asks first if edits would be lost. Repeats every
   * second.
   */
  private void poll(Control control) {
    if (control.isDisposed()) {
      return;
    }
    if (session.isChangedOnDisk() && Files.exists(session.file())) {
      if (!editor.isDirty()
          || ask.test("has changed on disk. Load it, and lose the edits made here?")) {
        session.load();
      } else {
        session.ignoreDisk();
      }
    }
    session.checkLinkedFiles();
    file.map(IFile::getProject).filter(IProject::isAccessible).ifPresent(this::noteResults);
    control.getDisplay().timerExec(POLL_MILLIS, () -> poll(control));
  }

  /**
   * Tells Eclipse of new result files, since it refuses to move a project that holds files which it
   * has not seen.
   */
  private void noteResults(IProject project) {
    Path folder = Projects.results(project);
    if (folder.toFile().lastModified() != resultsModified) {
      resultsModified = folder.toFile().lastModified();
      Job.createSystem(
              "Noting results",
              (ICoreRunnable)
                  monitor ->
                      project
                          .getFolder(folder.getFileName().toString())
                          .refreshLocal(IResource.DEPTH_ONE, null))
          .schedule();
    }
  }

  /** An editor of the new file takes over, with any unsaved edits. */
  private void follow(IFile moved) {
    try {
      Optional<Study> edited =
          session.study().filter(study -> editor.isDirty()).map(EcoreUtil::copy);
      Path place = Path.of(moved.getLocationURI());
      edited.ifPresent(own -> Relinking.follow(own, place, Map.of(session.file(), place)));
      Projects.open(moved).ifPresent(next -> edited.ifPresent(own -> carryOver(own, next)));
      editor.getSite().getPage().closeEditor(editor, false);
    } catch (CoreException e) {
      MessageDialog.openError(editor.getSite().getShell(), "Ohmbeam", e.getMessage());
    }
  }

  /** Moves all the contents of an edited study into another session, as one edit. */
  private static void carryOver(Study edited, Session next) {
    next.study()
        .ifPresent(
            study ->
                next.history()
                    .edit(
                        "Unsaved edits",
                        () -> {
                          for (EStructuralFeature feature :
                              study.eClass().getEAllStructuralFeatures()) {
                            Object value = edited.eGet(feature);
                            study.eSet(
                                feature,
                                value instanceof List<?> list ? new ArrayList<>(list) : value);
                          }
                        }));
  }
}
