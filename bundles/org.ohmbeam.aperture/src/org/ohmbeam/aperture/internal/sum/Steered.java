package org.ohmbeam.aperture.internal.sum;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.data.Channel;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.spi.Settings;

/**
 * The result of applying a plan to the data: the weights, the response of each window, and the null
 * runs that test their significance.
 */
public final class Steered {
  public final Comparison comparison;
  final AperturePlan plan;
  public final Fit fit;
  public final List<Response> responses;
  public final NullRuns nulls;

  public Steered(Comparison comparison, AperturePlan plan, Settings settings, Progress progress) {
    this.comparison = comparison;
    this.plan = plan;
    double share = plan.statistic().isPresent() ? 0.4 : 0.05;
    Fit chosen = plan.fitting().apply(comparison.observed, progress.part(0, share));
    fit = chosen;
    responses =
        Parallel.map(
            plan.windows().size(),
            progress.part(share, share + 0.05),
            "Steering",
            w -> Response.of(comparison, plan, chosen, w));
    nulls =
        new NullRuns(comparison, plan, responses, chosen, settings, progress.part(share + 0.05, 1));
  }

  public boolean isSignificant(Response response, Kind kind) {
    if (kind == Kind.STEERED && fit.whole().isPresent()) {
      return response.counts(kind) && nulls.isSignificant();
    }
    return response.counts(kind)
        && response.stack(kind).z() > nulls.threshold(kind)
        && (kind != Kind.STEERED || nulls.isSignificant());
  }

  /** The sum that the verdict rests on: that of all the data together, or else the strongest. */
  public Stack decisive() {
    return fit.whole().orElseGet(() -> strongest(responses).steered());
  }

  /** Whether the same window of the null twin would be called significant. */
  public boolean isFalseAlarm(Response response) {
    Response twin = twin(response);
    return nulls.isTwinSignificant()
        && twin.counts(Kind.STEERED)
        && twin.steered().z() > nulls.threshold(Kind.STEERED);
  }

  /** The response of the same window in the null twin, which is the first null run. */
  public Response twin(Response response) {
    return nulls.twin.get(response.index());
  }

  /** Whether receivers see more than one position of the aperture. */
  public boolean isSliding() {
    return responses.stream()
            .map(response -> response.window().centre())
            .distinct()
            .limit(2)
            .count()
        > 1;
  }

  /** The responses whose sum of this kind takes part in the test of significance. */
  public Stream<Response> counted(Kind kind) {
    return responses.stream().filter(response -> response.counts(kind));
  }

  public List<Response> on(Channel channel) {
    return responses.stream().filter(response -> response.channel().equals(channel)).toList();
  }

  /**
   * The response whose steered sum has the largest z. A masked one is chosen only if all are
   * masked.
   */
  public static Response strongest(List<Response> among) {
    return Collections.max(
        among,
        Comparator.comparingDouble(
            r -> r.counts(Kind.STEERED) && r.steered().z() >= 0 ? r.steered().z() : -1));
  }

  public double largestZ(Kind kind) {
    return sums(kind).mapToDouble(Stack::z).max().orElse(Double.NaN);
  }

  /**
   * The sums of this kind that are tested. A joint sum is one, though its parts are listed apart.
   */
  public Stream<Stack> sums(Kind kind) {
    return kind == Kind.STEERED && fit.whole().isPresent()
        ? fit.whole().stream()
        : counted(kind).map(response -> response.stack(kind));
  }

  /** The sum whose ratio is farthest from 1. */
  Optional<Stack> peak(Kind kind) {
    return sums(kind)
        .filter(stack -> Double.isFinite(Math.log(stack.ratio())))
        .max(Comparator.comparingDouble(stack -> Math.abs(Math.log(stack.ratio()))));
  }
}
