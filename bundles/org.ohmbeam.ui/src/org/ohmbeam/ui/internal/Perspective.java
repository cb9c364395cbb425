package org.ohmbeam.ui.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** Projects and progress on the left, the study on top. Views add themselves below it. */
public final class Perspective implements IPerspectiveFactory {
  public static final String ID = "org.ohmbeam.ui.perspective";

  @Override
  @NonNullByDefault({})
  public void createInitialLayout(IPageLayout layout) {
    layout
        .createFolder("projects", IPageLayout.LEFT, 0.16f, layout.getEditorArea())
        .addView(IPageLayout.ID_PROJECT_EXPLORER);
    layout
        .createFolder("progress", IPageLayout.BOTTOM, 0.65f, "projects")
        .addView(IPageLayout.ID_PROGRESS_VIEW);
  }
}
