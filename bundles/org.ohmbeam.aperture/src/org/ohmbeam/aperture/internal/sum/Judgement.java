package org.ohmbeam.aperture.internal.sum;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** Puts the significance of a steered result into words. */
public final class Judgement {
  public static final Parameter CONTROL =
      Parameter.text(
              "control",
              "The name of another receiver with no target below it. An anomaly there casts doubt on all.")
          .referringTo(Parameter.Referent.RECEIVER);

  /** One sum with frozen weights passes this z by chance once in a hundred. */
  private static final double REPEATED = 2.15;

  private Judgement() {}

  /**
   * Judges a steered result.
   *
   * @param repeat the z of the decisive sum in a second survey, if there is one
   * @param likeliest the bias that adds most to the decisive sum's variance, if there is any
   * @param advice sentences to add to the grounds
   */
  public static Verdict of(
      Steered steered,
      OptionalDouble repeat,
      Optional<Cause> likeliest,
      List<String> advice,
      Settings settings,
      Progress progress) {
    if (steered.counted(Kind.STEERED).findAny().isEmpty()) {
      return allMasked(steered);
    }
    Comparison comparison = steered.comparison;
    String grounds =
        Stream.of(
                List.of(grounds(steered), comparison.widening.describe()),
                advice,
                List.of(cancellation(steered), comparison.baseline.caveat()))
            .flatMap(List::stream)
            .filter(sentence -> !sentence.isEmpty())
            .collect(Collectors.joining(" "));
    String chance = Numbers.percent(steered.nulls.probability);
    if (!steered.nulls.isSignificant()) {
      return likeliest.isPresent() && steered.nulls.isAboveNoise(progress)
          ? new Verdict(
              Verdict.Level.DOUBTFUL,
              "Doubtful: the anomaly cannot be told from %s (false-alarm probability %s)."
                  .formatted(likeliest.get(), chance),
              grounds)
          : new Verdict(
              Verdict.Level.NOT_SIGNIFICANT,
              "Not significant: the anomaly cannot be told from noise (false-alarm probability %s)."
                  .formatted(chance),
              grounds);
    }
    return doubt(steered, repeat, settings.text(CONTROL))
        .map(reason -> new Verdict(Verdict.Level.DOUBTFUL, "Doubtful: " + reason + ".", grounds))
        .orElse(
            new Verdict(
                Verdict.Level.SIGNIFICANT,
                "The anomaly is significant, with a false-alarm probability of at most "
                    + chance
                    + ".",
                grounds));
  }

  /** Why an anomaly that has passed the test should still not be believed. */
  private static Optional<String> doubt(Steered steered, OptionalDouble repeat, String control) {
    if (steered.comparison.widening.exceeded()) {
      return Optional.of(
          "the data scatter over four times as much as their stated errors allow, so no false-alarm probability can be given");
    } else if (!control.isEmpty()
        && steered.responses.stream()
            .anyMatch(
                r ->
                    r.receiver().name().equals(control)
                        && r.counts(Kind.STEERED)
                        && r.steered().z() > steered.nulls.threshold(Kind.STEERED))) {
      return Optional.of("the control receiver " + control + " shows an anomaly too");
    } else if (steered
        .comparison
        .baseline
        .unlike()
        .contains(Steered.strongest(steered.responses).receiver())) {
      return Optional.of(
          "the strongest anomaly is at a receiver that was not laid or towed over as the reference was");
    } else if (repeat.isPresent() && !(repeat.getAsDouble() > REPEATED)) {
      return Optional.of(
          "the anomaly does not come back in the repeat (z = "
              + Numbers.rounded(repeat.getAsDouble(), 2)
              + ")");
    }
    return Optional.empty();
  }

  private static Verdict allMasked(Steered steered) {
    return new Verdict(
        Verdict.Level.NOT_SIGNIFICANT,
        "Nothing was tested: every sum is masked.",
        steered.responses.stream().allMatch(r -> r.window().masked())
            ? "Each receiver is within 'mask' of a shot. Choose the shots with first-shot and last-shot, or use the method 'sliding'."
            : "The design differs too little from its background.");
  }

  private static String grounds(Steered steered) {
    Response best = Steered.strongest(steered.responses);
    String score = Numbers.rounded(steered.nulls.score, 3);
    String found =
        steered.fit.whole().isPresent()
            ? "z = " + score + " over all the data together"
            : steered.plan.statistic().isPresent()
                ? "T = " + score
                : "z = %s at %s (%s)".formatted(score, best.receiver().name(), best.channel());
    return "%s where %s is needed, by %s runs with no target that allow for %s."
        .formatted(
            found,
            Numbers.rounded(steered.nulls.needed, 3),
            steered.nulls.runs,
            steered.comparison.allowance());
  }

  /** A high ratio is not a high significance, and the user must hear so. */
  private static String cancellation(Steered steered) {
    return steered
        .peak(Kind.STEERED)
        .filter(
            peak ->
                steered.fit.whole().isEmpty()
                    && peak.kappa() < Stack.CANCELLED
                    && peak.ratio() > 1.005)
        .map(
            peak ->
                "The peak ratio of %s comes mostly from cancelling the background (kappa = %s)."
                    .formatted(Numbers.rounded(peak.ratio(), 3), Numbers.rounded(peak.kappa(), 2)))
        .orElse("");
  }
}
