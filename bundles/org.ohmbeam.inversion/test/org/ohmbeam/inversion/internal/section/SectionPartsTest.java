package org.ohmbeam.inversion.internal.section;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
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
import org.ohmbeam.core.internal.provisional.DenseLinearisation;
import org.ohmbeam.core.internal.provisional.Linearisation;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.Ties;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.optimise.QuadraticRegulariser;
import org.ohmbeam.inversion.internal.optimise.RealVectors;
import org.ohmbeam.inversion.internal.provisional.TiedMap;

/** The residuals, the cells and the stations of a section, with a made-up linear solver. */
class SectionPartsTest {
  private static final Layer AIR =
      new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8));
  private static final Earth START =
      new Earth(
          List.of(
              AIR,
              new Layer("sea", 0, Resistivity.isotropic(0.3)),
              new Layer("mud", 1000, Resistivity.isotropic(1)),
              new Layer("chalk", 1600, Resistivity.isotropic(4))),
          List.of());

  private static Settings settings(String... more) {
    var given = new HashMap<>(Map.of("data", "d", "start", "s"));
    Stream.of(more).forEach(pair -> given.put(pair.split("=")[0], pair.split("=")[1]));
    return new Settings(new SectionInversion(), given);
  }

  /** Five sources and three receivers along x, at the depths and the sideways places given. */
  private static Survey line(DoubleUnaryOperator seabed, double aside) {
    var survey = new Survey.Builder();
    for (int n = 0; n < 15; n++) {
      double x = -4000 + 2000 * (n / 3);
      double at = -1500 + 1500 * (n % 3);
      survey.add(
          0.5,
          new Source(
              "T" + n / 3,
              new Vec3(x, n / 3 == 2 ? aside : 0, seabed.applyAsDouble(x) - 50),
              0,
              0,
              0),
          new Receiver("R" + n % 3, new Vec3(at, 0, seabed.applyAsDouble(at))),
          Component.Ex);
    }
    return survey.build();
  }

  /** Values exp(b + A m) for each part, with random b and A. */
  private static Sensitivities madeUp(Survey survey, int size) {
    double[][] slopes =
        IntStream.range(0, 2 * survey.size())
            .mapToObj(n -> new Random(7919L * n).doubles(size + 1, -1, 1).toArray())
            .toArray(double[][]::new);
    var space = new ModelSpace.LayersAndBodies(START);
    return (model, progress) -> {
      double[] values =
          RealVectors.of(
              slopes.length, n -> Math.exp(slopes[n][size] + RealVectors.dot(model, slopes[n])));
      return DenseLinearisation.of(
          space,
          model,
          () -> values,
          ties ->
              IntStream.range(0, values.length)
                  .mapToObj(n -> ties.gathered(RealVectors.scaled(values[n], slopes[n])))
                  .toArray(double[][]::new));
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"amplitude-phase", "complex", "amplitude"})
  void theGradientIsThatOfTheMisfitWithTheReceiversSolvedFor(String form) {
    Survey survey = line(x -> 1000, 0);
    var map = new TiedMap(Ties.none(8), Collections.nCopies(8, new Interval(-9, 9)));
    double[] truth = madeUp(survey, 8).at(new double[8]).values();
    DataSet observed =
        DataSet.of(survey, row -> new Complex(truth[2 * row], truth[2 * row + 1]).times(1.03))
            .withErrors(row -> row == 4 ? 2 : 0.05);
    var residuals =
        new SectionResiduals(
            map,
            observed,
            survey,
            settings("fit=" + form, "gain-error=0.05", "heading-error=5"),
            rows -> madeUp(rows, 8));
    double[] at = new Random(1).doubles(8, -0.03, 0.03).toArray();
    double[] v = new Random(2).doubles(8, -1, 1).toArray();
    DoubleUnaryOperator misfit =
        step -> {
          double[] r = residuals.residual(RealVectors.plus(at, step, v), Progress.NONE);
          return RealVectors.dot(r, r) / 2;
        };
    Linearisation linear = residuals.at(at, Progress.NONE);
    double slope = RealVectors.dot(linear.transposedTimes(linear.values()), v);
    assertEquals(
        (misfit.applyAsDouble(1e-6) - misfit.applyAsDouble(-1e-6)) / 2e-6,
        slope,
        1e-4 * Math.abs(slope));
    double[] w = new Random(3).doubles(linear.values().length).toArray();
    assertEquals(
        RealVectors.dot(w, linear.times(v)), RealVectors.dot(linear.transposedTimes(w), v), 1e-9);
  }

  @Test
  void aReceiversGainAndHeadingAreFound() {
    Survey survey = line(x -> 1000, 0);
    var map = new TiedMap(Ties.none(8), Collections.nCopies(8, new Interval(-9, 9)));
    Function<Survey, Sensitivities> solver = rows -> madeUp(rows, 8);
    // The made-up solver gives the turned sensors the fifteen rows after the real ones.
    double[] values =
        solver
            .apply(survey.part(IntStream.range(0, 30).map(n -> n % 15).toArray()))
            .at(new double[8])
            .values();
    IntFunction<Complex> value = row -> new Complex(values[2 * row], values[2 * row + 1]);
    DataSet observed =
        DataSet.of(
                survey,
                row ->
                    row % 3 != 1
                        ? value.apply(row)
                        : value
                            .apply(row)
                            .times(Math.cos(0.1))
                            .plus(value.apply(15 + row).times(Math.sin(0.1)))
                            .times(1.08))
            .withErrors(row -> 1e-4);
    List<SectionResiduals.Correction> found =
        new SectionResiduals(
                map, observed, survey, settings("gain-error=0.05", "heading-error=5"), solver)
            .fit(new double[8], Progress.NONE)
            .corrections();
    assertEquals(Math.log(1.08), found.get(1).gain(), 1e-4);
    assertEquals(0.1, found.get(1).turn(), 1e-4);
    assertEquals(0, found.get(0).turn(), 1e-4);
  }

  private static SectionCells cells(String... more) {
    return new SectionCells(
        SurveyLine.of(line(x -> 1000, 0), START, settings(more), Progress.NONE),
        5500,
        settings(more));
  }

  @Test
  void cellsFollowTheLayersAndHoldTheStart() {
    SectionCells cells = cells("cell-width=1000");
    for (double z : new double[] {999, 1001, 1599, 1601, 1e5}) {
      assertEquals(
          START.resistivityAt(new Vec3(300, 0, z)),
          cells.space.start().resistivityAt(new Vec3(300, 7e4, z)));
    }
    SectionCells fixed = cells("cell-width=1000", "fixed=mud");
    assertTrue(Arrays.stream(fixed.layout.free()).allMatch(cell -> fixed.centre(cell).z() > 1600));
    assertTrue(
        assertThrows(InputException.class, () -> cells("fixed=salt"))
            .getMessage()
            .contains("no 'salt'; it has mud, chalk"));
  }

  @Test
  void aJumpAtABreakCostsAlmostNothing() {
    ToDoubleFunction<SectionCells> cost =
        cells -> {
          int size = cells.layout.size();
          return new QuadraticRegulariser.Smooth()
              .penalty(cells.layout, RealVectors.of(size, n -> 1), new double[size], settings())
              .value(RealVectors.of(size, n -> cells.centre(cells.cellOf(n)).z() > 1600 ? 1 : 0));
        };
    assertEquals(
        0,
        cost.applyAsDouble(cells("cell-width=1000", "breaks=chalk", "reference-length=1e9"))
            / cost.applyAsDouble(cells("cell-width=1000")),
        1e-3);
  }

  @Test
  void aLevelStartGetsItsSeabedFromTheStations() {
    var warnings = new ArrayList<String>();
    Earth start =
        SurveyLine.of(
                line(x -> 1000 + 0.03 * x, 0),
                START,
                settings(),
                Progress.NONE.warningsTo(warnings::add))
            .start();
    assertEquals(1045, start.groundAt(1500, 0), 1e-6);
    assertEquals(880, start.groundAt(-4000, 900), 1e-6);
    assertEquals(1, warnings.size(), warnings.toString());
  }

  @Test
  void faultyStationsAreNamed() {
    Function<Survey, String> refusal =
        survey ->
            assertThrows(
                    InputException.class,
                    () -> SurveyLine.of(survey, START, settings(), Progress.NONE))
                .getMessage();
    assertTrue(
        refusal
            .apply(line(x -> 1200, 0))
            .startsWith("source 'T0' at (-4000, 0, 1150) lies 150 m inside the rock"));
    assertTrue(
        refusal
            .apply(line(x -> -1000, 0))
            .startsWith("source 'T0' at (-4000, 0, -1050) lies in the air"));
    assertTrue(
        refusal.apply(line(x -> 1000, 2500)).contains("not form one straight line: source 'T2'"));
    var warnings = new ArrayList<String>();
    SurveyLine.of(line(x -> 900, 400), START, settings(), Progress.NONE.warningsTo(warnings::add));
    assertTrue(warnings.get(0).startsWith("The line is crooked: source 'T2'"), warnings.toString());
    assertTrue(warnings.get(1).contains("floats 100 m above the seabed"), warnings.toString());
  }
}
