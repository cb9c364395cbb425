package org.ohmbeam.ui.internal.wizard;

import java.util.Objects;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.dialogs.WizardNewFileCreationPage;

/** Makes an empty study, or one for deep water, shallow water, a streamer or land. */
public final class NewStudyWizard extends StudyWizard {
  private @Nullable WizardNewFileCreationPage page;

  public NewStudyWizard() {
    super("New Study", templates());
  }

  @Override
  @NonNullByDefault({})
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    var place = new WizardNewFileCreationPage("file", selection);
    place.setTitle("Study");
    place.setDescription("One file holds the earth, the surveys and the analyses.");
    place.setFileExtension("ohm");
    place.setFileName("study.ohm");
    page = place;
    addPage(place);
    super.init(workbench, selection);
  }

  @Override
  IFile create() throws CoreException {
    WizardNewFileCreationPage place = Objects.requireNonNull(page);
    return fromTemplate(
        ResourcesPlugin.getWorkspace()
            .getRoot()
            .getFile(place.getContainerFullPath().append(place.getFileName())));
  }
}
