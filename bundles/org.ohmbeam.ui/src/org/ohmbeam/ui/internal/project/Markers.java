package org.ohmbeam.ui.internal.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.ide.IDE;
import org.ohmbeam.model.internal.Problem;

/** Puts a study's problems into the Problems view. */
public final class Markers {
  public static final String TYPE = "org.ohmbeam.ui.problem";

  /** The marker's attribute that holds the path of its object in the study. */
  public static final String PATH = "object";

  private Markers() {}

  /**
   * The marker's attribute that holds the study's file. The markers of all studies outside the
   * workspace sit on its root, and this tells them apart.
   */
  private static final String OWNER = "study";

  /** Replaces a study's markers, in the background and in the order of the calls. */
  public static void showLater(Optional<IFile> file, Path path, List<Problem> problems) {
    IResource holder = file.isPresent() ? file.get() : ResourcesPlugin.getWorkspace().getRoot();
    Job job =
        Job.createSystem(
            "Marking problems", (ICoreRunnable) monitor -> show(holder, path, problems));
    job.setRule(holder);
    job.schedule();
  }

  static void show(IResource holder, Path path, List<Problem> problems) throws CoreException {
    if (!holder.exists()) {
      return;
    }
    boolean own = holder instanceof IFile;
    for (IMarker old : holder.findMarkers(TYPE, false, IResource.DEPTH_ZERO)) {
      if (own || path.toString().equals(old.getAttribute(OWNER, ""))) {
        old.delete();
      }
    }
    for (Problem problem : problems) {
      holder.createMarker(
          TYPE,
          Map.of(
              IMarker.MESSAGE,
              (own ? "" : path.getFileName() + ": ") + problem,
              IMarker.SEVERITY,
              problem.fault() ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
              IMarker.LOCATION,
              problem.line() > 0 ? "line " + problem.line() : problem.object(),
              IMarker.TRANSIENT,
              !own,
              IDE.EDITOR_ID_ATTR,
              Projects.EDITOR,
              PATH,
              problem.path(),
              OWNER,
              path.toString()));
    }
  }
}
