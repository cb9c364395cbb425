package org.ohmbeam.aperture.internal.sum;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.data.Channel;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.Parallel;
import org.ohmbeam.core.spi.Settings;

/** A plan carried out on the data, and tested. */
public final class Steered {
  public final Comparison comparison;
  final Plan plan;
  public final Fit fit;
  public final List<Response> responses;
  public final NullRuns nulls;

  public Steered(Comparison comparison, Plan plan, Settings settings, Progress progress) {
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
    nulls = new NullRuns(comparison, plan, responses, settings, progress.part(share + 0.05, 1));
  }

  public boolean isSignificant(Response response, Kind kind) {
    return response.counts(kind)
        && response.stack(kind).z() > nulls.threshold(kind)
        && (kind != Kind.STEERED || nulls.isSignificant());
  }

  /** Whether the same window of the null twin would be called significant. */
  public boolean isFalseAlarm(Response response) {
    Response twin = twin(response);
    return nulls.isTwinSignificant()
        && twin.counts(Kind.STEERED)
        && twin.steered().z() > nulls.threshold(Kind.STEERED);
  }

  /** The same window in the null twin. */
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

  public Stream<Response> counted(Kind kind) {
    return responses.stream().filter(response -> response.counts(kind));
  }

  public List<Response> on(Channel channel) {
    return responses.stream().filter(response -> response.channel().equals(channel)).toList();
  }

  /** Of these, the steered sum of largest z; one that counts, if any does. */
  public static Response strongest(List<Response> among) {
    return Collections.max(
        among,
        Comparator.comparingDouble(
            r -> r.counts(Kind.STEERED) && r.steered().z() >= 0 ? r.steered().z() : -1));
  }

  public double largestZ(Kind kind) {
    return counted(kind).mapToDouble(response -> response.stack(kind).z()).max().orElse(Double.NaN);
  }

  /** The sum whose ratio is farthest from 1. */
  Optional<Stack> peak(Kind kind) {
    return counted(kind)
        .map(response -> response.stack(kind))
        .filter(stack -> Double.isFinite(Math.log(stack.ratio())))
        .max(Comparator.comparingDouble(stack -> Math.abs(Math.log(stack.ratio()))));
  }
}
