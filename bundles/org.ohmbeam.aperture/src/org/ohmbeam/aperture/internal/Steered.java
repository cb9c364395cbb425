package org.ohmbeam.aperture.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Parallel;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The responses of a set of windows to line steering, with what all line methods report of them.
 */
final class Steered {
  final Comparison comparison;
  final Steering steering;
  final List<Response> responses;

  /** The threshold for the steered sums, which allows for a search. */
  private final Threshold searched;

  private final Threshold fixed;
  private final Optional<SteeringSearch> search;

  Steered(Comparison comparison, List<Window> windows, Settings settings, Progress progress) {
    this.comparison = comparison;
    Steering given = Steering.of(settings);
    search =
        settings.flag(SteeringSearch.SEARCH)
            ? Optional.of(new SteeringSearch(comparison, windows, given, progress.part(0, 0.9)))
            : Optional.empty();
    Steering chosen = search.map(SteeringSearch::best).orElse(given);
    steering = chosen;
    double limit = steering.aliasingLimit(comparison);
    if (Math.abs(steering.c1()) >= limit) {
      progress.warn(
          "Shots %s m apart alias a c1 above %s."
              .formatted(
                  Numbers.rounded(comparison.line().spacing(), 3), Numbers.rounded(limit, 3)));
    }
    responses =
        Parallel.map(
            windows.size(),
            progress.part(0.9, 1),
            "Steering",
            w -> Response.of(comparison.line(), windows.get(w), chosen));
    long tests = windows.stream().filter(window -> !window.masked()).count();
    boolean biased = !comparison.baseline().bias().isEmpty();
    fixed = new Threshold(tests, biased);
    searched = new Threshold(tests * search.map(SteeringSearch::trials).orElse(1.0), biased);
  }

  /** The parameters of a line method, with its own after those of the steering. */
  static List<Parameter> parameters(Parameter... own) {
    return Stream.of(
            Comparison.INPUTS,
            List.of(
                Steering.C1,
                Steering.C2,
                Steering.RESISTIVITY,
                Steering.REVERSE,
                SteeringSearch.SEARCH),
            List.of(own),
            List.of(Window.MASK, Steering.TOW_LENGTH),
            Comparison.OPTIONS)
        .flatMap(List::stream)
        .toList();
  }

  Threshold threshold(Response.Kind kind) {
    return kind == Response.Kind.STEERED ? searched : fixed;
  }

  boolean isSignificant(Response response, Response.Kind kind) {
    return !response.window().masked() && threshold(kind).passes(response.stack(kind));
  }

  /** The responses that are not masked. */
  Stream<Response> counted() {
    return responses.stream().filter(response -> !response.window().masked());
  }

  List<Response> on(Channel channel) {
    return responses.stream().filter(response -> response.channel().equals(channel)).toList();
  }

  /** Of these, the unmasked response that stands highest against its threshold. */
  Optional<Response> strongest(List<Response> among, Response.Kind kind) {
    return among.stream()
        .filter(response -> !response.window().masked())
        .max(Comparator.comparingDouble(r -> r.stack(kind).z() / threshold(kind).z(r.stack(kind))));
  }

  /** The unmasked response whose ratio is farthest from 1. */
  Optional<Response> peak(Response.Kind kind) {
    return counted()
        .filter(r -> Double.isFinite(Math.log(r.stack(kind).ratio())))
        .max(Comparator.comparingDouble(r -> Math.abs(Math.log(r.stack(kind).ratio()))));
  }

  /** The results, with the method's own figures first and its own columns after the receiver's. */
  Results results(List<Figure> own, Consumer<Table.Builder> columns) {
    var figures = new ArrayList<>(own);
    search.ifPresent(s -> figures.add(s.figure()));
    Map<String, String> chosen =
        search.isEmpty()
            ? Map.of()
            : Map.of(
                Steering.C1.id(), Numbers.exact(steering.c1()),
                Steering.C2.id(), Numbers.exact(steering.c2()),
                Steering.REVERSE.id(), String.valueOf(steering.reversed()));
    return new Results(
        Optional.of(Judgement.of(this)), merits(), figures, List.of(table(columns)), chosen);
  }

  private List<Merit> merits() {
    var merits = new ArrayList<Merit>();
    for (Response.Kind kind : Response.Kind.values()) {
      peak(kind)
          .map(response -> response.stack(kind))
          .ifPresent(
              stack -> {
                merits.add(
                    new Merit(
                        kind.id() + "_peak_ratio", kind.label + ": peak ratio", stack.ratio(), ""));
                merits.add(
                    new Merit(kind.id() + "_peak_z", kind.label + ": z there", stack.z(), ""));
                merits.add(
                    new Merit(
                        kind.id() + "_peak_kappa",
                        kind.label + ": kappa there",
                        stack.kappa(),
                        ""));
              });
      double most =
          counted().mapToDouble(response -> response.stack(kind).z()).max().orElse(Double.NaN);
      merits.add(new Merit(kind.id() + "_max_z", kind.label + ": largest z", most, ""));
    }
    search.ifPresent(
        s ->
            merits.add(
                new Merit("search_score", "Score of the search, |ln ratio|", s.score(), "")));
    return merits;
  }

  private Table table(Consumer<Table.Builder> own) {
    IntFunction<Stack> sum = row -> responses.get(row).steered();
    var table =
        new Table.Builder()
            .number("frequency", row -> responses.get(row).channel().frequency())
            .text("receiver", row -> responses.get(row).receiver().name())
            .text("component", row -> responses.get(row).channel().component().name())
            .position("receiver_", row -> responses.get(row).receiver().position());
    own.accept(table);
    table
        .complex("", row -> sum.apply(row).sum())
        .complex("background_", row -> sum.apply(row).background())
        .value("ratio", row -> sum.apply(row).ratio())
        .value("noise", row -> sum.apply(row).noise())
        .value("z", row -> sum.apply(row).z())
        .value("kappa", row -> sum.apply(row).kappa())
        .value("background_error", row -> sum.apply(row).bias())
        .value("n_eff", row -> sum.apply(row).effectiveShots())
        .number(
            "shots", row -> responses.get(row).window().to() - responses.get(row).window().from())
        .number("masked", row -> responses.get(row).window().masked() ? 1 : 0)
        .number(
            "significant", row -> isSignificant(responses.get(row), Response.Kind.STEERED) ? 1 : 0);
    for (Response.Kind kind : List.of(Response.Kind.SINGLE, Response.Kind.UNSTEERED)) {
      IntFunction<Stack> other = row -> responses.get(row).stack(kind);
      table
          .value(kind.id() + "_ratio", row -> other.apply(row).ratio())
          .value(kind.id() + "_z", row -> other.apply(row).z());
    }
    return table
        .value("unsteered_kappa", row -> responses.get(row).unsteered().kappa())
        .build("steered", responses.size());
  }
}
