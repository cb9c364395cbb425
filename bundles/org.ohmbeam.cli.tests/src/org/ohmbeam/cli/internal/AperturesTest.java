package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.Complex;

/** Apertures over real electromagnetic fields, from study files and from commands. */
class AperturesTest {
  private static final String SEA =
      "<layer name='air' rhoH='1e8'/><layer name='sea' rhoH='0.3' top='0'/><layer name='rock' rhoH='1' rhoV='2' top='1000'/>";
  private static final String RESERVOIR =
      "<body xsi:type='ohm:BoxBody' name='oil' rhoH='100' top='2000' bottom='2100' length='4000' width='4000'/>";
  private static final String LINE =
      "<survey name='s' frequencies='0.25'><towLine name='T' z='950' x1='-6000' y1='0' x2='-3000' y2='0' spacing='300'/>"
          + "<receiverLine name='R' x1='0' y1='0' x2='4000' y2='0' z='1000' spacing='1000'/></survey><simulation name='shots' survey='s'/>";

  @TempDir Path folder;

  /** An analysis of the simulation "shots", with settings such as "c1=0.7". */
  private static String analysis(String name, String method, String settings) {
    return Stream.of(("data=shots " + settings).split(" "))
        .map(word -> "<set name='%s' value='%s'/>".formatted((Object[]) word.split("=")))
        .collect(
            Collectors.joining(
                "", "<analysis name='%s' method='%s'>".formatted(name, method), "</analysis>"));
  }

  private Run run(String earth, String... parts) throws IOException {
    String study =
        "<ohm:Study xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xmlns:ohm='urn:ohmbeam:study' formatVersion='1'><earth>%s</earth>%s</ohm:Study>"
            .formatted(earth, String.join("", parts));
    return Run.ok("run", Files.writeString(folder.resolve("study.ohm"), study), "--out", folder);
  }

  private Csv table(String name) throws IOException {
    return Csv.read(folder.resolve(name + ".csv"));
  }

  @Test
  void anUnsteeredLineIsOneLongWire() throws IOException {
    String station = "<station name='R' x='1500' y='700' z='1000'/></survey>";
    run(
        SEA,
        "<survey name='s' frequencies='0.25' components='Ex Hz'><towLine name='T' z='950' length='200' x1='-3900' y1='0' x2='-2100' y2='0' spacing='200'/>"
            + station,
        "<survey name='w' frequencies='0.25' components='Ex Hz'><source name='W' x='-3000' y='0' z='950' length='2000'/>"
            + station,
        "<simulation name='shots' survey='s'/><simulation name='wire' survey='w'/>",
        analysis("sum", "line", "background=shots c1=0 c2=0"));
    for (int row = 0; row < 2; row++) {
      assertEquals(
          0,
          table("sum")
              .value(row, "")
              .over(table("wire").value(row, "").times(10))
              .minus(Complex.ONE)
              .abs(),
          1e-5);
    }
  }

  @Test
  void twoCrossingLinesMakeAVerticalSource() throws IOException {
    run(
        "<layer name='air' rhoH='1e8'/><layer name='rock' rhoH='2' top='0'/>",
        "<survey name='s' frequencies='0.25' components='Ex Ey Ez'>",
        "<towLine name='X' z='0' x1='-5900' y1='0' x2='5900' y2='0' spacing='200'/><towLine name='Y' z='0' x1='0' y1='5900' x2='0' y2='-5900' spacing='200'/>",
        "<station name='O' x='0' y='0' z='500'/><station name='E' x='800' y='0' z='500'/><station name='W' x='-800' y='0' z='500'/><station name='S' x='0' y='800' z='500'/>",
        "</survey><simulation name='shots' survey='s'/>",
        analysis("all", "vertical", "background=shots inner=4000 c1=0.5 c1-cross=0.5"),
        analysis("arm", "line", "background=shots last-shot=X10 c1=0.5 c2=0 resistivity=1"));
    Csv all = table("all");
    double size = all.value(3, "").abs();
    assertEquals(0, (all.value(0, "").abs() + all.value(1, "").abs()) / size, 1e-9);
    assertEquals(Double.NaN, all.number(0, "ratio"), "0/0 is no ratio");
    assertEquals(
        0,
        all.value(2, "").over(table("arm").value(2, "").times(4)).minus(Complex.ONE).abs(),
        1e-9);
    assertEquals(0, all.value(3, "").plus(all.value(6, "")).abs() / size, 1e-9);
    assertEquals(0, all.value(3, "").minus(all.value(10, "")).abs() / size, 1e-9);
  }

  /** div P = -½ Σ |E|²/ρ, and Pz passes the seabed unchanged. */
  @Test
  void theSteeredFluxBalancesTheHeat() throws IOException {
    String around = "aperture=line x-min=-1001 x-max=-999 y-min=499 y-max=501 step=1 ";
    run(
        SEA,
        LINE,
        analysis("rock", "volume", around + "z-min=1499 z-max=1501 z-step=1"),
        analysis("seabed", "volume", around + "z-min=1000 z-max=1000.01 z-step=0.01"));
    Csv rock = table("rock");
    double divergence =
        (rock.number(14, "Px")
                - rock.number(12, "Px")
                + rock.number(16, "Py")
                - rock.number(10, "Py")
                + rock.number(22, "Pz")
                - rock.number(4, "Pz"))
            / 2;
    double heat =
        (rock.value(13, "Ex_").abs2()
                + rock.value(13, "Ey_").abs2()
                + rock.value(13, "Ez_").abs2() / 2)
            / 2;
    assertEquals(-1, divergence / heat, 1e-4);
    assertEquals(1, table("seabed").number(13, "Pz") / table("seabed").number(4, "Pz"), 1e-3);
  }

  @Test
  void wrongDesignsLoseEfficiencyAndDeeperTargetsSignificance() throws IOException {
    Run run =
        run(
            SEA + RESERVOIR,
            LINE,
            "<scenario name='dry'><remove target='oil'/></scenario>",
            analysis("wrong", "sensitivity", "shifts-x=3000"),
            analysis("sweep", "feasibility", "vary=burial from=1000 to=4000 steps=3"),
            analysis(
                "water",
                "feasibility",
                "vary=water-depth from=200 to=1000 steps=2 vary2=size from2=2000 to2=4000 steps2=2"),
            // A sweep predicts z at the stated sizes of the errors, so these must not be widened.
            analysis("matched", "matched", "background=dry design=shots check-errors=false"));
    double[] efficiency = table("wrong").column("efficiency").toArray();
    assertEquals(1, efficiency[0], 1e-9);
    assertTrue(Arrays.stream(efficiency).skip(1).allMatch(e -> e > 0 && e < 1));
    assertEquals(0, table("wrong").number(0, "dry_max_z"));
    assertTrue(table("wrong").number(1, "dry_max_z") > 0);
    Csv sweep = table("sweep");
    double z = table("matched").column("z").max().orElseThrow();
    assertEquals(z, sweep.number(0, "optimal_z"), 1e-9);
    assertEquals(z, table("water").number(3, "optimal_z"), 1e-9);
    assertTrue(table("water").number(1, "optimal_z") < z);
    assertTrue(
        sweep.number(2, "optimal_z") < sweep.number(1, "optimal_z")
            && sweep.number(1, "optimal_z") < z);
    assertTrue(z > sweep.number(0, "unsteered_z") && z > sweep.number(0, "single_z"));
    assertTrue(
        run.out().contains("Optimal weights see the target up to a burial depth of about"),
        run.out());
  }

  @Test
  void theAirWaveIsWhatFloodingTheAirTakesAway() throws IOException {
    String shallow = SEA.replace("top='1000'", "top='200'");
    run(
        shallow,
        LINE.replace("950", "150").replace("z='1000'", "z='200'"),
        "<scenario name='flooded'><change target='air' rhoH='0.3'/></scenario>",
        analysis("fit", "designed", "background=shots air-wave=true"),
        analysis("sum", "line", "background=flooded c1=0 c2=0"));
    Csv sum = table("sum");
    assertEquals(
        sum.value(3, "").minus(sum.value(3, "background_")).abs() / sum.value(3, "").abs(),
        table("fit").number(3, "unsteered_air_wave"),
        1e-9);
  }

  @Test
  void matchedWeightsFromFilesUseTheErrorColumn() throws IOException {
    run(SEA + RESERVOIR, LINE);
    Path pay = folder.resolve("shots.csv");
    String layers =
        "x_min,x_max,y_min,y_max,z_min,z_max,rho_h,rho_v\n,,,,,0,1e8,\n,,,,0,1000,0.3,\n,,,,1000,,1,2\n";
    Path dry = Files.writeString(folder.resolve("dry.csv"), layers);
    Run.ok("forward --model", dry, "--survey", pay, "--out", folder.resolve("wet.csv"));
    Run.refused(
        "--noise-seed",
        "forward --noise-relative 0.1 --model",
        dry,
        "--survey",
        pay,
        "--out",
        folder.resolve("data.csv"));
    Run.ok(
        "forward --noise-seed 3 --noise-relative 0.01 --noise-growth 0.006 --model",
        dry,
        "--survey",
        pay,
        "--out",
        folder.resolve("data.csv"));
    Run run =
        Run.ok(
            "steer --method matched --design",
            pay,
            "--data",
            folder.resolve("data.csv"),
            "--background",
            folder.resolve("wet.csv"),
            "--out",
            folder.resolve("out.csv"));
    assertTrue(run.out().startsWith("Not significant"), run.out());
    Run.refused(
        "give its earth",
        "steer --method feasibility --from 1 --to 2 --data",
        pay,
        "--out",
        folder.resolve("sweep.csv"));
    Run.ok(
        "steer --method feasibility --vary resistivity --from 10 --to 100 --steps 2 --earth reference/shallow-target/model.csv --data",
        pay,
        "--out",
        folder.resolve("sweep.csv"));
    assertTrue(table("sweep").number(1, "optimal_z") > table("sweep").number(0, "optimal_z"));
    assertMatchedSums();
  }

  /** Compares z at each of the five receivers with a matched sum that is formed here. */
  private void assertMatchedSums() throws IOException {
    Csv data = table("data");
    for (int r = 0; r < 5; r++) {
      Complex sum = Complex.ZERO;
      double variance = 0;
      for (int row = r; row < data.rows().size(); row += 5) {
        double noise = 2 * Math.pow(data.number(row, "error"), 2);
        Complex weight =
            table("shots")
                .value(row, "")
                .minus(table("wet").value(row, ""))
                .conjugate()
                .times(1 / noise);
        sum = sum.plus(weight.times(data.value(row, "").minus(table("wet").value(row, ""))));
        variance += weight.abs2() * noise;
      }
      assertEquals(sum.abs() / Math.sqrt(variance), table("out").number(r, "z"), 1e-9);
    }
  }

  @Test
  void theBackgroundsErrorCountsUnderASlopeAsOverALevelSeabed() throws IOException {
    double[] errors = new double[2];
    for (int n = 0; n < 2; n++) {
      run(
          "<surface name='bed' x='-5000 5000' y='-1 1' depths='990 1010 990 1010'/><layer name='sea' rhoH='0.3'/><layer name='rock' rhoH='1' %s/>"
              .formatted(n == 0 ? "top='1000'" : "surface='bed'"),
          "<survey name='s' frequencies='0.25'><towLine name='T' height='50' x1='-3000' y1='0' x2='-2000' y2='0' spacing='500'/><station name='R' x='1000' y='0' height='0'/></survey>",
          "<simulation name='shots' survey='s'/>",
          analysis("sum", "line", "background=shots c1=0 c2=0"));
      errors[n] = table("sum").number(0, "background_error");
    }
    assertTrue(errors[0] > 0);
    assertEquals(1, errors[1] / errors[0], 0.05);
  }
}
