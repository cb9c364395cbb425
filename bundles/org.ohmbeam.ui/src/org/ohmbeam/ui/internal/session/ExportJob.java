package org.ohmbeam.ui.internal.session;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.ohmbeam.core.InputException;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.report.Report;

/** Runs what is missing of a study, and writes its report. */
final class ExportJob extends Job {
  private final Engine engine;
  private final Study study;
  private final Path file;
  private final Path folder;

  /** The study must be a copy that no one else changes. */
  ExportJob(Engine engine, Study study, Path file, Path folder) {
    super("Exporting the report of " + file.getFileName());
    this.engine = engine;
    this.study = study;
    this.file = file;
    this.folder = folder;
    setUser(true);
  }

  @Override
  @NonNullByDefault({})
  protected IStatus run(IProgressMonitor monitor) {
    var progress = new Monitor(monitor, getName(), () -> false);
    try {
      Report.of(engine, Snapshot.of(study, file, engine::content), progress.part(0, 0.5))
          .write(engine.catalogue(), folder, progress.part(0.5, 1));
      return Status.OK_STATUS;
    } catch (CancellationException e) {
      return Status.CANCEL_STATUS;
    } catch (InputException | ArithmeticException e) {
      return Status.error(e.getMessage());
    }
  }
}
