package org.ohmbeam.inversion.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.Fingerprint;
import org.ohmbeam.core.internal.Matching;
import org.ohmbeam.core.internal.Workspace;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Inverts a reference and a monitor survey alike, and subtracts the models at equal iteration count
 * (Wirianto 2012, §8.4.2).
 */
public final class TimeLapseInversion implements Analysis {
  private static final Parameter MONITOR =
      Parameter.data(
          "monitor", "The repeat survey. A time-lapse analysis, as the data, brings its own.");
  private static final Parameter STRATEGY =
      Parameter.choice(
          "strategy",
          List.of("independent", "restart", "sequential"),
          "Both from the start; both again from the reference's result; or only the monitor from there, which fails and is for comparison.");
  private static final Parameter MORE =
      Parameter.count("more-iterations", 1, 10_000, "The iterations from the reference's result.")
          .orElse(10);

  @Override
  public String id() {
    return "time-lapse-inversion";
  }

  @Override
  public String title() {
    return "Time-lapse inversion";
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.concat(
            Stream.of(Observations.DATA, MONITOR, Options.START, STRATEGY, MORE),
            VolumeProblem.PARAMETERS.stream().map(p -> p == Options.ITERATIONS ? p.orElse(25) : p))
        .toList();
  }

  @Override
  public Results run(Settings settings, Inputs given, Progress progress) {
    Workspace inputs = Workspace.of(given);
    String name = settings.text(Observations.DATA);
    Observations first = Observations.of(name, settings, inputs, progress.part(0, 0.02));
    DataSet repeat =
        Matching.rowsOf(
            first.all().survey(),
            settings.has(MONITOR)
                ? Observations.of(
                        settings.text(MONITOR), settings, inputs, progress.part(0.02, 0.04))
                    .all()
                : inputs
                    .made(name, Workspace.MONITOR)
                    .orElseThrow(
                        () -> new InputException("'monitor' is missing. " + MONITOR.help())));
    // Both get the reference's weights, and only the rows that both have.
    var data =
        new Observations(
            first.all(),
            Vectors.of(
                repeat.size(), row -> repeat.hasValue(row) ? first.errors()[row] : Double.NaN),
            first.signal());
    int[] rows = data.rows();
    if (rows.length == 0) {
      throw new InputException(
          "the two surveys share no datum; stations are matched by position, to half a metre");
    }
    var problem =
        new VolumeProblem(data, Optional.empty(), settings, inputs, progress.part(0.04, 0.08));
    double[] shift =
        Vectors.plus(
            new double[problem.objective.misfit().matrix().rows()],
            -1,
            problem
                .objective
                .misfit()
                .weighing()
                .apply(DataSet.of(data.used().survey(), n -> repeat.value(rows[n]))));
    double[] none = new double[shift.length];
    String monitor = "monitor-" + new Fingerprint().numbers(shift).hex().substring(0, 8);
    String strategy = settings.text(STRATEGY);
    boolean independent = strategy.equals("independent");
    Consumer<Descent> watcher =
        now ->
            progress.show(
                () ->
                    new Results(
                        Optional.empty(),
                        List.of(),
                        List.of(FitFigures.misfit(now.history(), 1)),
                        List.of(),
                        Map.of()));
    Descent base =
        problem.descend(
            "reference",
            Optional.empty(),
            none,
            0,
            settings.count(Options.ITERATIONS),
            watcher,
            progress.part(0.08, 0.54));
    String stage = "-from-" + base.iterations();
    Descent before =
        strategy.equals("restart")
            ? problem.descend(
                "reference" + stage,
                Optional.of(base),
                none,
                0,
                settings.count(MORE),
                watcher,
                progress.part(0.54, 0.77))
            : base;
    Descent after =
        problem.descend(
            independent ? monitor : monitor + stage,
            independent ? Optional.empty() : Optional.of(base),
            shift,
            0,
            strategy.equals("sequential") ? settings.count(MORE) : before.iterations(),
            watcher,
            progress.part(before == base ? 0.54 : 0.77, 1));
    double[] change = Vectors.plus(after.u, -1, before.u);
    double[] percent = Vectors.of(change.length, n -> 100 * Math.expm1(change[n]));
    var figures = new VolumeFigures(problem.cells, change, Optional.empty());
    Earth earlier = problem.cells.earth(before.u);
    Earth later = problem.cells.earth(after.u);
    var merits =
        new ArrayList<>(
            List.of(
                new Merit("rms", "RMS misfit of the reference", Vectors.rms(before.residual), ""),
                new Merit(
                    "monitor_rms", "RMS misfit of the monitor", Vectors.rms(after.residual), ""),
                new Merit("iterations", "Iterations", after.iterations(), "")));
    merits.addAll(figures.place());
    merits.add(
        new Merit(
            "peak_percent",
            "The change of ρ there",
            problem.cells.at(percent).applyAsDouble(figures.peak),
            "%"));
    IntFunction<Vec3> centre = n -> problem.cells.centre(problem.cells.free[n]);
    Table table =
        new Table.Builder()
            .position("", centre)
            .value("reference", n -> earlier.resistivityAt(centre.apply(n)).vertical())
            .value("monitor", n -> later.resistivityAt(centre.apply(n)).vertical())
            .value(
                "change",
                n ->
                    later.resistivityAt(centre.apply(n)).vertical()
                        - earlier.resistivityAt(centre.apply(n)).vertical())
            .value("percent", n -> percent[percent.length - problem.cells.free.length + n])
            .build("change", problem.cells.free.length);
    return new Results(
        Optional.of(verdict(shift, strategy)),
        merits,
        List.of(
            new Figure(
                "change",
                "Change of resistivity",
                "Through its largest. Trust its depth and extent, not its size.",
                1,
                figures.change("Monitor less reference", percent)),
            new VolumeFigures(problem.cells, before.u, Optional.empty()).model(earlier),
            FitFigures.misfit(after.history(), 1)),
        List.of(table),
        Map.of(),
        Map.of(Workspace.MODEL, later, "reference-model", earlier));
  }

  /** Two surveys of one earth differ by √2 errors in RMS. */
  private static Verdict verdict(double[] shift, String strategy) {
    double rms = Vectors.rms(shift) / Math.sqrt(2);
    String size =
        "The surveys differ by " + Numbers.rounded(rms, 3) + " times what their errors would give.";
    if (rms == 0) {
      return new Verdict(Verdict.Level.NOT_SIGNIFICANT, "The two surveys are identical.", "");
    }
    if (strategy.equals("sequential")) {
      return new Verdict(
          Verdict.Level.DOUBTFUL,
          "A sequential inversion goes on fitting the reference, which swamps the change.",
          size);
    }
    return rms > 1 + 3 / Math.sqrt(2.0 * shift.length)
        ? new Verdict(
            Verdict.Level.SIGNIFICANT,
            "The surveys differ by more than their noise.",
            size + " Noise is in the picture too.")
        : new Verdict(
            Verdict.Level.DOUBTFUL,
            "As a whole the surveys differ by no more than their errors allow.",
            size + " The picture may be noise, unless they repeat better than that.");
  }
}
