package org.ohmbeam.model.internal;

import static org.ohmbeam.model.internal.Faults.need;
import static org.ohmbeam.model.internal.Faults.or;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Georeference;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.model.study.DataLink;
import org.ohmbeam.model.study.MapFrame;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.NoiseModel;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.Setting;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.model.study.Step;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.SurveyPlan;

/** Validates a study by building its snapshot, so that the two can never disagree. */
final class SnapshotBuilder {
  private final Study study;
  private final Path file;
  private final Gridded gridded;
  private final Faults faults;
  private final Map<String, Earth> scenarios = new LinkedHashMap<>();
  private final Map<String, Survey> surveys = new LinkedHashMap<>();
  private final Map<String, Path> links = new LinkedHashMap<>();

  SnapshotBuilder(Study study, Path file, Function<Path, Content> reader, Faults faults) {
    gridded = new Gridded(name -> reader.apply(beside(file, name)));
    this.study = study;
    this.file = file;
    this.faults = faults;
  }

  /** What is faulty is left out. */
  Snapshot build() {
    // Analyses refer to these three kinds by name alone, and simulations to surveys and links.
    faults.requireDistinctNames(
        Stream.of(study.getScenarios(), study.getLinks(), study.getSimulations())
            .flatMap(List::stream));
    faults.requireDistinctNames(
        Stream.concat(study.getLinks().stream(), study.getSurveys().stream()));
    faults.requireDistinctNames(study.getAnalyses().stream());
    Optional<Earth> earth =
        Optional.ofNullable(study.getEarth())
            .flatMap(model -> new EarthBuilder(model, gridded, faults).build());
    for (Scenario scenario : study.getScenarios()) {
      if (study.getEarth() == null) {
        faults.add(scenario, "there is no earth to vary");
      } else if (earth.isPresent()) {
        new EarthBuilder(study.getEarth(), gridded, faults)
            .build(scenario)
            .ifPresent(e -> scenarios.put(scenario.getName(), e));
      }
    }
    for (SurveyPlan plan : study.getSurveys()) {
      new SurveyBuilder(plan, earth, faults)
          .build()
          .ifPresent(survey -> surveys.put(plan.getName(), survey));
    }
    for (DataLink link : study.getLinks()) {
      faults
          .attempt(link, () -> beside(file, need(link.getFile(), "file")))
          .ifPresent(path -> links.put(link.getName(), path));
    }
    return new Snapshot(
        or(study.getName(), file.getFileName().toString().replaceFirst("\\.ohm$", "")),
        or(study.getDescription(), "").strip(),
        Optional.ofNullable(study.getGeoreference())
            .flatMap(frame -> faults.attempt(frame, () -> georeference(frame))),
        earth,
        Collections.unmodifiableMap(scenarios),
        Collections.unmodifiableMap(surveys),
        Collections.unmodifiableMap(links),
        study.getMasks().stream()
            .flatMap(mask -> faults.attempt(mask, () -> hidden(mask)).stream())
            .toList(),
        Optional.ofNullable(study.getNoise())
            .flatMap(noise -> faults.attempt(noise, () -> noise(noise)))
            .orElse(Noise.DEFAULT),
        study.getSimulations().stream()
            .flatMap(s -> faults.attempt(s, () -> modelling(s, earth)).flatMap(m -> m).stream())
            .toList(),
        study.getAnalyses().stream()
            .flatMap(a -> faults.attempt(a, () -> task(a, need(a.getMethod(), "method"))).stream())
            .toList());
  }

  /** Empty if its earth is faulty, which has been noted already. */
  private Optional<Snapshot.Modelling> modelling(Simulation simulation, Optional<Earth> earth) {
    String survey = need(simulation.getSurvey(), "survey");
    if (Stream.concat(study.getSurveys().stream(), study.getLinks().stream())
        .noneMatch(s -> survey.equals(s.getName()))) {
      throw new InputException("there is no survey or linked data '" + survey + "'");
    }
    String scenario = simulation.getScenario();
    if (scenario != null
        && study.getScenarios().stream().noneMatch(s -> scenario.equals(s.getName()))) {
      throw new InputException("there is no scenario '" + scenario + "'");
    }
    if (study.getEarth() == null) {
      throw new InputException("the study has no earth");
    }
    Snapshot.Task task = task(simulation, or(simulation.getSolver(), "auto"));
    Optional<Earth> chosen =
        scenario == null ? earth : Optional.ofNullable(scenarios.get(scenario));
    return chosen.map(
        e ->
            new Snapshot.Modelling(
                task, survey, e, Optional.ofNullable(simulation.getNoiseSeed())));
  }

  private Snapshot.Task task(Step step, String method) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (Setting setting : step.getSettings()) {
      String name = need(setting.getName(), "name of a <set>");
      if (settings.put(name, need(setting.getValue(), "value of " + name)) != null) {
        throw new InputException("'" + name + "' is set twice");
      }
    }
    if (step instanceof Simulation) {
      settings.computeIfPresent(
          "grid", (key, value) -> value.contains(";") ? value : beside(file, value).toString());
    }
    return new Snapshot.Task(
        step.getName(), method, Collections.unmodifiableMap(settings), faults.place(step));
  }

  private Snapshot.Hidden hidden(Mask mask) {
    String data = need(mask.getData(), "data");
    if (Stream.concat(study.getSimulations().stream(), study.getLinks().stream())
        .noneMatch(s -> data.equals(s.getName()))) {
      throw new InputException("there is no simulation or linked data '" + data + "'");
    }
    String component =
        mask.getComponent() == null ? "" : Component.parse(mask.getComponent()).name();
    return new Snapshot.Hidden(
        data,
        or(mask.getFrequency(), 0.0),
        component,
        or(mask.getSource(), ""),
        or(mask.getReceiver(), ""));
  }

  private static Path beside(Path study, String name) {
    try {
      // A study written on Windows must find its data elsewhere.
      return study.resolveSibling(name.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw new InputException("'" + name + "' is no path on this system");
    }
  }

  private static Georeference georeference(MapFrame frame) {
    return new Georeference(
        need(frame.getEasting(), "easting"),
        need(frame.getNorthing(), "northing"),
        need(frame.getBearing(), "bearing"),
        or(frame.getEpsg(), 0));
  }

  private static Noise noise(NoiseModel model) {
    Noise usual = Noise.DEFAULT;
    return new Noise(
        or(model.getFloor(), usual.floor()),
        or(model.getMagneticFloor(), usual.magneticFloor()),
        or(model.getRelative(), usual.relative()),
        or(model.getGrowth(), usual.growth()),
        or(model.getBackground(), usual.background()));
  }
}
