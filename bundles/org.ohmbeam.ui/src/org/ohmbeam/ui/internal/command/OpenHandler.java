package org.ohmbeam.ui.internal.command;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.handlers.HandlerUtil;
import org.ohmbeam.ui.internal.project.Projects;
import org.ohmbeam.ui.internal.widget.Widgets;

/** Opens a study from anywhere on the computer. */
public final class OpenHandler extends AbstractHandler {
  @Override
  @NonNullByDefault({})
  public Object execute(ExecutionEvent event) {
    Shell shell = HandlerUtil.getActiveWorkbenchWindow(event).getShell();
    Optional<Path> study =
        Widgets.askPath(
            shell, "Open Study", Widgets.Wanted.OLD_FILE, Path.of("").toAbsolutePath(), "*.ohm");
    try {
      if (study.isPresent()) {
        Projects.openAndRun(Projects.fileOf(study.get()));
      }
    } catch (CoreException e) {
      MessageDialog.openError(shell, "Open Study", e.getMessage());
    }
    return null;
  }
}
