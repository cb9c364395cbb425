import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.internal.run.TypicalError;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver.Solution;
import org.ohmbeam.timedomain.internal.Transients;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.ForwardProblem;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * Checks the solvers' own error estimates on seeded problems from 0.01 Hz to 10 kHz, at sea and on
 * land: {@code Validities FROM TO [SOLVER]} takes the seeds between those. A problem passes if the
 * true error of 95 % of its data is within the stated one, or if there is a warning or a refusal.
 *
 * <p>The truth is the layered solver's for the grid and the section, the grid's at its finest for
 * the integral solver, and the closed form of a half-space for transients.
 */
public final class Validities {
  private static final Engine ENGINE = new Engine(Catalogue.installed(System.err::println));

  /** Transients state no error, and promise this one unless they warn. */
  private static final double TRANSIENT = 0.05;

  private final Random random;
  private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
  private final Progress progress = Progress.NONE.warningsTo(warnings::add);

  private record Errors(double actual, double stated) {}

  private Validities(int seed) {
    random = new Random(1000003L * seed + 17);
  }

  public static void main(String[] args) {
    int failures = 0;
    for (String solver :
        args.length > 2 ? List.of(args[2]) : List.of("transient", "section", "grid", "integral")) {
      var counts = new TreeMap<String, Integer>();
      for (int seed = Integer.parseInt(args[0]); seed < Integer.parseInt(args[1]); seed++) {
        counts.merge(new Validities(seed).judge(solver, seed), 1, Integer::sum);
      }
      System.out.println(solver + ": " + counts);
      failures += counts.getOrDefault("silently beyond", 0);
    }
    System.exit(failures == 0 ? 0 : 1);
  }

  private String judge(String solver, int seed) {
    try {
      Errors errors = solver.equals("transient") ? inTime() : byFrequency(solver);
      System.err.printf(
          "%s %s: true %.2g, stated %.2g %s%n",
          solver, seed, errors.actual, errors.stated, warnings);
      return errors.actual <= errors.stated
          ? "within"
          : warnings.isEmpty() ? "silently beyond" : "warned";
    } catch (InputException e) {
      return "refused";
    }
  }

  private double between(double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  /** All lengths follow the skin depth of the rock, so that every problem has fields to measure. */
  private Errors byFrequency(String solver) {
    double frequency = between(0.01, 1e4);
    double rho = between(0.5, 3000);
    double unit = Physics.skinDepth(rho, frequency) * between(0.1, 1.5);
    double water =
        random.nextBoolean()
            ? Math.min(unit, Physics.skinDepth(0.3, frequency)) * between(0.2, 3)
            : 0;
    boolean boxed = solver.equals("integral");
    Earth earth = earth(rho, unit, water, boxed);
    var source =
        new Source(
            "T",
            new Vec3(0, 0, 0.9 * water),
            90 * random.nextDouble(),
            0,
            random.nextBoolean() ? 0 : 0.2 * unit);
    var rows = new Survey.Builder();
    for (int n = 1; n <= 10; n++) {
      for (Component component : List.of(Component.Ex, Component.Ey, Component.Hx, Component.Hy)) {
        rows.add(
            frequency,
            source,
            new Receiver("R" + n, new Vec3((0.5 + 0.6 * n) * unit, 0, water)),
            component);
      }
    }
    Survey survey = rows.build();
    Solution found =
        ENGINE.simulate(new ForwardProblem(earth, survey, solver, Map.of()), progress).solution();
    Solution truth =
        ENGINE
            .simulate(
                new ForwardProblem(
                    earth,
                    survey,
                    boxed ? "grid" : "layered",
                    boxed ? Map.of("resolution", "fine") : Map.of()),
                Progress.NONE)
            .solution();
    double[] errors =
        IntStream.range(0, survey.size())
            .mapToDouble(row -> found.data().value(row).minus(truth.data().value(row)).abs())
            .toArray();
    return new Errors(
        TypicalError.of(truth.data(), errors, 1, Progress.NONE).orElseThrow().value() / 100,
        stated(found) + stated(truth));
  }

  private static double stated(Solution solution) {
    return solution.merits().stream()
        .filter(merit -> merit.id().equals("error_estimate"))
        .mapToDouble(merit -> merit.value() / 100)
        .sum();
  }

  /**
   * The inline impulse response on a half-space is ρ (τ/t)^(3/2) exp(-τ/t) / (π^(3/2) r³ t), with τ
   * = μ₀r²/4ρ. The times reach from its peak to a million times that.
   */
  private Errors inTime() {
    double rho = between(0.3, 1e4);
    double offset = between(10, 1e4);
    double tau = Physics.MU0 * offset * offset / (4 * rho);
    var earth =
        new Earth(
            List.of(
                new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e12)),
                new Layer("rock", 0, Resistivity.isotropic(rho))),
            List.of());
    var rows = new Survey.Builder();
    double last = tau * between(10, 1e6);
    for (double time = tau * between(0.3, 10); time <= last; time *= 2) {
      rows.add(
          time,
          new Source("T", new Vec3(0, 0, 0), 0, 0, 0),
          new Receiver("R", new Vec3(offset, 0, 0)),
          Component.Ex);
    }
    Survey times = rows.build();
    BiFunction<Survey, Progress, DataSet> solver =
        (survey, step) -> ENGINE.simulate(earth, survey, step);
    Traces traces =
        new Transients(new Settings("", Transients.PARAMETERS, Map.of()), true)
            .model(times, earth, solver, solver, progress);
    return new Errors(
        IntStream.range(0, times.size())
            .mapToDouble(
                row -> {
                  double t = times.frequency(row);
                  return Math.abs(
                      traces.value(row)
                              * Math.pow(Math.PI, 1.5)
                              * Math.pow(offset, 3)
                              * t
                              / (rho * Math.pow(tau / t, 1.5) * Math.exp(-tau / t))
                          - 1);
                })
            .max()
            .orElseThrow(),
        TRANSIENT);
  }

  /** Rock below some water, with a target that is a box or a layer. */
  private Earth earth(double rho, double unit, double water, boolean boxed) {
    var layers =
        new ArrayList<>(
            List.of(new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8))));
    if (water > 0) {
      layers.add(new Layer("sea", 0, Resistivity.isotropic(0.3)));
    }
    layers.add(new Layer("rock", water, new Resistivity(rho, rho * between(1, 4))));
    double top = water + unit * between(0.2, 1.5);
    var target = Resistivity.isotropic(rho * between(0.03, 100));
    double thickness = unit * between(0.05, 0.5);
    if (!boxed) {
      layers.add(new Layer("target", top, target));
      layers.add(new Layer("base", top + thickness, Resistivity.isotropic(rho * between(0.3, 10))));
    }
    return new Earth(
        layers,
        boxed
            ? List.of(
                new Body(
                    "target",
                    new Box(
                        new Interval(0.5 * unit, between(1.5, 4) * unit),
                        new Interval(-unit, between(0.3, 2) * unit),
                        new Interval(top, top + thickness),
                        0),
                    target))
            : List.of());
  }
}
