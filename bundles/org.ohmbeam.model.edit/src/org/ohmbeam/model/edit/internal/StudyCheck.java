package org.ohmbeam.model.edit.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.model.internal.Links;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.DepthMap;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.Step;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.study.StudyRun;

/** Finds what is wrong with a study without running it: in its objects, its files and its steps. */
public final class StudyCheck {
  private final Engine engine;
  private final Study study;
  private final Path file;
  private final Snapshot snapshot;
  private final Set<Problem> problems;
  private final Map<Linked, Format.Imported> files = new HashMap<>();

  /** Checks the study's objects. That reads the files of surfaces, cubes and scenarios. */
  public StudyCheck(Engine engine, Study study, Path file, Progress progress) {
    this.engine = engine;
    this.study = study;
    this.file = file;
    Snapshot.Checked checked =
        Snapshot.check(study, file, linked -> engine.read(linked, progress).content());
    snapshot = checked.snapshot();
    problems = new LinkedHashSet<>(checked.problems());
  }

  /** The sound part of the study. */
  public Snapshot snapshot() {
    return snapshot;
  }

  /** The faults and warnings that have been found so far. */
  public List<Problem> problems() {
    return List.copyOf(problems);
  }

  /** What the linked files hold, once {@link #readFiles} has run. */
  public Map<Linked, Format.Imported> files() {
    return Map.copyOf(files);
  }

  public boolean isSound() {
    return problems.stream().noneMatch(Problem::fault);
  }

  /** Reads every linked file, data too, and notes the faults and warnings of its reader. */
  public void readFiles(Progress progress) {
    Geometry.all(study, FileLink.class).stream()
        .filter(link -> link.getFile() != null)
        .forEach(link -> read(link, progress));
    Geometry.all(study, DepthMap.class).forEach(this::warnIfFar);
  }

  private void warnIfFar(DepthMap map) {
    List<Survey> surveys =
        Stream.concat(
                snapshot.surveys().values().stream(),
                files.values().stream()
                    .flatMap(
                        read ->
                            read.content() instanceof DataSet data
                                ? Stream.of(data.survey())
                                : Stream.empty()))
            .toList();
    Optional<Linked> linked = Links.ifSound(map, file);
    Format.Imported read = linked.isPresent() ? files.get(linked.get()) : null;
    if (read != null && read.content() instanceof Surface surface && !surveys.isEmpty()) {
      Georeferencing.stray(surface, Georeferencing.middle(surveys))
          .ifPresent(
              metres ->
                  problems.add(
                      Problem.of(
                          map,
                          "it lies %s km from the stations, which get the depth of its nearest edge. If it is in map coordinates, check the study's georeference"
                              .formatted(Numbers.rounded(metres / 1000, 3)),
                          false)));
    }
  }

  /**
   * Checks the method and the settings of each step, and returns the steps that are wrong. A study
   * that has faults already is left alone, since every step that uses a faulty object would be
   * blamed too.
   */
  public Set<Snapshot.Task> checkSteps() {
    Map<Snapshot.Task, String> faults =
        isSound() ? new StudyRun(engine, snapshot).faults() : Map.of();
    faults.forEach(
        (task, fault) ->
            problems.add(
                Problem.of(step(task.name(), snapshot.analyses().contains(task)), fault, true)));
    return faults.keySet();
  }

  /**
   * The analysis of this name, or else the simulation or preparation. An analysis may share its
   * name with data.
   */
  public Step step(String name, boolean analysis) {
    return Geometry.all(study, Step.class).stream()
        .filter(step -> step instanceof AnalysisStep == analysis && name.equals(step.getName()))
        .findFirst()
        .orElseThrow();
  }

  private void read(FileLink link, Progress progress) {
    try {
      Linked linked = Links.of(link, file);
      Consumer<String> warnings =
          warning ->
              problems.add(Problem.of(link, warning.replace(linked.file() + ": ", ""), false));
      files.put(linked, engine.read(linked, progress.warningsTo(warnings)));
    } catch (InputException e) {
      problems.add(Problem.of(link, String.valueOf(e.getMessage()), true));
    }
  }
}
