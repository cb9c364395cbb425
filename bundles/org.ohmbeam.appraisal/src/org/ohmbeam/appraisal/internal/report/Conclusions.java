package org.ohmbeam.appraisal.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.appraisal.internal.fit.Appraised;
import org.ohmbeam.appraisal.internal.fit.ProspectFit;
import org.ohmbeam.appraisal.internal.prior.Prior;
import org.ohmbeam.appraisal.internal.prior.Quantity;
import org.ohmbeam.appraisal.internal.sample.Vectors;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** An appraisal's results in words and numbers. */
public final class Conclusions {
  public static final Parameter CHANCE =
      Parameter.number(
              "chance",
              "",
              0.001,
              0.999,
              "The chance that the prospect is there, before these data are seen.")
          .orElse(0.5)
          .labelled("Chance of success before");

  /**
   * The posterior presses against a bound if this share of it lies in the last share {@link #EDGE}
   * of a range.
   */
  private static final double PRESSED = 0.2;

  private static final double EDGE = 0.03;

  /**
   * From this chance on the verdict is significant. Below the other, the prospect's size is not
   * worth stating.
   */
  private static final double LIKELY = 0.95;

  private static final double UNLIKELY = 0.1;

  final Prior prior;
  final Appraised found;
  final List<Marginal> marginals;
  final List<double[]> points;

  /** The chance of success before and after the data. */
  final double before;

  final double chance;

  private final int wanted;

  public Conclusions(Prior prior, Appraised found, Petrophysics rock, Settings settings) {
    this.prior = prior;
    this.found = found;
    marginals = Marginal.of(prior, found, rock);
    points = found.chains().stream().flatMap(List::stream).toList();
    before = settings.number(CHANCE);
    chance = found.evidence().chance(before);
    wanted = ProspectFit.wanted(settings);
  }

  /** The quantities whose ids are these, with or without a prospect's name. */
  Stream<Marginal> named(String... ids) {
    return Stream.of(ids).flatMap(id -> marginals.stream().filter(own -> own.quantity().is(id)));
  }

  /**
   * The best measure of how much there is. One that the ranges leave no freedom says nothing, and
   * comes last.
   */
  Marginal size() {
    return named(Petrophysics.PORE_VOLUME, Quantity.VOLUME, Quantity.RESISTANCE)
        .min(Comparator.comparing(own -> !own.varies()))
        .orElseThrow();
  }

  /** A chance in per cent. No model of the errors is good enough to claim more than 99 %. */
  static String percent(double chance) {
    return chance > 0.99
        ? "over 99 %"
        : chance < 0.01 ? "under 1 %" : Math.round(100 * chance) + " %";
  }

  public Verdict verdict() {
    String names =
        prior.prospects.stream()
            .map(own -> "'" + own.body.name() + "'")
            .collect(Collectors.joining(" and "));
    if (found.quality().isEmpty()) {
      return new Verdict(
          Verdict.Level.NOT_SIGNIFICANT,
          "These data cannot see %s, so the result is the prior: the chance of success stays at %s."
              .formatted(names, percent(before)),
          "Nowhere within its ranges does it change the data by as much as their errors.");
    }
    List<String> cautions = cautions(found.quality().get());
    var text = new ArrayList<>(cautions);
    text.add(
        "The chance that %s %s there is %s, from %s before these data."
            .formatted(
                names,
                prior.prospects.size() > 1 ? "are" : "is",
                percent(chance),
                percent(before)));
    if (chance >= UNLIKELY) {
      text.add("If so, %s is %s.".formatted(inSentence(size()), size().inWords()));
    }
    return new Verdict(
        !cautions.isEmpty() || chance > before && chance < LIKELY
            ? Verdict.Level.DOUBTFUL
            : chance > before ? Verdict.Level.SIGNIFICANT : Verdict.Level.NOT_SIGNIFICANT,
        String.join(" ", text),
        grounds(found.quality().get()));
  }

  private String inSentence(Marginal marginal) {
    String label = marginal.quantity().label();
    return label.contains(":") ? "'" + label + "'" : "the " + label.toLowerCase(Locale.ROOT);
  }

  /** What makes the result untrustworthy. It is said first. */
  private List<String> cautions(Appraised.Quality quality) {
    var cautions = new ArrayList<String>();
    if (quality.excess() > 1) {
      cautions.add(
          "Even the best fit does not fit the data, so the prospect's shape, the background or the errors are wrong. All errors were multiplied by %s, which may not be enough."
              .formatted(Numbers.rounded(Math.sqrt(quality.excess()), 3)));
    }
    if (!marginals.stream().allMatch(own -> own.convergence().isReached(wanted))) {
      cautions.add(
          "The chains have not converged (R-hat %s, %s effective samples), so the ranges are unreliable."
              .formatted(Numbers.rounded(rHat(), 3), Math.round(effectiveSize())));
    }
    for (int n = 0; n < prior.size() && chance >= UNLIKELY; n++) {
      for (int end = 0; end < 2; end++) {
        if (share(n, new Interval(end - EDGE, end + EDGE)) > PRESSED) {
          Prior.Varied own = prior.varied.get(n);
          cautions.add(
              "The data press %s against its %s bound, %s %s; widen that range."
                  .formatted(
                      inSentence(marginals.get(n)),
                      end == 0 ? "lower" : "upper",
                      Numbers.rounded(own.at(end), 6),
                      own.unknown().unit));
        }
      }
    }
    // The surrogate's error is allowed for, but by a few samples of it.
    if (quality.surrogateError() > Math.max(3, 0.1 * quality.signal()) && chance >= UNLIKELY) {
      cautions.add(
          "The surrogate is far from the exact solver, so the ranges are rough. Narrow the prior, or ask for more checks.");
    }
    return cautions;
  }

  private String grounds(Appraised.Quality quality) {
    var grounds = new ArrayList<String>();
    if (chance >= UNLIKELY) {
      grounds.add("Brackets and the table give the range that holds the truth 8 times in 10.");
    }
    double[] others = found.evidence().otherChances(before);
    List<String> names = otherNames();
    int best =
        IntStream.range(0, others.length)
            .boxed()
            .max(Comparator.comparingDouble(n -> others[n]))
            .orElseThrow();
    grounds.add(
        others.length == 1
            ? "It is weighed only against the background without it; another resistor could look the same."
            : others[best] < 0.01
                ? "It explains the data far better than '" + String.join("' or '", names) + "'."
                : "The likeliest other explanation is '%s', at %s."
                    .formatted(names.get(best), percent(others[best])));
    grounds.add("CSEM sees resistivity, which need not be oil or gas.");
    grounds.add(quality.widening());
    return String.join(" ", grounds).strip();
  }

  /** The names of the explanations without the prospect. */
  List<String> otherNames() {
    return Stream.concat(Stream.of("no body"), found.evidence().rivals().keySet().stream())
        .toList();
  }

  /** The share of the posterior in which an unknown lies in a part of its range. */
  double share(int unknown, Interval part) {
    return points.stream().filter(point -> part.contains(point[unknown])).count()
        / (double) points.size();
  }

  private double rHat() {
    return marginals.stream().mapToDouble(own -> own.convergence().rHat()).max().orElseThrow();
  }

  private double effectiveSize() {
    return marginals.stream()
        .mapToDouble(own -> own.convergence().effectiveSize())
        .min()
        .orElseThrow();
  }

  public List<Merit> merits() {
    var merits =
        new ArrayList<>(
            List.of(
                new Merit(
                    "probability",
                    "Chance that it is there, from even odds",
                    found.evidence().chance(0.5),
                    ""),
                new Merit("chance", "Chance of success", chance, ""),
                new Merit(
                    "log_bayes_factor",
                    "Natural logarithm of the Bayes factor",
                    found.evidence().logFactor(),
                    ""),
                new Merit(
                    "log_bayes_factor_error",
                    "Its error of sampling",
                    found.evidence().error(),
                    ""),
                new Merit("r_hat", "Largest R-hat", rHat(), ""),
                new Merit(
                    "effective_samples",
                    "Fewest effective samples",
                    Math.floor(effectiveSize()),
                    "")));
    found
        .quality()
        .ifPresent(
            own ->
                merits.addAll(
                    List.of(
                        new Merit("rms", "RMS misfit of the best prospect", own.rms(), ""),
                        new Merit(
                            "signal",
                            "Its anomaly, in standard deviations of all errors",
                            own.signal(),
                            ""),
                        new Merit(
                            "surrogate_error",
                            "The surrogate's error against the exact solver, in the same unit",
                            own.surrogateError(),
                            ""),
                        new Merit("quick_solves", "Quick solves", own.quickSolves(), ""),
                        new Merit("exact_solves", "Exact solves", own.exactSolves(), ""))));
    return merits;
  }

  public List<Table> tables() {
    var samples = new Table.Builder().number("chain", n -> 1 + n / found.chains().get(0).size());
    marginals.forEach(own -> samples.value(own.quantity().id(), n -> own.after()[n]));
    double[] others = found.evidence().otherChances(before);
    return List.of(
        quantiles(),
        samples.build("samples", points.size()),
        new Table.Builder()
            .text("explanation", n -> n == 0 ? "prospect" : otherNames().get(n - 1))
            .value("chance", n -> n == 0 ? chance : others[n - 1])
            .build("explanations", others.length + 1),
        HalfRange.table(this));
  }

  /** What follows from the unknowns comes first, since that is what a reader wants. */
  private Table quantiles() {
    List<Marginal> rows =
        Stream.concat(
                named(
                    Petrophysics.PORE_VOLUME, Quantity.VOLUME, Quantity.AREA, Quantity.RESISTANCE),
                marginals.stream())
            .distinct()
            .toList();
    return new Table.Builder()
        .text("quantity", n -> rows.get(n).quantity().id())
        .value("q10", n -> rows.get(n).quantile(0.1))
        .value("q50", n -> rows.get(n).quantile(0.5))
        .value("q90", n -> rows.get(n).quantile(0.9))
        .text("unit", n -> rows.get(n).quantity().unit())
        .value("prior_q10", n -> Vectors.quantile(rows.get(n).before(), 0.1))
        .value("prior_q90", n -> Vectors.quantile(rows.get(n).before(), 0.9))
        .value("r_hat", n -> rows.get(n).convergence().rHat())
        .value("effective_samples", n -> rows.get(n).convergence().effectiveSize())
        .text("label", n -> rows.get(n).quantity().label())
        .text("in_words", n -> rows.get(n).inWords())
        .build(Workspace.POSTERIOR, rows.size());
  }
}
