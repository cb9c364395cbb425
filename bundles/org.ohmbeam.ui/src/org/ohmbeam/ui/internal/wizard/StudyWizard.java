package org.ohmbeam.ui.internal.wizard;

import java.io.ByteArrayInputStream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.ohmbeam.model.internal.StudyTemplates;
import org.ohmbeam.ui.internal.project.Projects;

/** A wizard that ends with a study open and running. */
public abstract class StudyWizard extends Wizard implements INewWizard {
  protected final ChoicePage choice;

  StudyWizard(String title, ChoicePage choice) {
    this.choice = choice;
    setWindowTitle(title);
  }

  abstract IFile create() throws CoreException;

  static ChoicePage templates() {
    return new ChoicePage(
        "Start from", StudyTemplates.NAMES, StudyTemplates::text, StudyTemplates.USUAL);
  }

  /** Writes the chosen template, under the name of its file. */
  IFile fromTemplate(IFile file) throws CoreException {
    var bytes = new ByteArrayInputStream(StudyTemplates.newStudy(choice.chosen()));
    if (!file.exists()) {
      file.create(bytes, false, null);
    }
    return file;
  }

  @Override
  @NonNullByDefault({})
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    addPage(choice);
  }

  @Override
  public boolean performFinish() {
    try {
      Projects.openAndRun(create());
      return true;
    } catch (CoreException e) {
      MessageDialog.openError(getShell(), getWindowTitle(), e.getMessage());
      return false;
    }
  }
}
