package org.ohmbeam.solver.grid.internal.design;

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
import org.ohmbeam.solver.grid.internal.FieldForm;
import org.ohmbeam.solver.grid.internal.sampling.Antenna;

/**
 * The plan for solving the rows of one frequency: the {@link Form}, the grids, and whether the
 * sources or the receivers send. By reciprocity the two give the same data, so the side that needs
 * fewer solves sends, and the other side senses.
 */
public final class SolvePlan {
  public final Earth earth;
  final Survey survey;
  public final int[] rows;
  public final double frequency;
  public final FieldForm form;

  /** Either one grid, or a coarse grid followed by the same with its cells halved. */
  public final List<Grid> grids;

  /**
   * The antennas that take one solve each. They are the sources, or the receivers' components if
   * those are fewer.
   */
  public final List<Antenna> senders;

  public final List<Antenna> sensors;
  public final boolean reciprocal;

  /** For each of the rows, the index of its sender and of its sensor. */
  public final int[] sender;

  public final int[] sensor;

  private final Scales scales;

  /**
   * Plans some rows of a survey, which share one frequency.
   *
   * @param wanted the form, if the user chose one. Otherwise it is the secondary form if there are
   *     bodies and all sources are clear of them, and else the total form.
   * @param gridding makes the grids, given a function from a size of cells to the automatic design
   */
  public SolvePlan(
      Earth earth,
      Survey survey,
      int[] rows,
      Optional<FieldForm> wanted,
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
                ? FieldForm.SECONDARY
                : FieldForm.TOTAL);
    if (form != FieldForm.TOTAL && need.isPresent()) {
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

  /**
   * The part of a plan that the senders from index {@code from} up to, but excluding, {@code to}
   * carry out.
   */
  public SolvePlan(SolvePlan whole, int from, int to) {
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

  public Grid finest() {
    return grids.get(grids.size() - 1);
  }

  /**
   * Whether an antenna is so close to a body that the hybrid method's cells of current are too
   * coarse for it. Its field is then interpolated from the grid instead.
   */
  public boolean touches(Antenna antenna) {
    return scales.clearance(antenna) < scales.cell / 6;
  }

  /**
   * The number of rows whose offset is under four cells of the finest grid. A total field is
   * inaccurate that close to its source.
   */
  public long unresolved() {
    Grid grid = finest();
    return form != FieldForm.TOTAL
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

  /**
   * Whether a receiver is unfit to send in place of the sources. A current in the air would swamp
   * the residual, and a layered field is too peaked on a body close by.
   */
  private boolean cannotSend(Antenna antenna) {
    return form != FieldForm.TOTAL && isClose(antenna) || isInAir(earth, antenna);
  }

  /**
   * Whether an antenna is electric and lies in the air. A horizontal one on the ground counts as
   * grounded.
   */
  public static boolean isInAir(Earth earth, Antenna antenna) {
    return !antenna.magnetic()
        && earth
            .layerAt(
                antenna.wire().centre().plus(new Vec3(0, 0, antenna.axis().z() == 0 ? 1e-3 : 0)))
            .isAir();
  }

  /**
   * Numbers the distinct keys of the rows in order of appearance, and returns each row's number.
   * The first row of each key is passed to {@code first}.
   */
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
    for (int a = 0; a < 3 && (form != FieldForm.HYBRID || touches(antenna)); a++) {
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
