package org.ohmbeam.monitoring.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.internal.provisional.Physics;

/** Tests noise, changes and the removal of the air wave, on the closed form for a half-space. */
class LapseTest {
  private static final Interval ALL = new Interval(0, 1);
  private static final Repeat ONE_PERCENT = new Repeat(0, 0, 0.01, ALL, true);

  /** In-line Ex on land at 1 and 10 Hz, in turn. */
  private static DataSet land(double rho, int receivers, double spacing) {
    var data = new DataSet.Builder();
    for (int n = 0; n < 2 * receivers; n++) {
      double r = spacing * (n / 2 + 1);
      double frequency = n % 2 == 0 ? 1 : 10;
      Complex gr = new Complex(0, 2 * Math.PI * frequency * Physics.MU0 / rho).sqrt().times(r);
      data.add(
          frequency,
          new Source("T", new Vec3(0, 0, 0), 0, 0, 0),
          new Receiver("R" + n / 2, new Vec3(r, 0, 0)),
          Component.Ex,
          Complex.ONE
              .plus(Complex.ONE.plus(gr).times(gr.negate().exp()))
              .times(rho / (2 * Math.PI * r * r * r)),
          Double.NaN);
    }
    return data.build();
  }

  private static double rms(int count, IntToDoubleFunction values) {
    return Math.sqrt(
        IntStream.range(0, count)
            .mapToDouble(n -> Math.pow(values.applyAsDouble(n), 2))
            .average()
            .orElseThrow());
  }

  @Test
  void noiseKeepsItsBoundsAndItsSize() {
    DataSet clean = land(2, 4000, 2);
    DataSet first = ONE_PERCENT.recorded(clean, 0);
    var noise = new Lapse(clean, first, ONE_PERCENT);
    assertTrue(IntStream.range(0, clean.size()).allMatch(row -> noise.relative(row) <= 0.01));
    assertEquals(0.01 / Math.sqrt(2), rms(clean.size(), noise::relative), 2e-4);
    var two = new Lapse(first, ONE_PERCENT.recorded(clean, 1), ONE_PERCENT);
    assertEquals(0.01, rms(clean.size(), two::relative), 3e-4);
    assertTrue(IntStream.range(0, clean.size()).allMatch(row -> two.excess(row) < 1));
    var floor = new Repeat(1e-12, 0, 0, ALL, true);
    DataSet added = floor.recorded(clean, 0);
    assertEquals(
        1 / Math.sqrt(2),
        rms(clean.size(), row -> added.value(row).minus(clean.value(row)).abs() / 1e-12),
        0.02);
  }

  @Test
  void swappingNegatesAndTheMomentDropsOut() {
    DataSet before = land(2, 5, 1000);
    DataSet after = land(2.2, 5, 1000);
    UnaryOperator<DataSet> stronger =
        data -> DataSet.of(data.survey(), row -> data.value(row).times(20));
    var lapse = new Lapse(before, after, ONE_PERCENT);
    var scaled = new Lapse(stronger.apply(before), stronger.apply(after), ONE_PERCENT);
    assertEquals(lapse.change(4).negate(), new Lapse(after, before, ONE_PERCENT).change(4));
    assertEquals(20, scaled.change(4).abs() / lapse.change(4).abs(), 1e-9);
    assertEquals(lapse.relative(4), scaled.relative(4), 1e-12);
  }

  @Test
  void removalLeavesThePublishedShareOfTheNoise() {
    DataSet clean = land(2, 5, 1000);
    DataSet drifted = DataSet.of(clean.survey(), row -> clean.value(row).times(1.01));
    var plain = new Lapse(clean, drifted, ONE_PERCENT);
    double[] shares = {0.50, 0.33, 0.109, 0.031, 0.0094};
    IntStream.range(0, 5)
        .forEach(
            n ->
                assertEquals(
                    shares[n],
                    plain.less(1, ONE_PERCENT).change(2 * n).abs() / plain.change(2 * n).abs(),
                    0.02 * shares[n]));
    assertEquals(
        0,
        new Lapse(
                clean,
                DataSet.of(clean.survey(), row -> clean.value(row).plus(new Complex(1e-10, 0))),
                ONE_PERCENT)
            .less(1, ONE_PERCENT)
            .change(4)
            .abs(),
        1e-25);
  }

  @Test
  void errorsThatAreNotSharedGrowInstead() {
    DataSet clean = land(2, 3000, 5);
    var apart = new Repeat(0, 0, 0.01, ALL, false);
    var noise = new Lapse(clean, apart.recorded(clean, 1), apart);
    Lapse less = noise.less(1, apart);
    assertEquals(
        Math.sqrt(2),
        rms(2000, n -> less.relative(2000 + 2 * n)) / rms(2000, n -> noise.relative(2000 + 2 * n)),
        0.05);
  }

  @Test
  void maskedDataStayOutOfAStack() {
    var narrow = new Repeat(0, 0, 0.01, new Interval(6e-12, 1e-10), true);
    var lapse =
        new Lapse(narrow.masked(land(2, 5, 1000)), narrow.masked(land(2.1, 5, 1000)), narrow);
    assertEquals(
        List.of(2000.0, 3000.0),
        Gathers.of(lapse.survey, Component.Ex)
            .stack(1, row -> lapse.change(row).abs())
            .keySet()
            .stream()
            .map(Vec3::x)
            .toList());
  }
}
