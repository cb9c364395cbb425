package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Appraisals of a short line, by the commands. */
class AppraiseTest {
  private static final String LAYERS =
      "name,x_min,x_max,y_min,y_max,z_min,z_max,rho_h,rho_v\nair,,,,,,0,1e8,\nsea,,,,,0,1000,0.3,\nrock,,,,,1000,,1,\n";
  private static final String LAYER = "pay,,,,,1900,1950,%s,\n";
  private static final String BOX = "pay,-2000,2000,-2000,2000,1800,1860,60,\n";

  @TempDir Path folder;

  private Path model(String name, String rows) throws IOException {
    return Files.writeString(folder.resolve(name + ".csv"), LAYERS + rows);
  }

  private Path data(String truth) throws IOException {
    var rows =
        new StringBuilder(
            "frequency,source,source_x,source_y,source_z,azimuth,dip,length,receiver,receiver_x,receiver_y,receiver_z,component\n");
    for (int source = 0; source < 6; source++) {
      for (int receiver = 0; receiver < 4; receiver++) {
        rows.append(
            "0.25,T%s,%s,0,950,0,0,0,R%s,%s,0,1000,Ex\n"
                .formatted(source, -5000 + 500 * source, receiver, -500 + 1000 * receiver));
      }
    }
    Run.ok(
        "forward --noise-seed 3 --model",
        model("truth", truth),
        "--survey",
        Files.writeString(folder.resolve("survey.csv"), rows),
        "--out",
        folder.resolve("data.csv"));
    return folder.resolve("data.csv");
  }

  private JsonObject appraise(Path data, String prospect, Object... more) throws IOException {
    Run.ok(
        Stream.concat(
                Stream.of(
                    "appraise --body pay --checks 4 --data",
                    data,
                    "--model",
                    model("model", prospect),
                    "--out",
                    folder.resolve("out")),
                Stream.of(more))
            .toArray());
    return JsonParser.parseString(Files.readString(folder.resolve("out/summary.json")))
        .getAsJsonObject();
  }

  private static double quantile(JsonObject summary, String key, String which) {
    return summary.getAsJsonObject("posterior").getAsJsonObject(key).get(which).getAsDouble();
  }

  private static String verdict(JsonObject summary) {
    return summary.getAsJsonArray("analyses").get(0).getAsJsonObject().get("verdict").getAsString();
  }

  /**
   * With noise alone and one unknown, the posterior and the evidence are a plain sum over forward
   * runs.
   */
  @Test
  void aLayerHasThePosteriorOfADirectSum() throws IOException {
    Path data = data(LAYER.formatted(1.5));
    Csv observed = Csv.read(data);
    int steps = 40;
    double[] weights = new double[steps];
    double none = misfit(observed, data, "");
    for (int n = 0; n < steps; n++) {
      weights[n] =
          Math.exp(
                  (none
                          - misfit(
                              observed,
                              data,
                              LAYER.formatted(1.05 * Math.pow(2, (n + 0.5) / steps))))
                      / 2)
              / steps;
    }
    double evidence = Arrays.stream(weights).sum();
    JsonObject summary =
        appraise(
            data,
            LAYER.formatted(10),
            "--vary resistivity=1.05:2.1 --error-scale 0 --solver-error 0");
    assertEquals(Math.log(evidence), summary.get("log_bayes_factor").getAsDouble(), 0.1);
    for (int percent : List.of(10, 50, 90)) {
      double place =
          steps * Math.log(quantile(summary, "resistivity", "q" + percent) / 1.05) / Math.log(2);
      assertEquals(
          percent / 100.0,
          IntStream.range(0, steps)
                  .mapToDouble(n -> weights[n] * Math.max(0, Math.min(1, place - n)))
                  .sum()
              / evidence,
          0.03);
    }
    assertEquals(
        50 * quantile(summary, "resistivity", "q50"),
        quantile(summary, "transverse_resistance", "q50"),
        1e-6);
  }

  @Test
  void aDesignKeepsItsBudgetAndNarrowsTheRange() throws IOException {
    Path model = model("model", "pay,-1500,1500,-1000,1000,1800,1840,30,\n");
    Path out = folder.resolve("plan");
    Run.ok(
        "design --body pay --vary resistivity=10:60 --goal transverse-resistance --receivers 2 --line-length 4",
        "--frequencies",
        "1",
        "--shot-spacing",
        "1000",
        "--model",
        model,
        "--out",
        out);
    JsonObject merits =
        JsonParser.parseString(Files.readString(out.resolve("summary.json")))
            .getAsJsonObject()
            .getAsJsonArray("analyses")
            .get(0)
            .getAsJsonObject()
            .getAsJsonObject("merits");
    assertTrue(
        merits.get("designed").getAsDouble() <= merits.get("regular").getAsDouble(),
        merits.toString());
    Run.ok(
        "forward --solver layered --model",
        model("wet", ""),
        "--survey",
        out.resolve("survey.csv"),
        "--out",
        folder.resolve("planned.csv"));
    Csv planned = Csv.read(folder.resolve("planned.csv"));
    Function<String, List<Double>> values =
        column ->
            IntStream.range(0, planned.rows().size())
                .mapToObj(row -> planned.number(row, column))
                .distinct()
                .toList();
    assertEquals(1, values.apply("frequency").size());
    assertTrue(values.apply("receiver_x").size() <= 2 && values.apply("source_x").size() <= 5);
  }

  private double misfit(Csv observed, Path data, String rows) throws IOException {
    Run.ok(
        "forward --model",
        model("trial", rows),
        "--survey",
        data,
        "--out",
        folder.resolve("predicted.csv"));
    Csv predicted = Csv.read(folder.resolve("predicted.csv"));
    return IntStream.range(0, observed.rows().size())
        .mapToDouble(
            row ->
                Stream.of("real", "imag")
                    .mapToDouble(
                        part ->
                            Math.pow(
                                (observed.number(row, part) - predicted.number(row, part))
                                    / observed.number(row, "error"),
                                2))
                    .sum())
        .sum();
  }

  @Test
  void aBoxIsFoundAndASecondRunResumes() throws IOException {
    Path data = data(BOX);
    String ranges =
        "--vary depth=1500:2200 --vary resistivity=10:300 --porosity 0.25 --water-resistivity 0.05";
    JsonObject summary = appraise(data, BOX.replace("1800,1860,60", "2000,2060,20"), ranges);
    assertTrue(summary.get("probability").getAsDouble() > 0.99, verdict(summary));
    Map.of("depth", 1800.0, "transverse_resistance", 3600.0, "saturation", 1 - Math.sqrt(0.8 / 60))
        .forEach(
            (key, truth) ->
                assertEquals(
                    truth,
                    quantile(summary, key, "q50"),
                    quantile(summary, key, "q90") - quantile(summary, key, "q10"),
                    key));
    assertTrue(quantile(summary, "depth", "q90") - quantile(summary, "depth", "q10") < 300);
    long saved = saved();
    assertEquals(summary, appraise(data, BOX.replace("1800,1860,60", "2000,2060,20"), ranges));
    assertEquals(saved, saved());
  }

  private long saved() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("out/iterations/anomalies"))) {
      return files.mapToLong(file -> file.toFile().lastModified()).sum();
    }
  }

  @Test
  void steeredSumsFindALayerToo() throws IOException {
    JsonObject summary =
        appraise(
            data(LAYER.formatted(60)),
            LAYER.formatted(10),
            "--vary resistivity=5:500 --steering line");
    assertTrue(summary.get("probability").getAsDouble() > 0.95, verdict(summary));
    assertEquals(
        60,
        quantile(summary, "resistivity", "q50"),
        quantile(summary, "resistivity", "q90") - quantile(summary, "resistivity", "q10"));
  }

  @Test
  void aDryEarthAndATrueAlternativeBothSpeakAgainstIt() throws IOException {
    assertTrue(
        appraise(data(""), LAYER.formatted(10), "--vary resistivity=30:300")
                .get("probability")
                .getAsDouble()
            < 0.01);
    String hydrate = "hydrate,,,,,1150,1250,12,\n";
    JsonObject summary =
        appraise(
            data(hydrate),
            LAYER.formatted(10),
            "--vary resistivity=10:300 --alternatives",
            model("hydrate", hydrate));
    assertTrue(summary.get("probability").getAsDouble() < 0.05, verdict(summary));
    assertTrue(Csv.read(folder.resolve("out/explanations.csv")).number(2, "chance") > 0.95);
  }

  @Test
  void aRangeThatMissesTheTruthIsSaidFirst() throws IOException {
    String pressed =
        verdict(
            appraise(
                data(LAYER.formatted(100)),
                LAYER.formatted(10),
                "--vary resistivity=10:60 --background-error 0.02"));
    assertTrue(pressed.startsWith("Even the best fit does not fit"), pressed);
    assertTrue(pressed.contains("press the resistivity against its upper bound, 60"), pressed);
  }

  @Test
  void dataThatCannotSeeTheBodyReturnThePrior() throws IOException {
    JsonObject summary =
        appraise(data(""), "pay,40000,44000,-2000,2000,1800,1860,60,\n", "--vary depth=1500:2500");
    assertTrue(verdict(summary).startsWith("These data cannot see 'pay'"), verdict(summary));
    assertEquals(0.5, summary.get("probability").getAsDouble());
    assertEquals(1600, quantile(summary, "depth", "q10"), 25);
  }

  @Test
  void badInputIsRefused() throws IOException {
    Path data = data("");
    Path model = model("model", BOX);
    Map.of(
            "pay --vary depth=2200:1800",
            "reversed",
            "pay --vary depth=500:1800",
            "outside the rock",
            "gas --vary depth=1500:1800",
            "no body or layer 'gas'")
        .forEach(
            (words, cause) ->
                Run.refused(
                    cause,
                    "appraise --data",
                    data,
                    "--model",
                    model,
                    "--out",
                    folder.resolve("out"),
                    "--body " + words));
  }
}
