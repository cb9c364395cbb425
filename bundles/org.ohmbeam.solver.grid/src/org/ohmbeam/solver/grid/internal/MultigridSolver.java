package org.ohmbeam.solver.grid.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.Adjoint;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.solver.layered.internal.Background;
import org.ohmbeam.solver.layered.internal.LayeredSolver;

/**
 * What the grid and the hybrid solver share. With an automatic grid each solves twice, the second
 * time with all cells halved. The error is of second order, so a third of the change is added
 * (Richardson's extrapolation), and is reported as the estimate of the error.
 */
abstract class MultigridSolver implements Solver, Adjoint.Maker {
  private static final Parameter RESOLUTION =
      Parameter.choice(
          "resolution", List.of("normal", "coarse", "fine"), "How fine the automatic grid is.");
  private static final Parameter GRID =
      Parameter.text(
          "grid",
          "A fixed grid in place of the automatic one: a UBC mesh file, read as x, y and -z.");
  private static final Parameter TOLERANCE =
      Parameter.number(
          "tolerance", "", 1e-14, 0.1, "The relative residual at which a solve stops.");
  private static final Parameter DRAFT =
      Parameter.flag("draft", false, "A quick look: one coarse grid, and no error estimate.");

  static final List<Parameter> SHARED = List.of(RESOLUTION, GRID, TOLERANCE, DRAFT);

  private static final Map<String, Double> SIZES =
      Map.of("coarse", 1.5, "normal", 1.0, "fine", 0.7);

  /** An estimated error above this gets a warning. */
  private static final double POOR = 0.05;

  final Solver layered = new LayeredSolver();

  /** Empty leaves the form to the plan. */
  abstract Optional<Form> form(Settings settings);

  @Override
  public Optional<Grid> grid(Earth earth, Survey survey, Settings settings) {
    return plans(earth, survey, settings).stream()
        .max(Comparator.comparingDouble(p -> p.frequency))
        .map(Plan::finest);
  }

  /** The rate was measured on the examples; the estimate is good to a factor of about three. */
  @Override
  public Cost cost(Earth earth, Survey survey, Settings settings) {
    return plans(earth, survey, settings).stream()
        .map(
            plan -> {
              var budget = new Budget(plan.finest());
              Budget.Batch batch = budget.batch(plan.senders.size(), Budget.heap());
              double solves = Math.ceil(plan.senders.size() / (double) batch.kernels().lanes());
              return new Cost(
                  1 + (batch.kernels().lanes() > 1 ? 6e-6 : 3e-6) * plan.finest().cells() * solves,
                  budget.bytes(batch));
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
    List<Plan> plans = plans(earth, survey, settings);
    // Whatever cannot fit is refused before any time is spent.
    plans.forEach(plan -> new Budget(plan.finest()).batch(1, Budget.heap()));
    DataSet plain =
        plans.stream().allMatch(plan -> plan.form == Form.TOTAL)
            ? DataSet.of(survey, row -> Complex.ZERO)
            : layered
                .solve(
                    earth.levelled(),
                    survey,
                    new Settings(layered, Map.of()),
                    progress.part(0, 0.02))
                .data();
    Complex[] values = new Complex[survey.size()];
    double[] errors = new double[survey.size()];
    double work = plans.stream().mapToDouble(p -> p.finest().cells()).sum();
    double done = 0;
    int cycles = 0;
    for (Plan plan : plans) {
      Progress step =
          progress.part(0.02, 1).part(done / work, (done + plan.finest().cells()) / work);
      done += plan.finest().cells();
      cycles = Math.max(cycles, solve(plan, plain, settings, values, errors, step));
    }
    DataSet data = DataSet.of(survey, row -> values[row]);
    return new Solution(
        data,
        plans.isEmpty()
            ? List.of()
            : new Findings(plans, data, errors).merits(cycles, POOR, progress));
  }

  /** Fills in the plan's rows, and returns the most cycles that a solve took. */
  private static int solve(
      Plan plan,
      DataSet plain,
      Settings settings,
      Complex[] values,
      double[] errors,
      Progress progress) {
    boolean total = plan.form == Form.TOTAL;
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
    for (int n = 0; n < plan.rows.length; n++) {
      Complex correction =
          coarse.length == 0 ? Complex.ZERO : fine.values[n].minus(coarse[n]).times(1.0 / 3);
      values[plan.rows[n]] =
          fine.values[n].plus(correction).plus(total ? Complex.ZERO : plain.value(plan.rows[n]));
      errors[plan.rows[n]] = coarse.length == 0 ? Double.NaN : correction.abs();
    }
    return fine.mostCycles.get();
  }

  private List<Plan> plans(Earth earth, Survey survey, Settings settings) {
    Optional<Grid> fixed =
        settings.has(GRID) ? Optional.of(Grid.parse(settings.text(GRID))) : Optional.empty();
    if (fixed.filter(g -> IntStream.range(0, 3).anyMatch(a -> g.cells(a) < 4)).isPresent()) {
      throw new InputException(
          "the grid has " + fixed.get().size() + " cells, and needs at least 4 along each axis");
    }
    return Stream.of(survey.rowsByFrequency())
        .map(
            rows ->
                new Plan(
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
