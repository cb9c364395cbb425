package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.workflow.Ohmbeam;

/**
 * With an earth as its background, {@code steer} allows for the whole error model and explains
 * itself.
 */
class VerdictTest {
  private static final String LAYERS =
      "name,x_min,x_max,y_min,y_max,z_min,z_max,rho_h,rho_v\nair,,,,,,0,1e8,\nsea,,,,,0,1000,0.3,\nsediment,,,,,1000,,1,\n";

  @TempDir Path folder;
  private final Ohmbeam ohmbeam = new Ohmbeam(Progress.NONE);
  private final Survey survey = line();
  private Path wet;

  @BeforeEach
  void writeTheBackground() throws IOException {
    wet = model("wet", LAYERS);
  }

  private static Survey line() {
    var rows = new Survey.Builder();
    for (int s = 0; s < 25; s++) {
      for (int r = 0; r < 16; r++) {
        rows.add(
            0.25,
            new Source("T" + s, new Vec3(-8800 + 200 * s, 0, 900), 0, 0, 0),
            new Receiver("R" + r, new Vec3(-3000 + 500 * r, 0, 1000)),
            Component.Ex);
      }
    }
    return rows.build();
  }

  private Path model(String name, String table) throws IOException {
    return Files.writeString(folder.resolve(name + ".csv"), table);
  }

  private DataSet over(Path model) {
    return Noise.DEFAULT.addTo(ohmbeam.simulate(ohmbeam.readEarth(model), survey), 3);
  }

  private Path reservoirAt(int x) throws IOException {
    return model(
        "pay" + x,
        LAYERS + "reservoir,%s,%s,-2000,2000,2000,2100,100,\n".formatted(x - 2000, x + 2000));
  }

  private Results steer(String method, DataSet data, Object... settings) {
    var all = new HashMap<>(Map.of("data", "data", "background", wet.toString()));
    for (int n = 0; n < settings.length; n += 2) {
      all.put(settings[n].toString(), settings[n + 1].toString());
    }
    return ohmbeam.analyse(method, all, Map.of("data", data));
  }

  private static Verdict verdict(Results results) {
    return results.verdict().orElseThrow();
  }

  private static double merit(Results results, String id) {
    return results.merits().stream()
        .filter(merit -> merit.id().equals(id))
        .findFirst()
        .orElseThrow()
        .value();
  }

  @Test
  void anOrdinarilyWrongEarthIsNoTargetButAReservoirIs() throws IOException {
    Path pay = reservoirAt(0);
    DataSet wrong =
        over(model("wrong", LAYERS.replace("0.3,", "0.31,").replace(",1,\n", ",1.1,1.2\n")));
    for (String method : List.of("matched", "joint")) {
      assertNotEquals(
          Verdict.Level.SIGNIFICANT, verdict(steer(method, wrong, "design", pay)).level(), method);
      assertEquals(
          Verdict.Level.SIGNIFICANT,
          verdict(steer(method, wrong, "design", pay, "error-scale", 0)).level(),
          method);
      assertEquals(
          Verdict.Level.SIGNIFICANT,
          verdict(steer(method, over(pay), "design", pay)).level(),
          method);
    }
  }

  /** The data with each error at one standard deviation, by the name that the budget gives it. */
  private Map<String, DataSet> withEachError(Earth earth, DataSet plain) {
    List<Layer> deeper =
        List.of(earth.layers().get(0), earth.layers().get(1).withTop(-10), earth.layers().get(2));
    // A dip also weakens the level current, by its cosine. That is even in the dip, and drops out
    // here.
    DataSet down =
        ohmbeam.simulate(
            earth, survey.withStations(s -> new Source(s.name(), s.centre(), 0, 2, 0), r -> r));
    DataSet up =
        ohmbeam.simulate(
            earth, survey.withStations(s -> new Source(s.name(), s.centre(), 0, -2, 0), r -> r));
    return Map.of(
        "each shot's position along the line",
        ohmbeam.simulate(
            earth,
            survey.withStations(s -> s.movedTo(s.centre().plus(new Vec3(10, 0, 0))), r -> r)),
        "each shot's height",
        ohmbeam.simulate(
            earth, survey.withStations(s -> s.movedTo(s.centre().plus(new Vec3(0, 0, 3))), r -> r)),
        "each shot's dip",
        DataSet.of(
            survey, row -> plain.value(row).plus(down.value(row).minus(up.value(row)).times(0.5))),
        "the water's depth",
        ohmbeam.simulate(new Earth(deeper, List.of()), survey),
        "the sea's resistivity",
        ohmbeam.simulate(
            earth.withLayers(
                n ->
                    earth
                        .layers()
                        .get(n)
                        .withResistivity(
                            earth.layers().get(n).resistivity().times(n == 1 ? 1.03 : 1))),
            survey));
  }

  /** The weights pick one shot, whose error must then be what really moving that shot does. */
  @Test
  void eachErrorChangesTheFieldAsTheSolverSays() {
    Earth earth = ohmbeam.readEarth(wet);
    DataSet plain = ohmbeam.simulate(earth, survey);
    Map<String, DataSet> truths = withEachError(earth, plain);
    // Only the datum of the first shot at R6 has an anomaly, so the budget is that of this datum.
    DataSet data = DataSet.of(survey, row -> plain.value(row).times(row == 6 ? 1.01 : 1));
    Results results = steer("line", data, "last-shot", "T0", "check-errors", false);
    double spread = plain.value(6).abs() * 0.01 / results.tables().get(0).numbers("z")[6];
    Table budget = results.tables().get(2);
    truths.forEach(
        (name, truth) -> {
          int row =
              IntStream.range(0, budget.rows())
                  .filter(r -> budget.text("error", r).equals(name))
                  .findFirst()
                  .orElseThrow();
          assertEquals(
              1,
              spread
                  * Math.sqrt(budget.numbers("variance_share")[row])
                  / truth.value(6).minus(plain.value(6)).abs(),
              0.06,
              name);
        });
  }

  @Test
  void sizesThatTheDataContradictAreWidenedOrTheVerdictIsWithheld() throws IOException {
    Path pay = reservoirAt(0);
    var random = new Random(1);
    Survey astray =
        survey.withStations(
            s -> s.movedTo(s.centre().plus(new Vec3(35 * random.nextGaussian(), 0, 0))), r -> r);
    DataSet moved =
        Noise.DEFAULT.addTo(
            DataSet.of(survey, ohmbeam.simulate(ohmbeam.readEarth(wet), astray)::value), 1);
    assertEquals(30, merit(steer("line", moved), "assumed_navigation_error"), 12.5);
    assertTrue(
        verdict(steer("line", moved)).grounds().contains("The data contradict the stated sizes"));
    assertEquals(10, merit(steer("line", over(pay)), "assumed_navigation_error"));

    DataSet clean = ohmbeam.simulate(ohmbeam.readEarth(pay), survey);
    DataSet noisier = new Noise(1e-14, 0, 0.2, 0, 0).addTo(clean, 1).withErrors(over(pay)::error);
    assertNotEquals(
        Verdict.Level.SIGNIFICANT, verdict(steer("joint", noisier, "design", pay)).level());
  }

  @Test
  void theWeakestTargetThatIsStatedWouldHaveBeenFound() throws IOException {
    Results dry = steer("line", over(wet));
    assertEquals(Verdict.Level.NOT_SIGNIFICANT, verdict(dry).level());
    double resistance = merit(dry, "weakest_resistance_1000");
    for (double share : new double[] {1, 0.3}) {
      Path layer =
          model(
              "layer", LAYERS + "resistor,,,,,2000,2050," + (1 + share * resistance / 50) + ",\n");
      assertEquals(
          share == 1,
          verdict(steer("line", over(layer), "check-errors", false)).level()
              == Verdict.Level.SIGNIFICANT);
      Files.delete(layer);
    }
  }

  @Test
  void theScanFindsATargetAwayFromItsDesign() throws IOException {
    Results results =
        steer(
            "joint",
            over(reservoirAt(-2000)),
            "design",
            reservoirAt(0),
            "scan",
            true,
            "scan-step",
            2000,
            "scan-depths",
            3);
    assertEquals(Verdict.Level.SIGNIFICANT, verdict(results).level());
    assertEquals(
        List.of(-2000.0, 2000.0), List.of(merit(results, "scan_x"), merit(results, "scan_top")));
    double[] parts = results.tables().get(0).numbers("z_share");
    assertEquals(results.tables().get(0).numbers("z")[0], Arrays.stream(parts).sum(), 1e-6);
  }

  @Test
  void aTableOfValuesSaysWhatItLacksAndBadSizesAreRefusedByName() {
    Path data = folder.resolve("data.csv");
    ohmbeam.write(over(wet), data);
    Path table = folder.resolve("table.csv");
    ohmbeam.write(ohmbeam.simulate(ohmbeam.readEarth(wet), survey), table);
    Path out = folder.resolve("out.csv");
    Run run = Run.ok("steer --sea-error 0.03 --data", data, "--background", table, "--out", out);
    assertTrue(
        run.out().contains("give the background as an earth")
            && run.err().contains("sea-error needs an earth"),
        run.toString());
    Map.of(
            "--sea-error=-0.03", "sea-error: -0.03 is outside",
            "--background-error=10", "background-error: 10 is outside",
            "--heading-error=400", "heading-error",
            "--layer-errors=chalk=0.2", "no layer of rock 'chalk'; it has 'sediment'",
            "--layer-errors=sediment=20", "'sediment' needs one to three fractions")
        .forEach(
            (flag, reason) ->
                Run.refused(
                    reason, "steer", flag, "--data", data, "--background", wet, "--out", out));
    assertTrue(
        Run.ok("steer --layer-errors=sediment=0.25 --data", data, "--background", wet, "--out", out)
            .out()
            .contains("25 % in the resistivity of 'sediment'"));
  }
}
