package org.ohmbeam.solver.integral.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.internal.provisional.Divisible;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.solver.layered.internal.Background;
import org.ohmbeam.solver.layered.internal.LayeredSolver;

/**
 * Computes the fields of bounded bodies in a layered VTI earth by the volume integral {@link
 * Equation}. Only the bodies are cut into cells. Each frequency is solved on two meshes or more,
 * and the change between the last two is reported as the error.
 */
public final class IntegralSolver implements Solver, Divisible {
  private static final Parameter CELL_SIZE =
      Parameter.number(
          "cell-size", "m", 0.01, 1e5, "The largest width of a cell; automatic if not given.");
  private static final Parameter ACCURACY =
      Parameter.number(
              "accuracy",
              "",
              1e-4,
              0.2,
              "Automatic cells are halved until the estimated relative error is below this, as long as that is quick.")
          .orElse(0.01);
  private static final Parameter TOLERANCE =
      Parameter.number("tolerance", "", 1e-14, 0.1, "The relative residual at which a solve stops.")
          .orElse(1e-5)
          .labelled("Residual tolerance");

  private static final Parameter DRAFT =
      Parameter.flag(
          "draft",
          false,
          "A quick look: cells twice as large, few iterations and no error estimate.");

  /** With automatic cells, a result whose estimated error is above this is refused. */
  private static final double WORST = 0.25;

  /**
   * A layer of this resistivity or more, in Ω·m, cannot hold a body, be it air or rock. The
   * iteration slows down as the contrast of body and layer grows, and stalls for a conductor in an
   * insulator.
   */
  private static final double INSULATOR = 1e6;

  private final Solver layered = new LayeredSolver();

  private interface Solve {
    Complex[] on(Mesh mesh, double tolerance, Progress progress);
  }

  /** The result for one frequency. */
  private record Outcome(Complex[] values, Mesh mesh, ErrorEstimate error) {
    static final int FIGURES = 4;

    /**
     * The result as plain numbers: the cell size, the unknowns and the two error estimates,
     * followed by the real and imaginary part of each value.
     */
    double[] packed() {
      return DoubleStream.concat(
              DoubleStream.of(
                  mesh.lattice().cellSize(), mesh.unknowns(), error.typical(), error.largest()),
              Stream.of(values).flatMapToDouble(v -> DoubleStream.of(v.re(), v.im())))
          .toArray();
    }
  }

  @Override
  public String id() {
    return "integral";
  }

  @Override
  public String title() {
    return "Volume integral equation";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(CELL_SIZE, ACCURACY, TOLERANCE, DRAFT);
  }

  @Override
  public int rank() {
    return 20;
  }

  @Override
  public Optional<String> objection(Earth earth, Survey survey) {
    for (Body body : earth.bodies()) {
      if (body.shape() instanceof Cube || body.shape() instanceof Lens) {
        return Optional.of("body '" + body.name() + "' is a cube, or lies between surfaces");
      }
      if (!body.shape().isBounded()) {
        return Optional.of("body '" + body.name() + "' is unbounded; give it all six bounds");
      }
      for (int n = 0; n < earth.layers().size(); n++) {
        Layer layer = earth.layers().get(n);
        if (layer.resistivity().horizontal() >= INSULATOR
            && earth.depthsOf(n).overlaps(body.shape().depths())) {
          return Optional.of(
              earth.roleOf(n) == Layer.Role.AIR
                  ? "body '" + body.name() + "' reaches into the air (z is positive down)"
                  : "body '%s' reaches into layer '%s', of 1e6 ohm-m or more; the iteration does not converge at such a contrast"
                      .formatted(body.name(), layer.name()));
        }
      }
      var alone = new Earth(earth.layers(), List.of(body));
      for (Source source : survey.sources()) {
        if (CellSizes.clearance(alone, source) == 0) {
          return Optional.of(
              "source '%s' lies in or on body '%s'".formatted(source.name(), body.name()));
        }
      }
    }
    return layered.objection(earth.withoutBodies(), survey);
  }

  /**
   * Estimates time and memory from rates that were measured on the examples. The estimate is good
   * to a factor of about three.
   */
  @Override
  public Cost cost(Earth earth, Survey survey, Settings settings) {
    Cost cost = Solver.super.cost(earth, survey, settings);
    if (earth.bodies().isEmpty()) {
      return cost;
    }
    var sizes = new CellSizes(earth, survey);
    double solves =
        Math.min(25, 2 * Math.sqrt(Math.min(survey.sources().size(), survey.receivers().size())));
    double stations = survey.sources().size() + survey.receivers().size();
    for (double frequency : survey.frequencies()) {
      Mesh mesh = sizes.mesh(frequency, settings.number(CELL_SIZE, sizes.automatic(frequency)), 1);
      double seconds =
          0.5 + 1e-8 * mesh.kernelBytes() * (1 + solves) + 4e-7 * mesh.unknowns() * stations;
      cost = cost.then(new Cost(seconds, 2e8 + CellSizes.bytes(mesh)));
    }
    return cost;
  }

  @Override
  public Solution solve(Earth earth, Survey survey, Settings settings, Progress progress) {
    refuse(objection(earth, survey));
    Solution plain =
        layered.solve(
            earth.withoutBodies(), survey, new Settings(layered, Map.of()), progress.part(0, 0.05));
    if (earth.bodies().isEmpty() || survey.size() == 0) {
      return plain;
    }
    var sizes = new CellSizes(earth, survey);
    int[][] rows = survey.rowsByFrequency();
    var results = new ArrayList<double[]>();
    for (int f = 0; f < rows.length; f++) {
      results.add(
          refine(
                  earth,
                  sizes,
                  plain.data(),
                  rows[f],
                  settings,
                  progress.part(0.05, 1).part(f / (double) rows.length, (f + 1.0) / rows.length))
              .packed());
    }
    return assemble(earth, survey, settings, results, progress.part(1, 1));
  }

  /** There is one task for each frequency, since the sources of a frequency share their solves. */
  @Override
  public int tasks(Earth earth, Survey survey, Settings settings) {
    return earth.bodies().isEmpty() ? 0 : survey.frequencies().size();
  }

  @Override
  public double[] task(
      Earth earth, Survey survey, Settings settings, int index, Progress progress) {
    DataSet plain =
        layered
            .solve(
                earth.withoutBodies(),
                survey,
                new Settings(layered, Map.of()),
                progress.part(0, 0.05))
            .data();
    return refine(
            earth,
            new CellSizes(earth, survey),
            plain,
            survey.rowsByFrequency()[index],
            settings,
            progress.part(0.05, 1))
        .packed();
  }

  @Override
  public Solution assemble(
      Earth earth, Survey survey, Settings settings, List<double[]> results, Progress progress) {
    if (results.isEmpty()) {
      return solve(earth, survey, settings, progress);
    }
    long inside = new CellSizes(earth, survey).receiversInside();
    if (inside > 0) {
      progress.warn(
          inside
              + " receivers lie in or on a body, where E is less accurate, above all near its edges.");
    }
    int[][] rows = survey.rowsByFrequency();
    double[] real = new double[survey.size()];
    double[] imag = new double[survey.size()];
    for (int f = 0; f < rows.length; f++) {
      for (int i = 0; i < rows[f].length; i++) {
        real[rows[f][i]] = results.get(f)[Outcome.FIGURES + 2 * i];
        imag[rows[f][i]] = results.get(f)[Outcome.FIGURES + 2 * i + 1];
      }
    }
    // Each figure of merit is the worst over the frequencies.
    IntToDoubleFunction most =
        n -> results.stream().mapToDouble(result -> result[n]).max().orElseThrow();
    return new Solution(
        new DataSet(survey, real, imag),
        List.of(
            new Merit("cell_size", "Cell size", most.applyAsDouble(0), "m"),
            new Merit("unknowns", "Unknowns", most.applyAsDouble(1), ""),
            new Merit(
                "error_estimate",
                "Estimated error of 95 % of the data",
                100 * most.applyAsDouble(2),
                "%"),
            new Merit(
                "largest_error_estimate",
                "Largest estimated error",
                100 * most.applyAsDouble(3),
                "%")));
  }

  /**
   * Solves one frequency, first with cells twice as large as chosen and then with the chosen ones.
   * Automatic cells are then halved for as long as the error is too large and the finer mesh is
   * quick to solve.
   */
  private static Outcome refine(
      Earth earth,
      CellSizes sizes,
      DataSet plain,
      int[] rows,
      Settings settings,
      Progress progress) {
    double frequency = plain.survey().frequency(rows[0]);
    boolean automatic = !settings.has(CELL_SIZE);
    // Cells that the user makes smaller than the automatic ones get thinner sheets too.
    double usual = sizes.automatic(frequency);
    double wanted = settings.number(CELL_SIZE, usual);
    double h = Math.max(usual, wanted);
    Mesh mesh = sizes.mesh(frequency, h, wanted / h);
    refuse(CellSizes.objection(mesh));
    var background = new Background(earth, frequency);
    double tolerance = settings.number(TOLERANCE);
    Solve solve =
        (cells, residual, step) -> {
          var equation = new Equation(earth, background, cells, step.part(0, 0.25));
          return new Scattering(equation, plain, rows, residual).solve(step.part(0.25, 1));
        };
    if (settings.flag(DRAFT)) {
      Mesh rough = sizes.mesh(frequency, h, 2 * wanted / h);
      return new Outcome(
          solve.on(rough, Math.max(1e-3, tolerance), progress),
          rough,
          new ErrorEstimate(Double.NaN, Double.NaN));
    }
    // The coarse mesh only serves the error estimate, which needs fewer digits.
    Complex[] coarse =
        solve.on(
            sizes.mesh(frequency, h, 2 * wanted / h),
            Math.min(0.1, 10 * tolerance),
            progress.part(0, 0.15));
    Progress rest = progress.part(0.15, 1);
    for (double level = 0.5; ; level /= 2) {
      Mesh finer = sizes.mesh(frequency, h, level);
      boolean last = !automatic || !sizes.isModest(finer) || CellSizes.objection(finer).isPresent();
      Complex[] fine = solve.on(mesh, tolerance, last ? rest : rest.part(0, 0.4));
      var outcome = new Outcome(fine, mesh, ErrorEstimate.between(coarse, fine, plain, rows));
      if (last || outcome.error().typical() <= settings.number(ACCURACY)) {
        judge(earth, outcome, frequency, settings, progress);
        return outcome;
      }
      coarse = fine;
      mesh = finer;
      rest = rest.part(0.4, 1);
    }
  }

  /** Refuses automatic cells whose error is far too large, and warns of a doubtful result. */
  private static void judge(
      Earth earth, Outcome outcome, double frequency, Settings settings, Progress progress) {
    double h = outcome.mesh().lattice().cellSize();
    double error = outcome.error().typical();
    String finding =
        "the estimated error at %s Hz is %s with cells of %s m"
            .formatted(Numbers.brief(frequency), Numbers.percent(error), Numbers.rounded(h, 3));
    if (!(error <= WORST) && !settings.has(CELL_SIZE)) {
      throw new InputException(
          finding + ", and smaller cells would be slow. Set cell-size to solve all the same");
    }
    if (error > 2 * settings.number(ACCURACY)) {
      progress.warn("Integral solver: " + finding + ". A smaller cell-size lowers it.");
    }
    for (Body body : earth.bodies()) {
      if (CellLattice.sides(body.shape()).min() < h * (1 - CellLattice.SLACK)) {
        progress.warn(
            "Body '%s' is narrower than a cell (%s m); the error estimate may not cover it."
                .formatted(body.name(), Numbers.rounded(h, 3)));
      }
    }
  }

  private static void refuse(Optional<String> objection) {
    if (objection.isPresent()) {
      throw new InputException(objection.get());
    }
  }
}
