package org.ohmbeam.ui.internal;

import java.util.stream.Stream;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.PlatformUI;

/**
 * Lays out the window for one of three tasks, whose name follows that of this class in plugin.xml.
 */
public final class Perspective implements IPerspectiveFactory, IExecutableExtension {
  public static final String ID = "org.ohmbeam.ui.perspective";
  public static final String VIEWS = "org.ohmbeam.ui.views.";

  private enum Task {
    BUILD,
    CHECK_DATA,
    INTERPRET
  }

  private Task task = Task.BUILD;

  @Override
  @NonNullByDefault({})
  public void setInitializationData(IConfigurationElement element, String attribute, Object data) {
    task = Task.valueOf(String.valueOf(data));
  }

  @Override
  @NonNullByDefault({})
  public void createInitialLayout(IPageLayout layout) {
    String editor = layout.getEditorArea();
    if (task != Task.INTERPRET) {
      add(
          layout.createFolder("projects", IPageLayout.LEFT, 0.19f, editor),
          IPageLayout.ID_OUTLINE,
          IPageLayout.ID_PROJECT_EXPLORER);
      add(
          layout.createFolder("properties", IPageLayout.BOTTOM, 0.48f, "projects"),
          IPageLayout.ID_PROP_SHEET);
    }
    addViews(layout, editor);
    Stream.of("newProject", "newStudy", "newExample")
        .forEach(wizard -> layout.addNewWizardShortcut("org.ohmbeam.ui." + wizard));
    Stream.of("", ".check", ".interpret")
        .forEach(other -> layout.addPerspectiveShortcut(ID + other));
    installed(
            "analysis",
            "data",
            "map",
            "section",
            "scene",
            "responses",
            "anomaly",
            "sections",
            "weights",
            "verdicts",
            IPageLayout.ID_OUTLINE,
            IPageLayout.ID_PROP_SHEET,
            IPageLayout.ID_PROJECT_EXPLORER,
            IPageLayout.ID_PROBLEM_VIEW,
            IPageLayout.ID_PROGRESS_VIEW)
        .forEach(layout::addShowViewShortcut);
  }

  private void addViews(IPageLayout layout, String editor) {
    if (task == Task.BUILD) {
      add(
          layout.createFolder("scene", IPageLayout.RIGHT, 0.73f, editor),
          "scene",
          "map",
          "section");
      add(layout.createFolder("analysis", IPageLayout.BOTTOM, 0.42f, "scene"), "analysis");
      add(
          layout.createFolder("results", IPageLayout.BOTTOM, 0.53f, editor),
          "responses",
          "anomaly",
          "sections",
          "weights",
          "verdicts",
          "data",
          IPageLayout.ID_PROBLEM_VIEW);
    } else if (task == Task.CHECK_DATA) {
      add(
          layout.createFolder("data", IPageLayout.TOP, 0.66f, editor),
          "data",
          "responses",
          IPageLayout.ID_PROBLEM_VIEW);
    } else {
      layout.setEditorAreaVisible(false);
      add(layout.createFolder("analysis", IPageLayout.RIGHT, 0.79f, editor), "analysis");
      add(
          layout.createFolder("section", IPageLayout.BOTTOM, 0.52f, editor),
          "section",
          "verdicts",
          "responses",
          "anomaly",
          "sections",
          "weights",
          "data");
      add(layout.createFolder("map", IPageLayout.LEFT, 0.5f, editor), "map");
      add(layout.createFolder("scene", IPageLayout.LEFT, 0.5f, editor), "scene");
    }
  }

  private static void add(IFolderLayout folder, String... views) {
    installed(views).forEach(folder::addView);
  }

  /**
   * The ids of those views that are installed. Ohmbeam's own are given by the last word of theirs.
   */
  private static Stream<String> installed(String... views) {
    return Stream.of(views)
        .map(view -> view.contains(".") ? view : VIEWS + view)
        .filter(view -> PlatformUI.getWorkbench().getViewRegistry().find(view) != null);
  }
}
