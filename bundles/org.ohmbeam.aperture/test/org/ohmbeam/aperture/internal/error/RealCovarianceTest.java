package org.ohmbeam.aperture.internal.error;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;

class RealCovarianceTest {
  private static final int ROWS = 6;

  private static RealCovariance of(ErrorMode.Drawn drawn) {
    var rows = new Survey.Builder();
    IntStream.range(0, ROWS)
        .forEach(
            n ->
                rows.add(
                    1,
                    new Source("T" + n % 3, new Vec3(n % 3, 0, 0), 0, 0, 0),
                    new Receiver("R" + n / 3, new Vec3(100 + n / 3, 0, 0)),
                    Component.Ex));
    var model = new ErrorModel(ROWS);
    model.addNoise(DoubleStream.generate(() -> 2).limit(ROWS).toArray());
    model.add(
        new ErrorMode(
            ErrorModel.NOISE,
            Values.of(ROWS, n -> new Complex(3, 4)),
            Loadings.byGroup(ROWS, n -> n / 3),
            drawn));
    return new RealCovariance(model, rows.build(), new int[] {0, 1, 3, 5}, Progress.NONE);
  }

  @Test
  void aGainHasNoShareInThePhase() {
    double[] turned = {-4, 3, 0, 0, 0, 0, 0, 0};
    assertArrayEquals(turned, of(ErrorMode.Drawn.REAL).times(turned), 1e-12);
    assertArrayEquals(
        new double[] {-54, 40.5, -50, 37.5, 0, 0, 0, 0},
        of(ErrorMode.Drawn.CIRCULAR).times(turned),
        1e-12);
  }

  @Test
  void solvingUndoesMultiplying() {
    double[] x = new Random(1).doubles(8).toArray();
    for (ErrorMode.Drawn drawn : ErrorMode.Drawn.values()) {
      assertArrayEquals(x, of(drawn).solve(of(drawn).times(x)), 1e-12);
    }
  }
}
