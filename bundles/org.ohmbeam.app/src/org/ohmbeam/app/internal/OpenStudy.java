package org.ohmbeam.app.internal;

import java.nio.file.Path;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.ohmbeam.ui.internal.StudyEditor;

/** Opens and runs the study that was named on the command line. */
public final class OpenStudy implements IStartup {
  @Override
  public void earlyStartup() {
    PlatformUI.getWorkbench().getDisplay().asyncExec(OpenStudy::enlarge);
    String study = System.getProperty("ohmbeam.open", "");
    if (!study.isEmpty()) {
      PlatformUI.getWorkbench()
          .getDisplay()
          .asyncExec(() -> open(Path.of(study).toAbsolutePath().normalize()));
    }
  }

  private static void open(Path study) {
    IWorkbenchWindow window = PlatformUI.getWorkbench().getWorkbenchWindows()[0];
    try {
      if (IDE.openEditor(window.getActivePage(), link(study), StudyEditor.ID)
          instanceof StudyEditor editor) {
        editor.session().run();
      }
    } catch (CoreException e) {
      MessageDialog.openError(
          window.getShell(), "Ohmbeam", "Cannot open " + study + ": " + e.getMessage());
    }
  }

  /**
   * A link in a project named after the study's folder, so that nothing is written beside the
   * study.
   */
  private static IFile link(Path study) throws CoreException {
    String folder =
        study.getNameCount() > 1 ? study.getParent().getFileName().toString() : "studies";
    for (int n = 1; ; n++) {
      IProject project =
          ResourcesPlugin.getWorkspace().getRoot().getProject(n == 1 ? folder : folder + " " + n);
      if (!project.exists()) {
        project.create(null);
      }
      project.open(null);
      IFile file = project.getFile(study.getFileName().toString());
      if (!file.exists()) {
        file.createLink(study.toUri(), IResource.NONE, null);
      }
      if (study.equals(Path.of(file.getLocationURI()))) {
        return file;
      }
    }
  }

  /** Eclipse's first window is too small for the figures. Later ones keep the user's size. */
  private static void enlarge() {
    IEclipsePreferences preferences = InstanceScope.INSTANCE.getNode("org.ohmbeam.app");
    if (!preferences.getBoolean("started", false)) {
      preferences.putBoolean("started", true);
      PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell().setMaximized(true);
    }
  }
}
