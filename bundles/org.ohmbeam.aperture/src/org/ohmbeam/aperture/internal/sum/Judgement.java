package org.ohmbeam.aperture.internal.sum;

import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
          "The name of another receiver with no target below it. An anomaly there casts doubt on all.");

  /** One sum with frozen weights passes this z by chance once in a hundred. */
  private static final double REPEATED = 2.15;

  private Judgement() {}

  /** The repeat is the z of the strongest sum in a second survey, if there is one. */
  public static Verdict of(
      Steered steered, OptionalDouble repeat, Settings settings, Progress progress) {
    if (steered.counted(Kind.STEERED).findAny().isEmpty()) {
      return new Verdict(
          Verdict.Level.NOT_SIGNIFICANT,
          "Nothing was tested: every sum is masked.",
          steered.responses.stream().allMatch(r -> r.window().masked())
              ? "Each receiver is within 'mask' of a shot. Choose the shots with first-shot and last-shot, or use the method 'sliding'."
              : "The design differs too little from its background.");
    }
    NullRuns nulls = steered.nulls;
    String bias = steered.comparison.errors.bias();
    String chance = "false-alarm probability " + Numbers.percent(nulls.probability);
    String control = settings.text(CONTROL);
    Verdict.Level level = Verdict.Level.DOUBTFUL;
    String text;
    if (!nulls.isSignificant()) {
      boolean aboveNoise = !bias.isEmpty() && nulls.isAboveNoise(progress);
      level = aboveNoise ? Verdict.Level.DOUBTFUL : Verdict.Level.NOT_SIGNIFICANT;
      text =
          "%s: the anomaly cannot be told from %s (%s)."
              .formatted(
                  aboveNoise ? "Doubtful" : "Not significant", aboveNoise ? bias : "noise", chance);
    } else if (!control.isEmpty()
        && steered.responses.stream()
            .anyMatch(
                r ->
                    r.receiver().name().equals(control)
                        && steered.isSignificant(r, Kind.STEERED))) {
      text = "Doubtful: the control receiver " + control + " shows an anomaly too.";
    } else if (steered
        .comparison
        .baseline
        .unlike()
        .contains(Steered.strongest(steered.responses).receiver())) {
      text =
          "Doubtful: the strongest anomaly is at a receiver that was not laid or towed over as the reference was.";
    } else if (repeat.isPresent() && !(repeat.getAsDouble() > REPEATED)) {
      text =
          "Doubtful: the anomaly does not come back in the repeat (z = "
              + Numbers.rounded(repeat.getAsDouble(), 2)
              + ").";
    } else {
      level = Verdict.Level.SIGNIFICANT;
      text =
          "The anomaly is significant, with a false-alarm probability of at most "
              + Numbers.percent(nulls.probability)
              + ".";
    }
    return new Verdict(
        level,
        text,
        Stream.of(grounds(steered), cancellation(steered), steered.comparison.baseline.caveat())
            .filter(s -> !s.isEmpty())
            .collect(Collectors.joining(" ")));
  }

  private static String grounds(Steered steered) {
    Response best = Steered.strongest(steered.responses);
    String score = Numbers.rounded(steered.nulls.score, 3);
    return "%s where %s is needed, by %s runs with no target that allow for %s."
        .formatted(
            steered.plan.statistic().isPresent()
                ? "T = " + score
                : "z = %s at %s (%s)".formatted(score, best.receiver().name(), best.channel()),
            Numbers.rounded(steered.nulls.needed, 3),
            steered.nulls.runs,
            steered.comparison.allowance());
  }

  /** A high ratio is not a high significance, and the user must hear so. */
  private static String cancellation(Steered steered) {
    return steered
        .peak(Kind.STEERED)
        .filter(peak -> peak.kappa() < Stack.CANCELLED && peak.ratio() > 1.005)
        .map(
            peak ->
                "The peak ratio of %s comes mostly from cancelling the background (kappa = %s)."
                    .formatted(Numbers.rounded(peak.ratio(), 3), Numbers.rounded(peak.kappa(), 2)))
        .orElse("");
  }
}
