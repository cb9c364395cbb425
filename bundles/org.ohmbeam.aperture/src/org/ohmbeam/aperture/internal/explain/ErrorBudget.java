package org.ohmbeam.aperture.internal.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.sum.Stack;
import org.ohmbeam.aperture.internal.sum.Steered;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Parameter;

/**
 * Says how much z each source of error costs the sum that a verdict rests on. The errors are
 * independent, so their variances add, and z would rise to z / √(1 − share) without one of them.
 * The weights are held as they are. For optimal weights that is also the first-order gain of
 * weighing anew.
 */
public final class ErrorBudget {
  /** The figure has bars for so many causes, and one more for the rest. */
  private static final int BARS = 10;

  /** A cause with its share of the variance. */
  private record Item(Cause cause, double share) {}

  private final Steered steered;
  private final double z;

  /** From the largest share to the smallest. */
  private final List<Item> items;

  public ErrorBudget(Steered steered) {
    this.steered = steered;
    Stack sum = steered.decisive();
    z = sum.z();
    Map<Cause, Double> variances = steered.comparison.errors.variances(sum.rows(), sum.weights());
    double total = variances.values().stream().mapToDouble(variance -> variance).sum();
    items =
        variances.entrySet().stream()
            .map(entry -> new Item(entry.getKey(), total > 0 ? entry.getValue() / total : 0))
            .sorted(Comparator.comparingDouble(item -> -item.share()))
            .toList();
  }

  /** The bias with the largest share, which is the likeliest cause of a false anomaly. */
  public Optional<Cause> largestBias() {
    return items.stream().map(Item::cause).filter(cause -> cause.kind().isBias()).findFirst();
  }

  /** A sentence on the one measurement that would help most. It is empty if there is only noise. */
  public String advice() {
    if (items.size() < 2) {
      return "";
    }
    Map.Entry<String, Double> best =
        Collections.max(
            items.stream()
                .collect(
                    Collectors.groupingBy(
                        item -> item.cause().remedy(),
                        LinkedHashMap::new,
                        Collectors.summingDouble(Item::share)))
                .entrySet(),
            Map.Entry.comparingByValue());
    return "The measurement that would help most is %s: it bears on %s of the variance."
        .formatted(best.getKey(), Numbers.percent(best.getValue()));
  }

  /** The size that was assumed for each error. */
  public List<Merit> merits() {
    return steered.comparison.errors.model.sizes().stream()
        .filter(size -> size.value() > 0)
        .map(
            size -> {
              Parameter parameter = size.parameter();
              return new Merit(
                  "assumed_" + parameter.id().replace('-', '_'),
                  "Assumed error: " + parameter.label().toLowerCase(Locale.ROOT),
                  size.value(),
                  parameter.unit());
            })
        .toList();
  }

  public Table table() {
    return new Table.Builder()
        .text("error", row -> items.get(row).cause().name())
        .text("size", row -> items.get(row).cause().size())
        .value("variance_share", row -> items.get(row).share())
        .value("z_without", row -> z / Math.sqrt(1 - items.get(row).share()))
        .text("measurement", row -> items.get(row).cause().remedy())
        .build("budget", items.size());
  }

  /** The figure, or nothing if noise is the only error. */
  public Optional<Figure> figure() {
    if (items.size() < 2) {
      return Optional.empty();
    }
    var names = new ArrayList<String>();
    var shares = new ArrayList<Double>();
    var bars = new Bars();
    for (Item item : items.subList(0, items.size() <= BARS + 1 ? items.size() : BARS)) {
      names.add(item.cause().toString());
      shares.add(item.share());
    }
    if (names.size() < items.size()) {
      shares.add(items.stream().skip(BARS).mapToDouble(Item::share).sum());
      names.add("the other " + (items.size() - BARS) + " together");
    }
    List<String> kinds = List.of("Noise", "Shots", "Receivers", "Earth");
    for (int n = 0; n < names.size(); n++) {
      int kind = items.get(n).cause().kind().ordinal();
      boolean rest = n == BARS && names.size() < items.size();
      bars.add(
          rest ? "" : kinds.get(kind),
          rest ? -1 : kind,
          n,
          0.7,
          z / Math.sqrt(Math.max(1e-4, 1 - shares.get(n))) - z);
    }
    return Optional.of(
        new Figure(
            "budget",
            "Error budget",
            "How much the z of %s would rise if each error were gone, with the same weights. %s"
                .formatted(Numbers.rounded(z, 3), advice()),
            1,
            List.of(bars.panel("What each error costs", "Rise of z without it", names)),
            Figure.Role.ANOMALY));
  }
}
