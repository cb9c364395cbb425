package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.workflow.Ohmbeam;

/** A background must differ from the data only by the target, and bring only its own errors. */
class BackgroundsTest {
  private static final Path STORED = Path.of("fixtures/version-1/results");

  @TempDir Path folder;

  @Test
  void theErrorOfACoarseGridIsNoAnomaly() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("empty.ohm"),
            """
            <ohm:Study xmlns:ohm="urn:ohmbeam:study" formatVersion="1">
              <earth>
                <layer name="air" rhoH="1e8"/><layer name="sea" rhoH="0.3" top="0"/><layer name="rock" rhoH="1" top="1000"/>
              </earth>
              <scenario name="same"/>
              <survey name="line" frequencies="0.25">
                <towLine name="T" z="950" x1="-3000" y1="0" x2="-2000" y2="0" spacing="500"/>
                <receiverLine name="R" x1="0" y1="0" x2="2000" y2="0" z="1000" spacing="1000"/>
              </survey>
              <noise floor="1e-17" relative="0.001" background="0"/>
              <simulation name="shots" survey="line" solver="grid">
                <set name="draft" value="true"/><set name="form" value="total"/>
              </simulation>
              <analysis name="sum" method="line"><set name="data" value="shots"/><set name="background" value="same"/></analysis>
            </ohm:Study>""");
    Results results = new Ohmbeam(Progress.NONE).run(study).get("sum");
    assertEquals(Verdict.Level.NOT_SIGNIFICANT, results.verdict().orElseThrow().level());
    assertArrayEquals(new double[3], results.tables().get(0).numbers("z"));
  }

  private Run steer(Path background) {
    return Run.ok(
        "steer --data",
        STORED.resolve("shots.csv"),
        "--background",
        background,
        "--out",
        folder.resolve("steered.csv"));
  }

  private static boolean counts(Run run) {
    return run.out().contains("inverted background");
  }

  @Test
  void deviationsCountOnlyWithTheBackgroundThatTheyWereWrittenFor() throws IOException {
    Path out = folder.resolve("out");
    Path model = STORED.resolve("layers-model.csv");
    Run.ok(
        "invert --solver layered --layers 6 --data",
        STORED.resolve("shots.csv"),
        "--start",
        model,
        "--out",
        out);
    Path background = out.resolve("background.csv");
    Run whole = steer(background);
    assertTrue(counts(whole) && !whole.err().contains("deviation"), whole.toString());

    Files.copy(
        STORED.resolve("shots.csv"),
        out.resolve("background-deviation-7.csv"),
        StandardCopyOption.REPLACE_EXISTING);
    assertEquals(whole.out(), steer(background).out());

    Files.delete(out.resolve("background-deviation-1.csv"));
    Run.refused(
        "background-deviation-1.csv",
        "steer --data",
        STORED.resolve("shots.csv"),
        "--background",
        background,
        "--out",
        folder.resolve("x.csv"));

    Run.ok("forward --model", model, "--survey", STORED.resolve("shots.csv"), "--out", background);
    Run replaced = steer(background);
    assertTrue(!counts(replaced) && replaced.err().contains("left out"), replaced.toString());
  }

  @Test
  void aSetOfTheFirstReleaseStillCountsWithAWarning() throws IOException {
    Run old = steer(STORED.resolve("layers-background.csv"));
    assertTrue(counts(old) && old.err().contains("6 deviation tables"), old.toString());

    // The summary of that run shows that it did not write this table.
    for (String name : List.of("summary.json", "layers-predicted.csv")) {
      Files.copy(STORED.resolve(name), folder.resolve(name));
    }
    Files.copy(
        STORED.resolve("layers-background-deviation-1.csv"),
        folder.resolve("layers-predicted-deviation-1.csv"));
    assertFalse(counts(steer(folder.resolve("layers-predicted.csv"))));
  }
}
