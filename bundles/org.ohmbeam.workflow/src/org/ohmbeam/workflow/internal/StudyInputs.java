package org.ohmbeam.workflow.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.model.internal.Snapshot;

/** The inputs of a study's analyses: names are those of simulations, linked data and scenarios. */
record StudyInputs(Engine engine, Snapshot study) implements Inputs {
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
        .or(() -> preparation(name).flatMap(step -> earth(step.method())));
  }

  @Override
  public DataSet simulate(Earth earth, Survey survey, Progress progress) {
    return engine.simulate(earth, survey, progress);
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
        .orElseGet(() -> Inputs.super.simulate(name, survey, progress));
  }

  @Override
  public Noise noise() {
    return study.noise();
  }

  /** All that a data parameter may name. */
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
