package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Linearisation;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.internal.provisional.Substrate;
import org.ohmbeam.core.internal.provisional.Sums;
import org.ohmbeam.core.internal.provisional.Ties;
import org.ohmbeam.core.spi.Executor;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.FileInputs;
import org.ohmbeam.workflow.internal.cluster.Cluster;
import org.ohmbeam.workflow.internal.cluster.Worker;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/** The derivatives of every solver, obtained as an analysis of a third party would obtain them. */
class SensitivitiesTest {
  private static final Catalogue CATALOGUE = Catalogue.installed(warning -> {});
  private static final Earth SEA =
      new Earth(
          List.of(
              new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8)),
              new Layer("sea", 0, Resistivity.isotropic(0.3)),
              new Layer("rock", 300, new Resistivity(1.5, 2))),
          List.of());
  private static final Earth TARGET =
      new Earth(
          SEA.layers(),
          List.of(
              new Body(
                  "box",
                  new Box(
                      new Interval(-400, 400), new Interval(-400, 400), new Interval(700, 900), 0),
                  new Resistivity(8, 12))));

  /** Each receiver measures Ex and Hy. With more than four shots, the receivers are the senders. */
  private static Survey survey(int shots) {
    var rows = new Survey.Builder();
    for (Receiver receiver :
        List.of(
            new Receiver("A", new Vec3(813, -129, 300), 20, 0, 0),
            new Receiver("B", new Vec3(1571, 233, 300)))) {
      for (Component component : List.of(Component.Ex, Component.Hy)) {
        for (int n = 0; n < shots; n++) {
          rows.add(
              0.3,
              new Source("T" + n, new Vec3(-1930 + 211 * n, 37, 243), 12, 0, n % 2 * 170),
              receiver,
              component);
        }
      }
    }
    return rows.build();
  }

  /** Twelve cells, of which one is not free. */
  private static ModelSpace cells() {
    var grid =
        new Grid(
            new double[] {-1050, -350, 350, 1050},
            new double[] {-700, 0, 700},
            new double[] {450, 750, 1050});
    double[] rho = IntStream.range(0, 12).mapToDouble(c -> c == 4 ? Double.NaN : 2).toArray();
    return new ModelSpace.Cells(SEA, new Cube(grid, rho, rho));
  }

  private static ModelSpace space(String kind) {
    return switch (kind) {
      case "cells" -> cells();
      case "layers" ->
          new ModelSpace.Layers(
              SEA,
              300,
              new Substrate(
                  new double[] {400, 80}, new double[] {1.2, 40, 2}, new double[] {2.5, 60, 3}));
      case "sea" -> new ModelSpace.LayersAndBodies(SEA);
      default -> new ModelSpace.LayersAndBodies(TARGET);
    };
  }

  /** Steered sums of each pair of neighbouring shots. */
  private static Sums pairs(Survey survey) {
    return Sums.of(
        IntStream.range(0, survey.size() / 2)
            .mapToObj(
                s ->
                    (Map<Integer, Complex>)
                        new TreeMap<>(
                            Map.of(2 * s, Complex.ONE, 2 * s + 1, Complex.polar(0.8, -0.7))))
            .toList());
  }

  private static Sensitivities of(SensitivityProblem problem) {
    return Sensitivities.of(new FileInputs(new Engine(CATALOGUE)), problem);
  }

  private static double[] random(int size, long seed) {
    return new Random(seed).doubles(size, -1, 1).toArray();
  }

  private static double dot(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(n -> x[n] * y[n]).sum();
  }

  private static double[] plus(double[] x, double a, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(n -> x[n] + a * y[n]).toArray();
  }

  /** Divides each value by the modulus of its datum, so that E and H count alike. */
  private static double[] relative(double[] vector, double[] data) {
    return IntStream.range(0, vector.length)
        .mapToDouble(n -> vector[n] / Math.hypot(data[n / 2 * 2], data[n / 2 * 2 + 1]))
        .toArray();
  }

  private static void assertClose(double[] expected, double[] actual, double tolerance) {
    double[] error = plus(actual, -1, expected);
    assertEquals(0, Math.sqrt(dot(error, error) / dot(expected, expected)), tolerance);
  }

  /** Holds J·v, Jᵀ·w and the rows to one another. */
  private static void assertOneMatrix(Linearisation linear, double[] v, double[] values) {
    double[] w = relative(random(values.length, 3), values);
    double[] forward = linear.times(v);
    double[] backward = linear.transposedTimes(w);
    assertEquals(1, dot(forward, w) / dot(v, backward), 1e-6);
    // The first block ends between the real and the imaginary part of a datum.
    double[][] rows =
        Stream.of(linear.rows(0, 3), linear.rows(3, values.length))
            .flatMap(Stream::of)
            .toArray(double[][]::new);
    assertClose(
        relative(forward, values),
        relative(Stream.of(rows).mapToDouble(row -> dot(row, v)).toArray(), values),
        1e-6);
    double[] summed = new double[v.length];
    for (int row = 0; row < rows.length; row++) {
      summed = plus(summed, w[row], rows[row]);
    }
    assertClose(backward, summed, 1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "grid, cells, 2, false",
    "grid, cells, 6, true",
    "grid, cells, 5, false",
    "hybrid, cells, 2, false",
    "hybrid, cells, 10, true",
    "layered, layers, 2, false",
    "layered, layers, 4, true",
    "auto, sea, 2, true",
    "integral, body, 1, false"
  })
  void productsAndRowsAreTheDerivative(String solver, String kind, int shots, boolean steered) {
    Survey survey = survey(shots);
    ModelSpace space = space(kind);
    Sensitivities data =
        of(
            new SensitivityProblem(
                solver,
                Map.of("tolerance", "1e-10", "cell-size", "400"),
                space,
                survey,
                steered ? pairs(survey) : Sums.single(survey.size()),
                SensitivityProblem.Accuracy.EXACT));
    double[] model = random(space.size(), 1);
    double[] v = random(space.size(), 2);
    Linearisation linear = data.at(model);
    double[] values = linear.values();
    assertOneMatrix(linear, v, values);
    double[] slope = linear.times(v);
    double[] difference =
        plus(data.at(plus(model, 1e-3, v)).values(), -1, data.at(plus(model, -1e-3, v)).values());
    assertClose(
        relative(Arrays.stream(difference).map(d -> d / 2e-3).toArray(), values),
        relative(slope, values),
        1e-4);
  }

  @Test
  void approximateProductsStillBelongToOneMatrix() {
    Survey survey = survey(2);
    Linearisation linear =
        of(new SensitivityProblem(
                "hybrid",
                Map.of(),
                cells(),
                survey,
                Sums.single(survey.size()),
                new SensitivityProblem.Accuracy(1, true, 200)))
            .at(random(24, 1));
    assertOneMatrix(linear, random(24, 2), linear.values());
  }

  /** Cells that repeat the rock around them must give the data of the layers. */
  @Test
  void valuesAreTheWholeField() {
    Survey survey = survey(2);
    double[] model = IntStream.range(0, 24).mapToDouble(n -> n < 12 ? Math.log(0.75) : 0).toArray();
    double[] layered =
        Sums.single(survey.size())
            .of(new Engine(CATALOGUE).simulate(SEA, survey, Progress.NONE)::value);
    assertClose(
        relative(layered, layered),
        relative(
            of(new SensitivityProblem("hybrid", Map.of(), cells(), survey)).at(model).values(),
            layered),
        1e-9);
  }

  /** Scaling all rock alike is one tied unknown. The layered solver's derivative is the truth. */
  @Test
  void aGridSolverIsDifferencedOnOneGrid() {
    Survey survey = survey(1);
    int none = Ties.FIXED;
    var rock = new Substrate(new double[0], new double[] {1.5}, new double[] {2});
    Linearisation exact =
        of(new SensitivityProblem(
                "layered", Map.of(), new ModelSpace.Layers(SEA, 300, rock), survey))
            .at(new double[2]);
    Linearisation grid =
        of(new SensitivityProblem("grid", Map.of("resolution", "coarse"), space("sea"), survey))
            .at(new double[6])
            .tied(new Ties(new int[] {none, none, 0, none, none, 0}));
    assertClose(
        relative(exact.times(new double[] {1, 1}), exact.values()),
        relative(grid.times(new double[] {1}), exact.values()),
        0.1);
  }

  @Test
  void faultsAreNamed() {
    var cells = new SensitivityProblem("integral", Map.of(), cells(), survey(1));
    assertTrue(
        assertThrows(InputException.class, () -> of(cells))
            .getMessage()
            .contains("no derivatives for cells"));
    for (String kind : List.of("cells", "layers", "sea")) {
      Sensitivities data = of(new SensitivityProblem("auto", Map.of(), space(kind), survey(1)));
      assertTrue(
          assertThrows(InputException.class, () -> data.at(new double[1]))
              .getMessage()
              .contains("the model has 1 entries"));
    }
  }

  /** Runs each task in this process, from the files that a node would read. */
  private record InProcess(AtomicInteger count) implements Executor {
    @Override
    public String id() {
      return "in-process";
    }

    @Override
    public String title() {
      return "In process";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of();
    }

    @Override
    public void run(Path folder, List<Task> tasks, Settings settings, Progress progress) {
      for (Task task : tasks) {
        count.incrementAndGet();
        Worker.run(
            CATALOGUE, folder, Integer.parseInt(task.command().get(task.command().size() - 1)));
      }
    }
  }

  @Test
  void aClusterGivesTheSameBits(@TempDir Path folder) {
    var rows = new Survey.Builder();
    Survey one = survey(2);
    for (int row = 0; row < 2 * one.size(); row++) {
      rows.add(
          row % 2 == 0 ? 0.3 : 1,
          one.source(row / 2),
          one.receiver(row / 2),
          one.component(row / 2));
    }
    var problem =
        new SensitivityProblem("hybrid", Map.of("tolerance", "1e-4"), cells(), rows.build());
    var executor = new InProcess(new AtomicInteger());
    var catalogue =
        new Catalogue(
            CATALOGUE.solvers(), CATALOGUE.analyses(), CATALOGUE.formats(), List.of(executor));
    Engine engine =
        new Engine(catalogue).on(() -> Cluster.of(catalogue, executor.id(), Map.of(), folder));
    Linearisation far = Sensitivities.of(new FileInputs(engine), problem).at(random(24, 1));
    Linearisation near = of(problem).at(random(24, 1));
    double[] w = random(problem.values(), 2);
    assertArrayEquals(near.values(), far.values());
    assertArrayEquals(near.times(random(24, 3)), far.times(random(24, 3)));
    assertArrayEquals(near.transposedTimes(w), far.transposedTimes(w));
    assertArrayEquals(near.columnPower(w), far.columnPower(w));
    assertArrayEquals(near.rows(1, 6), far.rows(1, 6));
    assertEquals(10, executor.count().get());
  }
}
