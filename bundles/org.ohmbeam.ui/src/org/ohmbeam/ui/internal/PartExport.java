package org.ohmbeam.ui.internal;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.model.internal.Links;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.workflow.internal.Formats;
import org.ohmbeam.workflow.internal.Report;
import org.ohmbeam.workflow.internal.StudyRun;

/** Writes the earth, a scenario, a surface or data of a study in any format that takes it. */
final class PartExport {
  private static final String EARTH = "The earth";

  private PartExport() {}

  static void ask(Shell shell, Session session) {
    Optional<Snapshot> snapshot =
        session.answer().snapshot().filter(s -> !session.answer().hasFaults());
    if (snapshot.isEmpty()) {
      MessageDialog.openError(shell, "Export", "The study has faults; see the Problems view.");
      return;
    }
    var run = new StudyRun(session.engine(), snapshot.get());
    var parts =
        new ElementListSelectionDialog(
            shell,
            LabelProvider.createTextProvider(
                name -> "".equals(name) ? EARTH : String.valueOf(name)));
    parts.setTitle("Export");
    parts.setMessage("What to write. The file's extension chooses the format.");
    parts.setElements(run.parts().keySet().toArray());
    if (parts.open() != Window.OK) {
      return;
    }
    String name = String.valueOf(parts.getFirstResult());
    Formats formats = session.catalogue().formats();
    // Data are not simulated only to learn their kind.
    Content kind =
        snapshot.get().dataNames().contains(name)
            ? new DataSet.Builder().build()
            : run.part(name, Progress.NONE);
    var dialog = new FileDialog(shell, SWT.SAVE);
    dialog.setFilterExtensions(
        new String[] {
          formats.extensions(kind).stream().map(e -> "*." + e).collect(Collectors.joining(";"))
        });
    dialog.setFileName((name.isEmpty() ? "earth" : name.replaceAll("[\\\\/:]", "-")) + ".csv");
    dialog.setFilterPath(String.valueOf(session.file().getParent()));
    dialog.setOverwrite(true);
    Map<String, String> frame = Links.frameOf(session.study().orElseThrow());
    Optional.ofNullable(dialog.open())
        .map(Path::of)
        .ifPresent(
            file -> {
              Job job =
                  Job.create(
                      "Writing " + file.getFileName(),
                      monitor -> {
                        var warnings = new CopyOnWriteArrayList<String>();
                        Progress progress =
                            new Monitor(
                                Objects.requireNonNull(monitor),
                                "Writing " + file.getFileName(),
                                () -> false);
                        try {
                          Report.requireNoInput(file, snapshot.get().paths());
                          formats.writer(kind, file);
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
                                          null,
                                          file.getFileName() + " was written",
                                          String.join("\n", warnings)));
                        }
                        return Status.OK_STATUS;
                      });
              job.setUser(true);
              job.schedule();
            });
  }
}
