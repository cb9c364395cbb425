package org.ohmbeam.ui.editor.internal;

import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.part.EditorActionBarContributor;

/** Hands the Edit menu to whichever study editor is active. */
public final class StudyActions extends EditorActionBarContributor {
  @Override
  public void setActiveEditor(@Nullable IEditorPart part) {
    if (part instanceof StudyEditor editor) {
      editor.contributeTo(getActionBars());
    }
  }
}
