package org.ohmbeam.ui.internal.session;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.workflow.internal.study.Outcome;
import org.ohmbeam.workflow.internal.study.StudyRun;

/**
 * What is known of a study's results.
 *
 * @param snapshot the sound part of the study as it was last checked
 * @param results the results by the name of their analysis; those not named in {@code current} are
 *     out of date
 * @param data the last run whose simulations were finished, which gives data without delay
 * @param cost what the simulations that are missing would take
 * @param slowCost what the slow analyses that are missing would take after that
 * @param files what linked files hold, by the file and the settings of its reader
 */
public record Answer(
    Optional<Snapshot> snapshot,
    Map<String, Result> results,
    Set<String> current,
    Optional<Data> data,
    List<Problem> problems,
    Solver.Cost cost,
    Solver.Cost slowCost,
    Map<Linked, Format.Imported> files) {

  static final Answer NONE =
      new Answer(
          Optional.empty(),
          Map.of(),
          Set.of(),
          Optional.empty(),
          List.of(),
          Solver.Cost.NONE,
          Solver.Cost.NONE,
          Map.of());

  /**
   * The outcome of an analysis.
   *
   * @param key the key of all that it was computed from; empty for the results so far of an
   *     analysis that is running or was stopped
   * @param draft whether it was computed coarsely, during a drag
   */
  public record Result(Outcome outcome, Optional<InputKey> key, boolean draft) {}

  /**
   * A run whose simulations and preparations are done.
   *
   * @param basis the key of all that the data were computed from
   * @param current whether the data are those of the study as it was last checked
   */
  public record Data(
      StudyRun run, InputKey basis, List<Outcome> simulations, boolean draft, boolean current) {
    Data markedCurrent(boolean now) {
      return new Data(run, basis, simulations, draft, now);
    }
  }

  /**
   * What is left of this answer after a computation has broken off: all of it counts as out of
   * date.
   */
  Answer failed(Problem problem) {
    return new Answer(
        snapshot,
        results,
        Set.of(),
        data.map(old -> old.markedCurrent(false)),
        List.of(problem),
        cost,
        slowCost,
        files);
  }

  public boolean hasFaults() {
    return problems.stream().anyMatch(Problem::fault);
  }

  /** The geometry of each survey, simulation and linked data set, by name. */
  public Map<String, Survey> surveys() {
    Map<String, Survey> all = new LinkedHashMap<>();
    snapshot.ifPresent(
        study -> {
          all.putAll(study.surveys());
          for (Map.Entry<String, Linked> link : study.links().entrySet()) {
            Format.Imported file = files.get(link.getValue());
            if (file != null && file.content() instanceof DataSet linked) {
              all.put(link.getKey(), linked.survey());
            }
          }
          study
              .simulations()
              .forEach(
                  s ->
                      Optional.ofNullable(all.get(s.survey()))
                          .ifPresent(own -> all.putIfAbsent(s.task().name(), own)));
        });
    return all;
  }
}
