package org.ohmbeam.ui.internal.project;

import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IProjectNature;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jdt.annotation.Nullable;

/** Marks a project as Ohmbeam's, and has its studies checked. */
public final class Nature implements IProjectNature {
  public static final String ID = "org.ohmbeam.ui.nature";
  private static final String BUILDER = "org.ohmbeam.ui.validator";

  private @Nullable IProject project;

  @Override
  public void configure() throws CoreException {
    setBuilder(true);
  }

  @Override
  public void deconfigure() throws CoreException {
    setBuilder(false);
  }

  @Override
  public IProject getProject() {
    return Objects.requireNonNull(project);
  }

  @Override
  public void setProject(@Nullable IProject owner) {
    project = owner;
  }

  private void setBuilder(boolean present) throws CoreException {
    IProjectDescription description = getProject().getDescription();
    ICommand own = description.newCommand();
    own.setBuilderName(BUILDER);
    Stream<ICommand> others =
        Stream.of(description.getBuildSpec())
            .filter(command -> !BUILDER.equals(command.getBuilderName()));
    description.setBuildSpec(
        Stream.concat(others, Stream.of(own).filter(command -> present)).toArray(ICommand[]::new));
    getProject().setDescription(description, null);
  }
}
