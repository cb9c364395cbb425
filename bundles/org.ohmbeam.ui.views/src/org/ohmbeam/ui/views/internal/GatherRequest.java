package org.ohmbeam.ui.views.internal;

import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.plot.internal.Pairing;
import org.ohmbeam.workflow.internal.study.StudyRun;

/**
 * What the Data view has been asked to show. It holds only values, so a job can work on it.
 *
 * @param name the name of the data
 * @param byShot whether the station is a shot, and not a receiver
 * @param other the name of the data or the scenario to compare with
 * @param otherIsScenario whether that is a scenario, whose data must be simulated
 */
record GatherRequest(
    StudyRun run,
    String name,
    String channel,
    boolean byShot,
    String station,
    Optional<String> other,
    boolean otherIsScenario,
    Pairing pairing) {
  /** The answer to a request, with the names of all the channels of its data. */
  record Shown(GatherRequest request, GatherFigure gather, List<String> channels, Figure figure) {}

  /** Reads or simulates the data, and makes the figure. This may take as long as a simulation. */
  Shown answer(Progress progress) {
    Inputs inputs = run.inputs();
    DataSet kept = inputs.data(name, progress);
    GatherFigure gather = GatherFigure.of(run.unmasked(name, progress), channel, byShot, station);
    Figure figure = gather.figure(row -> !kept.hasValue(row), inputs.noise());
    if (other.isPresent()) {
      DataSet compared = dataOf(other.get(), kept.survey(), progress);
      Figure second =
          GatherFigure.of(compared, channel, byShot, station).figure(row -> false, inputs.noise());
      figure = pairing.of(figure, name, second, other.get());
    }
    return new Shown(
        this, gather, List.copyOf(GatherFigure.channels(kept.survey()).keySet()), figure);
  }

  /**
   * A scenario is simulated with the solver and the settings of the data that it is compared with.
   * Otherwise the difference between two solvers would look like an anomaly.
   */
  private DataSet dataOf(String compared, Survey survey, Progress progress) {
    Inputs inputs = run.inputs();
    Optional<Earth> scenario = otherIsScenario ? inputs.earth(compared) : Optional.empty();
    return scenario.isPresent()
        ? inputs.simulateLike(name, scenario.get(), survey, progress)
        : inputs.data(compared, progress);
  }
}
