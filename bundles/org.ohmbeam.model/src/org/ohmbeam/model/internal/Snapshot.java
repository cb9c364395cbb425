package org.ohmbeam.model.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Georeference;
import org.ohmbeam.model.study.Study;

/**
 * A valid study as immutable values, which any thread may use while the study is being edited.
 *
 * @param earth empty for a study of measured data alone
 * @param links the files of data
 * @param otherFiles the files of surfaces, cubes, scenarios and backdrops
 * @param preparations the preparations; in each, {@link Task#method} holds the name of the data
 *     that it starts from
 */
public record Snapshot(
    String name,
    String description,
    Optional<Georeference> georeference,
    Optional<Earth> earth,
    Map<String, Earth> scenarios,
    Map<String, Survey> surveys,
    Map<String, Linked> links,
    Map<String, Linked> otherFiles,
    List<Task> preparations,
    List<MaskRule> masks,
    Noise noise,
    List<Modelling> simulations,
    List<Task> analyses) {
  /**
   * A solver or an analysis with its settings, which have not been checked against the method yet.
   *
   * @param place where it stands in the file, for messages: "study.ohm, line 20: analysis
   *     'steered'"
   */
  public record Task(String name, String method, Map<String, String> settings, String place) {}

  /**
   * A simulation, with the earth that it is run on.
   *
   * @param survey the name of a survey, or of data whose stations are used
   */
  public record Modelling(Task task, String survey, Earth earth, Optional<Integer> noiseSeed) {}

  /** The sound part of a study, and the faults of the rest. */
  public record Checked(Snapshot snapshot, List<Problem> problems) {}

  /**
   * Checks a study without throwing. The reader gives the content of the files of surfaces, cubes
   * and scenarios.
   */
  public static Checked check(Study study, Path file, Function<Linked, Content> reader) {
    var faults = new Faults(file);
    return new Checked(new SnapshotBuilder(study, file, reader, faults).build(), faults.problems());
  }

  /**
   * The snapshot of a sound study. Otherwise throws {@link InputException} with every fault, each
   * with its line and object.
   */
  public static Snapshot of(Study study, Path file, Function<Linked, Content> reader) {
    var faults = new Faults(file);
    Snapshot snapshot = new SnapshotBuilder(study, file, reader, faults).build();
    faults.throwIfAny();
    return snapshot;
  }

  /** All files that the study names. */
  public List<Path> paths() {
    return Stream.concat(links.values().stream(), otherFiles.values().stream())
        .map(Linked::file)
        .toList();
  }

  /** The names of all linked data, preparations and simulations. */
  public List<String> dataNames() {
    return Stream.of(
            links.keySet().stream(),
            preparations.stream().map(Task::name),
            simulations.stream().map(s -> s.task().name()))
        .flatMap(names -> names)
        .toList();
  }
}
