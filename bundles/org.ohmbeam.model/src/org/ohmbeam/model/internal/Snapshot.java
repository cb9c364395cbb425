package org.ohmbeam.model.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.Georeference;
import org.ohmbeam.model.study.Study;

/**
 * A valid study as immutable values, which any thread may use while the study is being edited.
 *
 * @param earth empty for a study of measured data alone
 * @param links the files of data
 * @param otherFiles those of surfaces, cubes and backdrops
 * @param preparations each has the name of its data for a method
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
    List<Hidden> masks,
    Noise noise,
    List<Modelling> simulations,
    List<Task> analyses) {
  /**
   * A solver or an analysis with its settings, not yet checked against the method.
   *
   * @param place where it stands, for messages: "study.ohm, line 20: analysis 'steered'"
   */
  public record Task(String name, String method, Map<String, String> settings, String place) {}

  /**
   * A simulation.
   *
   * @param survey the name of a survey or of linked data
   */
  public record Modelling(Task task, String survey, Earth earth, Optional<Integer> noiseSeed) {}

  /** A mask on named data. Empty text, or a frequency of 0, matches all. */
  public record Hidden(
      String data, double frequency, String component, String source, String receiver) {
    public boolean covers(Survey survey, int row) {
      return (source.isEmpty() || source.equals(survey.source(row).name()))
          && (receiver.isEmpty() || receiver.equals(survey.receiver(row).name()))
          && (frequency == 0 || Math.abs(survey.frequency(row) / frequency - 1) < 1e-6)
          && (component.isEmpty() || component.equals(survey.component(row).name()));
    }
  }

  /** What is sound of a study, and its faults by object. */
  public record Checked(Snapshot snapshot, List<Problem> problems) {}

  /** The reader gives the content of a file of surfaces or cubes. */
  public static Checked check(Study study, Path file, Function<Linked, Content> reader) {
    var faults = new Faults(file);
    return new Checked(new SnapshotBuilder(study, file, reader, faults).build(), faults.problems());
  }

  /**
   * All that the study's data depend on. Two snapshots with equal bases differ only in their
   * analyses.
   */
  public Object basis() {
    return List.of(
        earth,
        scenarios,
        surveys,
        masks,
        noise,
        links,
        links.values().stream().map(link -> link.file().toFile().lastModified()).toList(),
        preparations.stream().map(p -> List.of(p.name(), p.method(), p.settings())).toList(),
        simulations.stream()
            .map(
                s ->
                    List.of(
                        s.task().name(),
                        s.task().method(),
                        s.task().settings(),
                        s.survey(),
                        s.earth(),
                        s.noiseSeed()))
            .toList());
  }

  /** Throws {@link InputException} with every fault, each with its line and object. */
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

  /** The names of all that has data. */
  public List<String> dataNames() {
    return Stream.of(
            links.keySet().stream(),
            preparations.stream().map(Task::name),
            simulations.stream().map(s -> s.task().name()))
        .flatMap(names -> names)
        .toList();
  }
}
