package org.ohmbeam.ui.internal.wizard;

import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.ui.dialogs.WizardNewProjectCreationPage;
import org.ohmbeam.ui.internal.project.Projects;

/** Makes a project with a first study. */
public final class NewProjectWizard extends StudyWizard {
  private final WizardNewProjectCreationPage page = new WizardNewProjectCreationPage("project");

  public NewProjectWizard() {
    super("New Ohmbeam Project", templates());
    page.setTitle("Ohmbeam Project");
    page.setDescription("A folder for studies, their data and their results.");
    addPage(page);
  }

  @Override
  IFile create() throws CoreException {
    IProject project =
        Projects.create(
            page.getProjectName(),
            page.useDefaults() ? Optional.empty() : Optional.of(page.getLocationURI()));
    return fromTemplate(project.getFile(project.getName() + ".ohm"));
  }
}
