package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.model.edit.internal.provisional.StudyDocument;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.SurveyPlan;
import org.ohmbeam.workflow.Ohmbeam;

/**
 * After any sequence of edits, renames, undos and restarts, a run that may use kept results equals
 * a run from nothing. A rename, moreover, changes no number at all.
 */
class KeptResultsTest {
  /** Its slow and chained analyses are kept, and every kind of input reaches one of them. */
  private static final String STUDY =
      """
      <ohm:Study xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:ohm="urn:ohmbeam:study" formatVersion="1">
        <earth>
          <layer name="air" rhoH="1e8"/><layer name="sea" rhoH="0.3" top="0"/>
          <layer name="cover" rhoH="1" top="500"/><layer name="base" rhoH="3" top="1200"/>
          <body xsi:type="ohm:BoxBody" name="pay" rhoH="20" top="1000" bottom="1100" length="600" width="600"/>
        </earth>
        <scenario name="dry"><remove target="pay"/></scenario>
        <scenario name="later"><remove target="pay"/><change target="cover" scale="1.2"/></scenario>
        <scenario name="guess"><remove target="pay"/><change target="base" scale="3"/></scenario>
        <survey name="line" frequencies="0.5">
          <towLine name="T" z="450" x1="-3000" y1="0" x2="-2000" y2="0" spacing="250"/>
          <receiverLine name="R" x1="0" y1="0" x2="1000" y2="0" z="500" spacing="500"/>
        </survey>
        <data name="field" file="field.csv"/>
        <preparation name="near" data="shots"><set name="max-offset" value="3900"/></preparation>
        <mask data="shots" source="T2" receiver="R1"/>
        <noise relative="0.02" background="0"/>
        <simulation name="shots" survey="line" noiseSeed="1"><set name="draft" value="true"/></simulation>
        <simulation name="plain" survey="line" scenario="dry"/>
        <analysis name="layers" method="layered-inversion">
          <set name="data" value="near"/><set name="start" value="dry"/><set name="layers" value="5"/><set name="iterations" value="2"/>
        </analysis>
        <analysis name="sum" method="line">
          <set name="data" value="shots"/><set name="background" value="layers"/><set name="first-shot" value="T2"/>
        </analysis>
        <analysis name="lapse" method="time-lapse">
          <set name="data" value="plain"/><set name="monitor" value="later"/><set name="steering" value="matched design=guess"/>
        </analysis>
        <analysis name="measured" method="layered-inversion">
          <set name="data" value="field"/><set name="start" value="guess"/><set name="layers" value="5"/><set name="iterations" value="1"/>
        </analysis>
      </ohm:Study>""";

  private static final int STEPS = 25;

  @TempDir Path folder;
  private Random random;
  private StudyDocument document;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aRunFromTheCacheEqualsARunFromNothing(long seed) throws IOException {
    random = new Random(seed);
    Path file = Files.writeString(folder.resolve("study.ohm"), STUDY);
    writeField();
    document = StudyDocument.open(file, folder.resolve("kept"));
    List<Object> before = numbers(document.run(Progress.NONE));
    var steps = new ArrayList<String>();
    for (int step = 0; step < STEPS; step++) {
      int kind = random.nextInt(10);
      steps.add(kind < 3 ? rename(step) : kind < 7 ? edit() : kind < 9 ? undoOrRedo() : restart());
      List<Object> kept = numbers(document.run(Progress.NONE));
      document.save();
      assertEquals(numbers(new Ohmbeam(Progress.NONE).run(file)), kept, steps.toString());
      if (kind < 3) {
        assertEquals(before, kept, steps.toString());
      }
      before = kept;
    }
  }

  /**
   * The verdict and every number of every analysis. Names are left out, since renames change them.
   */
  private static List<Object> numbers(Map<String, Results> all) {
    var numbers = new ArrayList<Object>();
    for (Results results : all.values()) {
      numbers.add(results.verdict().map(Verdict::level));
      numbers.add(results.merits().stream().map(Merit::value).toList());
      for (Table table : results.tables()) {
        table.columns().stream()
            .filter(Table.Numeric.class::isInstance)
            .forEach(column -> numbers.add(Arrays.hashCode(table.numbers(column.name()))));
      }
    }
    return numbers;
  }

  /** Some new names equal the values of unrelated settings, or hold spaces and quotes. */
  private String rename(int step) {
    Study study = document.study();
    SurveyPlan survey = study.getSurveys().get(0);
    List<Named> all =
        Stream.<List<? extends Named>>of(
                study.getScenarios(),
                study.getSimulations(),
                study.getPreparations(),
                study.getLinks(),
                study.getAnalyses(),
                study.getSurveys(),
                study.getEarth().getLayers(),
                study.getEarth().getBodies(),
                survey.getTowLines(),
                survey.getReceiverLines())
            .<Named>flatMap(List::stream)
            .toList();
    Named object = all.get(random.nextInt(all.size()));
    String wanted = List.of("5", "true", "a \"b\" " + step, "n" + step).get(random.nextInt(4));
    String name =
        all.stream().anyMatch(other -> other.getName().equals(wanted)) ? "m" + step : wanted;
    String old = object.getName();
    document.rename(object, name);
    return "rename " + old + " to " + name;
  }

  private String edit() {
    double value = 1 + random.nextInt(3) / 2.0;
    int kind = random.nextInt(10);
    if (kind == 9) {
      writeField();
      return "rewrite the linked file";
    }
    document.edit(
        "Edit",
        study -> {
          switch (kind) {
            case 0 -> study.getEarth().getLayers().get(2).setRhoH(value);
            case 1 -> study.getEarth().getBodies().get(0).setRhoH(20 * value);
            case 2 -> study.getScenarios().get(1).getChanges().get(0).setScale(1.1 * value);
            case 3 -> study.getScenarios().get(2).getChanges().get(0).setScale(3 * value);
            case 4 -> study.getNoise().setRelative(0.02 * value);
            case 5 -> study.getSimulations().get(0).setNoiseSeed((int) (2 * value));
            case 6 -> study.getMasks().get(0).setFrequency(value == 1 ? 0.5 : 9);
            case 7 ->
                document.set(
                    study.getPreparations().get(0),
                    "max-offset",
                    String.valueOf(2600 * value + 700));
            default -> study.getSurveys().get(0).getTowLines().get(0).setZ(400 + 20 * value);
          }
        });
    return "edit " + kind + " to " + value;
  }

  private String undoOrRedo() {
    boolean redo = document.canRedo() && random.nextBoolean();
    (redo ? (Runnable) document::redo : (Runnable) document::undo).run();
    return redo ? "redo" : "undo";
  }

  private String restart() {
    document = StudyDocument.open(document.file(), folder.resolve("kept"));
    return "restart";
  }

  private void writeField() {
    var rows = new Survey.Builder();
    for (int shot = 0; shot < 6; shot++) {
      rows.add(
          0.5,
          new Source("S" + shot, new Vec3(-1000 - 400 * shot, 0, 450), 0, 0, 0),
          new Receiver("F", new Vec3(0, 0, 500)),
          Component.Ex);
    }
    var sea = new Layer("sea", Double.NEGATIVE_INFINITY, Resistivity.isotropic(0.3));
    var earth =
        new Earth(
            List.of(sea, new Layer("rock", 500, Resistivity.isotropic(1 + random.nextDouble()))),
            List.of());
    var ohmbeam = new Ohmbeam(Progress.NONE);
    ohmbeam.write(
        Noise.DEFAULT.addTo(ohmbeam.simulate(earth, rows.build()), 1), folder.resolve("field.csv"));
  }
}
