package org.ohmbeam.ui.internal;

import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.PlatformUI;

/**
 * Lays out the window: the study in the middle, its parts on the left, its results below and its
 * analysis on the right.
 */
public final class Perspective implements IPerspectiveFactory {
  public static final String ID = "org.ohmbeam.ui.perspective";
  public static final String VIEWS = "org.ohmbeam.ui.views.";

  @Override
  @NonNullByDefault({})
  public void createInitialLayout(IPageLayout layout) {
    String editor = layout.getEditorArea();
    add(
        layout,
        layout.createFolder("projects", IPageLayout.LEFT, 0.165f, editor),
        IPageLayout.ID_OUTLINE,
        IPageLayout.ID_PROJECT_EXPLORER);
    add(
        layout,
        layout.createFolder("properties", IPageLayout.BOTTOM, 0.53f, "projects"),
        IPageLayout.ID_PROP_SHEET);
    add(layout, layout.createFolder("scene", IPageLayout.RIGHT, 0.75f, editor), VIEWS + "scene");
    add(
        layout,
        layout.createFolder("analysis", IPageLayout.BOTTOM, 0.39f, "scene"),
        VIEWS + "analysis");
    add(
        layout,
        layout.createFolder("results", IPageLayout.BOTTOM, 0.53f, editor),
        VIEWS + "responses",
        VIEWS + "anomaly",
        VIEWS + "sections",
        VIEWS + "weights",
        VIEWS + "data",
        IPageLayout.ID_PROBLEM_VIEW,
        IPageLayout.ID_PROGRESS_VIEW);
    Stream.of("newProject", "newStudy", "newExample")
        .forEach(wizard -> layout.addNewWizardShortcut("org.ohmbeam.ui." + wizard));
  }

  /** Adds views to a folder, and leaves out those that are not installed. */
  private static void add(IPageLayout layout, IFolderLayout folder, String... views) {
    for (String view : views) {
      if (PlatformUI.getWorkbench().getViewRegistry().find(view) != null) {
        folder.addView(view);
        layout.addShowViewShortcut(view);
      }
    }
  }
}
