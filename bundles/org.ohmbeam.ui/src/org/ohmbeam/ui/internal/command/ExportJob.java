package org.ohmbeam.ui.internal.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.session.Monitor;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.StatusTrim;
import org.ohmbeam.ui.internal.widget.Widgets;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.report.Provenance;
import org.ohmbeam.workflow.internal.report.Report;
import org.ohmbeam.workflow.internal.study.StudyRun;

/** Runs what is missing of a study, and writes its report. */
final class ExportJob extends Job {
  private final Engine engine;
  private final Study study;
  private final Path file;
  private final Path folder;

  /** The study must be a copy that no one else changes. */
  private ExportJob(Engine engine, Study study, Path file, Path folder) {
    super("Exporting the report of " + file.getFileName());
    this.engine = engine;
    this.study = study;
    this.file = file;
    this.folder = folder;
    setPriority(LONG);
  }

  /**
   * Asks for a folder. It asks again before a long run, and before anything in the folder could be
   * replaced.
   */
  static void ask(Target target) {
    Session session = target.session();
    Solver.Cost missing = session.answer().cost().then(session.answer().slowCost());
    if (missing.seconds() > Session.LONG
        && !MessageDialog.openConfirm(
            target.shell(),
            "Export Report",
            "The study must be run first." + StudyRun.worded(missing))) {
      return;
    }
    Widgets.askPath(
            target.shell(),
            "Export Report",
            Widgets.Wanted.FOLDER,
            session.file().resolveSibling(""))
        .flatMap(folder -> unused(target, folder))
        .ifPresent(
            folder ->
                new ExportJob(
                        session.engine(), StudyFile.copy(target.study()), session.file(), folder)
                    .schedule());
  }

  private static Optional<Path> unused(Target target, Path folder) {
    if (Stream.ofNullable(folder.toFile().list()).allMatch(names -> names.length == 0)) {
      return Optional.of(folder);
    }
    Path fresh =
        IntStream.iterate(1, n -> n + 1)
            .mapToObj(n -> folder.resolve(n == 1 ? "report" : "report-" + n))
            .filter(Files::notExists)
            .findFirst()
            .orElseThrow();
    int answer =
        MessageDialog.open(
            MessageDialog.QUESTION,
            target.shell(),
            "Export Report",
            LegacyActionTools.escapeMnemonics(
                folder
                    + " is not empty. Write the report into a new folder in it, or replace files of the same names?"),
            SWT.NONE,
            "Into " + fresh.getFileName(),
            "Replace",
            "Cancel");
    return answer == 0 ? Optional.of(fresh) : Optional.of(folder).filter(own -> answer == 1);
  }

  @Override
  public boolean belongsTo(@Nullable Object family) {
    return family == Session.class;
  }

  @Override
  @NonNullByDefault({})
  protected IStatus run(IProgressMonitor monitor) {
    var progress = new Monitor(monitor, getName(), () -> false);
    try {
      Report.of(engine, Snapshot.of(study, file, engine::content), progress.part(0, 0.5))
          .write(
              engine.catalogue(), folder, Provenance.ofStudy(file, folder), progress.part(0.5, 1));
      StatusTrim.announce("The report is in " + folder.resolve("report.html"));
      return Status.OK_STATUS;
    } catch (CancellationException e) {
      return Status.CANCEL_STATUS;
    } catch (InputException | ArithmeticException e) {
      return Status.error(e.getMessage());
    }
  }
}
