package org.ohmbeam.solver.grid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.provisional.Differentiable;
import org.ohmbeam.core.internal.provisional.Divisible;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.internal.run.SharedGrid;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.solver.grid.internal.design.Budget;
import org.ohmbeam.solver.grid.internal.design.GridDesign;
import org.ohmbeam.solver.grid.internal.design.SolvePlan;
import org.ohmbeam.solver.layered.internal.Background;
import org.ohmbeam.solver.layered.internal.LayeredSolver;

/**
 * The common part of the grid and the hybrid solver. With an automatic grid, both solve twice, the
 * second time with every cell halved. The error is of second order in the cell size, so a third of
 * the change between the two is added to the finer result (Richardson extrapolation). The estimate
 * of the error is twice that correction, and a little more.
 */
public abstract class MultigridSolver implements Solver, Divisible, SharedGrid, Differentiable {
  /**
   * On coarse cells the error is not yet of second order, and what remains can exceed the
   * correction.
   */
  private static final double SAFETY = 2;

  /**
   * Halving the cells does not show the error that the grid's walls make, so this share of the
   * solved field is added.
   */
  private static final double UNSEEN = 0.01;

  private static final Parameter RESOLUTION =
      Parameter.choice(
          "resolution", List.of("normal", "coarse", "fine"), "How fine the automatic grid is.");
  private static final Parameter GRID =
      Parameter.text(
          "grid",
          "A fixed grid in place of the automatic one: a UBC mesh file, read as x, y and -z.");
  static final Parameter TOLERANCE =
      Parameter.number(
          "tolerance", "", 1e-14, 0.1, "The relative residual at which a solve stops.");
  private static final Parameter DRAFT =
      Parameter.flag("draft", false, "A quick look: one coarse grid, and no error estimate.");

  static final List<Parameter> SHARED = List.of(RESOLUTION, GRID, TOLERANCE, DRAFT);

  private static final Map<String, Double> SIZES =
      Map.of("coarse", 1.5, "normal", 1.0, "fine", 0.7);

  /** An estimated error above this gets a warning. */
  private static final double POOR = 0.05;

  /** How many sources, or reciprocal receivers, one task on a cluster solves for. */
  private static final int TASK = 16;

  final Solver layered = new LayeredSolver();

  /** Which field the grid solves for. If this is empty, each frequency's plan decides. */
  abstract Optional<FieldForm> form(Settings settings);

  /** The exact derivatives with respect to cells. */
  abstract Sensitivities ofCells(
      SensitivityProblem problem, ModelSpace.Cells cells, Settings settings);

  @Override
  public Optional<Sensitivities> sensitivities(SensitivityProblem problem, Settings settings) {
    return problem.space() instanceof ModelSpace.Cells cells
        ? Optional.of(ofCells(problem, cells, settings))
        : Optional.empty();
  }

  @Override
  public Optional<Grid> grid(Earth earth, Survey survey, Settings settings) {
    return plans(earth, survey, settings).stream()
        .max(Comparator.comparingDouble(p -> p.frequency))
        .map(SolvePlan::finest);
  }

  /** The settings, beside the grid, that make a solve exact enough for small differences. */
  abstract Map<String, String> exactSettings();

  @Override
  public Map<String, String> sharedSettings(Earth all, Survey survey, String resolution) {
    var design = new HashMap<>(exactSettings());
    design.putAll(
        resolution.equals(DRAFT.id())
            ? Map.of(DRAFT.id(), "true")
            : Map.of(RESOLUTION.id(), resolution));
    var fixed = new HashMap<>(exactSettings());
    fixed.put(GRID.id(), grid(all, survey, new Settings(this, design)).orElseThrow().toString());
    return fixed;
  }

  /** The rate was measured on the examples; the estimate is good to a factor of about three. */
  @Override
  public Cost cost(Earth earth, Survey survey, Settings settings) {
    return plans(earth, survey, settings).stream()
        .map(
            plan -> {
              var budget = new Budget(plan.finest());
              int atOnce = budget.atOnce(plan.senders.size(), Budget.heap());
              return new Cost(
                  1 + 1.5e-6 * plan.finest().cells() * plan.senders.size(), budget.bytes(atOnce));
            })
        .reduce(Cost.NONE, Cost::then);
  }

  @Override
  public Solution solve(Earth earth, Survey survey, Settings settings, Progress progress) {
    objection(earth, survey)
        .ifPresent(
            reason -> {
              throw new InputException(reason);
            });
    List<SolvePlan> plans = plans(earth, survey, settings);
    // A grid that cannot fit in memory is refused before any time is spent on the others.
    plans.forEach(plan -> new Budget(plan.finest()).atOnce(1, Budget.heap()));
    double work = plans.stream().mapToDouble(p -> p.finest().cells()).sum();
    double done = 0;
    var results = new ArrayList<double[]>();
    for (SolvePlan plan : plans) {
      results.add(
          solve(
              plan,
              settings,
              progress.part(0, 0.98).part(done / work, (done + plan.finest().cells()) / work)));
      done += plan.finest().cells();
    }
    return assemble(earth, survey, settings, plans, results, progress.part(0.98, 1));
  }

  @Override
  public int tasks(Earth earth, Survey survey, Settings settings) {
    return (int) parts(earth, survey, settings).count();
  }

  @Override
  public double[] task(
      Earth earth, Survey survey, Settings settings, int index, Progress progress) {
    return solve(
        parts(earth, survey, settings).skip(index).findFirst().orElseThrow().get(),
        settings,
        progress);
  }

  @Override
  public Solution assemble(
      Earth earth, Survey survey, Settings settings, List<double[]> results, Progress progress) {
    return assemble(earth, survey, settings, plans(earth, survey, settings), results, progress);
  }

  private Stream<Supplier<SolvePlan>> parts(Earth earth, Survey survey, Settings settings) {
    return plans(earth, survey, settings).stream()
        .flatMap(
            plan ->
                IntStream.iterate(0, from -> from < plan.senders.size(), from -> from + TASK)
                    .mapToObj(
                        from ->
                            () ->
                                new SolvePlan(
                                    plan, from, Math.min(plan.senders.size(), from + TASK))));
  }

  private Solution assemble(
      Earth earth,
      Survey survey,
      Settings settings,
      List<SolvePlan> plans,
      List<double[]> results,
      Progress progress) {
    Complex[] values = new Complex[survey.size()];
    double[] errors = new double[survey.size()];
    for (double[] result : results) {
      for (int n = 1; n < result.length; n += 4) {
        values[(int) result[n]] = new Complex(result[n + 1], result[n + 2]);
        errors[(int) result[n]] = result[n + 3];
      }
    }
    int[] partial =
        plans.stream()
            .filter(plan -> plan.form != FieldForm.TOTAL)
            .flatMapToInt(plan -> Arrays.stream(plan.rows))
            .toArray();
    DataSet plain =
        layered
            .solve(
                earth.levelled(), survey.part(partial), new Settings(layered, Map.of()), progress)
            .data();
    double[] solved = Stream.of(values).mapToDouble(Complex::abs).toArray();
    IntStream.range(0, partial.length)
        .forEach(n -> values[partial[n]] = values[partial[n]].plus(plain.value(n)));
    if (settings.has(GRID) && !plans.isEmpty()) {
      Walls.check(
          plans.get(0).finest(),
          earth,
          survey,
          row -> solved[row] / (values[row].abs() + Double.MIN_NORMAL),
          progress);
    }
    DataSet data = DataSet.of(survey, row -> values[row]);
    return new Solution(
        data,
        plans.isEmpty()
            ? List.of()
            : new Findings(plans, data, errors)
                .merits(
                    results.stream().mapToInt(result -> (int) result[0]).max().orElseThrow(),
                    POOR,
                    progress));
  }

  /**
   * Solves one plan, and packs the result into an array that a cluster can send. The first number
   * is the most cycles that a solve took. Four numbers follow for each row: its index, the real and
   * the imaginary part of the field that was solved for, and the estimated error.
   */
  private static double[] solve(SolvePlan plan, Settings settings, Progress progress) {
    boolean total = plan.form == FieldForm.TOTAL;
    Optional<Background> background =
        total
            ? Optional.empty()
            : Optional.of(new Background(plan.earth.levelled(), plan.frequency));
    // A total field is ten orders larger at its source than at its receivers.
    double tolerance =
        settings.number(TOLERANCE, total ? 1e-8 : settings.flag(DRAFT) ? 1e-3 : 1e-5);
    Complex[] coarse =
        plan.grids.size() == 1
            ? new Complex[0]
            : new GridRun(plan, plan.grids.get(0), background, tolerance, progress.part(0, 0.15))
                .values;
    var fine =
        new GridRun(
            plan,
            plan.finest(),
            background,
            tolerance,
            progress.part(coarse.length == 0 ? 0 : 0.15, 1));
    DoubleStream.Builder result = DoubleStream.builder().add(fine.mostCycles.get());
    for (int n = 0; n < plan.rows.length; n++) {
      Complex correction =
          coarse.length == 0 ? Complex.ZERO : fine.values[n].minus(coarse[n]).times(1.0 / 3);
      Complex value = fine.values[n].plus(correction);
      result
          .add(plan.rows[n])
          .add(value.re())
          .add(value.im())
          .add(coarse.length == 0 ? Double.NaN : SAFETY * correction.abs() + UNSEEN * value.abs());
    }
    return result.build().toArray();
  }

  private List<SolvePlan> plans(Earth earth, Survey survey, Settings settings) {
    Optional<Grid> fixed =
        settings.has(GRID) ? Optional.of(Grid.parse(settings.text(GRID))) : Optional.empty();
    if (fixed.filter(g -> IntStream.range(0, 3).anyMatch(a -> g.cells(a) < 4)).isPresent()) {
      throw new InputException(
          "the grid has " + fixed.get().size() + " cells, and needs at least 4 along each axis");
    }
    return Stream.of(survey.rowsByFrequency())
        .map(
            rows ->
                new SolvePlan(
                    earth,
                    survey,
                    rows,
                    form(settings),
                    design -> {
                      if (fixed.isPresent()) {
                        return List.of(fixed.get());
                      }
                      GridDesign automatic =
                          design.apply(SIZES.getOrDefault(settings.text(RESOLUTION), 1.0));
                      return settings.flag(DRAFT)
                          ? List.of(automatic.grid(1))
                          : List.of(automatic.grid(1), automatic.grid(2));
                    }))
        .toList();
  }
}
