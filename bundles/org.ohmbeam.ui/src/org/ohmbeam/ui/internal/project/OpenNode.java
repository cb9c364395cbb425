package org.ohmbeam.ui.internal.project;

import org.eclipse.core.runtime.CoreException;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.navigator.CommonActionProvider;
import org.eclipse.ui.navigator.ICommonActionConstants;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.ui.internal.widget.Widgets;

/** Opens a study from the Project Explorer at one of its objects. */
public final class OpenNode extends CommonActionProvider {
  @Override
  @NonNullByDefault({})
  public void fillActionBars(IActionBars bars) {
    if (getContext().getSelection() instanceof IStructuredSelection selection
        && selection.getFirstElement() instanceof StudyContent.Node node) {
      bars.setGlobalActionHandler(
          ICommonActionConstants.OPEN, Widgets.action("Open", () -> open(node)));
    }
  }

  private static void open(StudyContent.Node node) {
    try {
      Projects.open(node.file())
          .ifPresent(
              session ->
                  session
                      .link()
                      .select(session.study().flatMap(study -> Problem.find(study, node.path()))));
    } catch (CoreException e) {
      MessageDialog.openError(null, "Ohmbeam", e.getMessage());
    }
  }
}
