package org.ohmbeam.ui.internal.wizard;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.ohmbeam.ui.internal.project.Projects;

/** Opens one of the examples. */
public final class ExampleWizard extends StudyWizard {
  public ExampleWizard() {
    super(
        "Example Study",
        new ChoicePage(
            "Examples",
            Projects.bundled("examples", ".ohm"),
            name -> Projects.text("examples/" + name + ".ohm"),
            "shallow-target"));
  }

  @Override
  IFile create() throws CoreException {
    return Projects.examples().getFile(choice.chosen() + ".ohm");
  }
}
