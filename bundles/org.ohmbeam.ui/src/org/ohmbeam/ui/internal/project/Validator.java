package org.ohmbeam.ui.internal.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.edit.internal.StudyCheck;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * Checks the studies of a project as their files change, and lets their links follow moved files.
 * An open editor adds what running finds.
 */
public final class Validator extends IncrementalProjectBuilder {
  @Override
  @NonNullByDefault({})
  protected IProject[] build(int kind, Map<String, String> arguments, IProgressMonitor monitor)
      throws CoreException {
    IResourceDelta delta = getDelta(getProject());
    Optional<MovedFiles> moved =
        delta == null ? Optional.empty() : Optional.of(new MovedFiles(delta));
    getProject()
        .accept(
            resource -> {
              if (resource instanceof IFile file && "ohm".equals(file.getFileExtension())) {
                if (moved.isPresent()) {
                  moved.get().mend(file);
                }
                if ((delta == null || delta.findMember(file.getProjectRelativePath()) != null)
                    && Projects.sessionOf(file).isEmpty()) {
                  Markers.show(file, Path.of(file.getLocationURI()), problems(file));
                }
              }
              return true;
            });
    return null;
  }

  private static List<Problem> problems(IFile file) {
    Path path = Path.of(file.getLocationURI());
    try {
      var engine = new Engine(Catalogue.installed(ILog.of(Validator.class)::warn));
      Study study = StudyFile.load(path);
      var check = new StudyCheck(engine, study, path, Progress.NONE);
      check.checkSteps();
      return Labels.worded(check.problems(), Optional.of(study), engine.catalogue());
    } catch (InputException e) {
      return List.of(Problem.ofFile(String.valueOf(e.getMessage())));
    }
  }
}
