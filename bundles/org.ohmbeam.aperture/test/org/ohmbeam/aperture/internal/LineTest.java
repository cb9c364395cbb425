package org.ohmbeam.aperture.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.result.Results;

class LineTest {
  private static final Vec3 TARGET = new Vec3(0, 0, 2000);
  private static final Survey SURVEY = Shots.line(-5000, 100, 20, -1000, 0, 1000, 2000);
  private static final DataSet PAY = Shots.field(SURVEY, 1, TARGET);
  private static final DataSet WET = Shots.field(SURVEY, 0, TARGET);

  private static Results steer(DataSet data, DataSet background, String settings) {
    return new Shots()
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
    assertClose(sum, Shots.sum(results, 2));
    assertEquals(sum.abs() / plain.abs(), Shots.column(results, "ratio")[2], 1e-6);
    assertEquals(plain.abs() / incoherent, Shots.column(results, "kappa")[2], 1e-6);
    assertEquals(
        1,
        Shots.column(results, "z")[2] * 2e-15 * Math.sqrt(2 * power) / sum.minus(plain).abs(),
        1e-6);
  }

  @Test
  void oneShotIsReturnedAsItIsAndEqualInputsGiveOne() {
    assertClose(PAY.value(4 * 7 + 1), Shots.sum(steer(PAY, WET, "first-shot=T7 last-shot=T7"), 1));
    Results same = steer(WET, WET, "search=true");
    assertArrayEquals(new double[] {1, 1, 1, 1}, Shots.column(same, "ratio"));
    assertFalse(Shots.isSignificant(same));
  }

  @Test
  void mirroringTheGeometryMirrorsTheSum() {
    Survey mirrored = Shots.line(5000, -100, 20, 1000, 0, -1000, -2000);
    assertClose(
        Shots.sum(steer(PAY, WET, ""), 3),
        Shots.sum(
            steer(Shots.field(mirrored, 1, TARGET), Shots.field(mirrored, 0, TARGET), ""), 3));
  }

  @Test
  void conjugatedDataWithTheOppositeSlopeGiveTheConjugate() {
    DataSet lag = DataSet.of(SURVEY, row -> PAY.value(row).conjugate());
    assertClose(
        Shots.sum(steer(PAY, WET, "c1=0.7"), 1).conjugate(),
        Shots.sum(steer(lag, WET, "c1=-0.7"), 1));
  }

  @Test
  void shotsSailedTheOtherWayAreBroughtToOnePolarity() {
    var rows = new Survey.Builder();
    for (int row = 0; row < SURVEY.size(); row++) {
      Source shot = SURVEY.source(row);
      var turned = new Source(shot.name(), shot.centre(), SURVEY.sourceIndex(row) % 2 * 180, 0, 0);
      rows.add(0.25, turned, SURVEY.receiver(row), Component.Ex);
    }
    Results mixed = steer(Shots.field(rows.build(), 1, TARGET), WET, "");
    assertClose(Shots.sum(steer(PAY, WET, ""), 1), Shots.sum(mixed, 1));
    assertEquals(
        Shots.column(steer(PAY, WET, ""), "ratio")[1], Shots.column(mixed, "ratio")[1], 1e-9);
  }

  @Test
  void missingDataWeighNothingAndAbsurdErrorsAreCounted() {
    DataSet holed =
        DataSet.of(SURVEY, row -> row == 4 * 19 ? Complex.NAN : PAY.value(row))
            .withErrors(row -> row < 3 ? 0 : 1e-15);
    var shots = new Shots().with("data", holed).with("background", WET);
    Results results = shots.run(new LineAperture(), "");
    assertClose(Shots.sum(steer(PAY, WET, "last-shot=T18"), 0), Shots.sum(results, 0));
    assertClose(Shots.sum(steer(PAY, WET, ""), 1), Shots.sum(results, 1));
    assertTrue(
        shots.warnings.stream().anyMatch(w -> w.startsWith("3 data have an error")),
        shots.warnings.toString());
  }

  @Test
  void theSearchNeverScoresBelowThePlainSumAndItsChoiceRepeats() {
    Results searched = steer(PAY, WET, "search=true");
    double plain = Math.abs(Math.log(Shots.merit(searched, "unsteered_peak_ratio")));
    assertTrue(Shots.merit(searched, "search_score") > plain);
    String chosen =
        searched.chosen().entrySet().stream()
            .map(Object::toString)
            .collect(Collectors.joining(" "));
    assertClose(Shots.sum(searched, 2), Shots.sum(steer(PAY, WET, chosen), 2));
  }

  @Test
  void noiseAloneIsRarelyCalledSignificantAndATargetIs() {
    long alarms =
        IntStream.range(0, 1000)
            .filter(
                seed -> Shots.isSignificant(steer(Noise.DEFAULT.addTo(WET, 7919L * seed), WET, "")))
            .count();
    assertTrue(alarms <= 20, alarms + " false alarms in 1000");
    assertTrue(Shots.isSignificant(steer(Noise.DEFAULT.addTo(PAY, 1), WET, "")));
  }

  @Test
  void aReferenceReceiverStandsInForTheModelledBackground() {
    Survey survey = Shots.line(-30000, 200, 200, -24000, -1000, 1030);
    DataSet data = Shots.field(survey, 1, TARGET);
    String window = "length=2000 c1=0.3";
    Results modelled =
        new Shots()
            .with("data", data)
            .with("background", Shots.field(survey, 0, TARGET))
            .run(new SlidingAperture(), window);
    Results measured =
        new Shots().with("data", data).run(new SlidingAperture(), window + " reference=R0");
    for (double receiver : new double[] {-24000, -1000, 1030}) {
      ToDoubleFunction<Results> ratio =
          results -> {
            double[] x = Shots.column(results, "receiver_x");
            double[] offsets = Shots.column(results, "offset");
            int row =
                IntStream.range(0, x.length)
                    .filter(r -> x[r] == receiver && Math.abs(offsets[r] + 4120) < 99)
                    .findFirst()
                    .orElseThrow();
            return Shots.column(results, "ratio")[row];
          };
      assertEquals(ratio.applyAsDouble(modelled), ratio.applyAsDouble(measured), 1e-3);
    }
    assertTrue(Shots.isSignificant(measured));
  }
}
