package org.ohmbeam.ui.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.workflow.internal.Outcome;
import org.ohmbeam.workflow.internal.StudyRun;

/**
 * What is known of a study's results.
 *
 * @param snapshot the sound part of the study as it was last checked
 * @param results by the name of the analysis; those not named in {@code current} are out of date
 * @param data the last run whose simulations were done, from which data can be had at once
 * @param cost what the simulations that are missing would take
 * @param files what linked files hold, by the labels of their links
 */
public record Answer(
    Optional<Snapshot> snapshot,
    Map<String, Result> results,
    Set<String> current,
    Optional<Data> data,
    List<Problem> problems,
    Solver.Cost cost,
    Map<String, Format.Imported> files) {
  /** The key of the results so far of an analysis that is running, or was stopped. */
  static final Object INTERIM = "interim";

  static final Answer NONE =
      new Answer(
          Optional.empty(),
          Map.of(),
          Set.of(),
          Optional.empty(),
          List.of(),
          Solver.Cost.NONE,
          Map.of());

  /** An analysis's outcome, with all that it was computed from. */
  public record Result(Outcome outcome, Object key, boolean draft) {}

  /** A run with its simulations' outcomes. */
  public record Data(
      StudyRun run, Object basis, List<Outcome> simulations, boolean draft, boolean current) {}

  public boolean hasFaults() {
    return problems.stream().anyMatch(Problem::fault);
  }

  /** The geometry of each survey, simulation and linked data set, by name. */
  public Map<String, Survey> surveys() {
    Map<String, Survey> all = new LinkedHashMap<>();
    snapshot.ifPresent(
        study -> {
          all.putAll(study.surveys());
          for (String name : study.links().keySet()) {
            Format.Imported file = files.get("data '" + name + "'");
            if (file != null && file.content() instanceof DataSet linked) {
              all.put(name, linked.survey());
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
