package org.ohmbeam.ui.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.ui.handlers.HandlerUtil;

/** Runs the study of the active editor, or writes its results as {@code ohmbeam run} does. */
public final class StudyHandler extends AbstractHandler {
  @Override
  @NonNullByDefault({})
  public Object execute(ExecutionEvent event) {
    Session session = HandlerUtil.getActiveEditor(event).getAdapter(Session.class);
    if (event.getCommand().getId().endsWith(".run")) {
      session.run();
    } else {
      var dialog = new DirectoryDialog(HandlerUtil.getActiveShell(event));
      dialog.setText("Export Report");
      dialog.setFilterPath(String.valueOf(session.file().getParent()));
      Optional.ofNullable(dialog.open()).ifPresent(folder -> session.export(Path.of(folder)));
    }
    return null;
  }
}
