package org.ohmbeam.ui.internal;

import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.ide.IDE;
import org.ohmbeam.model.internal.Problem;

/** Puts a study's problems into the Problems view. */
public final class Markers {
  public static final String TYPE = "org.ohmbeam.ui.problem";

  /** The attribute that leads to the object. */
  public static final String PATH = "object";

  private Markers() {}

  /** Replaces the file's markers, in the background and in the order of the calls. */
  public static void showLater(IFile file, List<Problem> problems) {
    Job job = Job.createSystem("Marking problems", (ICoreRunnable) monitor -> show(file, problems));
    job.setRule(file);
    job.schedule();
  }

  static void show(IFile file, List<Problem> problems) throws CoreException {
    if (file.exists()) {
      file.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
      for (Problem problem : problems) {
        file.createMarker(
            TYPE,
            Map.of(
                IMarker.MESSAGE,
                problem.toString(),
                IMarker.SEVERITY,
                problem.fault() ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
                IMarker.LOCATION,
                problem.line() > 0 ? "line " + problem.line() : problem.object(),
                IDE.EDITOR_ID_ATTR,
                Projects.EDITOR,
                PATH,
                problem.path()));
      }
    }
  }
}
