package org.ohmbeam.aperture.internal.designed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ohmbeam.aperture.internal.Synthetic;
import org.ohmbeam.aperture.internal.areal.EigenAperture;
import org.ohmbeam.aperture.internal.line.LineAperture;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.Matrix;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.result.Results;

class DesignedTest {
  private static final Vec3 TARGET = new Vec3(0, 0, 2000);

  private final Random random = new Random(1);
  private final Matrix background =
      Matrix.of(8, j -> Values.ones(20).plus(0.3, Synthetic.random(20, random)));
  private final Matrix data =
      Matrix.of(8, j -> background.column(j).plus(0.1, Synthetic.random(20, random)));
  private final double[] design = IntStream.range(0, 20).mapToDouble(l -> l < 5 ? 3 : 1).toArray();
  private final RatioFit fit = RatioFit.of(data, background, design, 0.01, false);

  private static void assertClose(Values expected, Values actual, double tolerance) {
    assertEquals(0, Math.sqrt(actual.plus(-1, expected).norm2() / expected.norm2()), tolerance);
  }

  @Test
  void theRatioIgnoresCommonFactors() {
    Values weights = Synthetic.random(8, random);
    var c = new Complex(2, -3);
    assertClose(fit.at(weights).ratio, fit.at(weights.times(c)).ratio, 1e-13);
    assertEquals(0, fit.at(weights).slope(weights).norm2(), 1e-24);
    assertClose(
        Values.ones(20).times(c),
        RatioFit.of(
                Matrix.of(8, j -> background.column(j).times(c)), background, design, 0.01, false)
            .at(weights)
            .ratio,
        1e-13);
    assertClose(
        Values.ones(8),
        RatioFit.of(background, background, design, 0.01, false)
            .conjugateGradients(100, Progress.NONE),
        1e-9);
    assertClose(
        Values.of(20, l -> data.column(3).get(l).over(background.column(3).get(l))),
        fit.at(Values.of(8, j -> j == 3 ? c : Complex.ZERO)).ratio,
        1e-13);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theDerivativesMatchCentralDifferences(boolean amplitudeOnly) {
    RatioFit problem = RatioFit.of(data, background, design, 0.01, amplitudeOnly);
    Values weights = Values.ones(8).plus(0.2, Synthetic.random(8, random));
    Values direction = Synthetic.random(8, random);
    RatioFit.Point point = problem.at(weights);
    RatioFit.Point above = problem.at(weights.plus(1e-5, direction));
    RatioFit.Point below = problem.at(weights.plus(-1e-5, direction));
    assertClose(
        above.ratio.plus(-1, below.ratio).times(5e4), point.jacobian().times(direction), 1e-7);
    assertClose(point.jacobian().times(direction), point.slope(direction), 1e-12);
    assertEquals(
        (above.objective - below.objective) * 5e4,
        2 * point.gradient().inner(direction).re(),
        1e-7);
  }

  @Test
  void theObjectiveNeverRisesAndAHeavyPenaltyKeepsTheStart() {
    for (int i = 0; i < 25; i++) {
      assertTrue(
          fit.at(fit.conjugateGradients(i + 1, Progress.NONE)).objective
              <= fit.at(fit.conjugateGradients(i, Progress.NONE)).objective);
      assertTrue(
          fit.at(fit.levenbergMarquardt(i + 1, Progress.NONE)).objective
              <= fit.at(fit.levenbergMarquardt(i, Progress.NONE)).objective);
    }
    double start = fit.at(fit.start()).objective;
    assertTrue(fit.at(fit.levenbergMarquardt(150, Progress.NONE)).objective < 0.6 * start);
    assertTrue(fit.at(fit.reweightedRidge(20, Progress.NONE)).objective < start);
    RatioFit stiff = RatioFit.of(data, background, design, 1e9, false);
    assertClose(Values.ones(8), stiff.conjugateGradients(100, Progress.NONE), 1e-8);
    assertClose(Values.ones(8), stiff.levenbergMarquardt(150, Progress.NONE), 1e-8);
  }

  @Test
  void conjugatedDataGiveConjugatedWeights() {
    RatioFit mirrored =
        RatioFit.of(
            Matrix.of(8, j -> data.column(j).conjugate()),
            Matrix.of(8, j -> background.column(j).conjugate()),
            design,
            0.01,
            false);
    assertClose(
        fit.conjugateGradients(20, Progress.NONE).conjugate(),
        mirrored.conjugateGradients(20, Progress.NONE),
        1e-9);
  }

  @Test
  void theExactDesignIsMetWhateverTheData() {
    assertClose(
        Values.ones(5).times(3),
        fit.at(fit.exact(l -> l < 5)).ratio.at(new int[] {0, 1, 2, 3, 4}),
        1e-9);
  }

  @Test
  void theBestSnrWeightsAreTheEigenvectorOfEqualNoise() {
    Survey survey = Synthetic.area(6, 0.25);
    var inputs =
        new Synthetic()
            .with(
                "data",
                Noise.DEFAULT
                    .addTo(Synthetic.field(survey, 0.2, TARGET), 1)
                    .withErrors(row -> 1e-15))
            .with("background", Synthetic.field(survey, 0, TARGET));
    Results power = inputs.run(new DesignedAperture(), "fit=snr");
    assertEquals(
        1,
        Synthetic.weights(power)
            .unit()
            .inner(Synthetic.weights(inputs.run(new EigenAperture(), "null-runs=99")))
            .abs(),
        1e-6);
    // T is the mean of z², since each receiver's sum has the same noise.
    assertEquals(
        1,
        Arrays.stream(Synthetic.column(power, "z")).map(z -> z * z).average().orElseThrow()
            / Synthetic.merit(power, "score"),
        1e-6);
  }

  @Test
  void aScanFindsTheBoxOverTheAnomaly() {
    Survey survey =
        Synthetic.line(
            -8000, 300, 10, IntStream.rangeClosed(-4, 12).mapToDouble(r -> 500 * r).toArray());
    DataSet wet = Synthetic.field(survey, 0, TARGET);
    DataSet pay =
        DataSet.of(
            survey,
            row ->
                wet.value(row)
                    .times(Math.abs(survey.receiver(row).position().x() - 1000) < 900 ? 1.3 : 1));
    Results results =
        new Synthetic()
            .with("data", new Noise(0, 0, 0.02, 0, 0).addTo(pay, 1))
            .with("background", wet)
            .run(new DesignedAperture(), "scan=true scan-size=2000");
    assertEquals(1000, Synthetic.merit(results, "scan_x"));
    assertTrue(Synthetic.isSignificant(results));
  }

  @ParameterizedTest
  @ValueSource(strings = {"published", "complex", "fields"})
  void virtualReceiversKeepTheDataAndAUniformEarthGivesOne(String mode) {
    Survey survey = Synthetic.streamer();
    Results flat =
        new Synthetic()
            .with("data", Synthetic.field(survey, 0, TARGET))
            .run(
                new DesignedAperture(), "reference-shot=T0 ratio=1.3 null-runs=99 virtual=" + mode);
    Arrays.stream(Synthetic.column(flat, "ratio")).forEach(ratio -> assertEquals(1, ratio, 1e-9));
    DataSet pay = Synthetic.field(survey, 1, TARGET);
    DataSet wet = Synthetic.field(survey, 0, TARGET);
    Results one =
        new Synthetic()
            .with("data", pay)
            .with("background", wet)
            .run(new LineAperture(), "first-shot=T20 last-shot=T20 virtual=" + mode);
    double[] ratios = Synthetic.column(one, "ratio");
    assertEquals(36, ratios.length, "Nothing is extrapolated");
    for (int r = 0; r < 8; r++) {
      assertEquals(pay.value(160 + r).abs() / wet.value(160 + r).abs(), ratios[35 - 5 * r], 1e-9);
    }
  }

  @Test
  void aLineApertureKeepsOnlyTowedGathersThatAreComplete() {
    Survey survey = Synthetic.streamer();
    var inputs =
        new Synthetic()
            .with("data", Synthetic.field(survey, 1, TARGET))
            .with("background", Synthetic.field(survey, 0, TARGET));
    Results results = inputs.run(new LineAperture(), "first-shot=T18 last-shot=T23");
    // The shots span 1.2 to 3.2 km, and the streamer 1 to 4.5 km astern.
    assertEquals(
        new Interval(-1300, 200),
        Interval.of(Arrays.stream(Synthetic.column(results, "receiver_x"))));
    Survey fixed = Synthetic.line(1200, 400, 6, -1300);
    Results direct =
        new Synthetic()
            .with("data", Synthetic.field(fixed, 1, TARGET))
            .with("background", Synthetic.field(fixed, 0, TARGET))
            .run(new LineAperture(), "");
    assertEquals(
        0, Synthetic.sum(results, 0).over(Synthetic.sum(direct, 0)).minus(Complex.ONE).abs(), 0.02);
    assertThrows(InputException.class, () -> inputs.run(new LineAperture(), ""));
  }
}
