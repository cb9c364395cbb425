package org.ohmbeam.solver.grid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.Adjoint;
import org.ohmbeam.solver.layered.internal.Background;

/** One frequency of a {@link GridAdjoint}: its grid, who sends and who senses, and the solves. */
final class AdjointChannel {
  /** A sum, by its index, with the index of its sensor. */
  private record Reading(int sum, int sensor) {}

  final Grid grid;
  private final Adjoint.Problem problem;
  private final boolean hybrid;
  private final double frequency;
  private final List<Blend> senders;
  private final List<Blend> sensors;
  private final List<List<Reading>> readings = new ArrayList<>();

  /** By axis, the inversion's cell that holds each of the grid's; -1 outside. */
  private final int[][] holder = new int[3][];

  private final Map<Blend, float[]> layered = new ConcurrentHashMap<>();
  private final Map<Antenna, Probe.Taps> taps = new ConcurrentHashMap<>();
  private final BitSet free = new BitSet();
  private final AtomicLong room;
  private Optional<Fixed> fixed = Optional.empty();

  /**
   * What no model changes. The anomaly's edges are all that a model can make differ from the
   * layers.
   */
  private record Fixed(Medium start, Anomaly edges, Probe probe) {}

  /** Layered fields are kept while there is room, which is counted in bytes. */
  AdjointChannel(Adjoint.Problem problem, int[] sums, boolean hybrid, AtomicLong room) {
    this.problem = problem;
    this.hybrid = hybrid;
    this.room = room;
    Survey survey = problem.survey();
    Map<Blend, Integer> sources = new LinkedHashMap<>();
    Map<Blend, Integer> receivers = new LinkedHashMap<>();
    int[][] pairs = new int[sums.length][];
    for (int s = 0; s < sums.length; s++) {
      Map<Integer, Complex> terms = problem.sums().terms(sums[s]);
      int row = terms.keySet().iterator().next();
      var shots =
          new Blend(
              terms.keySet().stream()
                  .map(r -> Blend.unnamed(Antenna.of(survey.source(r))))
                  .toList(),
              List.copyOf(terms.values()));
      var station =
          new Blend(
              List.of(Blend.unnamed(Antenna.of(survey.receiver(row), survey.component(row)))),
              List.of(Complex.ONE));
      pairs[s] =
          new int[] {
            sources.computeIfAbsent(shots, b -> sources.size()),
            receivers.computeIfAbsent(station, b -> receivers.size())
          };
    }
    frequency = survey.frequency(problem.sums().rows()[problem.sums().starts()[sums[0]]]);
    int side =
        receivers.size() < sources.size()
                && (hybrid
                    || receivers.keySet().stream()
                        .noneMatch(b -> Plan.isInAir(problem.start(), b.antennas().get(0))))
            ? 1
            : 0;
    senders = List.copyOf((side == 0 ? sources : receivers).keySet());
    sensors = List.copyOf((side == 0 ? receivers : sources).keySet());
    senders.forEach(sender -> readings.add(new ArrayList<>()));
    for (int s = 0; s < sums.length; s++) {
      readings.get(pairs[s][side]).add(new Reading(sums[s], pairs[s][1 - side]));
    }
    grid =
        CellGrid.of(
            problem,
            frequency,
            hybrid
                ? List.of()
                : Stream.concat(senders.stream(), sensors.stream())
                    .flatMap(Blend::points)
                    .toList());
    Grid cells = problem.cells().grid();
    IntStream.range(0, (int) cells.cells())
        .filter(c -> problem.cells().at(c).isPresent())
        .forEach(free::set);
    Arrays.setAll(
        holder,
        a ->
            IntStream.range(0, grid.cells(a))
                .map(
                    c ->
                        cells.extent(a).contains(grid.centre(a, c))
                            ? cells.cellAt(a, grid.centre(a, c))
                            : -1)
                .toArray());
  }

  int senders() {
    return senders.size();
  }

  /** Call it before the first solve. */
  void prepare(Progress progress) {
    if (fixed.isEmpty()) {
      Medium start = new Medium(problem.start(), grid, progress);
      Medium filled =
          start.changed(
              (axis, i, j, k) -> {
                int cell = cellAt(i, j, k);
                return cell < 0
                    ? start.cell(axis, i, j, k)
                    : 1
                        / problem
                            .cells()
                            .at(cell)
                            .map(rho -> axis == 2 ? rho.vertical() : rho.horizontal())
                            .orElseThrow();
              });
      fixed =
          Optional.of(
              new Fixed(
                  filled,
                  Anomaly.possible(
                      filled,
                      (axis, i, j, k) -> cellAt(i, j, k) < 0 ? 0 : 1,
                      new Background(problem.start().levelled(), frequency),
                      frequency),
                  new Probe(filled, frequency)));
    }
  }

  /** The index of the free cell that holds one of the grid's; -1 if there is none. */
  private int cellAt(int i, int j, int k) {
    Grid cells = problem.cells().grid();
    int cell = holder[0][i] + cells.cells(0) * (holder[1][j] + cells.cells(1) * holder[2][k]);
    return holder[0][i] < 0 || holder[1][j] < 0 || holder[2][k] < 0 || !free.get(cell) ? -1 : cell;
  }

  /** The solves of one task. For one thread. */
  final class Solve {
    private final Fixed parts = fixed.orElseThrow();
    private final int cells = (int) problem.cells().grid().cells();
    private final Medium medium;
    private final Anomaly anomaly;
    private final Progress progress;
    private final Slabs slabs;
    private final Kernels kernels;
    private Optional<BiCgStab> solver = Optional.empty();

    Solve(double[] model, Kernels kernels, Slabs slabs, Progress progress) {
      this.progress = progress;
      this.slabs = slabs;
      this.kernels = kernels;
      medium =
          parts.start.changed(
              (axis, i, j, k) -> {
                int cell = cellAt(i, j, k);
                return parts.start.cell(axis, i, j, k)
                    * (cell < 0 ? 1 : Math.exp(-model[axis / 2 * cells + cell]));
              });
      anomaly = parts.edges.in(medium);
    }

    /** Fills in the senders' values, and returns their total fields. */
    List<float[]> forward(int from, int to, double[] values) {
      var fields = new ArrayList<float[]>();
      solve(
          to - from,
          true,
          (s, lane) ->
              hybrid
                  ? widened(layered(senders.get(from + s)))
                  : driven(senders.get(from + s), lane),
          (s, total, lane) -> {
            fields.add(Blend.narrowed(total));
            anomaly.toCurrents(total);
            for (Reading reading : readings.get(from + s)) {
              Blend sensor = sensors.get(reading.sensor());
              Complex value = hybrid ? product(total, layered(sensor)) : read(sensor, lane);
              values[2 * reading.sum()] = value.re();
              values[2 * reading.sum() + 1] = value.im();
            }
          });
      return fields;
    }

    /** The gradient, or the power, of the senders whose total fields are given. */
    double[] backward(int from, List<float[]> fields, double[] weights, boolean power) {
      double[] result = new double[2 * cells];
      solve(
          fields.size(),
          !problem.quasiBorn(),
          (s, lane) -> {
            double[] sum = new double[2 * anomaly.size()];
            for (Reading reading : readings.get(from + s)) {
              var weight = new Complex(weights[2 * reading.sum()], -weights[2 * reading.sum() + 1]);
              Blend sensor = sensors.get(reading.sensor());
              if (hybrid) {
                Blend.add(sum, weight, layered(sensor));
              } else {
                drive(sensor, weight, lane);
              }
            }
            return sum;
          },
          (s, total, lane) -> {
            double[] slopes = slopes(fields.get(s), total, footprint(from + s));
            Arrays.setAll(
                result,
                n ->
                    result[n]
                        + (power
                            ? slopes[2 * n] * slopes[2 * n] + slopes[2 * n + 1] * slopes[2 * n + 1]
                            : slopes[2 * n]));
          });
      return result;
    }

    /** Puts a source into its lane, or returns its layered field. */
    private interface Drive {
      double[] into(int index, Field.Lane source);
    }

    /** Takes a total field on the anomaly's edges, and the solution. */
    private interface Use {
      void take(int index, double[] total, Field.Lane solution);
    }

    private void solve(int count, boolean scatters, Drive drive, Use use) {
      BiCgStab own =
          solver.orElseGet(
              () ->
                  new BiCgStab(
                      new Multigrid(medium.operator(frequency), parts.start.jumps()),
                      kernels,
                      slabs));
      solver = Optional.of(own);
      for (int first = 0; first < count; first += kernels.lanes()) {
        own.source.clear(slabs);
        var fields = new ArrayList<double[]>();
        for (int lane = 0; lane < Math.min(kernels.lanes(), count - first); lane++) {
          fields.add(drive.into(first + lane, own.source.lane(lane)));
          if (hybrid && scatters) {
            anomaly.drive(fields.get(lane), own.source.lane(lane));
          }
        }
        own.solve(problem.tolerance() > 0 ? problem.tolerance() : hybrid ? 1e-3 : 1e-7, progress);
        for (int lane = 0; lane < fields.size(); lane++) {
          anomaly.add(own.solution.lane(lane), fields.get(lane));
          use.take(first + lane, fields.get(lane), own.solution.lane(lane));
        }
      }
    }

    /** The complex derivative by each entry of the model: σ = exp(-model) gives the sign. */
    private double[] slopes(float[] sender, double[] sensor, Box footprint) {
      double[] slopes = new double[4 * cells];
      anomaly.forEach(
          (e, axis, i, j, k) -> {
            double re = sender[2 * e] * sensor[2 * e] - sender[2 * e + 1] * sensor[2 * e + 1];
            double im = sender[2 * e] * sensor[2 * e + 1] + sender[2 * e + 1] * sensor[2 * e];
            medium.around(
                axis,
                i,
                j,
                k,
                (ci, cj, ck, volume) -> {
                  int cell = cellAt(ci, cj, ck);
                  if (cell >= 0
                      && footprint.x().contains(grid.centre(0, ci))
                      && footprint.y().contains(grid.centre(1, cj))) {
                    double conductance = volume * medium.cell(axis, ci, cj, ck);
                    slopes[2 * (axis / 2 * cells + cell)] -= conductance * re;
                    slopes[2 * (axis / 2 * cells + cell) + 1] -= conductance * im;
                  }
                });
          });
      return slopes;
    }

    private Box footprint(int sender) {
      List<Vec3> points =
          Stream.concat(
                  Stream.of(senders.get(sender)),
                  readings.get(sender).stream().map(r -> sensors.get(r.sensor())))
              .flatMap(Blend::points)
              .toList();
      IntFunction<Interval> reach =
          a -> Interval.of(points.stream().mapToDouble(p -> p.get(a))).widened(problem.footprint());
      return new Box(reach.apply(0), reach.apply(1), grid.extent(2), 0);
    }

    private float[] layered(Blend blend) {
      float[] known = layered.get(blend);
      if (known != null) {
        return known;
      }
      float[] field =
          blend.field(antenna -> Blend.narrowed(parts.edges.fieldOf(antenna, progress)));
      if (room.addAndGet(-4L * field.length) > 0) {
        layered.put(blend, field);
      }
      return field;
    }

    private double[] driven(Blend blend, Field.Lane source) {
      drive(blend, Complex.ONE, source);
      return new double[2 * anomaly.size()];
    }

    private void drive(Blend blend, Complex weight, Field.Lane source) {
      for (int a = 0; a < blend.antennas().size(); a++) {
        taps(blend.antennas().get(a)).drive(weight.times(blend.weights().get(a)), source);
      }
    }

    private Complex read(Blend blend, Field.Lane field) {
      return IntStream.range(0, blend.antennas().size())
          .mapToObj(a -> taps(blend.antennas().get(a)).read(field).times(blend.weights().get(a)))
          .reduce(Complex.ZERO, Complex::plus);
    }

    private Probe.Taps taps(Antenna antenna) {
      return taps.computeIfAbsent(antenna, parts.probe::taps);
    }
  }

  private static double[] widened(float[] field) {
    double[] wide = new double[field.length];
    Blend.add(wide, Complex.ONE, field);
    return wide;
  }

  private static Complex product(double[] a, float[] b) {
    double re = 0;
    double im = 0;
    for (int k = 0; k < a.length; k += 2) {
      re += a[k] * b[k] - a[k + 1] * b[k + 1];
      im += a[k] * b[k + 1] + a[k + 1] * b[k];
    }
    return new Complex(re, im);
  }
}
