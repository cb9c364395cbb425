package org.ohmbeam.aperture.internal.error;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.spi.Inputs;

/**
 * Finds how a background changes with its layers or its stations, from the layered solver alone.
 * The error model needs hundreds of such changes, so each must take milliseconds.
 *
 * <p>The proxy is the background's layers, levelled, under stand-ins for the stations. Over level
 * layers only offsets matter, so rows with the same geometry are solved once. Stations at many
 * depths are gathered at a few. A change of the proxy is then carried over to the true background
 * by the ratio of their values. Over level layers with a regular survey all of this is exact.
 */
public final class LayeredProxy {

  /** Solutions of surveys up to this size are kept, so that an edit of the target repeats none. */
  private static final int KEPT_ROWS = 20_000;

  private record Geometry(
      double frequency, Source source, Receiver receiver, Component component) {}

  public final Earth layers;
  private final Inputs inputs;
  private final Survey survey;

  /** For each row of the data, the row of the proxy's survey; -1 if it is not in use. */
  private final int[] index;

  private final Values values;
  private final Values carry;

  /**
   * @param rows the rows of the data that are in use
   * @param polarity -1 for a row whose background was negated to match the first shot, otherwise 1
   */
  public LayeredProxy(
      Earth earth,
      Survey data,
      int[] rows,
      Values background,
      IntUnaryOperator polarity,
      Inputs inputs) {
    this.inputs = inputs;
    layers = earth.levelled();
    index = new int[data.size()];
    Arrays.fill(index, -1);
    survey = standIns(earth, data, rows);
    values = solve(layers, survey);
    // Where the proxy has a null, the ratio means nothing. There the change is simply added.
    Values turned =
        solve(
            layers,
            survey.withStations(
                s -> s, r -> r.turnedTo(r.azimuth() + 10, r.dip() + 1, r.roll() + 1)));
    Values scaled = solve(layers.withRockScaled(1.1, 1.1), survey);
    carry = Values.zeros(data.size());
    for (int row : rows) {
      int own = index[row];
      Complex value = values.get(own);
      double damping = turned.get(own).minus(value).abs2() + scaled.get(own).minus(value).abs2();
      Complex factor =
          background
              .get(row)
              .times(value.conjugate())
              .plus(new Complex(polarity.applyAsInt(row) * damping, 0))
              .times(1 / (value.abs2() + damping));
      carry.add(row, factor.isFinite() ? factor : Complex.ZERO);
    }
  }

  /** The change of the background over other layers, with the stand-ins changed too. */
  public Values change(
      Earth other, UnaryOperator<Source> sources, UnaryOperator<Receiver> receivers) {
    boolean same =
        survey.sources().stream().allMatch(s -> sources.apply(s).equals(s))
            && survey.receivers().stream().allMatch(r -> receivers.apply(r).equals(r));
    Values changed =
        solve(other, same ? survey : survey.withStations(sources, receivers)).plus(-1, values);
    Values carried = Values.zeros(index.length);
    for (int row = 0; row < index.length; row++) {
      if (index[row] >= 0) {
        carried.add(row, changed.get(index[row]).times(carry.get(row)));
      }
    }
    return carried;
  }

  private Values solve(Earth earth, Survey rows) {
    if (!(inputs instanceof Workspace workspace)) {
      return Values.of(rows.size(), inputs.simulate(earth, rows, Progress.NONE)::value);
    }
    Function<Progress, Values> solve =
        progress -> Values.of(rows.size(), workspace.simulateOnce(earth, rows, progress)::value);
    return rows.size() > KEPT_ROWS
        ? solve.apply(Progress.NONE)
        : workspace.kept(
            InputKey.of(out -> out.key(InputKey.of(earth)).key(InputKey.of(rows))),
            Values.class,
            own -> 16L * own.size(),
            Progress.NONE,
            solve);
  }

  /** Each source stands above the origin, and each receiver at its offset from there. */
  private Survey standIns(Earth earth, Survey data, int[] rows) {
    var level = new LevelStations(earth, data);
    List<Source> sources =
        level.sources.stream()
            .map(s -> s.named("").movedTo(new Vec3(0, 0, s.centre().z())))
            .toList();
    Map<Geometry, Integer> distinct = new LinkedHashMap<>();
    for (int row : rows) {
      Vec3 offset = data.receiver(row).position().minus(data.source(row).centre());
      Receiver r = data.receiver(row);
      // Offsets are rounded to a millimetre. None is quite zero, where the depths may now be equal.
      double x = Math.rint(1000 * offset.x()) / 1000;
      double y = Math.rint(1000 * offset.y()) / 1000;
      var place =
          new Vec3(
              x,
              y == 0 && Math.abs(x) <= data.source(row).length() ? 0.01 : y,
              level.receivers.get(data.receiverIndex(row)).position().z());
      var geometry =
          new Geometry(
              data.frequency(row),
              sources.get(data.sourceIndex(row)),
              r.named("").movedTo(place),
              data.component(row));
      index[row] = distinct.computeIfAbsent(geometry, key -> distinct.size());
    }
    var builder = new Survey.Builder();
    distinct
        .keySet()
        .forEach(g -> builder.add(g.frequency(), g.source(), g.receiver(), g.component()));
    return builder.build();
  }
}
