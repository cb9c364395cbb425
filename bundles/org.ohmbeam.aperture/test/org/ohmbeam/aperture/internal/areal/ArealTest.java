package org.ohmbeam.aperture.internal.areal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ohmbeam.aperture.internal.Synthetic;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Layout;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.error.ErrorModel;
import org.ohmbeam.aperture.internal.error.Errors;
import org.ohmbeam.aperture.internal.error.Regrouping;
import org.ohmbeam.aperture.internal.line.FocusedAperture;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Matrix;
import org.ohmbeam.aperture.internal.sum.Stack;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.Windows;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Settings;

class ArealTest {
  private static final Vec3 TARGET = new Vec3(0, 0, 2000);
  private static final Survey SURVEY = Synthetic.area(8, 0.25);
  private static final DataSet PAY = Synthetic.field(SURVEY, 1, TARGET);
  private static final DataSet WET = Synthetic.field(SURVEY, 0, TARGET);

  private static Synthetic inputs() {
    return new Synthetic()
        .with("data", PAY.withErrors(row -> 1e-15 * (1 + row % 7)))
        .with("background", WET);
  }

  /** The noise-free data under weights from a design that differs from them by a hair. */
  private static Synthetic designed() {
    return inputs().with("design", Synthetic.field(SURVEY, 1 + 1e-9, TARGET));
  }

  @Test
  void aBeamHasTheWeightsOfItsFormulaWhereverItsOriginIs() {
    Values weights =
        Synthetic.weights(inputs().run(new ArealAperture(), "theta=64 phi=83 a-i=0.125 a-c=0.875"));
    double sine = Math.sin(Math.toRadians(64));
    Complex inline =
        new Complex(0.125, sine * Math.cos(Math.toRadians(83))).times(-300 * Synthetic.ALPHA).exp();
    Complex crossline =
        new Complex(0.875, sine * Math.sin(Math.toRadians(83)))
            .times(-1000 * Synthetic.ALPHA)
            .exp();
    // The weights run across the lines, then along them.
    assertEquals(0, weights.get(13).over(weights.get(10)).minus(inline).abs(), 1e-12);
    assertEquals(0, weights.get(11).over(weights.get(10)).minus(crossline).abs(), 1e-12);
    assertEquals(1, weights.norm2(), 1e-12);
    Results flat = inputs().run(new ArealAperture(), "theta=0");
    assertArrayEquals(
        Synthetic.column(flat, "unsteered_ratio"), Synthetic.column(flat, "ratio"), 1e-12);
    assertEquals(24, Synthetic.column(flat, "n_eff")[0], 1e-9);
  }

  @Test
  void linesSailedBothWaysOnAnyBearingGiveTheSameSums() {
    var rows = new Survey.Builder();
    IntUnaryOperator original =
        row -> row / 120 == 1 ? 120 + (7 - row / 15 % 8) * 15 + row % 15 : row;
    for (int row = 0; row < SURVEY.size(); row++) {
      Source shot = SURVEY.source(original.applyAsInt(row));
      Receiver station = SURVEY.receiver(row);
      rows.add(
          0.25,
          new Source(shot.name(), shot.centre().turned(30), row / 120 == 1 ? 210 : 30, 0, 0),
          new Receiver(station.name(), station.position().turned(30), 30, 0, 0),
          Component.Ex);
    }
    Survey turned = rows.build();
    UnaryOperator<DataSet> sailed =
        data ->
            DataSet.of(
                turned, row -> data.value(original.applyAsInt(row)).times(row / 120 == 1 ? -1 : 1));
    String beam = "theta=50 phi=30 a-c=0.5 inline=3";
    assertArrayEquals(
        Synthetic.column(inputs().run(new ArealAperture(), beam), "ratio"),
        Synthetic.column(
            new Synthetic()
                .with("data", sailed.apply(PAY))
                .with("background", sailed.apply(WET))
                .run(new ArealAperture(), beam),
            "ratio"),
        1e-9);
  }

  @Test
  void theFactorisedSearchScoresAsThePlainSumDoes() {
    Settings settings = inputs().settings(new ArealAperture(), "");
    Comparison comparison = Comparison.of(Layout.AREAL, false, settings, inputs(), Progress.NONE);
    List<Window> windows = Windows.of(comparison, settings, Progress.NONE);
    var search =
        new BeamSearch(comparison, windows, Region.EVERYWHERE, Beam.of(settings, 1), false);
    double[] scores = search.scores(comparison.observed, Progress.NONE);
    assertEquals(18_225, scores.length);
    for (int candidate : new Random(1).ints(40, 0, scores.length).toArray()) {
      Fit fit = search.candidate(candidate).fit(comparison, windows);
      double mean =
          IntStream.range(0, 15)
              .mapToDouble(
                  w ->
                      Stack.of(
                              comparison,
                              windows.get(w).rows(),
                              fit.weights(w),
                              comparison.observed)
                          .ratio())
              .average()
              .orElseThrow();
      assertEquals(mean, scores[candidate], 1e-9);
    }
    Results best = designed().run(new ArealAperture(), "search=true");
    assertEquals(
        Arrays.stream(scores).max().orElseThrow(), Synthetic.merit(best, "search_score"), 1e-6);
    assertTrue(
        Synthetic.merit(best, "search_score")
            >= Arrays.stream(Synthetic.column(best, "unsteered_ratio")).average().orElseThrow());
  }

  @Test
  void thePhasesOfKnaaksFocus() {
    var rows = new Survey.Builder();
    for (int line = 0; line < 3; line++) {
      rows.add(
          0.2,
          new Source("T" + line, new Vec3(-17440, 1500 * line, 0), 0, 0, 0),
          new Receiver("R", new Vec3(0, 0, 200)),
          Component.Ex);
    }
    DataSet data = Synthetic.field(rows.build(), 0, TARGET);
    Values weights =
        Synthetic.weights(
            new Synthetic()
                .with("data", data)
                .with("background", data)
                .run(
                    new FocusedAperture(),
                    "focus-x=-2210 focus-z=1510 resistivity=3 compensate=false"));
    assertEquals(0.0376, weights.get(1).over(weights.get(0)).arg(), 1e-4);
    assertEquals(0.1494, weights.get(2).over(weights.get(0)).arg(), 1e-4);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 2.5, 0.632456, 0.632456, 0.316228",
    "1, 1.478889, 0.766401, 0.611815, 0.138406",
    "3.125, 0, 0.891645, 0.445823, 0.055728",
    "10, -3.788185, 0.981233, 0.191421, 0.016418"
  })
  void thePenalisedWeightsOfTheFixture(
      double gamma, double eigenvalue, double a, double b, double c) {
    var best =
        OptimalWeights.penalised(
            new Values(new double[] {1, 0, -0.5}, new double[] {0, 1, 0.5}),
            new double[] {0.5, 1, 4},
            gamma);
    assertEquals(eigenvalue, best.eigenvalue(), 1e-6);
    assertArrayEquals(new double[] {a, 0, -c}, best.weights().re(), 1e-6);
    assertArrayEquals(new double[] {0, -b, -c}, best.weights().im(), 1e-6);
  }

  @Test
  void theClosedFormIsTheConjugatedEigenvectorAndNoVectorBeatsIt() {
    var random = new Random(2);
    for (int trial = 0; trial < 50; trial++) {
      Values d = Synthetic.random(12, random);
      double[] c = random.doubles(12).map(u -> Math.pow(100, u)).toArray();
      double gamma = trial == 0 ? 0 : Math.pow(10, 2 * random.nextGaussian());
      var best = OptimalWeights.penalised(d, c, gamma);
      Matrix h =
          Matrix.of(
              12,
              k ->
                  Values.of(
                      12,
                      j ->
                          d.get(j)
                              .times(d.get(k).conjugate())
                              .minus(new Complex(j == k ? gamma * c[j] : 0, 0))));
      Values dense =
          h.topEigenvector(
              Matrix.of(12, k -> Values.of(12, j -> j == k ? Complex.ONE : Complex.ZERO)));
      assertEquals(1, dense.conjugate().inner(best.weights()).abs(), 1e-8);
      Values other = Synthetic.random(12, random).unit();
      assertTrue(other.inner(h.times(other)).re() <= best.eigenvalue());
      assertEquals(
          IntStream.range(0, 12).mapToDouble(j -> d.abs2(j) / c[j]).sum() > gamma,
          best.eigenvalue() > 0);
    }
    assertEquals(
        1,
        OptimalWeights.penalised(Values.ones(3), new double[] {2, 1, 3}, 1e12).weights().abs2(1),
        1e-9);
    assertEquals(
        1 / 3.0,
        OptimalWeights.penalised(Values.ones(3), new double[] {2, 2, 2}, 5).weights().abs2(1),
        1e-12);
  }

  @Test
  void matchedWeightsAttainTheBoundAndNormalisedOnesDoAtGammaQ() {
    Results matched = designed().run(new MatchedAperture(), "receiver=R7");
    double q =
        IntStream.range(0, 24)
            .map(s -> 15 * s + 7)
            .mapToDouble(
                row ->
                    PAY.value(row).minus(WET.value(row)).abs2()
                        / (2 * Math.pow(1e-15 * (1 + row % 7), 2)))
            .sum();
    assertEquals(Math.sqrt(q), Synthetic.column(matched, "z")[7], 1e-9 * q);
    assertEquals(Math.sqrt(q), Synthetic.column(matched, "snr")[7], 1e-6 * q);
    Results normalised =
        designed().run(new OptimalAperture(), "receiver=R7 mode=normalised gamma=" + q);
    assertEquals(1, Synthetic.weights(normalised).inner(Synthetic.weights(matched)).abs(), 1e-9);
    assertEquals(0, Synthetic.column(normalised, "lambda")[7], 1e-6);
    Results raw = designed().run(new OptimalAperture(), "mode=raw gamma=" + 1.01 * q);
    assertEquals(1, Synthetic.column(raw, "masked")[7]);
    IntStream.range(0, 15)
        .forEach(
            r -> assertTrue(Synthetic.column(raw, "z")[r] <= Synthetic.column(matched, "z")[r]));
  }

  @Test
  void matchedWeightsSolveTheFullCovariance() {
    var random = new Random(3);
    var model = new ErrorModel(10);
    model.addNoise(random.doubles(10, 0.1, 2).toArray());
    for (int mode = 0; mode < 3; mode++) {
      model.add(
          new ErrorMode(
              new Cause(Cause.Kind.EARTH, "", "", ""),
              Synthetic.random(10, random),
              Loadings.SHARED));
    }
    var errors =
        new Errors(
            model, Regrouping.none(10), List.of(IntStream.range(0, 10).toArray()), Progress.NONE);
    Values change = Synthetic.random(10, random);
    Values y = OptimalWeights.matched(errors, IntStream.range(0, 10).toArray(), change).conjugate();
    Values product = Values.of(10, j -> y.get(j).times(errors.variance[j]));
    errors.modes.forEach(mode -> product.add(mode.inner(y), mode));
    assertEquals(1, product.unit().inner(change.unit()).re(), 1e-12);
  }

  @Test
  void aSymmetricModelGivesSymmetricWeightsAndDifferencesAreBounded() {
    Results results =
        new Synthetic()
            .with("data", PAY)
            .with("background", WET)
            .with("design", Synthetic.field(SURVEY, 2, TARGET))
            .run(new OptimalAperture(), "mode=raw inline=3 receiver=R7");
    Values weights = Synthetic.weights(results);
    assertEquals(9, weights.size());
    assertEquals(0, weights.get(3).minus(weights.get(5)).abs(), 1e-12);
    double[] nd = Synthetic.column(results, "nd");
    double best =
        IntStream.range(0, PAY.size())
            .mapToDouble(row -> PAY.value(row).minus(WET.value(row)).abs() / WET.value(row).abs())
            .max()
            .orElseThrow();
    assertEquals(15 * 6, nd.length);
    for (int row = 0; row < nd.length; row++) {
      assertTrue(nd[row] >= Math.abs(Synthetic.column(results, "ratio")[row] - 1));
      assertEquals(
          nd[row] * Synthetic.column(results, "kappa")[row],
          Synthetic.column(results, "nd_incoherent")[row],
          1e-12);
      assertTrue(Synthetic.column(results, "nd_incoherent")[row] <= best);
    }
    // The rows of receivers at y = -700 and 700 m mirror each other.
    assertArrayEquals(Arrays.copyOfRange(nd, 0, 30), Arrays.copyOfRange(nd, 60, 90), 1e-12);
  }

  @Test
  void theEigenvectorBeatsEveryBeamAndIsMatchedForOneReceiver() {
    ToDoubleFunction<Results> power =
        results -> {
          double[] z = Synthetic.column(results, "z");
          double[] noise = Synthetic.column(results, "noise");
          return IntStream.range(0, 15).mapToDouble(r -> Math.pow(z[r] * noise[r], 2)).sum()
              / Arrays.stream(noise).map(n -> n * n).sum();
        };
    double best = power.applyAsDouble(designed().run(new EigenAperture(), ""));
    for (String beam :
        List.of("theta=0", "theta=60 a-i=-1", "theta=90 a-i=-0.7", "theta=30 phi=90 a-c=0.3")) {
      assertTrue(power.applyAsDouble(inputs().run(new ArealAperture(), beam)) < best);
    }
    assertEquals(
        Synthetic.column(designed().run(new MatchedAperture(), ""), "z")[0],
        Synthetic.column(designed().run(new EigenAperture(), "box-x-max=0 box-y-max=-700"), "z")[0],
        1e-6);
    assertTrue(
        Synthetic.column(designed().run(new EigenAperture(), "eta=1"), "kappa")[7]
            < Synthetic.column(designed().run(new EigenAperture(), ""), "kappa")[7]);
  }

  @Test
  void weightsOverFrequenciesAddTheirSquaredSignificance() {
    Survey survey = Synthetic.area(4, 0.1, 0.25);
    var inputs =
        new Synthetic()
            .with("data", Synthetic.field(survey, 1, TARGET))
            .with("background", Synthetic.field(survey, 0, TARGET))
            .with("design", Synthetic.field(survey, 2, TARGET));
    double[] apart = Synthetic.column(inputs.run(new MatchedAperture(), ""), "z");
    assertArrayEquals(
        IntStream.range(0, 15).mapToDouble(r -> Math.hypot(apart[r], apart[15 + r])).toArray(),
        Synthetic.column(inputs.run(new MatchedAperture(), "combine-frequencies=true"), "z"),
        1e-9);
  }
}
