package org.ohmbeam.solver.grid.internal.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.solver.grid.internal.multigrid.EdgeField;
import org.ohmbeam.solver.grid.internal.sampling.Blend;

/**
 * Computes one task's share of the values and of the products with J. See {@link GridSensitivities}
 * for the formula that all products evaluate.
 *
 * @param from the first of the channel's senders in this batch
 * @param to the sender after the last
 */
record SenderBatch(
    AdjointChannel channel, int from, int to, ChannelSolver solver, Progress progress) {
  /** Solves for the senders, fills in the values of their sums, and returns their total fields. */
  List<float[]> forward(double[] values) {
    var fields = new ArrayList<float[]>();
    solver.solve(
        to - from,
        true,
        (s, lane) -> excite(channel.pairing.senders().get(from + s), Complex.ONE, noField(), lane),
        (s, total, lane) -> {
          fields.add(Blend.narrowed(total));
          solver.anomaly.toCurrents(total);
          measure(s, total, lane, values);
        });
    return fields;
  }

  /**
   * Computes J·v. A change v of the model makes each sender's field drive the extra currents δ(σV)
   * Es. One solve gives the field of those currents, and the sensors measure it as they do in
   * {@link #forward}.
   */
  double[] times(List<float[]> fields, double[] v) {
    double[] changes = new double[channel.problem.values()];
    solver.solve(
        to - from,
        false,
        (s, lane) -> {
          if (isExact()) {
            solver.inject(extraCurrents(s, fields.get(s), v), lane);
          }
          return noField();
        },
        (s, currents, lane) -> {
          if (channel.hybrid) {
            // The currents change both through the conductances and through the field in them.
            solver.anomaly.toCurrents(currents);
            double[] extra = extraCurrents(s, fields.get(s), v);
            Arrays.setAll(currents, n -> currents[n] + extra[n]);
          }
          measure(s, currents, lane, changes);
        });
    return changes;
  }

  /**
   * Computes Jᵀ·w. The sensors of each sender are weighted and driven together, in one solve.
   *
   * @param power whether to sum half the squared modulus of each sender's complex derivative in
   *     place of its real part. Both squares have the same mean for random weights, but this one
   *     scatters less.
   */
  double[] transposedTimes(List<float[]> fields, double[] w, boolean power) {
    double[] result = new double[channel.problem.space().size()];
    solver.solve(
        to - from,
        isExact(),
        (s, lane) -> {
          double[] field = noField();
          for (SenderPairing.Reading reading : readings(s)) {
            excite(
                sensor(reading.sensor()),
                new Complex(w[2 * reading.sum()], -w[2 * reading.sum() + 1]),
                field,
                lane);
          }
          return field;
        },
        (s, total, lane) -> {
          double[] slopes = slopes(fields.get(s), total, channel.footprint(from + s));
          Arrays.setAll(
              result,
              n ->
                  result[n]
                      + (power
                          ? (slopes[2 * n] * slopes[2 * n] + slopes[2 * n + 1] * slopes[2 * n + 1])
                              / 2
                          : slopes[2 * n]));
        });
    return result;
  }

  /**
   * Computes the rows of J from {@code first} to before {@code end}, one after another. It takes
   * one solve for each sensor in those rows. Rows of other batches are left at zero.
   */
  double[] rows(Supplier<List<float[]>> senderFields, int first, int end) {
    int size = channel.problem.space().size();
    double[] rows = new double[(end - first) * size];
    Predicate<SenderPairing.Reading> wanted = r -> 2 * r.sum() + 1 >= first && 2 * r.sum() < end;
    int[] sensors =
        IntStream.range(0, to - from)
            .boxed()
            .flatMap(s -> readings(s).stream())
            .filter(wanted)
            .mapToInt(SenderPairing.Reading::sensor)
            .distinct()
            .toArray();
    if (sensors.length == 0) {
      return rows;
    }
    List<float[]> fields = senderFields.get();
    solver.solve(
        sensors.length,
        isExact(),
        (n, lane) -> excite(sensor(sensors[n]), Complex.ONE, noField(), lane),
        (n, total, lane) -> {
          for (int s = 0; s < to - from; s++) {
            for (SenderPairing.Reading reading : readings(s)) {
              if (reading.sensor() == sensors[n] && wanted.test(reading)) {
                double[] slopes = slopes(fields.get(s), total, channel.footprint(from + s));
                for (int row = Math.max(first, 2 * reading.sum());
                    row < Math.min(end, 2 * reading.sum() + 2);
                    row++) {
                  for (int entry = 0; entry < size; entry++) {
                    rows[(row - first) * size + entry] = slopes[2 * entry + row % 2];
                  }
                }
              }
            }
          }
        });
    return rows;
  }

  /**
   * Makes some antennas a source: through their layered field in the hybrid form, and through their
   * currents on the grid otherwise. Returns the layered field that was passed in.
   */
  private double[] excite(Blend blend, Complex weight, double[] layered, EdgeField source) {
    if (channel.hybrid) {
      Blend.add(layered, weight, channel.layered(blend, progress));
    } else {
      channel.drive(blend, weight, source);
    }
    return layered;
  }

  /**
   * Stores what the sensors of one sender measure. The hybrid form carries the anomaly's currents
   * to them with their layered fields, and the other form reads the solution where they stand.
   */
  private void measure(int sender, double[] currents, EdgeField solution, double[] values) {
    for (SenderPairing.Reading reading : readings(sender)) {
      Blend sensor = sensor(reading.sensor());
      Complex value =
          channel.hybrid
              ? product(currents, channel.layered(sensor, progress))
              : channel.read(sensor, solution);
      values[2 * reading.sum()] = value.re();
      values[2 * reading.sum() + 1] = value.im();
    }
  }

  /** The currents δ(σV) Es on each edge, for a change v of the model. */
  private double[] extraCurrents(int sender, float[] field, double[] v) {
    double[] currents = noField();
    solver.forEachConductance(
        channel.footprint(from + sender),
        (e, entry, conductance) -> {
          currents[2 * e] -= conductance * v[entry] * field[2 * e];
          currents[2 * e + 1] -= conductance * v[entry] * field[2 * e + 1];
        });
    return currents;
  }

  /** The complex derivative of Σ σV Es Er with respect to each entry of the model. */
  private double[] slopes(float[] sender, double[] sensor, Box footprint) {
    double[] slopes = new double[2 * channel.problem.space().size()];
    solver.forEachConductance(
        footprint,
        (e, entry, conductance) -> {
          slopes[2 * entry] -=
              conductance * (sender[2 * e] * sensor[2 * e] - sender[2 * e + 1] * sensor[2 * e + 1]);
          slopes[2 * entry + 1] -=
              conductance * (sender[2 * e] * sensor[2 * e + 1] + sender[2 * e + 1] * sensor[2 * e]);
        });
    return slopes;
  }

  private boolean isExact() {
    return !channel.problem.accuracy().quasiBorn();
  }

  private List<SenderPairing.Reading> readings(int sender) {
    return channel.pairing.readings().get(from + sender);
  }

  private Blend sensor(int index) {
    return channel.pairing.sensors().get(index);
  }

  private double[] noField() {
    return new double[2 * solver.anomaly.size()];
  }

  /** Σ a b over the edges, without a complex conjugate. */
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
