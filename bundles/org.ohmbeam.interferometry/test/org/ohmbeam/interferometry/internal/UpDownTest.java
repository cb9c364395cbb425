package org.ohmbeam.interferometry.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.solver.layered.internal.LayeredSolver;

/** The decomposition and the deconvolutions, against the layered solver and the closed forms. */
class UpDownTest {
  private static final Waves.Medium SEDIMENT = new Waves.Medium(Resistivity.isotropic(1), 0.25);

  private static Layer layer(double top, double rho) {
    return new Layer("", top, Resistivity.isotropic(rho));
  }

  private static Earth sea(double depth, boolean reservoir) {
    return new Earth(
        Stream.of(
                layer(Double.NEGATIVE_INFINITY, 1e8),
                layer(0, 0.3),
                layer(depth, 1),
                layer(depth + 1000, 100),
                layer(depth + 1100, 1))
            .limit(reservoir ? 5 : 3)
            .toList(),
        List.of());
  }

  private static DataSet record(
      Earth earth, List<Source> sources, int columns, int rows, double spacing, double z) {
    var survey = new Survey.Builder();
    for (Source source : sources) {
      for (int n = 0; n < columns * rows; n++) {
        var receiver =
            new Receiver(
                "R" + n,
                new Vec3(
                    spacing * (n % columns - (columns - 1) / 2.0),
                    spacing * (n / columns - (rows - 1) / 2.0),
                    z));
        (rows == 1
                ? List.of(Component.Ex, Component.Hy)
                : List.of(Component.Ex, Component.Ey, Component.Hx, Component.Hy))
            .forEach(c -> survey.add(0.25, source, receiver, c));
      }
    }
    var solver = new LayeredSolver();
    return solver
        .solve(earth, survey.build(), new Settings(solver, Map.of()), Progress.NONE)
        .data();
  }

  private static Source shot(double x, double z, double azimuth) {
    return new Source("T", new Vec3(x, 0, z), azimuth, 0, 0);
  }

  private static Illumination light(DataSet data, double aperture, boolean tapered) {
    return new Illumination(
        data.survey(),
        IntStream.range(0, data.size()).toArray(),
        ReceiverLattice.of(data.survey()),
        aperture,
        tapered);
  }

  private static Waves split(DataSet data, double aperture, boolean tapered) {
    Illumination light = light(data, aperture, tapered);
    return Waves.of(light.lattice, SEDIMENT, light.spectra(light.central(), data::value));
  }

  @Test
  void aSourceAboveSendsNothingUpAndThePartsAddUp() {
    DataSet data =
        record(
            new Earth(List.of(layer(Double.NEGATIVE_INFINITY, 1)), List.of()),
            List.of(shot(0, -600, 0)),
            200,
            200,
            150,
            0);
    Waves waves = split(data, 0, true);
    for (int mode = 0; mode < 2; mode++) {
      assertEquals(
          0,
          FieldArrays.norm(waves.parts()[mode][Waves.UP], k -> true)
              / FieldArrays.norm(waves.parts()[mode][Waves.DOWN], k -> true),
          1e-4);
    }
    double[] down = waves.field(Waves.DOWN, 0, false);
    double[] up = waves.field(Waves.UP, 0, false);
    int node = 200 * 95 + 110;
    assertEquals(
        0,
        FieldArrays.get(down, node)
            .plus(FieldArrays.get(up, node))
            .over(data.value(4 * node))
            .minus(Complex.ONE)
            .abs(),
        1e-9);
    // Mirroring in the receivers' plane keeps the horizontal E and reverses H, which puts the
    // source below.
    Waves below =
        split(
            DataSet.of(data.survey(), row -> data.value(row).times(row % 4 < 2 ? 1 : -1)), 0, true);
    assertEquals(
        0,
        FieldArrays.norm(below.parts()[0][Waves.DOWN], k -> true)
            / FieldArrays.norm(below.parts()[0][Waves.UP], k -> true),
        0.01);
  }

  @Test
  void theMapIsSeenFromAbove() {
    DataSet data = record(sea(200, false), List.of(shot(0, 100, 0)), 8, 8, 50, 200);
    Illumination light = light(data, 0, true);
    var view = new UpDownView(light, light.fields(0, data::value).get(0), split(data, 0, true));
    view.addFields(Optional.empty(), new double[64]);
    Panel map = view.results(Optional.empty(), 0).figures().get(0).panels().get(1);
    // The rows run along x, so the distance across them is y.
    assertEquals(Axis.mapY().scale(), map.y().scale());
  }

  @Test
  void theFormulaHasThePublishedValues() {
    assertEquals(
        0,
        SEDIMENT
            .reflection(sea(200, true), 200, 0, 0)
            .minus(new Complex(0.002866, -0.008605))
            .abs(),
        1e-6);
    assertEquals(
        0,
        SEDIMENT
            .reflection(sea(1000, true), 1000, 0, 9.425e-4)
            .minus(new Complex(-0.01054, -0.06440))
            .abs(),
        1e-5);
  }

  @ParameterizedTest
  @CsvSource({"200, 180", "1000, 180", "1000, 400"})
  void theResponseIsThatOfTheFormulaUnderAnyWater(double depth, double height) {
    Earth earth = sea(depth, true);
    Waves waves =
        split(record(earth, List.of(shot(0, depth - height, 0)), 400, 400, 60, depth), 0, true);
    var layered = new LayeredDeconvolution(waves.lattice());
    layered.add(waves);
    List<LayeredDeconvolution.Ring> rings =
        layered.rings(0, 1e-4).stream().filter(ring -> ring.kappa() < 4e-3).toList();
    assertTrue(rings.size() > 20);
    // Of a peak of 0.1.
    rings.forEach(
        ring ->
            assertEquals(
                0,
                ring.response().minus(SEDIMENT.reflection(earth, depth, 0, ring.kappa())).abs(),
                2e-3,
                "at " + ring.kappa()));
  }

  @Test
  void aTaperLetsReceiversStandAKilometreApart() {
    List<Source> shots =
        IntStream.range(0, 100)
            .mapToObj(n -> new Source("T" + n, new Vec3(100 * n - 4950, 0, 100), 0, 0, 100))
            .toList();
    DataSet dense = record(sea(200, true), shots, 801, 1, 50, 200);
    DataSet sparse = record(sea(200, true), shots, 41, 1, 1000, 200);
    BiFunction<Boolean, Integer, Double> miss =
        (tapered, direction) -> {
          double[] fine = split(dense, 10_000, tapered).field(direction, 0, false);
          double[] coarse = split(sparse, 10_000, tapered).field(direction, 0, false);
          IntPredicate inner = n -> n > 4 && n < 36;
          return FieldArrays.norm(
                  FieldArrays.of(
                      41, n -> FieldArrays.get(coarse, n).minus(FieldArrays.get(fine, 20 * n))),
                  inner)
              / FieldArrays.norm(coarse, inner);
        };
    assertTrue(miss.apply(true, Waves.DOWN) < 0.01 && miss.apply(true, Waves.UP) < 0.01);
    assertTrue(miss.apply(false, Waves.UP) > 0.01);
  }

  @Test
  void randomDowngoingFieldsGiveTheResponseBack() {
    var random = new Random(5);
    Supplier<double[]> vector = () -> random.doubles(12).map(v -> v - 0.5).toArray();
    List<double[]> response = Stream.generate(vector).limit(6).toList();
    List<double[]> down = Stream.generate(vector).limit(9).toList();
    List<double[]> up =
        down.stream()
            .map(
                d ->
                    FieldArrays.of(
                        6,
                        i ->
                            IntStream.range(0, 6)
                                .mapToObj(
                                    j ->
                                        FieldArrays.get(response.get(i), j)
                                            .times(FieldArrays.get(d, j))
                                            .times(50))
                                .reduce(Complex.ZERO, Complex::plus)))
            .toList();
    MatrixDeconvolution found = MatrixDeconvolution.of(down, up, 1e-7, 50);
    for (int n = 0; n < 36; n++) {
      assertEquals(
          0,
          MatrixDeconvolution.get(found.response(), n / 6, n % 6)
              .minus(FieldArrays.get(response.get(n / 6), n % 6))
              .abs(),
          1e-9);
      assertEquals(
          n / 6 == n % 6 ? 1 : 0,
          MatrixDeconvolution.get(found.resolution(), n / 6, n % 6).abs(),
          1e-9);
    }
  }

  @Test
  void anObliqueLineIsALattice() {
    var survey = new Survey.Builder();
    IntStream.range(0, 12)
        .forEach(
            n ->
                survey.add(
                    1,
                    shot(0, 0, 210),
                    new Receiver(
                        "R" + n,
                        Vec3.direction(30, 0).times(100 * ((5 * n) % 12)).plus(new Vec3(7, 0, 50))),
                    Component.Ex));
    ReceiverLattice lattice = ReceiverLattice.of(survey.build());
    assertEquals(0, lattice.u().minus(Vec3.direction(210, 0)).norm(), 1e-9);
    assertEquals(
        List.of(12, 1, 11, 6),
        List.of(lattice.columns(), lattice.rows(), lattice.nodes()[0], lattice.nodes()[1]));
  }
}
