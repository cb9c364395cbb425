package org.ohmbeam.ui.internal;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.model.study.Step;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.workflow.internal.Catalogue;
import org.ohmbeam.workflow.internal.Cluster;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.StudyRun;

/**
 * One open study with its history, its results and its selection. Editor and views meet here, and
 * never refer to each other. Everything is called, and every listener is told, on the UI thread.
 */
public final class Session {
  /** What listeners are told of. */
  public enum Change {
    MODEL,
    RESULTS,
    SELECTION,
    CURSOR,
    ZOOM
  }

  /** Live mode switches itself on for a study whose simulations take less than this, in seconds. */
  private static final double QUICK = 3;

  private final Path file;
  private final Engine engine;
  private final History history = new History(() -> study().orElseThrow(), this::edited);
  private final Link link = new Link(this::linked);
  private final List<Consumer<Change>> listeners = new CopyOnWriteArrayList<>();
  private final StudyJob job;
  private final List<Cluster> clusters = new CopyOnWriteArrayList<>();
  private Optional<Study> study = Optional.empty();
  private Optional<Study> submitted = Optional.empty();
  private Answer answer = Answer.NONE;
  private Optional<Boolean> live = Optional.empty();
  private Object shown = "";
  private double slowest;

  /**
   * Whether the user's Run is unfinished; whether a job works; whether the answer predates an edit.
   */
  private boolean wanted;

  private boolean running;
  private boolean behind;
  private long modified;

  /** Solutions are kept in the folder, if there is one. */
  public Session(Path file, Optional<Path> results) {
    this.file = file;
    Catalogue catalogue = Catalogue.installed(ILog.of(Session.class)::warn);
    engine =
        new Engine(catalogue, results)
            .on(
                () -> {
                  Optional<Cluster> cluster =
                      ExecutionPage.cluster(
                          catalogue,
                          results.orElse(file.resolveSibling(".results")).resolve("tasks"));
                  cluster.ifPresent(clusters::add);
                  return cluster;
                });
    job = new StudyJob(engine, file, this::accept);
    load();
  }

  /** A job for a view's work in the background. All of them are of the family of this class. */
  public static Job job(String name, Consumer<IProgressMonitor> work) {
    var job =
        new Job(name) {
          @Override
          @NonNullByDefault({})
          protected IStatus run(IProgressMonitor monitor) {
            work.accept(Objects.requireNonNull(monitor));
            return Status.OK_STATUS;
          }

          @Override
          public boolean belongsTo(@Nullable Object family) {
            return family == Session.class;
          }
        };
    job.setSystem(true);
    job.setPriority(Job.INTERACTIVE);
    return job;
  }

  public Path file() {
    return file;
  }

  /** The study's own name, or else the file's. */
  public String name() {
    return study.map(Study::getName).orElse(file.getFileName().toString());
  }

  /** Empty if the file cannot be read. Change it only through the history. */
  public Optional<Study> study() {
    return study;
  }

  public History history() {
    return history;
  }

  public Link link() {
    return link;
  }

  public Catalogue catalogue() {
    return engine.catalogue();
  }

  Engine engine() {
    return engine;
  }

  /** What a linked file held when the study was last checked. */
  public Optional<Format.Imported> imported(FileLink link) {
    return Optional.ofNullable(answer.files().get(Geometry.label(link)));
  }

  public Answer answer() {
    return answer;
  }

  /** The analysis that the views show: the one chosen last, or the first. */
  public Optional<AnalysisStep> analysis() {
    List<AnalysisStep> all = study.isPresent() ? study.get().getAnalyses() : List.of();
    return all.stream()
        .filter(step -> link.analysis().equals(step.getName()))
        .findFirst()
        .or(() -> all.stream().findFirst());
  }

  /** The last result of an analysis, which may be out of date. */
  public Optional<Answer.Result> result(String analysis) {
    return Optional.ofNullable(answer.results().get(analysis));
  }

  public boolean isCurrent(String analysis) {
    return !behind && answer.current().contains(analysis);
  }

  /** Whether the results are following a drag, or the iterations of a running analysis. */
  public boolean isPreviewShown(String analysis) {
    return running && result(analysis).filter(r -> r.key() == Answer.INTERIM).isPresent()
        || history.isPreviewing()
            && isLive()
            && result(analysis).filter(Answer.Result::draft).isPresent();
  }

  public boolean hasCurrentData() {
    return !behind && answer.data().filter(Answer.Data::current).isPresent();
  }

  public boolean isRunning() {
    return running;
  }

  /** Whether what runs is more than the quick check that follows an edit. */
  public boolean isWorking() {
    return running && (wanted || isLive() || hasCurrentData());
  }

  /** The earth as it was last checked, with its surfaces and cubes. */
  public Optional<Earth> earth() {
    return answer.snapshot().flatMap(Snapshot::earth);
  }

  /**
   * Finds the grid of the selected simulation, or of the first; any thread may call what is
   * returned.
   */
  public Supplier<Optional<Grid>> grid() {
    String chosen =
        link.object()
            .filter(Simulation.class::isInstance)
            .map(o -> ((Simulation) o).getName())
            .orElse("");
    Optional<Snapshot> checked = answer.snapshot();
    return () ->
        checked.flatMap(
            s ->
                s.simulations().stream()
                    .min(Comparator.comparing(m -> !m.task().name().equals(chosen)))
                    .flatMap(new StudyRun(engine, s)::grid));
  }

  /** Whether every edit is simulated at once. */
  public boolean isLive() {
    return live.orElse(answer.data().isPresent() && slowest < QUICK);
  }

  public void setLive(boolean on) {
    live = Optional.of(on);
    submit();
  }

  /** Runs what is missing, as a background job. */
  public void run() {
    wanted = true;
    submit();
  }

  /** Stops the job, and live mode with it. */
  public void cancel() {
    job.stop();
    wanted = false;
    running = false;
    live = isLive() ? Optional.of(false) : live;
    announce(Change.RESULTS);
  }

  public void addListener(Consumer<Change> listener) {
    listeners.add(listener);
  }

  public void removeListener(Consumer<Change> listener) {
    listeners.remove(listener);
  }

  public boolean isChangedOnDisk() {
    return file.toFile().lastModified() != modified;
  }

  /** Reads the file again, and forgets the history. */
  public void load() {
    modified = file.toFile().lastModified();
    try {
      study = Optional.of(StudyFile.load(file));
    } catch (InputException e) {
      job.stop();
      running = false;
      study = Optional.empty();
      answer =
          new Answer(
              Optional.empty(),
              Map.of(),
              Set.of(),
              Optional.empty(),
              List.of(Problem.ofFile(String.valueOf(e.getMessage()))),
              Solver.Cost.NONE,
              Map.of());
    }
    link.select(Optional.empty());
    history.clear();
  }

  /** Takes the file on disk as seen, and keeps this version. */
  public void ignoreDisk() {
    modified = file.toFile().lastModified();
  }

  public void save() {
    StudyFile.save(study.orElseThrow(), file);
    ignoreDisk();
    history.saved();
    announce(Change.RESULTS);
  }

  public void close() {
    listeners.clear();
    job.stop();
  }

  void export(Path folder) {
    study.ifPresent(s -> new ExportJob(engine, StudyFile.copy(s), file, folder).schedule());
  }

  private void edited() {
    behind = true;
    // The job starts first, and works while the editor redraws.
    start();
    announce(Change.MODEL);
    announce(Change.RESULTS);
  }

  private void linked(Change change) {
    announce(change);
    if (change == Change.SELECTION
        && !shown.equals(List.of(link.analysis(), picked()))
        && hasCurrentData()) {
      submit();
    }
  }

  private Map<String, String> picked() {
    var settings = new HashMap<String, String>();
    link.receiver().ifPresent(station -> settings.put("receiver", station.name()));
    Optional.ofNullable(link.cell().get(Link.Quantity.OFFSET))
        .ifPresent(offset -> settings.put("offset", Numbers.exact(offset)));
    return settings;
  }

  private void submit() {
    start();
    announce(Change.RESULTS);
  }

  private void start() {
    if (study.isPresent()) {
      Study copy = StudyFile.copy(study.get());
      boolean geometry =
          submitted
              .filter(
                  before ->
                      !EcoreUtil.equals(before.getEarth(), copy.getEarth())
                          || !EcoreUtil.equals(before.getSurveys(), copy.getSurveys()))
              .isPresent();
      boolean edited =
          job.isSlow() && submitted.filter(before -> !EcoreUtil.equals(before, copy)).isPresent();
      submitted = Optional.of(copy);
      shown = List.of(link.analysis(), picked());
      running = true;
      boolean draft = history.isPreviewing();
      job.submit(
          new Computation.Request(
              copy,
              isLive() || wanted && !draft,
              wanted && !draft,
              draft,
              analysis().map(Step::getName).orElse(""),
              picked()),
          geometry || edited);
    }
  }

  private void accept(Answer received, StudyJob.Stage stage) {
    if (study.isEmpty()) {
      return;
    }
    answer = received;
    slowest = received.cost().seconds() > 0 ? received.cost().seconds() : slowest;
    if (stage == StudyJob.Stage.CANCELLED) {
      cancel();
    } else if (stage != StudyJob.Stage.OVERTAKEN) {
      behind = false;
      running = stage == StudyJob.Stage.PARTIAL;
      wanted &= running;
      if (!running) {
        clusters.forEach(Cluster::clean);
        clusters.clear();
      }
    }
    announce(Change.RESULTS);
  }

  private void announce(Change change) {
    listeners.forEach(listener -> listener.accept(change));
  }
}
