package org.ohmbeam.app.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.ohmbeam.ui.internal.help.WelcomePage;
import org.ohmbeam.ui.internal.project.Projects;
import org.ohmbeam.workflow.internal.Version;

/** Opens and runs the study that was named on the command line. */
public final class OpenStudy implements IStartup {
  @Override
  public void earlyStartup() {
    // The About dialog reads this property, by way of about.mappings.
    System.setProperty("ohmbeam.version", Version.get());
    PlatformUI.getWorkbench().getDisplay().asyncExec(OpenStudy::enlarge);
    String study = System.getProperty("ohmbeam.open", "");
    PlatformUI.getWorkbench().getDisplay().asyncExec(() -> open(study));
  }

  /**
   * Opens the named study. If none is named and no editor was left open, an example runs behind the
   * welcome page, so that the window never starts empty.
   */
  private static void open(String study) {
    IWorkbenchWindow window = PlatformUI.getWorkbench().getWorkbenchWindows()[0];
    try {
      if (!study.isEmpty()) {
        Projects.openAndRun(Projects.fileOf(Path.of(study).toAbsolutePath().normalize()));
      } else if (window.getActivePage().getEditorReferences().length == 0) {
        Projects.openAndRun(Projects.examples().getFile("shallow-target.ohm"));
        WelcomePage.open(window.getActivePage());
      } else {
        Optional.ofNullable(window.getActivePage().getActiveEditor())
            .ifPresent(window.getActivePage()::activate);
      }
    } catch (CoreException e) {
      MessageDialog.openError(
          window.getShell(), "Ohmbeam", "Cannot open " + study + ": " + e.getMessage());
    }
  }

  /**
   * Maximises the window at the first start, because Eclipse's default is too small for the
   * figures. Later starts keep the user's size.
   */
  private static void enlarge() {
    IEclipsePreferences preferences = InstanceScope.INSTANCE.getNode("org.ohmbeam.app");
    if (!preferences.getBoolean("started", false)) {
      preferences.putBoolean("started", true);
      PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell().setMaximized(true);
    }
  }
}
