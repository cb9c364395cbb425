package org.ohmbeam.solver.grid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;

/**
 * How the rows of one frequency are solved: the form, the grids, and which side of the survey
 * sends.
 */
final class Plan {
  final Earth earth;
  final Survey survey;
  final int[] rows;
  final double frequency;
  final Form form;

  /** One grid, or a coarse one and the same with its cells halved. */
  final List<Grid> grids;

  /**
   * One solve each: the sources, or by reciprocity the receivers' components if those are fewer.
   */
  final List<Antenna> senders;

  final List<Antenna> sensors;
  final boolean reciprocal;

  /** For each of the rows, its sender and its sensor. */
  final int[] sender;

  final int[] sensor;

  private final Scales scales;

  /**
   * Without a form, the secondary field is taken where the sources are clear of what scatters it.
   */
  Plan(
      Earth earth,
      Survey survey,
      int[] rows,
      Optional<Form> wanted,
      Function<Function<Double, GridDesign>, List<Grid>> gridding) {
    this.earth = earth;
    this.survey = survey;
    this.rows = rows;
    scales = new Scales(earth, survey, rows);
    frequency = scales.frequency;
    Optional<String> need = scales.needOfTotalField();
    form =
        wanted.orElse(
            !earth.bodies().isEmpty()
                    && need.isEmpty()
                    && scales.sources.stream().noneMatch(this::isClose)
                ? Form.SECONDARY
                : Form.TOTAL);
    if (form != Form.TOTAL && need.isPresent()) {
      throw new InputException(need.get() + ", which only the total form can take");
    }
    grids = gridding.apply(size -> GridDesign.of(scales, form, size));
    var sources = new ArrayList<Antenna>();
    var receivers = new ArrayList<Antenna>();
    int[] source =
        numbered(survey::sourceIndex, row -> sources.add(Antenna.of(survey.source(row))));
    int[] receiver =
        numbered(
            row -> 6 * survey.receiverIndex(row) + survey.component(row).ordinal(),
            row -> receivers.add(Antenna.of(survey.receiver(row), survey.component(row))));
    reciprocal =
        receivers.size() < sources.size() && receivers.stream().noneMatch(this::cannotSend);
    senders = reciprocal ? receivers : sources;
    sensors = reciprocal ? sources : receivers;
    sender = reciprocal ? receiver : source;
    sensor = reciprocal ? source : receiver;
    scales.stations().forEach(this::requireInside);
  }

  /** The part of a plan that some of its senders carry out. */
  Plan(Plan whole, int from, int to) {
    int[] kept =
        IntStream.range(0, whole.rows.length)
            .filter(n -> whole.sender[n] >= from && whole.sender[n] < to)
            .toArray();
    earth = whole.earth;
    survey = whole.survey;
    frequency = whole.frequency;
    form = whole.form;
    grids = whole.grids;
    scales = whole.scales;
    reciprocal = whole.reciprocal;
    sensors = whole.sensors;
    senders = whole.senders.subList(from, to);
    rows = Arrays.stream(kept).map(n -> whole.rows[n]).toArray();
    sender = Arrays.stream(kept).map(n -> whole.sender[n] - from).toArray();
    sensor = Arrays.stream(kept).map(n -> whole.sensor[n]).toArray();
  }

  Grid finest() {
    return grids.get(grids.size() - 1);
  }

  /**
   * Whether currents in boxes are too coarse a picture for this antenna, which is then read off the
   * grid.
   */
  boolean touches(Antenna antenna) {
    return scales.clearance(antenna) < scales.cell / 6;
  }

  /**
   * How many rows have an offset of under four cells of the finest grid, where a total field is
   * rough.
   */
  long unresolved() {
    Grid grid = finest();
    return form != Form.TOTAL
        ? 0
        : Arrays.stream(rows)
            .filter(
                row -> {
                  Vec3 at = survey.receiver(row).position();
                  double cell =
                      IntStream.range(0, 3)
                          .mapToDouble(a -> grid.width(a, grid.cellAt(a, at.get(a))))
                          .max()
                          .orElseThrow();
                  return survey.source(row).distanceTo(at) < 4 * cell;
                })
            .count();
  }

  private boolean isClose(Antenna antenna) {
    return scales.clearance(antenna) < scales.cell / 2;
  }

  /** A current in the air would swamp the residual, and a layered field is singular on a body. */
  private boolean cannotSend(Antenna antenna) {
    return form != Form.TOTAL && isClose(antenna) || isInAir(earth, antenna);
  }

  /** Whether it is electric, and not grounded. */
  static boolean isInAir(Earth earth, Antenna antenna) {
    return !antenna.magnetic()
        && earth
            .layerAt(
                antenna.wire().centre().plus(new Vec3(0, 0, antenna.axis().z() == 0 ? 1e-3 : 0)))
            .isAir();
  }

  private int[] numbered(IntUnaryOperator key, IntConsumer first) {
    Map<Integer, Integer> numbers = new HashMap<>();
    return Arrays.stream(rows)
        .map(
            row ->
                numbers.computeIfAbsent(
                    key.applyAsInt(row),
                    k -> {
                      first.accept(row);
                      return numbers.size();
                    }))
        .toArray();
  }

  private void requireInside(Antenna antenna) {
    Grid grid = grids.get(0);
    for (int a = 0; a < 3 && (form != Form.HYBRID || touches(antenna)); a++) {
      int axis = a;
      var inner = new Interval(grid.node(a, 1), grid.node(a, grid.cells(a) - 1));
      if (antenna
          .points()
          .anyMatch(p -> !(p.get(axis) > inner.min() && p.get(axis) <= inner.max()))) {
        throw new InputException(
            "%s at %s is outside the grid, or in its outer cells; %s must lie between %s and %s"
                .formatted(
                    antenna.label(),
                    antenna.wire().centre(),
                    "xyz".charAt(a),
                    Numbers.brief(inner.min()),
                    Numbers.brief(inner.max())));
      }
    }
  }
}
