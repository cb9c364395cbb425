package org.ohmbeam.inversion.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Substrate;
import org.ohmbeam.core.internal.provisional.Sums;
import org.ohmbeam.core.internal.provisional.Ties;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.data.Misfit;
import org.ohmbeam.inversion.internal.data.Observations;
import org.ohmbeam.inversion.internal.layered.GatherFit;
import org.ohmbeam.inversion.internal.layered.InversionGather;
import org.ohmbeam.inversion.internal.layered.LayeredInversion;
import org.ohmbeam.inversion.internal.layered.Layering;
import org.ohmbeam.inversion.internal.layered.LevelEarths;
import org.ohmbeam.inversion.internal.optimise.Objective;
import org.ohmbeam.inversion.internal.optimise.RealVectors;
import org.ohmbeam.inversion.internal.provisional.TiedMap;
import org.ohmbeam.inversion.internal.volume.VolumeInversion;
import org.ohmbeam.inversion.internal.volume.VolumeProblem;

/** Derivatives against central differences, with stations off the nodes. */
class GradientTest {
  private static final String BOX =
      "cell=700 cell-height=300 x-min=-1400 x-max=1400 y-min=-700 y-max=700 top=450 bottom=1050 tolerance=1e-10 ";

  private static Survey survey(
      boolean land, List<Double> frequencies, int shots, Component... components) {
    return Given.survey(
        frequencies,
        IntStream.range(0, shots)
            .mapToObj(
                n ->
                    new Source(
                        "T" + n, new Vec3(-1930 + 211 * n, 37, land ? 0 : 243), 12, 0, n % 2 * 170))
            .toList(),
        List.of(
            new Receiver("A", new Vec3(813, -129, land ? 0 : 300), 20, 0, 0),
            new Receiver("B", new Vec3(1571, 233, land ? 0 : 300))),
        components);
  }

  @ParameterizedTest
  @CsvSource({
    "hybrid, shots, vti",
    "grid, shots, vti",
    "hybrid, reciprocal, isotropic",
    "grid, reciprocal, isotropic",
    "hybrid, land, isotropic",
    "grid, land, isotropic",
    "hybrid, steered, isotropic",
    "grid, steered, isotropic",
    "hybrid, impulse, isotropic",
    "grid, switch-on, isotropic"
  })
  void inVolumes(String solver, String kind, String anisotropy) {
    Earth start = kind.equals("land") ? Given.LAND : Given.SEA;
    boolean timed = kind.equals("impulse") || kind.equals("switch-on");
    Survey survey =
        switch (kind) {
          case "shots" -> survey(false, List.of(0.3), 2, Component.values());
          case "reciprocal", "steered" ->
              survey(false, List.of(0.3), 5, Component.Ex, Component.Hy);
          case "land" -> survey(true, List.of(1.0), 2, Component.Ex, Component.Hz);
          default -> survey(false, List.of(1.0, 1.5), 1, Component.Ex);
        };
    Earth other = start.withRockScaled(1.2, 1.3);
    var given =
        new Given(timed ? Given.traces(other, survey, kind) : Given.layered(other, survey), start);
    Settings settings =
        Given.settings(
            new VolumeInversion(),
            BOX
                + "solver="
                + solver
                + " anisotropy="
                + anisotropy
                + (timed ? " time-power=0.5 signal=" + kind : ""));
    Observations data = Observations.of("data", settings, given, Progress.NONE);
    Objective objective =
        new VolumeProblem(
                data,
                kind.equals("steered") ? Optional.of(windows(survey, 3)) : Optional.empty(),
                settings,
                given,
                Progress.NONE)
            .objective;
    var random = new Random(3);
    double[] u = RealVectors.of(objective.map().size(), n -> 2 * random.nextDouble() - 0.5);
    double[] p = RealVectors.of(u.length, n -> random.nextDouble());
    DoubleUnaryOperator sum =
        step -> {
          double[] r = objective.residual(RealVectors.plus(u, step, p), Progress.NONE);
          return RealVectors.dot(r, r) / 2;
        };
    double slope =
        RealVectors.dot(
            objective.at(u, Progress.NONE).transposedTimes(objective.residual(u, Progress.NONE)),
            p);
    assertEquals(1, slope / ((sum.applyAsDouble(1e-3) - sum.applyAsDouble(-1e-3)) / 2e-3), 1e-4);
  }

  /** Steered sums over every window of this many consecutive shots in each gather. */
  private static Sums windows(Survey survey, int length) {
    var sums = new ArrayList<Map<Integer, Complex>>();
    for (int[] gather :
        Survey.group(
            IntStream.range(0, survey.size()).toArray(),
            row -> 6 * survey.receiverIndex(row) + survey.component(row).ordinal())) {
      for (int first = 0; first + length <= gather.length; first++) {
        sums.add(new LinkedHashMap<>());
        for (int n = 0; n < length; n++) {
          sums.get(sums.size() - 1)
              .put(gather[first + n], Complex.polar(Math.exp(-0.2 * n), -0.7 * n));
        }
      }
    }
    return Sums.of(sums);
  }

  @Test
  void overlappingSumsHaveWhiteNoise() {
    Survey survey = survey(false, List.of(0.3), 8, Component.Ex);
    DataSet clean = Given.layered(Given.SEA, survey);
    DataSet data = clean.withErrors(row -> 0.02 * clean.value(row).abs());
    Misfit misfit = Misfit.of(data, windows(survey, 4));
    // Adding one standard deviation to one part of one row gives a column of the square root of the
    // residual's covariance.
    List<double[]> columns =
        IntStream.range(0, 2 * data.size())
            .mapToObj(
                n ->
                    misfit
                        .weighing()
                        .apply(
                            DataSet.of(
                                survey,
                                row ->
                                    data.value(row)
                                        .plus(
                                            row == n / 2
                                                ? new Complex(1 - n % 2, n % 2)
                                                    .times(data.error(row))
                                                : Complex.ZERO))))
            .toList();
    assertEquals(20, misfit.matrix().rows());
    for (int n = 0; n < 400; n++) {
      int i = n / 20;
      int j = n % 20;
      assertEquals(i == j ? 1 : 0, columns.stream().mapToDouble(c -> c[i] * c[j]).sum(), 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"false, ''", "true, ''", "false, impulse", "false, switch-on", "true, switch-off"})
  void inLayers(boolean land, String signal) {
    Earth start = land ? Given.LAND : Given.SEA;
    var rock =
        new Substrate(
            new double[] {400, 80, 900},
            new double[] {1.2, 40, 2, 7},
            new double[] {2.5, 60, 3, 7});
    Survey survey =
        signal.isEmpty()
            ? land
                ? survey(
                    true,
                    List.of(0.1, 3.0),
                    2,
                    Component.Ex,
                    Component.Ey,
                    Component.Hx,
                    Component.Hz)
                : survey(false, List.of(0.1, 3.0), 2, Component.values())
            : survey(land, List.of(0.1, 0.5, 3.0), 1, Component.Ex);
    Earth earth = Given.below(start, rock);
    var given =
        new Given(
            signal.isEmpty() ? Given.layered(earth, survey) : Given.traces(earth, survey, signal),
            start);
    Observations data =
        Observations.of(
            "data",
            Given.settings(new LayeredInversion(), signal.isEmpty() ? "" : "signal=" + signal),
            given,
            Progress.NONE);
    var gather =
        new InversionGather(
            "",
            new Vec3(0, 0, 0),
            data.rows(),
            data,
            new LevelEarths(start, data, true, Progress.NONE),
            Progress.NONE);
    GatherFit fit =
        GatherFit.of(
            gather,
            new Layering(rock, new TiedMap(Ties.none(11), List.of())),
            given,
            Progress.NONE);
    // The residual is against the layered solver itself, in units of a 2 % error.
    assertEquals(
        0, RealVectors.largest(fit.residual(new double[11])), signal.isEmpty() ? 1e-3 : 0.1);
    assertJacobianMatchesDifferences(fit);
  }

  private static void assertJacobianMatchesDifferences(GatherFit fit) {
    DMatrixRMaj jacobian = fit.jacobian(new double[11]);
    for (int k = 0; k < 11; k++) {
      int own = k;
      DoubleFunction<double[]> at =
          step -> fit.residual(RealVectors.of(11, n -> n == own ? step : 0));
      double[] column = RealVectors.of(jacobian.numRows, row -> jacobian.get(row, own));
      assertEquals(
          0,
          RealVectors.largest(
                  RealVectors.plus(
                      column, -500, RealVectors.plus(at.apply(1e-3), -1, at.apply(-1e-3))))
              / RealVectors.largest(column),
          1e-4,
          "unknown " + k);
    }
  }
}
