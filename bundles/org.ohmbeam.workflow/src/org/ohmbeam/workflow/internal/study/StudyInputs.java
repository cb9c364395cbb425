package org.ohmbeam.workflow.internal.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.internal.codec.ValueCodec;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.model.internal.MaskRule;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.processing.internal.Preparing;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.EngineInputs;
import org.ohmbeam.workflow.internal.ForwardProblem;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * The inputs of a study's analyses. A name is that of a simulation, linked data, a preparation, a
 * scenario or an earlier analysis.
 *
 * @param extra data that an analysis has added under names of its own
 * @param subject the name of the data that are being analysed. A scenario is modelled with their
 *     solver and settings, because otherwise the solver's own error would look like an anomaly.
 */
record StudyInputs(
    Engine engine, Snapshot study, Map<String, DataSet> extra, Optional<String> subject)
    implements EngineInputs {
  StudyInputs(Engine engine, Snapshot study) {
    this(engine, study, Map.of(), Optional.empty());
  }

  /** The study's inputs as an analysis of the named data gets them. */
  StudyInputs about(Optional<String> data) {
    return new StudyInputs(engine, study, Map.of(), data);
  }

  @Override
  public Workspace with(String name, DataSet data) {
    var more = new HashMap<>(extra);
    more.put(name, data);
    return new StudyInputs(engine, study, more, subject);
  }

  @Override
  public Optional<DataSet> made(String name, String key) {
    return products(name, Progress.NONE).get(key) instanceof DataSet data
        ? Optional.of(data)
        : Optional.empty();
  }

  @Override
  public Optional<Traces> traces(String name, Progress progress) {
    Linked file = study.links().get(name);
    Content content =
        file != null ? engine.read(file, progress).content() : products(name, progress).get(TRACES);
    return content instanceof Traces traces ? Optional.of(traces) : Optional.empty();
  }

  @Override
  public List<DataSet> deviations(String name, Progress progress) {
    return products(name, Progress.NONE).entrySet().stream()
        .filter(e -> e.getKey().startsWith(DEVIATION))
        .map(e -> (DataSet) e.getValue())
        .toList();
  }

  /**
   * What the analysis of this name has made, or nothing if the name is that of anything else. Its
   * warnings are dropped here, because it reports them as a step of its own.
   */
  private Map<String, Content> products(String name, Progress progress) {
    var analyses = new Analyses(this);
    return analyses
        .named(name)
        .map(task -> analyses.run(task, progress.warningsTo(warning -> {})).products())
        .orElse(Map.of());
  }

  @Override
  public DataSet data(String name, Progress progress) {
    DataSet all = unmasked(name, progress);
    DataSet whole =
        preparation(name).map(step -> new Preparing(step.settings()).masked(all)).orElse(all);
    List<MaskRule> masks = study.masks().stream().filter(mask -> mask.data().equals(name)).toList();
    Survey survey = whole.survey();
    return masks.isEmpty()
        ? whole
        : DataSet.of(
                survey,
                row ->
                    masks.stream().anyMatch(mask -> mask.covers(whole, row, study.noise()))
                        ? Complex.NAN
                        : whole.value(row))
            .withErrors(whole::error);
  }

  /** The named data before any mask has removed values. */
  DataSet unmasked(String name, Progress progress) {
    DataSet known = extra.get(name);
    if (known != null) {
      return known;
    }
    if (new Analyses(this).named(name).isPresent()) {
      Map<String, Content> made = products(name, progress);
      return Stream.of(BACKGROUND, PREDICTED)
          .map(made::get)
          .filter(DataSet.class::isInstance)
          .map(DataSet.class::cast)
          .findFirst()
          .map(data -> made.containsKey(MONITOR) ? data : data.withErrors(row -> Double.NaN))
          .orElseThrow(
              () -> new InputException("the analysis '" + name + "' gives no data by frequency"));
    }
    Linked file = study.links().get(name);
    if (file != null) {
      return engine.readData(file, progress);
    }
    Optional<Snapshot.Task> step = preparation(name);
    if (step.isPresent()) {
      // Warnings are dropped here, because the step that produced these data already reports them.
      return new Preparing(step.get().settings())
          .unmasked(data(step.get().method(), progress.warningsTo(warning -> {})), progress);
    }
    Snapshot.Modelling modelling =
        simulation(name)
            .orElseThrow(
                () ->
                    new InputException(
                        "'"
                            + name
                            + "' is a scenario; data need a simulation of it, with a survey"));
    DataSet clean = solve(modelling, progress).solution().data();
    return modelling.noiseSeed().map(seed -> study.noise().addTo(clean, seed)).orElse(clean);
  }

  @Override
  public DataSet data(String name, Survey survey, Progress progress) {
    Earth scenario = study.scenarios().get(name);
    return scenario == null ? data(name, progress) : simulate(name, survey, progress);
  }

  @Override
  public Optional<DataSet> withoutNoise(String name) {
    return simulation(name)
        .filter(s -> s.noiseSeed().isPresent())
        .map(s -> solve(s, Progress.NONE).solution().data());
  }

  @Override
  public Optional<Earth> earth(String name) {
    return simulation(name)
        .map(Snapshot.Modelling::earth)
        .or(() -> Optional.ofNullable(study.scenarios().get(name)))
        .or(() -> preparation(name).flatMap(step -> earth(step.method())))
        .or(
            () ->
                products(name, Progress.NONE).get(MODEL) instanceof Earth earth
                    ? Optional.of(earth)
                    : Optional.empty());
  }

  @Override
  public DataSet simulate(String name, Survey survey, Progress progress) {
    Earth earth =
        earth(name)
            .orElseThrow(
                () -> new InputException("'" + name + "' is not a simulation or a scenario"));
    return simulateLike(name, earth, survey, progress);
  }

  /**
   * A scenario counts as solved like the subject. If the simulation's solver cannot take this
   * earth, another is chosen, with the same settings.
   */
  @Override
  public DataSet simulateLike(String name, Earth earth, Survey survey, Progress progress) {
    ForwardProblem problem =
        origin(name)
            .or(
                () ->
                    subject
                        .filter(data -> study.scenarios().containsKey(name))
                        .flatMap(this::origin))
            .map(Snapshot.Modelling::task)
            .map(task -> new ForwardProblem(earth, survey, task.method(), task.settings()))
            .orElse(new ForwardProblem(earth, survey));
    if (!engine.suits(problem)) {
      progress.warn(
          "The data's solver, %s, cannot model an earth that they are compared with. Another is used, and the two solvers' errors may differ."
              .formatted(problem.solver()));
      problem = new ForwardProblem(earth, survey, Catalogue.AUTO, problem.settings());
    }
    return engine.simulate(problem, progress).solution().data();
  }

  /** The simulation that made the named data, also if they were prepared since. */
  private Optional<Snapshot.Modelling> origin(String name) {
    return simulation(name).or(() -> preparation(name).flatMap(step -> origin(step.method())));
  }

  @Override
  public Noise noise() {
    return study.noise();
  }

  /** The key of everything that the data, the earth or the survey of this name depend on. */
  InputKey key(String name) {
    return InputKey.of(
        out -> {
          // Each part is tagged, so that the parts of different kinds cannot be confused.
          out.text(name);
          Optional.ofNullable(study.links().get(name))
              .ifPresent(file -> out.text("link").key(engine.key(file)));
          Optional.ofNullable(study.scenarios().get(name))
              .ifPresent(earth -> out.text("scenario").key(InputKey.of(earth)));
          preparation(name)
              .ifPresent(
                  step ->
                      out.text("preparation")
                          .put(ValueCodec.SETTINGS, step.settings())
                          .key(key(step.method())));
          simulation(name).ifPresent(modelling -> out.text("simulation").key(key(modelling)));
          study.masks().stream()
              .filter(mask -> mask.data().equals(name))
              .forEach(mask -> out.text("mask").key(key(mask)));
        });
  }

  private InputKey key(MaskRule mask) {
    return InputKey.of(
        out -> {
          out.number(mask.offsets().min())
              .number(mask.offsets().max())
              .number(mask.floors())
              .put(ValueCodec.NOISE, study.noise());
          Stream.concat(Stream.of(mask.like()), mask.picks().stream())
              .forEach(
                  datum ->
                      out.number(datum.frequency())
                          .text(datum.component())
                          .text(datum.source())
                          .text(datum.receiver()));
        });
  }

  private InputKey key(Snapshot.Modelling modelling) {
    Survey planned = study.surveys().get(modelling.survey());
    return InputKey.of(
        out -> {
          out.key(engine.key(modelling.task().method(), modelling.task().settings()))
              .key(InputKey.of(modelling.earth()))
              .text(modelling.survey());
          if (planned != null) {
            out.key(InputKey.of(planned));
          } else if (simulation(modelling.survey()).isEmpty()) {
            // Otherwise its survey is faulty and has the name of a simulation, perhaps this one.
            out.key(key(modelling.survey()));
          }
          modelling
              .noiseSeed()
              .ifPresent(seed -> out.count(seed).put(ValueCodec.NOISE, study.noise()));
        });
  }

  /** The names of the study's data and scenarios. */
  List<String> names() {
    return Stream.concat(study.dataNames().stream(), study.scenarios().keySet().stream()).toList();
  }

  Engine.Modelled solve(Snapshot.Modelling modelling, Progress progress) {
    return engine.simulate(problem(modelling), progress);
  }

  Solver.Cost cost(Snapshot.Modelling modelling) {
    return engine.cost(problem(modelling));
  }

  Optional<Grid> grid(Snapshot.Modelling modelling) {
    return engine.grid(problem(modelling));
  }

  /** Why a simulation's solver was chosen, unless the study names that solver. */
  Optional<String> reason(Snapshot.Modelling modelling, Solver chosen) {
    return Optional.of(modelling)
        .filter(m -> m.task().method().equals(Catalogue.AUTO))
        .map(m -> engine.reason(problem(m), chosen));
  }

  private ForwardProblem problem(Snapshot.Modelling modelling) {
    return new ForwardProblem(
        modelling.earth(),
        survey(modelling),
        modelling.task().method(),
        modelling.task().settings());
  }

  /**
   * The survey of simulated or linked data. Prepared data count as those that they are made from.
   */
  Optional<Survey> rowsOf(String name) {
    return simulation(name)
        .map(this::survey)
        .or(() -> preparation(name).flatMap(step -> rowsOf(step.method())))
        .or(
            () ->
                Optional.ofNullable(study.links().get(name))
                    .map(engine::content)
                    .flatMap(
                        read ->
                            read instanceof DataSet data
                                ? Optional.of(data.survey())
                                : Optional.empty()));
  }

  private Survey survey(Snapshot.Modelling modelling) {
    Survey planned = study.surveys().get(modelling.survey());
    return planned != null ? planned : unmasked(modelling.survey(), Progress.NONE).survey();
  }

  private Optional<Snapshot.Modelling> simulation(String name) {
    return study.simulations().stream().filter(s -> s.task().name().equals(name)).findFirst();
  }

  private Optional<Snapshot.Task> preparation(String name) {
    return study.preparations().stream().filter(step -> step.name().equals(name)).findFirst();
  }
}
