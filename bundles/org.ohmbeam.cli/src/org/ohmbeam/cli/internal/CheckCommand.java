package org.ohmbeam.cli.internal;

import java.nio.file.Path;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.study.StudyRun;

/**
 * {@code ohmbeam check STUDY} finds a study's faults, and estimates its run, without running it.
 */
record CheckCommand(Engine engine) implements Command {
  /** The seconds that a report, or a quick analysis, usually takes. */
  private static final double QUICK = 2;

  @Override
  public String name() {
    return "check";
  }

  @Override
  public void describe(Usage usage) {
    usage
        .help("Lists a study's faults, and the time and memory that it would take.")
        .example("check prospect.ohm")
        .positional("STUDY", "The .ohm file.");
  }

  @Override
  public void run(Arguments arguments, Terminal terminal) {
    Path file = arguments.positional(0);
    Snapshot study =
        Snapshot.of(
            StudyFile.load(file),
            file,
            linked -> engine.read(linked, terminal.part(0, 0)).content());
    study.links().values().forEach(linked -> engine.read(linked, terminal.part(0, 0)));
    var run = new StudyRun(engine, study);
    run.check();
    // A solver that objects to a simulation is a fault too, and the estimate finds it.
    Solver.Cost cost =
        study.simulations().stream().map(run::cost).reduce(Solver.Cost.NONE, Solver.Cost::then);
    cost = study.analyses().stream().map(run::cost).reduce(cost, Solver.Cost::then);
    terminal.result(
        file
            + " has no faults."
            + StudyRun.worded(
                cost.then(new Solver.Cost(QUICK * (1 + study.analyses().size()), 4e8))));
  }

  @Override
  public boolean usesExecutor() {
    return false;
  }
}
