package org.ohmbeam.aperture.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ohmbeam.aperture.internal.figure.ScoreMap;
import org.ohmbeam.aperture.internal.line.FocusedAperture;
import org.ohmbeam.aperture.internal.line.LineAperture;
import org.ohmbeam.aperture.internal.line.SlidingAperture;
import org.ohmbeam.aperture.internal.line.TimeAperture;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.result.Results;

class LineTest {
  private static final Vec3 TARGET = new Vec3(0, 0, 2000);
  private static final Survey SURVEY = Synthetic.line(-5000, 100, 20, -1000, 0, 1000, 2000);
  private static final DataSet PAY = Synthetic.field(SURVEY, 1, TARGET);
  private static final DataSet WET = Synthetic.field(SURVEY, 0, TARGET);

  private static Results steer(DataSet data, DataSet background, String settings) {
    return new Synthetic()
        .with("data", data)
        .with("background", background)
        .run(new LineAperture(), settings);
  }

  private static void assertClose(Complex expected, Complex actual) {
    assertEquals(0, actual.over(expected).minus(Complex.ONE).abs(), 1e-6);
  }

  @Test
  void theSumAndItsStatisticsAreThoseOfTheFormula() {
    Results results = steer(PAY.withErrors(row -> 2e-15), WET, "c1=0.7 c2=0.1");
    Complex sum = Complex.ZERO;
    Complex plain = Complex.ZERO;
    double power = 0;
    double incoherent = 0;
    for (int shot = 0; shot < 20; shot++) {
      Complex weight = new Complex(-0.1, -0.7).times(1.8137994e-3 * 100 * shot).exp();
      sum = sum.plus(weight.times(PAY.value(4 * shot + 2)));
      plain = plain.plus(weight.times(WET.value(4 * shot + 2)));
      power += weight.abs2();
      incoherent += weight.abs() * WET.value(4 * shot + 2).abs();
    }
    assertClose(sum, Synthetic.sum(results, 2));
    assertEquals(sum.abs() / plain.abs(), Synthetic.column(results, "ratio")[2], 1e-6);
    assertEquals(plain.abs() / incoherent, Synthetic.column(results, "kappa")[2], 1e-6);
    assertEquals(
        1,
        Synthetic.column(results, "z")[2] * 2e-15 * Math.sqrt(2 * power) / sum.minus(plain).abs(),
        1e-6);
  }

  @Test
  void oneShotIsReturnedAsItIsAndEqualInputsGiveOne() {
    assertClose(
        PAY.value(4 * 7 + 1), Synthetic.sum(steer(PAY, WET, "first-shot=T7 last-shot=T7"), 1));
    Results same = steer(WET, WET, "search=true");
    assertArrayEquals(new double[] {1, 1, 1, 1}, Synthetic.column(same, "ratio"));
    assertFalse(Synthetic.isSignificant(same));
  }

  @Test
  void mirroringTheGeometryMirrorsTheSum() {
    Survey mirrored = Synthetic.line(5000, -100, 20, 1000, 0, -1000, -2000);
    assertClose(
        Synthetic.sum(steer(PAY, WET, ""), 3),
        Synthetic.sum(
            steer(Synthetic.field(mirrored, 1, TARGET), Synthetic.field(mirrored, 0, TARGET), ""),
            3));
  }

  @Test
  void conjugatedDataWithTheOppositeSlopeGiveTheConjugate() {
    DataSet lag = DataSet.of(SURVEY, row -> PAY.value(row).conjugate());
    assertClose(
        Synthetic.sum(steer(PAY, WET, "c1=0.7"), 1).conjugate(),
        Synthetic.sum(steer(lag, WET, "c1=-0.7"), 1));
  }

  @Test
  void shotsSailedTheOtherWayAreBroughtToOnePolarity() {
    var rows = new Survey.Builder();
    for (int row = 0; row < SURVEY.size(); row++) {
      Source shot = SURVEY.source(row);
      var turned = new Source(shot.name(), shot.centre(), SURVEY.sourceIndex(row) % 2 * 180, 0, 0);
      rows.add(0.25, turned, SURVEY.receiver(row), Component.Ex);
    }
    Results mixed = steer(Synthetic.field(rows.build(), 1, TARGET), WET, "");
    assertClose(Synthetic.sum(steer(PAY, WET, ""), 1), Synthetic.sum(mixed, 1));
    assertEquals(
        Synthetic.column(steer(PAY, WET, ""), "ratio")[1],
        Synthetic.column(mixed, "ratio")[1],
        1e-9);
  }

  @Test
  void missingDataWeighNothingAndAbsurdErrorsAreCounted() {
    DataSet holed =
        DataSet.of(SURVEY, row -> row == 4 * 19 ? Complex.NAN : PAY.value(row))
            .withErrors(row -> row < 3 ? 0 : 1e-15);
    var shots = new Synthetic().with("data", holed).with("background", WET);
    Results results = shots.run(new LineAperture(), "");
    assertClose(Synthetic.sum(steer(PAY, WET, "last-shot=T18"), 0), Synthetic.sum(results, 0));
    assertClose(Synthetic.sum(steer(PAY, WET, ""), 1), Synthetic.sum(results, 1));
    assertTrue(
        shots.warnings.stream().anyMatch(w -> w.startsWith("3 data have an error")),
        shots.warnings.toString());
  }

  @Test
  void theSearchNeverScoresBelowThePlainSumAndItsChoiceRepeats() {
    Results searched = steer(PAY, WET, "search=true");
    double plain = Math.abs(Math.log(Synthetic.merit(searched, "unsteered_peak_ratio")));
    assertTrue(Synthetic.merit(searched, "search_score") > plain);
    String chosen =
        searched.chosen().entrySet().stream()
            .map(Object::toString)
            .collect(Collectors.joining(" "));
    assertClose(Synthetic.sum(searched, 2), Synthetic.sum(steer(PAY, WET, chosen), 2));
  }

  @Test
  void aTargetIsSignificant() {

    assertTrue(Synthetic.isSignificant(steer(Noise.DEFAULT.addTo(PAY, 1), WET, "")));
  }

  @Test
  void aReferenceReceiverStandsInForTheModelledBackground() {
    Survey survey = Synthetic.line(-30000, 200, 200, -24000, -1000, 1030);
    DataSet data = Synthetic.field(survey, 1, TARGET);
    String window = "length=2000 c1=0.3";
    Results modelled =
        new Synthetic()
            .with("data", data)
            .with("background", Synthetic.field(survey, 0, TARGET))
            .run(new SlidingAperture(), window);
    Results measured =
        new Synthetic().with("data", data).run(new SlidingAperture(), window + " reference=R0");
    for (double receiver : new double[] {-24000, -1000, 1030}) {
      ToDoubleFunction<Results> ratio =
          results -> {
            double[] x = Synthetic.column(results, "receiver_x");
            double[] offsets = Synthetic.column(results, "offset");
            int row =
                IntStream.range(0, x.length)
                    .filter(r -> x[r] == receiver && Math.abs(offsets[r] + 4120) < 99)
                    .findFirst()
                    .orElseThrow();
            return Synthetic.column(results, "ratio")[row];
          };
      assertEquals(ratio.applyAsDouble(modelled), ratio.applyAsDouble(measured), 1e-3);
    }
    assertTrue(Synthetic.isSignificant(measured));
  }

  @Test
  void aFocusBringsAllShotsIntoPhase() {
    var focus = new Vec3(-3000, 0, 2500);
    Results results =
        new Synthetic()
            .with("data", PAY)
            .with("background", WET)
            .run(new FocusedAperture(), "focus-x=-3000 focus-z=2500");
    Values weights = Synthetic.weights(results);
    Values terms =
        Values.of(
            20,
            j -> weights.get(j).times(Synthetic.green(SURVEY.sources().get(j).centre(), focus)));
    double incoherent = IntStream.range(0, 20).mapToDouble(j -> terms.get(j).abs()).sum();
    assertEquals(1, Values.ones(20).inner(terms).abs() / incoherent, 1e-12);
    assertEquals(1, weights.get(0).abs(), 1e-12);
  }

  /**
   * exp(-γ a) is the transform of s(t) = a/sqrt(4π D t³) exp(-a²/(4 D t)), Fan's eq. 4.7 corrected.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void timeDomainSteeringConvolvesWithTheDiffusiveKernel(boolean evenSteps) {
    var rows = new Survey.Builder();
    for (int f = 0; f < (evenSteps ? 1500 : 250); f++) {
      for (Source source : Synthetic.line(0, 2000, 2, 0).sources()) {
        rows.add(
            evenSteps ? 0.01 * f + 1e-9 : 1e-5 * Math.pow(1.06, f),
            source,
            new Receiver("R", new Vec3(9000, 0, 0)),
            Component.Ex);
      }
    }
    // Only the second shot is heard, as an impulse.
    DataSet impulse = DataSet.of(rows.build(), row -> new Complex(row % 2, 0));
    Results results =
        new Synthetic()
            .with("data", impulse)
            .with("background", impulse)
            .run(
                new TimeAperture(),
                "angle=30 duration=3 samples=31 wavelet-width=1e9 null-runs=99");
    double diffusivity = 0.3 / Physics.MU0;
    double[] trace = Synthetic.column(results, "real");
    for (int i = 1; i < trace.length; i++) {
      double t = Synthetic.column(results, "time")[i];
      assertEquals(
          1000
              / Math.sqrt(4 * Math.PI * diffusivity * t * t * t)
              * Math.exp(-1e6 / (4 * diffusivity * t)),
          trace[i],
          0.003);
    }
    assertEquals(7, ScoreMap.peak(trace), "The peak is at a²/(6D) = 0.7 s");
  }
}
