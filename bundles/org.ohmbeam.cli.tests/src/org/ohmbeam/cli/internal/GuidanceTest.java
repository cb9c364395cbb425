package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command line does to help a user along. */
class GuidanceTest {
  @TempDir Path folder;

  @Test
  void everyTemplateIsSoundAndNoneOverwrites() {
    for (String template : List.of("deep-water", "empty", "land", "shallow-water", "streamer")) {
      Path study = folder.resolve(template + ".ohm");
      Run.ok("new", study, "--template " + template);
      assertTrue(Run.ok("check", study).out().contains("no faults. About"));
      Run.refused("exists already", "new", study);
    }
  }

  @Test
  void checkNamesASolverThatDoesNotSuit() throws IOException {
    String text =
        Files.readString(Path.of("cases/brackish.ohm"))
            .replace(
                "</earth>",
                "<body xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xsi:type='ohm:BoxBody' name='b' rhoH='9' top='200' bottom='300' x='0' y='0' length='99' width='99'/></earth>")
            .replace("survey=\"line\"", "survey='line' solver='layered'");
    Run.refused("simulation 'shots'", "check", Files.writeString(folder.resolve("a.ohm"), text));
  }

  @Test
  void infoSaysWhatWasUnderstood() {
    assertTrue(Run.ok("info cases/mare2dem/short-phase.emdata").out().contains("--phase=lead"));
    assertTrue(Run.ok("info cases/brackish.ohm").out().contains("Earth: air, sea, sediment"));
  }

  @Test
  void typosGetASuggestion() {
    Run.refused("Did you mean '--data'?", "steer --dta a.csv --out b.csv");
    Run.refused("Did you mean 'forward'?", "foward");
  }

  @Test
  void helpLeadsWithAnExampleAndCompletionKnowsTheOptions() {
    assertTrue(
        Run.ok("steer --help")
            .out()
            .matches("(?s).*Example:.*Options:.*--data.*Cluster:.*--partition.*"));
    assertTrue(Run.ok("completion").out().contains("--noise-seed"));
  }

  @Test
  void aReportSaysHowToRepeatIt() throws IOException {
    Run.ok("run cases/brackish.ohm --out", folder.resolve("it's here"));
    String summary = Files.readString(folder.resolve("it's here/summary.json"));
    assertTrue(summary.contains("\"command\": \"ohmbeam run cases/brackish.ohm --out '"), summary);
    assertTrue(
        summary.contains("1836b964d652e01d591949dde31a8711d2e6cc82caf967bda90ac15c2ab1e298"));
  }
}
