package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.run.MethodCall;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.model.edit.internal.EditedStudy;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.ReceiverLine;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.ShotLine;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.model.study.Streamer;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.study.StudyRun;

/** Renaming and deleting follow references by their type, and never change what a study means. */
class RenamingTest {
  /** Equal names stand for different things here wherever the format allows it. */
  private static final String STUDY =
      """
      <ohm:Study xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:ohm="urn:ohmbeam:study" formatVersion="1">
        <earth>
          <surface name="oil" x="-900 900" y="-900 900" depths="2500 2550 2520 2600"/>
          <layer name="air" rhoH="1e8"/>
          <layer name="sea" rhoH="1.2" top="0"/>
          <layer name="clay" rhoH="1" top="100"/>
          <layer name="base" rhoH="9" top="3000"/>
          <body xsi:type="ohm:BoxBody" name="oil" rhoH="50" top="800" bottom="900" length="900" width="900"/>
          <body xsi:type="ohm:LensBody" name="lens" rhoH="9" bottom="2700" topSurface="oil"/>
        </earth>
        <scenario name="dry"><remove target="oil"/><remove target="lens"/><change target="clay" scale="2"/></scenario>
        <scenario name="oil">
          <change target="pod" rhoH="7"/><change target="oil" rhoH="3" top="850"/>
          <body xsi:type="ohm:BoxBody" name="pod" rhoH="20" top="400" bottom="500" length="90" width="90"/>
        </scenario>
        <scenario name="gas">
          <change target="pod" rhoH="8"/>
          <body xsi:type="ohm:BoxBody" name="pod" rhoH="30" top="600" bottom="700" length="90" width="90"/>
        </scenario>
        <survey name="shots" frequencies="1">
          <towLine name="L1" height="30" x1="0" y1="0" x2="200" y2="0" spacing="100"/>
          <receiverLine name="R" x1="900" y1="0" x2="1100" y2="0" height="0" spacing="200"/>
          <station name="P" x="1500" y="0" height="0"/>
        </survey>
        <survey name="towed" frequencies="1">
          <towLine name="L1" z="10" x1="0" y1="50" x2="100" y2="50" spacing="100">
            <streamer name="R" z="50" firstOffset="500" lastOffset="700" spacing="200"/>
          </towLine>
          <towLine name="T" z="10" x1="0" y1="900" x2="100" y2="900" spacing="100">
            <streamer name="R" z="50" firstOffset="500" lastOffset="700" spacing="200"/>
          </towLine>
        </survey>
        <data name="field" file="field.csv"/>
        <preparation name="near" data="shots"/>
        <preparation name="even" data="shots"><set name="resample" value="50"/></preparation>
        <mask data="shots" source="L1-3" receiver="P"/>
        <mask data="near" source="L1-1" receiver="R2"/>
        <mask data="even" source="L1-2" receiver="R1"/>
        <mask data="field" source="T1" receiver="R1"/>
        <mask data="cable" receiver="R2"/>
        <mask data="cable" source="T1"/>
        <simulation name="shots" survey="shots" scenario="dry"/>
        <simulation name="cable" survey="towed" scenario="dry"/>
        <simulation name="twin" survey="field" scenario="dry"/>
        <analysis name="first" method="probe">
          <set name="data" value="near"/><set name="earth" value="oil"/><set name="body" value="pod"/>
          <set name="source" value="L1-2"/><set name="receiver" value="R1"/><set name="note" value="dry"/>
          <set name="steering" value="probe earth=dry station=P note=oil"/>
        </analysis>
        <analysis name="dry" method="probe">
          <set name="data" value="twin"/><set name="earth" value="gas"/><set name="body" value="pod"/>
          <set name="source" value="T1"/><set name="receiver" value="R1"/>
        </analysis>
        <analysis name="third" method="probe">
          <set name="data" value="cable"/><set name="earth" value="oil"/><set name="body" value="oil zone"/>
          <set name="station" value="T2"/><set name="receiver" value="R1"/>
          <set name="steering" value="probe earth=first"/>
        </analysis>
      </ohm:Study>
      """;

  private static final List<String> NAMES =
      List.of(
          "sea",
          "oil",
          "dry",
          "shots",
          "first",
          "pod",
          "L1",
          "L2",
          "L1-",
          "T",
          "T1",
          "R",
          "R1",
          "P",
          "a b",
          "say \"x\"",
          "near");

  /** An analysis with a parameter for each kind of reference, and one of plain text. */
  private record Probe(String id, String title) implements Analysis {
    @Override
    public List<Parameter> parameters() {
      return List.of(
          Parameter.data("data", ""),
          Parameter.data("earth", ""),
          Parameter.text("note", ""),
          Parameter.text("body", "").referringTo(Parameter.Referent.BODY),
          Parameter.text("source", "").referringTo(Parameter.Referent.SOURCE),
          Parameter.text("receiver", "").referringTo(Parameter.Referent.RECEIVER),
          Parameter.text("station", "").referringTo(Parameter.Referent.STATION),
          Parameter.text("steering", "").referringTo(Parameter.Referent.METHOD));
    }

    @Override
    public Results run(Settings settings, Inputs inputs, Progress progress) {
      throw new UnsupportedOperationException();
    }
  }

  @TempDir Path folder;
  private Engine engine;
  private EditedStudy document;

  @BeforeEach
  void open() throws IOException {
    Catalogue all = Catalogue.installed(warning -> {});
    engine =
        new Engine(
            new Catalogue(
                all.solvers(),
                List.of(new Probe("probe", "Probe")),
                all.formats(),
                all.executors()));
    var rows = new Survey.Builder();
    for (int n = 1; n <= 2; n++) {
      rows.add(
          1,
          new Source("T" + n, new Vec3(100 * n, 0, 50), 0, 0, 0),
          new Receiver("R1", new Vec3(900, 0, 100), 0, 0, 0),
          Component.Ex);
    }
    all.formats().write(DataSet.of(rows.build(), row -> Complex.ONE), folder.resolve("field.csv"));
    Path file = Files.writeString(folder.resolve("study.ohm"), STUDY);
    document = new EditedStudy(file, engine, () -> {});
    document.load(Optional.of(StudyFile.load(file)));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void noRenameAndNoUndoChangesTheMeaning(long seed) {
    var random = new Random(seed);
    List<Object> meaning = meaning();
    List<Named> objects = Geometry.all(document.study(), Named.class);
    int renamed = 0;
    for (int step = 0; step < 120; step++) {
      Named object = objects.get(random.nextInt(objects.size()));
      String name = NAMES.get(random.nextInt(NAMES.size()));
      String what = "step " + step + ": " + Geometry.label(object) + " to " + name;
      switch (random.nextInt(8)) {
        case 0 -> document.undo();
        case 1 -> document.redo();
        default -> renamed += tryRename(object, name) ? 1 : 0;
      }
      assertEquals(meaning, meaning(), what);
    }
    assertTrue(renamed > 40, "only " + renamed + " renames were accepted");
    while (document.canUndo()) {
      document.undo();
    }
    assertTrue(EcoreUtil.equals(StudyFile.load(document.file()), document.study()));
  }

  @Test
  void aScenarioIsFollowedIntoSteeringButNotIntoPlainText() {
    document.rename(document.find(Scenario.class, "dry"), "no pay");
    AnalysisStep first = document.find(AnalysisStep.class, "first");
    assertEquals(
        Optional.of("probe earth=\"no pay\" station=P note=oil"), Edits.setting(first, "steering"));
    assertEquals(Optional.of("dry"), Edits.setting(first, "note"));
  }

  @Test
  void aLineTakesAlongTheMasksOfItsOwnStationsOnly() {
    document.rename(document.find(ShotLine.class, "L1"), "North");
    assertEquals("North3 North1 L1-2 T1 null T1", masked(Mask::getSource));
    document.rename(document.find(ReceiverLine.class, "R"), "N2");
    assertEquals("P N2-2 N2-1 R1 R2 null", masked(Mask::getReceiver));
  }

  @ParameterizedTest
  @CsvSource({
    "first, shots",
    "near, towed",
    "gas, field",
    "pod, clay",
    "P, R7",
    "T, L1-",
    "cable, ' '"
  })
  void aTakenNameIsRefused(String from, String to) {
    Named object = document.find(Named.class, from);
    assertThrows(InputException.class, () -> document.rename(object, to));
    assertFalse(document.isDirty());
  }

  @Test
  void deletingRemovesWhatActsOnTheObjectAndNothingElse() {
    document.delete(document.find(EarthBody.class, "pod"));
    assertEquals(
        List.of(1, 1, 1),
        document.study().getScenarios().stream().map(s -> s.getChanges().size()).toList());
    document.delete(document.find(AnalysisStep.class, "dry"));
    document.delete(document.find(Streamer.class, "R"));
    assertEquals("P R2 R1 R1 R2 null", masked(Mask::getReceiver));
    document.delete(document.find(ReceiverLine.class, "R"));
    assertEquals("P R1 R2 null", masked(Mask::getReceiver));
    document.delete(document.find(Simulation.class, "cable"));
    assertEquals("shots field", masked(Mask::getData));
  }

  private String masked(Function<Mask, String> attribute) {
    return document.study().getMasks().stream().map(attribute).collect(Collectors.joining(" "));
  }

  private boolean tryRename(Named object, String name) {
    try {
      document.rename(object, name);
    } catch (InputException refused) {
      return false;
    }
    assertEquals(name, object.getName());
    return true;
  }

  /**
   * The earths, the masked data and what each setting stands for, as the engine finds them, without
   * any name.
   */
  private List<Object> meaning() {
    Snapshot study = Snapshot.of(document.study(), document.file(), engine::content);
    var run = new StudyRun(engine, study);
    run.check();
    var meaning = new ArrayList<Object>();
    meaning.add(meaning(study.earth().orElseThrow()));
    study.scenarios().values().forEach(earth -> meaning.add(meaning(earth)));
    for (String name : study.dataNames()) {
      DataSet data = run.inputs().data(name, Progress.NONE);
      meaning.add(
          IntStream.range(0, data.size())
              .mapToObj(row -> data.survey().receiver(row).position() + " " + data.value(row))
              .toList());
    }
    study
        .analyses()
        .forEach(
            task -> meaning.add(meaning(task.settings(), task.settings(), study, run.inputs())));
    return meaning;
  }

  private static List<String> meaning(Earth earth) {
    return Stream.concat(
            IntStream.range(0, earth.layers().size())
                .mapToObj(n -> earth.roleOf(n) + " " + earth.layers().get(n).resistivity()),
            earth.bodies().stream().map(body -> body.shape().depths() + " " + body.resistivity()))
        .toList();
  }

  private static Map<String, Object> meaning(
      Map<String, String> settings, Map<String, String> outer, Snapshot study, Inputs inputs) {
    Survey survey = inputs.data(outer.get("data"), Progress.NONE).survey();
    List<String> named =
        Stream.of(
                study.dataNames().stream(),
                study.scenarios().keySet().stream(),
                study.analyses().stream().map(Snapshot.Task::name))
            .flatMap(names -> names)
            .toList();
    Map<String, Object> meaning = new TreeMap<>();
    settings.forEach(
        (id, value) -> {
          List<Vec3> sources =
              survey.sources().stream()
                  .filter(s -> s.name().equals(value))
                  .map(Source::centre)
                  .toList();
          List<Vec3> receivers =
              survey.receivers().stream()
                  .filter(r -> r.name().equals(value))
                  .map(Receiver::position)
                  .toList();
          meaning.put(
              id,
              switch (id) {
                case "data", "earth" -> named.indexOf(value);
                case "source" -> sources;
                case "receiver" -> receivers;
                case "station" -> List.of(sources, receivers);
                case "body" ->
                    inputs.earth(outer.get("earth")).orElseThrow().bodies().stream()
                        .map(Body::name)
                        .toList()
                        .indexOf(value);
                case "steering" ->
                    meaning(MethodCall.parse(value).settings(), outer, study, inputs);
                default -> value;
              });
        });
    return meaning;
  }
}
