package org.ohmbeam.ui.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.core.runtime.ILog;
import org.eclipse.emf.common.command.BasicCommandStack;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Setting;
import org.ohmbeam.model.study.Step;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.workflow.internal.Catalogue;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.Outcome;

/**
 * One open study with its undo stack and its results. Editors and views meet here, and never refer
 * to each other. Everything is called, and every listener is told, on the UI thread.
 */
public final class Session {
  /** How the results stand to the study. */
  public enum State {
    NOT_RUN,
    /** A job is at work; results that are shown meanwhile are out of date. */
    RUNNING,
    CURRENT,
    CANCELLED
  }

  private final Path file;
  private final Engine engine = new Engine(Catalogue.installed(ILog.of(Session.class)::warn));
  private final BasicCommandStack commands = new BasicCommandStack();
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final StudyJob job;
  private Optional<Study> study = Optional.empty();
  private StudyJob.Answer answer = StudyJob.Answer.NONE;
  private State state = State.NOT_RUN;
  private long modified;

  Session(Path file) {
    this.file = file;
    job = new StudyJob(engine, file, this::accept);
    commands.addCommandStackListener(event -> edited());
    load();
  }

  public Path file() {
    return file;
  }

  /** The study's own name, or else the file's. */
  public String name() {
    return study.map(Study::getName).orElse(file.getFileName().toString());
  }

  public String description() {
    return study.map(Study::getDescription).orElse("").strip();
  }

  public State state() {
    return state;
  }

  /** What keeps the study from loading or running; empty if nothing does. */
  public String fault() {
    return answer.fault();
  }

  public Optional<Figure> overview() {
    return answer.overview();
  }

  /** The names of the analyses. */
  public List<String> analyses() {
    return study.stream()
        .flatMap(s -> s.getAnalyses().stream())
        .map(Step::getName)
        .filter(Objects::nonNull)
        .toList();
  }

  /** The parameters of an analysis; none if its method is not installed. */
  public List<Parameter> parameters(String analysis) {
    String method = step(analysis).map(AnalysisStep::getMethod).orElse("");
    return engine.catalogue().analyses().stream()
        .filter(a -> a.id().equals(method))
        .flatMap(a -> a.parameters().stream())
        .toList();
  }

  /** The value that the study gives a parameter, or its default. */
  public String setting(String analysis, Parameter parameter) {
    return step(analysis)
        .flatMap(s -> SetSetting.find(s, parameter.id()))
        .map(Setting::getValue)
        .orElse(parameter.fallback());
  }

  /** Edits the study. Results follow, if it has been run. */
  public void set(String analysis, Parameter parameter, String value) {
    Step step = step(analysis).orElseThrow();
    if (isDirty()
        && commands.getRedoCommand() == null
        && commands.getUndoCommand() instanceof SetSetting last
        && last.absorb(step, parameter.id(), value)) {
      edited();
    } else {
      commands.execute(new SetSetting(step, parameter.id(), value));
    }
  }

  public List<Outcome> outcomes() {
    return answer.outcomes();
  }

  public Optional<Outcome> outcome(String analysis) {
    return outcomes().stream()
        .filter(o -> o.kind() == Outcome.Kind.ANALYSIS && o.name().equals(analysis))
        .findFirst();
  }

  /** Runs every simulation and analysis as a background job. */
  public void run() {
    submit(StudyJob.Work.EVERYTHING);
  }

  public void cancel() {
    if (state == State.RUNNING) {
      job.drop();
      state = State.CANCELLED;
      answer = new StudyJob.Answer(answer.overview(), List.of(), "");
      announce();
    }
  }

  public void addListener(Runnable listener) {
    listeners.add(listener);
  }

  public void removeListener(Runnable listener) {
    listeners.remove(listener);
  }

  BasicCommandStack commands() {
    return commands;
  }

  boolean isDirty() {
    return commands.isSaveNeeded();
  }

  boolean isChangedOnDisk() {
    return file.toFile().lastModified() != modified;
  }

  /** Reads the file again. Old results go, and are computed anew if the study had been run. */
  void load() {
    modified = file.toFile().lastModified();
    job.drop();
    try {
      study = Optional.of(StudyFile.load(file));
      answer = StudyJob.Answer.NONE;
    } catch (InputException e) {
      study = Optional.empty();
      answer = new StudyJob.Answer(Optional.empty(), List.of(), String.valueOf(e.getMessage()));
    }
    // Emptying the stack counts as an edit, which starts the job.
    commands.flush();
  }

  void export(Path folder) {
    study.ifPresent(s -> new ExportJob(engine, StudyFile.copy(s), file, folder).schedule());
  }

  void save() {
    StudyFile.save(study.orElseThrow(), file);
    modified = file.toFile().lastModified();
    commands.saveIsDone();
    announce();
  }

  void close() {
    listeners.clear();
    job.drop();
  }

  private Optional<AnalysisStep> step(String name) {
    return study.stream()
        .flatMap(s -> s.getAnalyses().stream())
        .filter(a -> name.equals(a.getName()))
        .findFirst();
  }

  private void edited() {
    boolean following = state == State.RUNNING || state == State.CURRENT;
    submit(
        !following
            ? StudyJob.Work.OVERVIEW
            : outcomes().isEmpty() ? StudyJob.Work.EVERYTHING : StudyJob.Work.CHANGES);
  }

  private void submit(StudyJob.Work work) {
    if (work != StudyJob.Work.OVERVIEW) {
      state = study.isPresent() ? State.RUNNING : State.CURRENT;
    }
    study.ifPresent(s -> job.submit(StudyFile.copy(s), work, answer));
    announce();
  }

  /** An empty answer means that the job was cancelled from outside. */
  private void accept(Optional<StudyJob.Answer> received, boolean latest) {
    if (received.isEmpty()) {
      cancel();
      return;
    }
    answer = received.get();
    state = latest && state == State.RUNNING ? State.CURRENT : state;
    announce();
  }

  private void announce() {
    listeners.forEach(Runnable::run);
  }
}
