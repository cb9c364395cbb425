package org.ohmbeam.core.internal.codec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.internal.provisional.Sums;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.spi.Solver;

/**
 * The one way in which a kind of value is written as bytes and read back. Stored results, tasks for
 * a cluster and {@link InputKey} all use it, so a field that is added here reaches them all. Raise
 * {@link #VERSION} whenever the bytes of any value change.
 */
public record ValueCodec<T>(BiConsumer<ValueOutput, T> writer, Function<ValueInput, T> reader) {
  /** Files of another version are not read, and keys of another version do not match. */
  static final int VERSION = 3;

  public static final ValueCodec<String> TEXT =
      new ValueCodec<>(ValueOutput::text, ValueInput::text);

  public static final ValueCodec<double[]> NUMBERS =
      new ValueCodec<>((out, values) -> out.numbers(values), ValueInput::numbers);

  /** Settings are written in the order of their ids, since their own order means nothing. */
  public static final ValueCodec<Map<String, String>> SETTINGS =
      new ValueCodec<>(
          (out, settings) -> {
            out.count(settings.size());
            new TreeMap<>(settings).forEach((id, value) -> out.text(id).text(value));
          },
          in -> {
            Map<String, String> settings = new LinkedHashMap<>();
            for (int left = in.count(); left > 0; left--) {
              settings.put(in.text(), in.text());
            }
            return settings;
          });

  public static final ValueCodec<Earth> EARTH =
      new ValueCodec<>(EarthBytes::write, EarthBytes::earth);

  public static final ValueCodec<Shape> SHAPE =
      new ValueCodec<>(EarthBytes::write, EarthBytes::shape);

  public static final ValueCodec<Survey> SURVEY =
      new ValueCodec<>(SurveyBytes::write, SurveyBytes::survey);

  public static final ValueCodec<Noise> NOISE =
      new ValueCodec<>(
          (out, noise) ->
              out.number(noise.floor())
                  .number(noise.magneticFloor())
                  .number(noise.relative())
                  .number(noise.growth())
                  .number(noise.background()),
          in -> new Noise(in.number(), in.number(), in.number(), in.number(), in.number()));

  public static final ValueCodec<Sums> SUMS =
      new ValueCodec<>(
          (out, sums) -> out.indices(sums.starts()).indices(sums.rows()).numbers(sums.weights()),
          in -> new Sums(in.indices(), in.indices(), in.numbers()));

  private static final ValueCodec<Merit> MERIT =
      new ValueCodec<>(
          (out, merit) ->
              out.text(merit.id()).text(merit.label()).number(merit.value()).text(merit.unit()),
          in -> new Merit(in.text(), in.text(), in.number(), in.text()));

  /** The values and errors of data. Their survey is not written, because the reader has it. */
  public static ValueCodec<DataSet> data(Survey survey) {
    return new ValueCodec<>(
        (out, data) ->
            out.numbers(data.size(), row -> data.value(row).re())
                .numbers(data.size(), row -> data.value(row).im())
                .numbers(data.hasErrors() ? data.size() : 0, data::error),
        in -> {
          var data = new DataSet(survey, in.numbers(), in.numbers());
          double[] errors = in.numbers();
          return errors.length == 0 ? data : data.withErrors(row -> errors[row]);
        });
  }

  /** A solver's answer for this survey. */
  public static ValueCodec<Solver.Solution> solution(Survey survey) {
    return new ValueCodec<>(
        (out, solution) ->
            out.put(data(survey), solution.data()).put(MERIT.list(), solution.merits()),
        in -> new Solver.Solution(in.get(data(survey)), in.get(MERIT.list())));
  }

  /** A list of such values. */
  public ValueCodec<List<T>> list() {
    return new ValueCodec<>(
        (out, items) -> {
          out.count(items.size());
          items.forEach(item -> out.put(this, item));
        },
        in -> {
          var items = new ArrayList<T>();
          for (int left = in.count(); left > 0; left--) {
            items.add(in.get(this));
          }
          return items;
        });
  }

  /** Such a value, or none. */
  public ValueCodec<Optional<T>> optional() {
    return new ValueCodec<>(
        (out, item) -> out.put(list(), item.stream().toList()),
        in -> in.get(list()).stream().findFirst());
  }
}
