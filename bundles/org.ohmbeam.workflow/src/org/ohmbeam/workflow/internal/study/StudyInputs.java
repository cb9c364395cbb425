package org.ohmbeam.workflow.internal;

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
import org.ohmbeam.core.internal.Workspace;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.model.internal.Snapshot;

/**
 * The inputs of a study's analyses: names are those of simulations, linked data, scenarios and
 * earlier analyses.
 */
record StudyInputs(Engine engine, Snapshot study, Map<String, DataSet> extra)
    implements EngineInputs {
  @Override
  public Workspace with(String name, DataSet data) {
    var more = new HashMap<>(extra);
    more.put(name, data);
    return new StudyInputs(engine, study, more);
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
  public List<DataSet> deviations(String name) {
    return products(name, Progress.NONE).entrySet().stream()
        .filter(e -> e.getKey().startsWith(DEVIATION))
        .map(e -> (DataSet) e.getValue())
        .toList();
  }

  /** What the analysis of this name has made; nothing, if the name is that of anything else. */
  private Map<String, Content> products(String name, Progress progress) {
    var analyses = new Analyses(this);
    return analyses
        .named(name)
        .map(task -> analyses.run(task, progress.warningsTo(toldWithIt -> {})).products())
        .orElse(Map.of());
  }

  @Override
  public DataSet data(String name, Progress progress) {
    DataSet all = unmasked(name, progress);
    DataSet whole =
        preparation(name).map(step -> new Preparing(step.settings()).masked(all)).orElse(all);
    List<Snapshot.Hidden> masks =
        study.masks().stream().filter(mask -> mask.data().equals(name)).toList();
    Survey survey = whole.survey();
    return masks.isEmpty()
        ? whole
        : DataSet.of(
                survey,
                row ->
                    masks.stream().anyMatch(mask -> mask.covers(survey, row))
                        ? Complex.NAN
                        : whole.value(row))
            .withErrors(whole::error);
  }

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
      // What the data themselves have to say is told with them.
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
    return scenario == null ? data(name, progress) : simulate(scenario, survey, progress);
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
    return simulation(name)
        .map(
            s ->
                engine
                    .simulate(s.earth(), survey, s.task().method(), s.task().settings(), progress)
                    .solution()
                    .data())
        .orElseGet(() -> EngineInputs.super.simulate(name, survey, progress));
  }

  @Override
  public Noise noise() {
    return study.noise();
  }

  /** All that the data or the earth of this name depend on. */
  Object key(String name) {
    Optional<Linked> link = Optional.ofNullable(study.links().get(name));
    return List.of(
        link,
        link.map(own -> own.file().toFile().lastModified()),
        Optional.ofNullable(study.scenarios().get(name)),
        Optional.ofNullable(study.surveys().get(name)),
        study.masks().stream().filter(mask -> mask.data().equals(name)).toList(),
        preparation(name).map(step -> List.of(step.settings(), key(step.method()))),
        simulation(name)
            .map(
                s ->
                    List.of(
                        s.task().method(),
                        s.task().settings(),
                        s.earth(),
                        s.noiseSeed(),
                        study.surveys().containsKey(s.survey())
                            ? Optional.ofNullable(study.surveys().get(s.survey()))
                            : key(s.survey()))));
  }

  /** All that a data parameter may name, but for analyses. */
  List<String> names() {
    return Stream.concat(study.dataNames().stream(), study.scenarios().keySet().stream()).toList();
  }

  Engine.Modelled solve(Snapshot.Modelling modelling, Progress progress) {
    return engine.simulate(
        modelling.earth(),
        survey(modelling),
        modelling.task().method(),
        modelling.task().settings(),
        progress);
  }

  Solver.Cost cost(Snapshot.Modelling modelling) {
    return engine.cost(
        modelling.earth(),
        survey(modelling),
        modelling.task().method(),
        modelling.task().settings());
  }

  Optional<Grid> grid(Snapshot.Modelling modelling) {
    return engine.grid(
        modelling.earth(),
        survey(modelling),
        modelling.task().method(),
        modelling.task().settings());
  }

  /** Why its solver was chosen; nothing, if the study names it. */
  Optional<String> reason(Snapshot.Modelling modelling, Solver chosen) {
    return Optional.of(modelling)
        .filter(m -> m.task().method().equals(Catalogue.AUTO))
        .map(m -> engine.reason(m.earth(), survey(m), m.task().settings(), chosen));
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
