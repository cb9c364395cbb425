package org.ohmbeam.workflow.internal.python;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.FileInputs;
import org.ohmbeam.workflow.internal.ForwardProblem;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.report.Provenance;
import org.ohmbeam.workflow.internal.report.Report;
import org.ohmbeam.workflow.internal.study.Outcome;
import org.ohmbeam.workflow.internal.study.StudyRun;

/** The engine as the Python package uses it. One instance serves a whole Python process. */
public final class PythonCalls {
  /**
   * The package refuses a product that has another number here. Raise it with any change to what
   * this Java package offers.
   */
  public static final int PROTOCOL = 1;

  private final Engine engine;

  public PythonCalls(Progress progress) {
    engine = new Engine(Catalogue.installed(progress::warn));
  }

  public Earth readEarth(String file, Map<String, String> settings, Progress progress) {
    return engine.readEarth(new Linked(Path.of(file), settings), progress);
  }

  public DataSet readData(String file, Map<String, String> settings, Progress progress) {
    return engine.readData(new Linked(Path.of(file), settings), progress);
  }

  public void write(Content content, String file, Map<String, String> settings, Progress progress) {
    engine.formats().write(content, Path.of(file), settings, progress);
  }

  public Solver.Solution forward(
      Earth earth, Survey survey, String solver, Map<String, String> settings, Progress progress) {
    engine.check(solver, settings);
    return engine
        .simulate(new ForwardProblem(earth, survey, solver, settings), progress)
        .solution();
  }

  public Sensitivities sensitivities(
      ModelSpace space, Survey survey, String solver, Map<String, String> settings) {
    return engine.sensitivities(new SensitivityProblem(solver, settings, space, survey));
  }

  /**
   * Runs an analysis on data and earths in memory, which its settings name.
   *
   * @param folder where its report and its saved steps go; empty for nowhere
   */
  public Results analyse(
      String method,
      Map<String, String> settings,
      Map<String, Content> named,
      String folder,
      Progress progress) {
    var inputs =
        new FileInputs(
            folder.isEmpty() ? engine : engine.keeping(Path.of(folder, "iterations")), named);
    Outcome outcome =
        Outcome.ofAnalysis(
            method, engine.catalogue().analysis(method), settings, inputs, progress.part(0, 0.95));
    if (!folder.isEmpty()) {
      new Report(method, "", Optional.empty(), List.of(outcome), List.of(), Optional.of(outcome))
          .write(
              engine.catalogue(),
              Path.of(folder),
              new Provenance(
                  "ohmbeam.analyse(\"" + method + "\", ...) in Python, with the settings above",
                  Map.of()),
              progress.part(0.95, 1));
    }
    return outcome.results();
  }

  /**
   * Runs a study, and returns the results of each analysis. Its report goes to the folder, unless
   * that is empty.
   */
  public Map<String, Results> run(Study study, Path file, String folder, Progress progress) {
    Snapshot snapshot = snapshot(study, file, progress);
    Engine own = folder.isEmpty() ? engine : engine.keeping(Path.of(folder, "iterations"));
    if (!folder.isEmpty()) {
      Report.of(own, snapshot, progress.part(0, 0.85))
          .write(
              engine.catalogue(),
              Path.of(folder),
              Provenance.ofStudy(file, Path.of(folder)),
              progress.part(0.85, 1));
    }
    return new StudyRun(own, snapshot).results(progress);
  }

  /** A study's earth, scenario, survey or data by its name. The earth has the empty name. */
  public Content part(Study study, Path file, String name, Progress progress) {
    return new StudyRun(engine, snapshot(study, file, progress)).part(name, progress);
  }

  private Snapshot snapshot(Study study, Path file, Progress progress) {
    return Snapshot.of(study, file, linked -> engine.read(linked, progress.part(0, 0)).content());
  }
}
