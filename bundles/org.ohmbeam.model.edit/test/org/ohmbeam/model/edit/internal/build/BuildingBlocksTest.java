package org.ohmbeam.model.edit.internal.build;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.WellLog;
import org.ohmbeam.model.edit.internal.provisional.StudyDocument;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.ReceiverLine;
import org.ohmbeam.model.study.ShotLine;
import org.ohmbeam.model.study.Study;

/** Masks, blocked logs and the seabed, without the workbench. */
class BuildingBlocksTest {
  private static final String STUDY =
      """
      <ohm:Study xmlns:ohm="urn:ohmbeam:study" formatVersion="1">
        <earth>
          <layer name="sea" rhoH="0.3"/>
          <layer name="rock" rhoH="1" top="1000"/>
        </earth>
        <survey name="line" frequencies="0.25 1">
          <towLine name="T" z="950" x1="-4000" y1="0" x2="-1000" y2="0" spacing="1000"/>
          <receiverLine name="R" x1="0" y1="0" x2="1000" y2="0" z="1000" spacing="1000"/>
        </survey>
        <simulation name="shots" survey="line"/>
        <mask data="shots" source="T1" receiver="R1" frequency="1"/>
      </ohm:Study>
      """;

  @TempDir Path folder;
  private StudyDocument document;

  @BeforeEach
  void open() throws Exception {
    document = StudyDocument.open(Files.writeString(folder.resolve("a.ohm"), STUDY));
  }

  /** Saves the study, and counts the rows that the masks in its file cover. */
  private long masked() {
    document.save();
    Snapshot study = Snapshot.of(StudyFile.load(document.file()), document.file(), linked -> null);
    DataSet data =
        DataSet.of(study.surveys().get("line"), row -> Complex.polar(row < 3 ? 1e-16 : 1e-12, 0));
    return IntStream.range(0, data.size())
        .filter(
            row -> study.masks().stream().anyMatch(rule -> rule.covers(data, row, Noise.DEFAULT)))
        .count();
  }

  @Test
  void anOldMaskHoldsAndKeepsItsFormat() throws Exception {
    assertEquals(1, masked());
    assertTrue(Files.readString(document.file()).contains("formatVersion=\"1\""));
  }

  @Test
  void rulesCoverWhatTheySayAndCanBeSwitchedOff() throws Exception {
    document.edit("Clear", study -> study.getMasks().clear());
    Map<Function<Study, Mask>, Integer> counts =
        Map.of(
            study -> Masks.ofReceiver(study, "shots", "R2"),
            8,
            study -> Masks.ofFrequency(study, "shots", 1),
            8,
            study -> Masks.beyond(study, "shots", 3500),
            6,
            study -> Masks.within(study, "shots", 1500),
            2,
            study -> Masks.belowNoise(study, "shots"),
            3);
    counts.forEach(
        (rule, count) -> {
          document.edit("Mask", rule::apply);
          assertEquals((long) count, masked());
          document.edit(
              "Off", study -> study.getMasks().forEach(mask -> Masks.enable(mask, false)));
          assertEquals(0, masked());
        });
    assertTrue(Files.readString(document.file()).contains("formatVersion=\"2\""));
  }

  @Test
  void picksGoIntoOneMaskAndComeBack() {
    Survey survey =
        Snapshot.of(document.study(), document.file(), linked -> null).surveys().get("line");
    document.edit("Clear", study -> study.getMasks().clear());
    document.edit("Pick", study -> Masks.toggle(study, "shots", survey, new int[] {0, 1}));
    document.edit("Pick", study -> Masks.toggle(study, "shots", survey, new int[] {1, 5}));
    assertEquals(List.of(3L, 1), List.of(masked(), document.study().getMasks().size()));
    document.edit("Pick", study -> Masks.toggle(study, "shots", survey, new int[] {0, 5}));
    assertEquals(1, masked());
  }

  @Test
  void stationsFollowTheSeabed() {
    document.edit("Deeper", study -> document.find(EarthLayer.class, "rock").setTop(1200.0));
    assertEquals(
        List.of(1150.0, 1200.0),
        List.of(
            document.find(ShotLine.class, "T").getZ(),
            document.find(ReceiverLine.class, "R").getZ()));
  }

  @Test
  void blocksOfRandomLogsKeepTheirConductanceAndResistanceAndFindTheBed() {
    var random = new Random(5);
    for (int round = 0; round < 20; round++) {
      int top = 100 + random.nextInt(200);
      double[] depths = IntStream.rangeClosed(0, 400).mapToDouble(n -> 1000 + n).toArray();
      double[] rho =
          IntStream.rangeClosed(0, 400)
              .mapToDouble(
                  n -> (n >= top && n < top + 50 ? 60 : 1) * Math.exp(0.2 * random.nextGaussian()))
              .toArray();
      List<Blocking.Block> blocks =
          new Blocking(new WellLog("w", new Vec3(0, 0, 0), depths, rho), 1000).blocks(3);
      assertEquals(new Interval(1000 + top, 1050 + top), blocks.get(1).depths());
      assertEquals(
          Arrays.stream(rho, 0, 400).sum(),
          blocks.stream()
              .mapToDouble(block -> block.depths().length() * block.resistivity().vertical())
              .sum(),
          1e-8);
      assertEquals(
          Arrays.stream(rho, 0, 400).map(own -> 1 / own).sum(),
          blocks.stream()
              .mapToDouble(block -> block.depths().length() / block.resistivity().horizontal())
              .sum(),
          1e-8);
    }
  }
}
