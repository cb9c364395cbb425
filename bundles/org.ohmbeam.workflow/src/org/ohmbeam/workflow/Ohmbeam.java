package org.ohmbeam.workflow;

import java.nio.file.Path;
import java.util.Map;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.workflow.internal.Catalogue;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.FileInputs;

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

  /** A model in any readable format. */
  public Earth readEarth(Path file) {
    return engine.readEarth(new Linked(file), progress);
  }

  /** Data, or a survey, in any readable format. */
  public DataSet readData(Path file) {
    return engine.readData(new Linked(file), progress);
  }

  /** Noise-free data, from the fastest solver that suits. */
  public DataSet simulate(Earth earth, Survey survey) {
    return engine.simulate(earth, survey, progress);
  }

  /**
   * Runs one analysis. The value of a data parameter is a key of the named data, or else the path
   * of a file.
   */
  public Results analyse(String method, Map<String, String> settings, Map<String, DataSet> named) {
    return new FileInputs(engine, named).analyse(method, settings, progress);
  }

  /** In the format of the file's extension. */
  public void write(Content content, Path file) {
    engine.formats().write(content, file, Map.of(), progress);
  }
}
