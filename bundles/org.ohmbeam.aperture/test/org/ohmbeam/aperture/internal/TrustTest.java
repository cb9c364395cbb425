package org.ohmbeam.aperture.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ohmbeam.aperture.internal.areal.ArealAperture;
import org.ohmbeam.aperture.internal.areal.EigenAperture;
import org.ohmbeam.aperture.internal.areal.JointAperture;
import org.ohmbeam.aperture.internal.areal.MatchedAperture;
import org.ohmbeam.aperture.internal.areal.OptimalAperture;
import org.ohmbeam.aperture.internal.designed.DesignedAperture;
import org.ohmbeam.aperture.internal.line.LineAperture;
import org.ohmbeam.aperture.internal.line.SlidingAperture;
import org.ohmbeam.aperture.internal.sum.Resolution;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Verdict;

/**
 * Data with no target, made apart from the null runs, must raise false alarms at the stated rate.
 */
class TrustTest {
  private static final Vec3 TARGET = new Vec3(0, 0, 2000);
  private static final Survey AREA = Synthetic.area(6, 0.25);
  private static final Noise NOISE = new Noise(1e-15, 0, 0.02, 0.002, 0);

  /** With 19 null runs and a stated rate of 10 %, so that few trials measure it. */
  private static final String TEST = " false-alarm=0.1 null-runs=19";

  /** The errors that these tests' truths have: 5 % in the one rock, and no other. */
  private static final String ROCK_ALONE =
      " background-error=0.05 check-errors=false"
          + Stream.of(
                  "trend-error",
                  "lateral-error",
                  "navigation-error",
                  "crossline-error",
                  "azimuth-error",
                  "gain-error",
                  "phase-error",
                  "clock-error",
                  "heading-error",
                  "patch-error",
                  "correlated-noise")
              .map(id -> " " + id + "=0")
              .collect(Collectors.joining());

  private static void assertRate(int trials, IntFunction<Results> trial) {
    double[] probabilities =
        IntStream.range(0, trials)
            .mapToObj(trial)
            .mapToDouble(
                results -> {
                  double probability = Synthetic.merit(results, "false_alarm_probability");
                  assertEquals(probability <= 0.1, Synthetic.isSignificant(results));
                  return probability;
                })
            .toArray();
    for (double rate : new double[] {0.1, 0.5}) {
      double measured =
          Arrays.stream(probabilities).filter(p -> p <= rate).count() / (double) trials;
      assertEquals(rate, measured, 3 * Math.sqrt(rate * (1 - rate) / trials));
    }
  }

  static Stream<Object[]> methods() {
    return Stream.of(
        new Object[] {new LineAperture(), "last-shot=T5", 1000},
        new Object[] {new LineAperture(), "last-shot=T5 search=true", 100},
        new Object[] {new ArealAperture(), "theta=40 phi=20", 500},
        new Object[] {new ArealAperture(), "search=true box-x-max=0", 60},
        new Object[] {new MatchedAperture(), "inline=3", 500},
        new Object[] {new OptimalAperture(), "mode=raw", 500},
        new Object[] {new JointAperture(), "", 300},
        new Object[] {new EigenAperture(), "", 150},
        new Object[] {new DesignedAperture(), "ratio=20 box-x-min=1000 iterations=10", 500},
        new Object[] {new DesignedAperture(), "fit=snr scan=true scan-size=1000", 200});
  }

  @ParameterizedTest
  @MethodSource("methods")
  void withNoiseAndAWrongBackground(Aperture method, String settings, int trials) {
    var random = new Random(1);
    assertRate(
        trials,
        trial -> {
          var inputs = new Synthetic().withEarth(AREA);
          double scale = Math.pow(1.05, random.nextGaussian());
          Earth wrong =
              Synthetic.UNIFORM.withRockScaled(
                  scale, scale * Math.pow(1.05, random.nextGaussian()));
          DataSet field = inputs.simulate(wrong, AREA, Progress.NONE);
          DataSet noise = NOISE.addTo(inputs.data("background", Progress.NONE), random.nextLong());
          DataSet data =
              DataSet.of(
                  AREA,
                  row ->
                      field
                          .value(row)
                          .plus(noise.value(row))
                          .minus(inputs.data("background", Progress.NONE).value(row)));
          if (method instanceof MatchedAperture
              || method instanceof JointAperture
              || method instanceof OptimalAperture) {
            inputs.with("design", Synthetic.field(AREA, 1, TARGET));
          }
          return inputs
              .with("data", data.withErrors(noise::error))
              .run(method, settings + ROCK_ALONE + TEST + " seed=" + trial);
        });
  }

  @Test
  void withWeightsTakenFromTheDataThemselves() {
    DataSet wet = Synthetic.field(AREA, 0, TARGET);
    assertRate(
        300,
        trial -> {
          DataSet data = NOISE.addTo(wet, 7919L * trial);
          Results results =
              new Synthetic()
                  .with("data", data)
                  .with("design", data)
                  .with("background", wet)
                  .run(new MatchedAperture(), TEST + " seed=" + trial);
          // Pure noise then adds up coherently, to about sqrt(N).
          assertEquals(
              Math.sqrt(18),
              Arrays.stream(Synthetic.column(results, "z")).average().orElseThrow(),
              0.6);
          return results;
        });
  }

  /** Virtual receivers share each recorded datum's noise, and all shots share the reference's. */
  @Test
  void withAStreamerAndItsOwnReference() {
    DataSet wet = Synthetic.field(Synthetic.streamer(), 0, TARGET);
    assertRate(
        200,
        trial ->
            new Synthetic()
                .with("data", NOISE.addTo(wet, 7919L * trial))
                .run(
                    new DesignedAperture(),
                    "reference-shot=T0 reference-shots=3 first-shot=T3 fit=snr virtual-spacing=200"
                        + TEST
                        + " seed="
                        + trial));
  }

  @Test
  void aConvergedDesignIsDrawnFromNoiseAndIsCalledNotSignificant() {
    Survey survey =
        Synthetic.line(
            -8950, 100, 50, IntStream.rangeClosed(-20, 40).mapToDouble(r -> 200 * r).toArray());
    DataSet wet = Synthetic.field(survey, 0, TARGET);
    Results results =
        new Synthetic()
            .with("data", new Noise(0, 0, 0.01, 0.006, 0).addTo(wet, 1))
            .with("background", wet)
            .run(new DesignedAperture(), "fit=lm ratio=50 box-x-min=0 box-x-max=4000");
    assertTrue(Synthetic.merit(results, "steered_box_median_ratio") > 45);
    assertEquals(Verdict.Level.NOT_SIGNIFICANT, results.verdict().orElseThrow().level());
    assertEquals(0, Arrays.stream(Synthetic.column(results, "significant")).sum());
    assertTrue(Synthetic.column(results, "null_ratio")[30] > 45, "The null twin shows the same");
  }

  @Test
  void aWrongBackgroundIsNamedAsTheLikelyCause() {
    var inputs = new Synthetic().withEarth(AREA);
    DataSet data =
        NOISE.addTo(
            inputs.simulate(Synthetic.UNIFORM.withRockScaled(1.05, 1.05), AREA, Progress.NONE), 1);
    Verdict verdict =
        inputs.with("data", data).run(new ArealAperture(), ROCK_ALONE).verdict().orElseThrow();
    assertTrue(
        verdict.text().matches(".*cannot be told from 5 % in the .* of 'rock'.*"), verdict.text());
    assertTrue(Synthetic.isSignificant(inputs.run(new ArealAperture(), "error-scale=0")));
  }

  @Test
  void theSpreadOfASumIsThePropagatedNoise() {
    DataSet wet = Synthetic.field(AREA, 0, TARGET);
    double[] z =
        IntStream.range(0, 200)
            .mapToObj(
                seed ->
                    new Synthetic()
                        .with("data", NOISE.addTo(wet, 7919L * seed))
                        .with("background", wet)
                        .run(new ArealAperture(), "a-i=0.5" + TEST))
            .flatMapToDouble(results -> Arrays.stream(Synthetic.column(results, "z")))
            .toArray();
    assertEquals(1, Arrays.stream(z).map(v -> v * v).average().orElseThrow(), 0.06);
    assertEquals(0.01, Arrays.stream(z).filter(v -> v > 2.15).count() / (double) z.length, 0.006);
  }

  @Test
  void furtherErrorsEnterTheSpread() {
    DataSet wet = Synthetic.field(AREA, 0, TARGET);
    var inputs =
        new Synthetic()
            .with("data", Synthetic.field(AREA, 1, TARGET).withErrors(row -> 1e-15))
            .with("background", wet);
    BiFunction<String, String, Double> first =
        (settings, column) ->
            Synthetic.column(
                inputs.run(new LineAperture(), "first-shot=T6 last-shot=T11 " + settings), column)[
                7];
    assertEquals(
        Math.sqrt(2),
        first.apply("background-noise=same", "noise") / first.apply("", "noise"),
        1e-12);
    double level =
        Math.hypot(first.apply("", "background_real"), first.apply("", "background_imag"));
    assertEquals(0.03, first.apply("calibration-error=0.03", "background_error") / level, 1e-12);
    // A metre changes exp(-(1 + i) α d)/d by (1 + i) α + 1/d, and the nearest shot is 4.5 km away.
    double slope = Math.hypot(Synthetic.ALPHA + 1 / 4500.0, Synthetic.ALPHA);
    assertEquals(
        100 * slope,
        first.apply("navigation-error=100 c2=-1 resistivity=0.001", "noise")
            / Math.hypot(
                first.apply("c2=-1 resistivity=0.001", "background_real"),
                first.apply("c2=-1 resistivity=0.001", "background_imag")),
        0.005);
  }

  @Test
  void tooFewNullRunsAreRefused() {
    DataSet wet = Synthetic.field(AREA, 0, TARGET);
    var inputs = new Synthetic().with("data", wet).with("background", wet);
    assertTrue(
        assertThrows(InputException.class, () -> inputs.run(new ArealAperture(), "null-runs=50"))
            .getMessage()
            .contains("at least 99"));
  }

  @Test
  void twoPeaksAreFoundWithTheirWidthsAndDip() {
    double[] x = IntStream.rangeClosed(-100, 100).mapToDouble(i -> 100.0 * i).toArray();
    DoubleUnaryOperator bell = at -> Math.pow(2, -at * at / 1e6);
    List<Merit> merits =
        new Resolution(
                x,
                Arrays.stream(x)
                    .map(at -> bell.applyAsDouble(at + 3000) + 0.8 * bell.applyAsDouble(at - 3000))
                    .toArray())
            .merits();
    assertArrayEquals(
        new double[] {-3000, 2000, 3000, 2000},
        merits.stream().limit(4).mapToDouble(Merit::value).toArray(),
        1);
    assertEquals(1, merits.get(4).value(), 0.01);
    List<Merit> one = new Resolution(x, Arrays.stream(x).map(bell).toArray()).merits();
    assertArrayEquals(
        new double[] {0, 2000, 0}, one.stream().mapToDouble(Merit::value).toArray(), 1);
  }

  @Test
  void pastedRowsRoundOffAndShuffledShotsAreNoEvidence() {
    DataSet wet = Synthetic.field(AREA, 0, TARGET);
    DataSet once = NOISE.addTo(wet, 1);
    var rows = new DataSet.Builder();
    IntStream.range(0, 2 * once.size())
        .map(i -> i % once.size())
        .forEach(
            r ->
                rows.add(
                    0.25,
                    AREA.source(r),
                    AREA.receiver(r),
                    Component.Ex,
                    once.value(r),
                    once.error(r)));
    var twice = new Synthetic().with("data", rows.build()).with("background", wet);
    assertArrayEquals(
        Synthetic.column(
            new Synthetic().with("data", once).with("background", wet).run(new ArealAperture(), ""),
            "z"),
        Synthetic.column(twice.run(new ArealAperture(), ""), "z"));
    assertEquals(List.of("270 rows are exact copies of others and were left out."), twice.warnings);

    var nulls =
        new Synthetic()
            .with("data", DataSet.of(AREA, row -> new Complex(1e-30, 0)))
            .with("background", DataSet.of(AREA, row -> Complex.ZERO));
    assertFalse(Synthetic.isSignificant(nulls.run(new ArealAperture(), "noise-floor=0")));

    var order = new Survey.Builder();
    IntStream.of(0, 3, 1, 4, 2)
        .forEach(s -> order.add(0.25, AREA.sources().get(s), AREA.receiver(0), Component.Ex));
    var shuffled =
        new Synthetic()
            .with("data", Synthetic.field(order.build(), 1, TARGET))
            .with("background", wet);
    shuffled.run(new LineAperture(), "");
    assertTrue(shuffled.warnings.get(0).contains("not in the order of the tow"));
  }

  @Test
  void aFailedRepeatAndAnUnlikeReceiverMakeAnAnomalyDoubtful() {
    DataSet wet = Synthetic.field(AREA, 0, TARGET);
    var inputs =
        new Synthetic().with("data", Synthetic.field(AREA, 1, TARGET)).with("background", wet);
    assertTrue(
        Synthetic.isSignificant(
            inputs
                .with("repeat", NOISE.addTo(Synthetic.field(AREA, 1, TARGET), 1))
                .run(new ArealAperture(), "")));
    // A dry repeat passes by chance once in a hundred.
    long caught =
        IntStream.range(0, 20)
            .mapToObj(
                seed ->
                    inputs
                        .with("repeat", Noise.DEFAULT.addTo(wet, seed))
                        .run(new ArealAperture(), ""))
            .filter(
                results -> results.verdict().orElseThrow().text().contains("does not come back"))
            .count();
    assertEquals(20, caught, 2);

    var rows = new Survey.Builder();
    for (int s = 0; s < 100; s++) {
      var rising = new Source("T" + s, new Vec3(200 * s, 0, 950 - 8 * s), 0, 0, 0);
      Stream.of(5000, 15_000)
          .forEach(
              x ->
                  rows.add(
                      0.25, rising, new Receiver("R" + x, new Vec3(x, 0, 1000)), Component.Ex));
    }
    Results results =
        new Synthetic()
            .with("data", Synthetic.field(rows.build(), 0, TARGET))
            .run(new SlidingAperture(), "reference=R5000 length=1000");
    assertEquals(Verdict.Level.DOUBTFUL, results.verdict().orElseThrow().level());
  }
}
