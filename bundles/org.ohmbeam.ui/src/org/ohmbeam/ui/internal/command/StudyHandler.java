package org.ohmbeam.ui.internal.command;

import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.ui.ISources;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;

/** Runs a {@link StudyCommand}, whose name follows that of this class in plugin.xml. */
public final class StudyHandler extends AbstractHandler implements IExecutableExtension {
  private StudyCommand command = StudyCommand.RUN;

  @Override
  @NonNullByDefault({})
  public void setInitializationData(IConfigurationElement element, String attribute, Object data) {
    command = StudyCommand.valueOf(String.valueOf(data));
  }

  @Override
  public void setEnabled(@Nullable Object context) {
    setBaseEnabled(target(context).filter(command.enabled).isPresent());
  }

  @Override
  @NonNullByDefault({})
  public Object execute(ExecutionEvent event) {
    target(event.getApplicationContext()).ifPresent(command::run);
    return null;
  }

  private static Optional<Target> target(@Nullable Object context) {
    return HandlerUtil.getVariable(context, ISources.ACTIVE_WORKBENCH_WINDOW_NAME)
            instanceof IWorkbenchWindow window
        ? Target.in(window)
        : Optional.empty();
  }
}
