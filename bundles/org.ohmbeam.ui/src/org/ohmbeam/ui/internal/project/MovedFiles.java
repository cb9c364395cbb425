package org.ohmbeam.ui.internal.project;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.ui.PlatformUI;
import org.ohmbeam.core.InputException;
import org.ohmbeam.model.edit.internal.Relinking;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.session.Session;

/**
 * Mends the links of a project's studies after files have been renamed or moved in the workspace.
 */
final class MovedFiles {
  private final Map<Path, Path> moves = new HashMap<>();

  MovedFiles(IResourceDelta changes) throws CoreException {
    IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
    changes.accept(
        delta -> {
          if (delta.getResource() instanceof IFile file
              && (delta.getFlags() & IResourceDelta.MOVED_FROM) != 0) {
            note(root.getFile(delta.getMovedFromPath()), file);
          } else if (delta.getResource() instanceof IFile file
              && (delta.getFlags() & IResourceDelta.MOVED_TO) != 0) {
            note(file, root.getFile(delta.getMovedToPath()));
          }
          return true;
        });
  }

  private void note(IFile from, IFile to) {
    if (from.getLocation() != null && to.getLocation() != null) {
      moves.put(from.getLocation().toPath(), to.getLocation().toPath());
    }
  }

  /**
   * An open study is changed in its editor, and saved unless it has other edits. A closed one is
   * saved at once.
   */
  void mend(IFile file) throws CoreException {
    if (moves.isEmpty()) {
      return;
    }
    Optional<Session> open = Projects.sessionOf(file);
    if (open.isPresent()) {
      PlatformUI.getWorkbench().getDisplay().asyncExec(() -> mend(open.get()));
      return;
    }
    Path path = Path.of(file.getLocationURI());
    try {
      Study study = StudyFile.load(path);
      if (Relinking.follow(study, path, moves)) {
        StudyFile.save(study, path);
        file.refreshLocal(IResource.DEPTH_ZERO, null);
      }
    } catch (InputException e) {
      // The check that follows reports the unreadable study, or the link that is still broken.
    }
  }

  private void mend(Session session) {
    boolean clean = !session.history().isDirty() && !session.isChangedOnDisk();
    session
        .study()
        .ifPresent(
            study ->
                session
                    .history()
                    .edit(
                        "Follow Moved Files",
                        () -> Relinking.follow(study, session.file(), moves)));
    if (clean && session.history().isDirty()) {
      SafeRunner.run(session::save);
    }
  }
}
