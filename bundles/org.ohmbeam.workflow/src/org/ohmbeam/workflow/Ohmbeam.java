package org.ohmbeam.workflow;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.FileInputs;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.study.StudyRun;

/**
 * The engine, with every solver, analysis and format that is installed or on the class path.
 * Threads may share it. Bad input throws {@link InputException}, whose message names the cause.
 */
public final class Ohmbeam {
  private final Engine engine;
  private final Progress progress;

  /** All work reports to this progress, and can be cancelled through it. */
  public Ohmbeam(Progress progress) {
    this.progress = progress;
    engine = new Engine(Catalogue.installed(progress::warn));
  }

  /** Reads a model in any known format. */
  public Earth readEarth(Path file) {
    return engine.readEarth(new Linked(file), progress);
  }

  /** Reads data, or a survey without values, in any known format. */
  public DataSet readData(Path file) {
    return engine.readData(new Linked(file), progress);
  }

  /** Models noise-free data with the fastest solver that suits the earth. */
  public DataSet simulate(Earth earth, Survey survey) {
    return engine.simulate(earth, survey, progress);
  }

  /**
   * Runs one analysis. The value of a data parameter is a key of the named data, or else the path
   * of a file.
   */
  public Results analyse(String method, Map<String, String> settings, Map<String, DataSet> named) {
    return new FileInputs(engine, new HashMap<>(named)).analyse(method, settings, progress);
  }

  /**
   * Runs a whole study, and returns the results of each analysis by its name, in the study's order.
   * Throws {@link InputException} if the study has faults or any of its steps fails.
   */
  public Map<String, Results> run(Path study) {
    Snapshot snapshot =
        Snapshot.of(
            StudyFile.load(study),
            study,
            linked -> engine.read(linked, progress.part(0, 0)).content());
    return new StudyRun(engine, snapshot).results(progress);
  }

  /** Writes an earth, data or a table in the format that the file's extension stands for. */
  public void write(Content content, Path file) {
    engine.formats().write(content, file, Map.of(), progress);
  }
}
