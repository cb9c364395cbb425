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
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Georeference;
import org.ohmbeam.model.study.Backdrop;
import org.ohmbeam.model.study.Configured;
import org.ohmbeam.model.study.DataLink;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.MapFrame;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.NoiseModel;
import org.ohmbeam.model.study.Preparation;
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
  private final Map<String, Linked> links = new LinkedHashMap<>();
  private final Map<String, Linked> otherFiles = new LinkedHashMap<>();

  SnapshotBuilder(Study study, Path file, Function<Linked, Content> reader, Faults faults) {
    gridded = new Gridded(link -> reader.apply(Links.of(link, file)));
    this.study = study;
    this.file = file;
    this.faults = faults;
  }

  /** Builds the sound part of the study. Faulty objects are noted and left out. */
  Snapshot build() {
    checkNames();
    Optional<Earth> earth =
        Optional.ofNullable(study.getEarth())
            .flatMap(model -> new EarthBuilder(model, gridded, faults).build());
    for (Scenario scenario : study.getScenarios()) {
      scenario(scenario, earth.isPresent())
          .ifPresent(own -> scenarios.put(scenario.getName(), own));
    }
    for (SurveyPlan plan : study.getSurveys()) {
      new SurveyBuilder(plan, earth, faults)
          .build()
          .ifPresent(survey -> surveys.put(plan.getName(), survey));
    }
    Geometry.all(study, FileLink.class).forEach(this::addFile);
    return new Snapshot(
        or(study.getName(), file.getFileName().toString().replaceFirst("\\.ohm$", "")),
        or(study.getDescription(), "").strip(),
        Optional.ofNullable(study.getGeoreference())
            .flatMap(frame -> faults.attempt(frame, () -> georeference(frame))),
        earth,
        Collections.unmodifiableMap(scenarios),
        Collections.unmodifiableMap(surveys),
        Collections.unmodifiableMap(links),
        Collections.unmodifiableMap(otherFiles),
        study.getPreparations().stream()
            .flatMap(p -> faults.attempt(p, () -> preparation(p)).stream())
            .toList(),
        study.getMasks().stream()
            .flatMap(
                mask ->
                    faults
                        .attempt(mask, () -> rule(mask))
                        .filter(rule -> MaskRule.isOn(mask))
                        .stream())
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

  private void checkNames() {
    // Analyses refer to these four kinds by name alone, and simulations to the next three.
    faults.requireDistinctNames(
        Stream.of(
                study.getScenarios(),
                study.getLinks(),
                study.getPreparations(),
                study.getSimulations())
            .flatMap(List::stream));
    faults.requireDistinctNames(
        Stream.of(study.getLinks(), study.getPreparations(), study.getSurveys())
            .flatMap(List::stream));
    faults.requireDistinctNames(study.getBackdrops().stream());
    faults.requireDistinctNames(study.getAnalyses().stream());
  }

  /** The earth of a scenario; empty if the scenario is faulty, or the earth that it varies. */
  private Optional<Earth> scenario(Scenario scenario, boolean earthIsSound) {
    if (scenario.getFile() != null) {
      return faults.attempt(scenario, () -> gridded.earth(scenario));
    }
    if (study.getEarth() == null) {
      faults.add(scenario, "there is no earth to vary");
    }
    return earthIsSound
        ? new EarthBuilder(study.getEarth(), gridded, faults).build(scenario)
        : Optional.empty();
  }

  /** Data and backdrops must name a file. Surfaces, cubes and scenarios may do without one. */
  private void addFile(FileLink link) {
    if (link instanceof DataLink) {
      faults
          .attempt(link, () -> Links.of(link, file))
          .ifPresent(own -> links.put(link.getName(), own));
    } else if (link instanceof Backdrop || link.getFile() != null) {
      faults
          .attempt(link, () -> Links.of(link, file))
          .ifPresent(own -> otherFiles.put(Geometry.label(link), own));
    }
  }

  /** A simulation's values; empty if its earth is faulty, which has been noted already. */
  private Optional<Snapshot.Modelling> modelling(Simulation simulation, Optional<Earth> earth) {
    String survey = need(simulation.getSurvey(), "survey");
    if (Stream.concat(study.getSurveys().stream(), study.getLinks().stream())
        .noneMatch(s -> origin(survey).equals(s.getName()))) {
      throw new InputException("there is no survey or linked data '" + survey + "'");
    }
    String scenario = simulation.getScenario();
    if (scenario != null
        && study.getScenarios().stream().noneMatch(s -> scenario.equals(s.getName()))) {
      throw new InputException("there is no scenario '" + scenario + "'");
    }
    if (study.getEarth() == null && scenario == null) {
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

  /** Follows a chain of preparations back, and returns the name of the data at its start. */
  private String origin(String name) {
    String origin = name;
    for (int p = study.getPreparations().size() - 1; p >= 0; p--) {
      Preparation step = study.getPreparations().get(p);
      origin = origin.equals(step.getName()) ? or(step.getData(), "") : origin;
    }
    return origin;
  }

  private Snapshot.Task preparation(Preparation step) {
    String data = need(step.getData(), "data");
    if (Stream.of(
            study.getLinks(),
            study.getSimulations(),
            study.getPreparations().subList(0, study.getPreparations().indexOf(step)))
        .<Named>flatMap(List::stream)
        .noneMatch(s -> data.equals(s.getName()))) {
      throw new InputException(
          "there is no linked data, simulation or earlier preparation '" + data + "'");
    }
    return task(step, data);
  }

  static Map<String, String> settings(Configured object) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (Setting setting : object.getSettings()) {
      String name = need(setting.getName(), "name of a <set>");
      if (settings.put(name, need(setting.getValue(), "value of " + name)) != null) {
        throw new InputException("'" + name + "' is set twice");
      }
    }
    return settings;
  }

  private Snapshot.Task task(Step step, String method) {
    Map<String, String> settings = settings(step);
    if (step instanceof Simulation) {
      settings.computeIfPresent(
          "grid", (key, value) -> value.contains(";") ? value : beside(file, value).toString());
    }
    return new Snapshot.Task(
        step.getName(), method, Collections.unmodifiableMap(settings), faults.place(step));
  }

  private MaskRule rule(Mask mask) {
    String data = need(mask.getData(), "data");
    if (Stream.of(study.getSimulations(), study.getLinks(), study.getPreparations())
        .<Named>flatMap(List::stream)
        .noneMatch(s -> data.equals(s.getName()))) {
      throw new InputException("there is no simulation or linked data '" + data + "'");
    }
    return MaskRule.of(mask);
  }

  static Path beside(Path study, String name) {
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
