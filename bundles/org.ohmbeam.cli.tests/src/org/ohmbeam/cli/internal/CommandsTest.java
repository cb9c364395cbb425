package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  private static final Path MODEL = Path.of("reference/shallow-target/model.csv");
  private static final Path DATA = Path.of("reference/shallow-target/expected.csv");

  @TempDir Path folder;

  private Path study(String from, String to) throws IOException {
    String text = Files.readString(Path.of("../../examples/shallow-target.ohm"));
    return Files.writeString(folder.resolve("my study.ohm"), text.replace(from, to));
  }

  @ParameterizedTest
  @CsvSource({"run, --out", "forward, --solver", "steer, --c1", "convert, MARE2DEM"})
  void everyCommandHasHelpAndAVersion(String command, String word) {
    assertTrue(Run.ok("--help").out().contains(command));
    assertTrue(Run.ok(command, "--help").out().contains(word));
    assertTrue(Run.ok(command, "--version").out().startsWith("Ohmbeam "));
  }

  @Test
  void badInputGetsOneMessageAndWritesNothing() {
    Path out = folder.resolve("out.csv");
    Run.refused("none.csv: no such file", "forward --model none.csv --survey", DATA, "--out", out);
    Run.refused("holds data, not a model", "forward --model", DATA, "--survey", DATA, "--out", out);
    Run.refused(
        "layered solver cannot",
        "forward --solver layered --model",
        MODEL,
        "--survey",
        DATA,
        "--out",
        out);
    Run.refused(
        "c1: 'abc' is not a number",
        "steer --c1 abc --data",
        DATA,
        "--background",
        DATA,
        "--out",
        out);
    Run.refused("no method 'best'", "steer --method best --data", DATA, "--out", out);
    Run.refused("Missing required option", "forward --model", MODEL);
    Run.refused("no format writes", "convert", DATA, folder.resolve("out.xyz"));
    assertArrayEquals(new String[0], folder.toFile().list());
  }

  @Test
  void anInputIsNeverWrittenOver() throws IOException {
    Path data = Files.copy(DATA, folder.resolve("data.csv"));
    Run.refused("would be lost", "convert", data, data);
    assertEquals(-1, Files.mismatch(DATA, data));
  }

  @Test
  void progressGoesToStandardError() {
    Run run =
        Run.ok(
            "forward --progress always --threads 1 --model",
            MODEL,
            "--survey",
            DATA,
            "--out",
            folder.resolve("out.csv"));
    assertEquals("", run.out());
    // How often the bar is redrawn depends on the machine; its first drawing does not.
    assertTrue(
        run.err().contains("]   0% Reading") && run.err().contains("integral solver"), run.err());
  }

  @Test
  void aWrongSettingIsFoundBeforeAnythingRuns() throws IOException {
    Path out = folder.resolve("out");
    Run.refused(
        "line 19: analysis 'steered': 'line' has no parameter 'c3'",
        "run",
        study("\"c2\"", "\"c3\""),
        "--out",
        out);
    assertFalse(Files.exists(out));
  }

  @Test
  void namesStayTextInTheReportAndInFileNames() throws IOException {
    Path out = folder.resolve("out");
    Run.ok("run", study("name=\"steered\"", "name=\"../&lt;script&gt;\""), "--out", out);
    String html = Files.readString(out.resolve("report.html"));
    assertTrue(html.contains("&lt;script&gt;") && !html.contains("<script>"));
    assertTrue(Files.exists(out.resolve("script.csv")));
  }
}
