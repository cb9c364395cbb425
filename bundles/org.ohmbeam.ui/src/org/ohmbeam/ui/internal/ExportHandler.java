package org.ohmbeam.ui.internal;

import java.nio.file.Path;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.ui.handlers.HandlerUtil;

/** Writes the active study's results into a folder, as {@code ohmbeam run} does. */
public final class ExportHandler extends AbstractHandler {

  @Override
  public @Nullable Object execute(@Nullable ExecutionEvent event) {
    if (HandlerUtil.getActiveEditor(event) instanceof StudyEditor editor) {
      var dialog = new DirectoryDialog(editor.getSite().getShell());
      dialog.setText("Export Report");
      dialog.setFilterPath(String.valueOf(editor.session().file().getParent()));
      String folder = dialog.open();
      if (folder != null) {
        editor.session().export(Path.of(folder));
      }
    }
    return null;
  }
}
