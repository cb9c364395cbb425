package org.ohmbeam.aperture.internal;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.result.Verdict;

/** Puts the significance of a steered result into words. */
final class Judgement {
  /** Below this kappa, most of a ratio comes from cancelling the background. */
  private static final double CANCELLED = 0.3;

  private Judgement() {}

  static Verdict of(Steered steered) {
    Comparison comparison = steered.comparison;
    Threshold threshold = steered.threshold(Response.Kind.STEERED);
    Optional<Response> strongest = steered.strongest(steered.responses, Response.Kind.STEERED);
    if (strongest.isEmpty()) {
      return new Verdict(
          Verdict.Level.NOT_SIGNIFICANT,
          "Nothing was tested: every receiver is within the mask around the aperture.");
    }
    Response best = strongest.get();
    String bias = comparison.baseline().bias();
    String finding =
        "z = %s at receiver %s (%s) where %s is needed"
            .formatted(
                Numbers.rounded(best.steered().z(), 3),
                best.receiver().name(),
                best.channel(),
                Numbers.rounded(threshold.z(best.steered()), 2));
    String allowing = "allowing for " + comparison.noise() + (bias.isEmpty() ? "" : " and " + bias);
    Verdict.Level level;
    String text;
    if (!threshold.passes(best.steered())) {
      boolean aboveNoise = steered.counted().anyMatch(r -> threshold.passesNoise(r.steered()));
      level = aboveNoise ? Verdict.Level.DOUBTFUL : Verdict.Level.NOT_SIGNIFICANT;
      text =
          "The steered anomaly cannot be told from %s: at best %s, %s."
              .formatted(aboveNoise ? bias : "noise", finding, allowing);
    } else if (steered
        .counted()
        .anyMatch(r -> isControl(steered, r) && threshold.passes(r.steered()))) {
      level = Verdict.Level.DOUBTFUL;
      text =
          "The steered anomaly is doubtful: %s, but the control receiver %s shows one too."
              .formatted(finding, comparison.control());
    } else {
      level = Verdict.Level.SIGNIFICANT;
      text =
          "The steered anomaly is significant, with a false-alarm probability under %s: %s, %s."
              .formatted(Numbers.percent(Threshold.RATE), finding, allowing);
    }
    return new Verdict(
        level,
        Stream.of(text, cancellation(steered), comparison.baseline().caveat())
            .filter(s -> !s.isEmpty())
            .collect(Collectors.joining(" ")));
  }

  private static boolean isControl(Steered steered, Response response) {
    String control = steered.comparison.control();
    return !control.isEmpty() && response.receiver().name().equals(control);
  }

  /** A high ratio is not a high significance, and the user must hear so. */
  private static String cancellation(Steered steered) {
    return steered
        .peak(Response.Kind.STEERED)
        .map(Response::steered)
        .filter(peak -> peak.kappa() < CANCELLED && peak.ratio() > 1.005)
        .map(
            peak ->
                "The peak ratio of %s comes mostly from cancelling the background (kappa = %s)."
                    .formatted(Numbers.rounded(peak.ratio(), 3), Numbers.rounded(peak.kappa(), 2)))
        .orElse("");
  }
}
