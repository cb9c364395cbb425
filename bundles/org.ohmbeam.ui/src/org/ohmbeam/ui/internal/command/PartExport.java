package org.ohmbeam.ui.internal.command;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.model.internal.Links;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.session.Monitor;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Widgets;
import org.ohmbeam.workflow.internal.extension.Formats;
import org.ohmbeam.workflow.internal.report.Report;
import org.ohmbeam.workflow.internal.study.StudyRun;

/** Writes the earth, a scenario, a surface or data of a study in any format that takes it. */
final class PartExport {
  private static final String EARTH = "The earth";

  private final Session session;
  private final Snapshot snapshot;
  private final StudyRun run;
  private final Map<String, String> frame;

  /** Takes the study as it is now, since the session's last answer may predate an edit. */
  private PartExport(Session session, Study study) {
    this.session = session;
    snapshot = Snapshot.of(study, session.file(), session.engine()::content);
    run = new StudyRun(session.engine(), snapshot);
    frame = Links.frameOf(study);
  }

  /** Asks for a part and a file, and writes it in the background. */
  static void ask(Shell shell, Session session) {
    try {
      var export =
          new PartExport(
              session,
              session
                  .study()
                  .orElseThrow(
                      () ->
                          new InputException("The study cannot be read; see the Problems view.")));
      export
          .askPart(shell)
          .ifPresent(
              name -> export.askFile(shell, name).ifPresent(file -> export.schedule(name, file)));
    } catch (InputException e) {
      MessageDialog.openError(shell, "Export", e.getMessage());
    }
  }

  private Optional<String> askPart(Shell shell) {
    var parts =
        new ElementListSelectionDialog(
            shell,
            LabelProvider.createTextProvider(
                name -> "".equals(name) ? EARTH : String.valueOf(name)));
    parts.setTitle("Export");
    parts.setMessage("What to write. The file's extension chooses the format.");
    parts.setElements(run.parts().keySet().toArray());
    return parts.open() == Window.OK
        ? Optional.of(String.valueOf(parts.getFirstResult()))
        : Optional.empty();
  }

  private Optional<Path> askFile(Shell shell, String name) {
    return Widgets.askPath(
        shell,
        "Export",
        Widgets.Wanted.NEW_FILE,
        session
            .file()
            .resolveSibling((name.isEmpty() ? "earth" : name.replaceAll("[\\\\/:]", "-")) + ".csv"),
        session.catalogue().formats().extensions(kindOf(name)).stream()
            .map(e -> "*." + e)
            .collect(Collectors.joining(";")));
  }

  /**
   * Content of the same kind as a part. Empty data stand in for data, which would have to be
   * simulated.
   */
  private Content kindOf(String name) {
    return snapshot.dataNames().contains(name)
        ? new DataSet.Builder().build()
        : run.part(name, Progress.NONE);
  }

  private void schedule(String name, Path file) {
    String title = "Writing " + file.getFileName();
    Job job =
        Job.create(
            title,
            monitor -> {
              return write(
                  name, file, new Monitor(Objects.requireNonNull(monitor), title, () -> false));
            });
    job.setUser(true);
    job.schedule();
  }

  private IStatus write(String name, Path file, Progress progress) {
    Formats formats = session.catalogue().formats();
    var warnings = new CopyOnWriteArrayList<String>();
    try {
      Report.requireNoInput(file, snapshot.paths());
      // This refuses a wrong extension before any time is spent on simulating.
      formats.writer(kindOf(name), file);
      formats.write(
          run.part(name, progress.part(0, 0.5)),
          file,
          frame,
          progress.part(0.5, 1).warningsTo(warnings::add));
    } catch (CancellationException e) {
      return Status.CANCEL_STATUS;
    } catch (InputException | ArithmeticException e) {
      return Status.error(e.getMessage());
    }
    if (!warnings.isEmpty()) {
      PlatformUI.getWorkbench()
          .getDisplay()
          .asyncExec(
              () ->
                  MessageDialog.openWarning(
                      null, file.getFileName() + " was written", String.join("\n", warnings)));
    }
    return Status.OK_STATUS;
  }
}
