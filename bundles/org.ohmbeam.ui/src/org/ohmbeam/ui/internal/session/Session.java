package org.ohmbeam.ui.internal.session;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ILog;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.model.edit.internal.EditedStudy;
import org.ohmbeam.model.edit.internal.History;
import org.ohmbeam.model.edit.internal.Relinking;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.Links;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.Step;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.ExecutionPage;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.cluster.Cluster;
import org.ohmbeam.workflow.internal.extension.Catalogue;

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
    ZOOM,
    /** The line of the sections has moved. */
    TRACK,
    /** The user has chosen other colours or layers. */
    LOOK
  }

  /** Live mode switches itself on for a study whose simulations take less than this, in seconds. */
  private static final double QUICK = 3;

  /**
   * A run that is expected to take longer than this, in seconds, waits for the user to start it.
   */
  public static final double LONG = 20;

  private final Looks looks;
  private final Path file;
  private final Engine engine;
  private final EditedStudy document;
  private final Link link = new Link(this::linked);
  private final List<Consumer<Change>> listeners = new CopyOnWriteArrayList<>();
  private final StudyJob job;
  private final List<Cluster> clusters = new CopyOnWriteArrayList<>();

  private Optional<Study> submitted = Optional.empty();
  private Answer answer = Answer.NONE;

  /** The landscape of that answer, once a view has asked for it. */
  private Optional<Landscape> landscape = Optional.empty();

  private Optional<Boolean> live = Optional.empty();
  private Object shown = "";
  private double slowest;

  /** Whether the user has pressed Run, and that run has not finished. */
  private boolean wanted;

  /** Whether the study has just been opened, and is to be run unless that takes long. */
  private boolean opening;

  private boolean running;

  /** Whether the study has changed since the last answer, which is then out of date. */
  private boolean behind;

  private long modified;

  /** When each linked file was last modified, as of the last request. */
  private List<Long> linkedModified = List.of();

  /** Opens a study. If a folder for results is given, solutions are kept there. */
  public Session(Path file, Optional<Path> results) {
    this.file = file;
    looks = new Looks(file, () -> announce(Change.LOOK));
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
    document = new EditedStudy(file, engine, this::edited);
    job = new StudyJob(engine, file, this::accept);
    load();
  }

  public Path file() {
    return file;
  }

  /** The study's own name, or else the file's. */
  public String name() {
    return study().map(Study::getName).orElse(file.getFileName().toString());
  }

  /** The study; empty if its file cannot be read. Change it only through the history. */
  public Optional<Study> study() {
    return document.loaded();
  }

  public History history() {
    return document.history();
  }

  public Link link() {
    return link;
  }

  public Looks looks() {
    return looks;
  }

  public Catalogue catalogue() {
    return engine.catalogue();
  }

  public Engine engine() {
    return engine;
  }

  /** What a linked file held when the study was last checked. */
  public Optional<Format.Imported> imported(FileLink link) {
    // Until a changed setting has been checked, the file as it was read before stands in.
    return Links.ifSound(link, file)
        .flatMap(
            linked ->
                answer.files().entrySet().stream()
                    .filter(read -> read.getKey().file().equals(linked.file()))
                    .min(Comparator.comparing(read -> !read.getKey().equals(linked)))
                    .map(Map.Entry::getValue));
  }

  public Answer answer() {
    return answer;
  }

  /** What the map, the section and the 3D view can show of the study as it was last checked. */
  public Landscape landscape() {
    Landscape known = landscape.orElseGet(() -> Landscape.of(this));
    landscape = Optional.of(known);
    return known;
  }

  /** The two ends of the line along which all sections run. */
  public List<Vec3> track() {
    return link.track().isEmpty() ? landscape().usualTrack() : link.track();
  }

  /** The analysis of this name. */
  public Optional<AnalysisStep> analysis(String name) {
    return study().stream()
        .flatMap(study -> study.getAnalyses().stream())
        .filter(step -> name.equals(step.getName()))
        .findFirst();
  }

  /** The analysis that the views show: the one chosen last, or the first. */
  public Optional<AnalysisStep> analysis() {
    return analysis(link.analysis())
        .or(() -> study().flatMap(study -> study.getAnalyses().stream().findFirst()));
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
    return running && result(analysis).filter(r -> r.key().isEmpty()).isPresent()
        || history().isPreviewing()
            && isLive()
            && result(analysis).filter(Answer.Result::draft).isPresent();
  }

  public boolean hasCurrentData() {
    return !behind && answer.data().filter(Answer.Data::current).isPresent();
  }

  public boolean isRunning() {
    return running;
  }

  /** Whether the job is doing more than the quick check that follows every edit. */
  public boolean isWorking() {
    return running && (wanted || opening || isLive() || hasCurrentData());
  }

  /** The earth as it was last checked, with its surfaces and cubes. */
  public Optional<Earth> earth() {
    return answer.snapshot().flatMap(Snapshot::earth);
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

  /** Runs what is missing if that is quick. A long run only states what it would take. */
  public void runIfQuick() {
    opening = true;
    submit();
  }

  /** Stops the job, and live mode with it. */
  public void cancel() {
    job.stop();
    wanted = false;
    opening = false;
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

  /** Puts the results out of date if another program has changed a linked file. */
  public void checkLinkedFiles() {
    if (study().isPresent() && !linkedModified.equals(linkedModified())) {
      behind = true;
      submit();
    }
  }

  private List<Long> linkedModified() {
    return Geometry.all(document.study(), FileLink.class).stream()
        .flatMap(object -> Links.ifSound(object, file).stream())
        .map(linked -> linked.file().toFile().lastModified())
        .toList();
  }

  /** Reads the file again, and forgets the history. */
  public void load() {
    modified = file.toFile().lastModified();
    Optional<Study> study = Optional.empty();
    try {
      study = Optional.of(StudyFile.load(file));
    } catch (InputException e) {
      job.stop();
      running = false;
      answer = Answer.NONE.failed(Problem.ofFile(String.valueOf(e.getMessage())));
    }
    landscape = Optional.empty();
    link.select(Optional.empty());
    document.load(study);
  }

  /** Keeps the study as it is here, and stops reporting the file's present change on disk. */
  public void ignoreDisk() {
    modified = file.toFile().lastModified();
  }

  public void save() {
    document.save();
    ignoreDisk();
    announce(Change.RESULTS);
  }

  /** Saves the study as it is now into another file, with its links changed to suit that place. */
  public void saveCopy(Path other) {
    history().preview(() -> Relinking.rebase(document.study(), file, other));
    try {
      StudyFile.save(document.study(), other);
    } finally {
      history().endPreview();
    }
  }

  public void close() {
    listeners.clear();
    job.stop();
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
        && analysis().isPresent()
        && hasCurrentData()) {
      submit();
    }
  }

  private Map<String, String> picked() {
    var settings = new HashMap<String, String>();
    link.receiver().ifPresent(station -> settings.put("receiver", station.name()));
    Optional.ofNullable(link.cell().get(Axis.Quantity.OFFSET))
        .ifPresent(offset -> settings.put("offset", Numbers.exact(offset)));
    return settings;
  }

  private void submit() {
    start();
    announce(Change.RESULTS);
  }

  private void start() {
    if (study().isPresent()) {
      Study copy = StudyFile.copy(study().get());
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
      linkedModified = linkedModified();
      shown = List.of(link.analysis(), picked());
      running = true;
      boolean draft = history().isPreviewing();
      job.submit(
          new Computation.Request(
              copy,
              wanted && !draft
                  ? Double.POSITIVE_INFINITY
                  : (isLive() || opening) && !(draft && slowest > LONG) ? LONG : 0,
              draft,
              analysis().map(Step::getName).orElse(""),
              picked()),
          geometry || edited);
    }
  }

  private void accept(Answer received, StudyJob.Stage stage) {
    if (study().isEmpty()) {
      return;
    }
    answer = received;
    landscape = Optional.empty();
    slowest = received.cost().seconds() > 0 ? received.cost().seconds() : slowest;
    if (stage == StudyJob.Stage.CANCELLED) {
      cancel();
    } else if (stage != StudyJob.Stage.OVERTAKEN) {
      behind = false;
      running = stage == StudyJob.Stage.PARTIAL;
      wanted &= running;
      opening &= running;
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
