package org.ohmbeam.ui.internal;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.ui.handlers.HandlerUtil;

/** Runs the study of the active editor. */
public final class RunHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(@Nullable ExecutionEvent event) {
    if (HandlerUtil.getActiveEditor(event) instanceof StudyEditor editor) {
      editor.session().run();
    }
    return null;
  }
}
