package org.ohmbeam.aperture.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.ohmbeam.aperture.internal.areal.OptimalWeights;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.ReceiverGather;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.Kind;
import org.ohmbeam.aperture.internal.sum.Stack;
import org.ohmbeam.aperture.internal.sum.Steered;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;

/**
 * Sets the single shot, the plain sum, the chosen method and the optimum side by side. Against
 * noise alone a plain sum is often as good as any steering. Steering earns its keep against the
 * errors that the shots share, because it cancels them together with the background.
 */
public final class SteeringGain {
  /**
   * The largest z of one kind of source.
   *
   * @param unshared that z if the shots shared no errors
   * @param needed the z above which it is significant; NaN if no null runs have measured that
   */
  private record Contender(String id, String label, double z, double unshared, double needed) {}

  private final List<Contender> contenders = new ArrayList<>();
  private final boolean shared;

  /**
   * @param design the change that the target is expected to make, without which there is no optimum
   */
  public SteeringGain(Steered steered, Optional<Values> design, Progress progress) {
    Comparison comparison = steered.comparison;
    shared = comparison.errors.model.causes().stream().anyMatch(cause -> cause.kind().isBias());
    for (Kind kind : Kind.values()) {
      double needed =
          kind == Kind.STEERED && steered.fit.whole().isPresent()
              ? steered.nulls.needed
              : steered.nulls.threshold(kind);
      add(
          kind.name().toLowerCase(Locale.ROOT),
          kind == Kind.UNSTEERED ? "Plain sum" : kind.label,
          steered.sums(kind).toList(),
          steered.sums(kind).toList(),
          needed);
    }
    if (shared && design.isPresent()) {
      addOptimum(comparison, design.get(), progress);
    }
  }

  private void addOptimum(Comparison comparison, Values change, Progress progress) {
    List<int[]> gathers =
        comparison.gathers.stream()
            .map(ReceiverGather::rows)
            .filter(rows -> rows.length > 0)
            .toList();
    Function<Function<int[], Values>, List<Stack>> sums =
        weights ->
            Parallel.map(
                gathers.size(),
                progress.part(1, 1),
                "Finding the optimum",
                g ->
                    Stack.of(
                        comparison,
                        gathers.get(g),
                        weights.apply(gathers.get(g)),
                        comparison.observed));
    add(
        "optimum",
        "Optimum at one receiver",
        sums.apply(rows -> OptimalWeights.matched(comparison.errors, rows, change)),
        sums.apply(
            rows ->
                Values.of(
                        rows,
                        row ->
                            change
                                .get(row)
                                .conjugate()
                                .times(1 / Math.max(comparison.errors.variance[row], 1e-60)))
                    .unit()),
        Double.NaN);
  }

  /**
   * Weights that depend on the errors differ when none are shared, so those sums are given apart.
   */
  private void add(String id, String label, List<Stack> sums, List<Stack> unshared, double needed) {
    contenders.add(
        new Contender(
            id,
            label,
            sums.stream().mapToDouble(Stack::z).max().orElse(Double.NaN),
            unshared.stream()
                .mapToDouble(sum -> sum.anomaly() / sum.noise())
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN),
            needed));
  }

  public List<Merit> merits() {
    var merits = new ArrayList<Merit>();
    for (Contender own : shared ? contenders : List.<Contender>of()) {
      if (Double.isNaN(own.needed())) {
        merits.add(new Merit(own.id() + "_max_z", own.label() + ": largest z", own.z(), ""));
      }
      merits.add(
          new Merit(
              own.id() + "_unshared_z",
              own.label() + ": largest z without the shared errors",
              own.unshared(),
              ""));
    }
    return merits;
  }

  /** A sentence with the z of each. */
  public String describe() {
    return "A single shot reaches z = %s, and the plain sum %s%s."
        .formatted(
            Numbers.rounded(contenders.get(0).z(), 2),
            Numbers.rounded(contenders.get(1).z(), 2),
            contenders.size() > Kind.values().length
                ? "; the best weights for one receiver, which know the target, reach "
                    + Numbers.rounded(contenders.get(contenders.size() - 1).z(), 2)
                : "");
  }

  /** The figure, or nothing if the shots share no errors. */
  public Optional<Figure> figure() {
    if (!shared) {
      return Optional.empty();
    }
    var all = new Bars();
    var unshared = new Bars();
    for (int n = 0; n < contenders.size(); n++) {
      Contender own = contenders.get(n);
      all.add("", n, n, 0.7, own.z());
      if (!Double.isNaN(own.needed())) {
        all.mark("z needed", n, 0.9, own.needed());
      }
      unshared.add("", n, n, 0.7, own.unshared());
    }
    List<String> names = contenders.stream().map(Contender::label).toList();
    return Optional.of(
        new Figure(
            "gain",
            "What steering gains",
            "The largest z of each kind of source. On the left the errors that the shots share, those of the earth and of the receivers, are left out."
                + " On the right they are counted, as they are in the verdict: only weights that cancel them keep their z. "
                + describe(),
            2,
            List.of(
                unshared.panel("If the shots shared no errors", "Largest z", names),
                all.panel("With all errors", "Largest z", names)),
            Figure.Role.ANOMALY));
  }
}
