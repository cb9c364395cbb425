package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ohmbeam.core.internal.provisional.Physics;

/** Signals in time from the command line, against closed forms and a marine reference. */
class TransientsTest {
  private static final Path MARINE = Path.of("reference", "transient-marine");

  @TempDir Path folder;

  private Csv forward(Path model, Path survey, String options) throws IOException {
    Path out = folder.resolve("out.csv");
    Run.ok("forward --model", model, "--survey", survey, "--out", out, options);
    return Csv.read(out);
  }

  @ParameterizedTest
  @CsvSource({
    "impulse, logarithmic",
    "switch-off, logarithmic",
    "impulse, linear",
    "switch-off, linear"
  })
  void theMarineReference(String signal, String transform) throws IOException {
    Path file = MARINE.resolve("expected-" + signal + ".csv");
    Csv expected = Csv.read(file);
    Csv computed =
        forward(
            MARINE.resolve("model.csv"), file, "--signal " + signal + " --transform " + transform);
    for (int row = 0; row < expected.rows().size(); row++) {
      double x = expected.number(row, "receiver_x");
      double peak =
          IntStream.range(0, expected.rows().size())
              .filter(r -> expected.number(r, "receiver_x") == x)
              .mapToDouble(r -> Math.abs(expected.number(r, "value")))
              .max()
              .orElseThrow();
      assertEquals(expected.number(row, "time"), computed.number(row, "time"));
      assertEquals(expected.number(row, "value"), computed.number(row, "value"), 0.002 * peak);
    }
  }

  /**
   * Models Ex of an x-directed dipole at times from 3 ms to 10 s. The layers are rows of a model
   * table.
   */
  private Csv traces(String layers, String receiver, String options) throws IOException {
    String rows =
        IntStream.rangeClosed(-25, 10)
            .mapToObj(n -> Math.pow(10, n / 10.0) + ",T,0,0,0,0,0,0,R," + receiver + ",Ex\n")
            .collect(Collectors.joining());
    return forward(
        Files.writeString(
            folder.resolve("model.csv"),
            "name,x_min,x_max,y_min,y_max,z_min,z_max,rho_h\n" + layers),
        Files.writeString(
            folder.resolve("times.csv"),
            "time,source,source_x,source_y,source_z,azimuth,dip,length,receiver,receiver_x,receiver_y,receiver_z,component\n"
                + rows),
        options);
  }

  /**
   * The impulse response at r = 900 m for σ = 1 S/m, in line in a whole space or anywhere on a
   * half-space. It is u³ exp(-u²)/(π^1.5 σ r³ t), where u = r √(μσ/4t).
   */
  private static double impulse(double time) {
    double u = 900 * Math.sqrt(Physics.MU0 / (4 * time));
    return Math.pow(u / 900 / Math.sqrt(Math.PI), 3) * Math.exp(-u * u) / time;
  }

  private static void assertImpulse(Csv traces, double shareOfPeak) {
    for (int row = 0; row < traces.rows().size(); row++) {
      assertEquals(
          impulse(traces.number(row, "time")),
          traces.number(row, "value"),
          shareOfPeak * 7.853e-10,
          "row " + row);
    }
  }

  @ParameterizedTest
  @CsvSource({"layered, 1e-4", "grid, 0.01"})
  void theImpulseInAWholeSpace(String solver, double shareOfPeak) throws IOException {
    assertImpulse(traces("all,,,,,,,1", "900,0,0", "--solver " + solver), shareOfPeak);
  }

  @Test
  void theImpulseOnLandFromEarlyTimes() throws IOException {
    assertImpulse(traces("air,,,,,,0,1e12\nrock,,,,,0,,1", "540,720,0", "--signal impulse"), 1e-3);
  }

  @Test
  void switchingOnIntegratesTheImpulseAndWithSwitchingOffMakesTheSteadyField() throws IOException {
    Csv on = traces("all,,,,,,,1", "900,0,0", "--signal switch-on");
    Csv off = traces("all,,,,,,,1", "900,0,0", "--signal switch-off");
    double steady = 1 / (2 * Math.PI * Math.pow(900, 3));
    for (int row = 0; row < on.rows().size(); row++) {
      double step = on.number(row, "time") / 20_000;
      assertEquals(
          IntStream.range(0, 20_000).mapToDouble(n -> step * impulse((n + 0.5) * step)).sum(),
          on.number(row, "value"),
          1e-4 * steady);
      assertEquals(steady, on.number(row, "value") + off.number(row, "value"), 1e-4 * steady);
    }
  }

  @Test
  void aSignalNeedsTimes() {
    Path layered = Path.of("reference", "layered-land");
    Run.refused(
        "the column 'time'",
        "forward --signal impulse --model",
        layered.resolve("model.csv"),
        "--survey",
        layered.resolve("expected.csv"),
        "--out",
        folder.resolve("out.csv"));
  }
}
