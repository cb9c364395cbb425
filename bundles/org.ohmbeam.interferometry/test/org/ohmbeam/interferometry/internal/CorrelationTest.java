package org.ohmbeam.interferometry.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;

/** Virtual sources, against closed forms and the figures of Fan (2010). */
class CorrelationTest {
  private static final Scatterers NONE = Scatterers.of(List.of(), -1);

  private static WaveCorrelation circle(
      int count, double radius, double distance, Scatterers scatterers) {
    return WaveCorrelation.of(
        new Vec3(-distance / 2, 0, 0),
        new Vec3(distance / 2, 0, 0),
        IntStream.range(0, count)
            .mapToObj(n -> Vec3.direction(360.0 * n / count, 0).times(radius))
            .toList(),
        true,
        scatterers);
  }

  private static double miss(List<Complex> pair) {
    return pair.get(1).minus(pair.get(0)).abs();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.7651976866, 0.0882569642",
    "10, -0.2459357645, 0.0556711673",
    "15, -0.0142244728, 0.2054642960"
  })
  void greenIsTheHankelFunction(double x, double j0, double y0) {
    assertEquals(0, Scatterers.green(x).minus(new Complex(-y0 / 4, -j0 / 4)).abs(), 1e-9);
  }

  @Test
  void theErrorCollapsesOnceSourcesOutnumberKb() {
    double k = Math.PI / 1000;
    assertEquals(
        0,
        miss(circle(50, 40_000, 6000, NONE).at(k))
            / circle(50, 40_000, 6000, NONE).at(k).get(0).abs(),
        1e-3);
    // Half of 2|J20(6π)|, which is 2 × 0.1064.
    assertEquals(0.1064, miss(circle(20, 4e6, 6000, NONE).at(k)), 0.003);
    assertEquals(47, circle(50, 40_000, 6000, NONE).needed(k), 0.5);
  }

  @Test
  void scatteredFieldsAreReciprocalAndRetrieved() {
    var random = new Random(2);
    Scatterers cloud =
        Scatterers.of(
            Stream.generate(
                    () -> new Vec3(80 * random.nextDouble() - 40, 80 * random.nextDouble() - 40, 0))
                .limit(40)
                .toList(),
            -3.99);
    List<Vec3> ends = List.of(new Vec3(3, 7, 0), new Vec3(-60, 11, 0));
    List<Function<Vec3, Complex>> fields = cloud.fields(2.5, ends);
    assertEquals(
        0, fields.get(0).apply(ends.get(1)).minus(fields.get(1).apply(ends.get(0))).abs(), 1e-12);
    assertTrue(
        miss(circle(400, 400, 20, cloud).at(2.5)) < 1e-3
            && miss(circle(30, 400, 20, cloud).at(2.5)) > 5e-3);
  }

  @Test
  void aWideDenseLineMeetsTheIdentity() {
    var line = new DiffusionCorrelation(1, 1e6, 2000, 100_000, 20_000);
    assertEquals(1, line.imaginary(0.5) / line.green(0.5, 2000).im(), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 14000, 16, 1, 1",
    "1, 14000, 16, 20, -16",
    "1, 34000, 16, 1, -42",
    "1, 34000, 16, 20, -1",
    "1, 34000, 39, 1, -1",
    "1, 34000, 39, 20, -2",
    "3, 2500, 2, 2, -55",
    "3, 10000, 8, 2, -9"
  })
  void widthGovernsLateTimesAndDensityEarlyOnes(
      int dimensions, double width, int side, double time, double percent) {
    var sources = new DiffusionCorrelation(dimensions, 1e6, 2000, width, side);
    assertEquals(
        percent,
        100 * (sources.retrieved(new double[] {time}, Progress.NONE)[0] / sources.exact(time) - 1),
        1);
  }
}
