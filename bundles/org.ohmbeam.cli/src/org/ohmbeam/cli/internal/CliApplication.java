package org.ohmbeam.cli.internal;

import java.io.PrintWriter;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * The command line inside any Eclipse platform: {@code -application org.ohmbeam.cli.application}.
 */
public final class CliApplication implements IApplication {
  @Override
  @NonNullByDefault({})
  public Object start(IApplicationContext context) {
    // Keeps the launcher from adding a message of its own to a status other than 0.
    System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
    var args = (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    return Main.execute(
        args == null ? new String[0] : args,
        new PrintWriter(System.out, true),
        new PrintWriter(System.err, true));
  }

  @Override
  public void stop() {
    // Files are replaced atomically, so a command may be ended at any moment.
  }
}
