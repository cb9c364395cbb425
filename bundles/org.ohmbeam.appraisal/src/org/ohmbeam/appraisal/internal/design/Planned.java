package org.ohmbeam.appraisal.internal.design;

import java.util.List;
import java.util.Map;
import org.ohmbeam.aperture.internal.data.DataErrors;
import org.ohmbeam.appraisal.internal.fit.Anomalies;
import org.ohmbeam.appraisal.internal.prior.Prior;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.spi.Settings;

/**
 * A survey that has not been shot, with its errors and with the vectors by which a goal judges it.
 */
record Planned(DataErrors data, List<double[]> columns) {
  /** So many cells lie along a prospect. They are enough to rank designs. */
  private static final int CELLS = 6;

  /** The fields are those of the level layers. */
  static Planned of(
      Survey survey,
      Goal goal,
      Prior prior,
      Settings settings,
      Workspace workspace,
      Progress progress) {
    Earth layers = prior.dry.levelled();
    Survey level = DataErrors.levelled(prior.dry, survey);
    DataSet background =
        DataSet.of(
            survey, workspace.simulateHere(layers, level, Map.of(), progress.part(0, 0.02))::value);
    var data =
        new DataErrors(background, background, List.of(), prior.dry, settings, workspace, progress);
    var anomalies = new Anomalies(prior.dry, data, workspace);
    List<double[]> points = goal.points();
    return new Planned(
        data,
        goal.columns(
            Parallel.map(
                points.size(),
                progress.part(0.02, 1),
                "Modelling the prior",
                n -> anomalies.rough(prior.bodies(points.get(n)), CELLS, progress))));
  }
}
