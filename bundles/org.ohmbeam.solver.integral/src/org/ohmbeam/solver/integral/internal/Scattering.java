package org.ohmbeam.solver.integral.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Parallel;

/**
 * Computes the data of one frequency on one mesh. Each datum is the layered field plus 2 gᵀR u,
 * where u solves the {@link Equation} for the source and g is the receiver's {@link Coupling}.
 *
 * <p>By reciprocity the two may change places, so the equation is solved for the sources or for the
 * receivers' components, whichever are fewer. If E is wanted inside a body, it is always solved for
 * the sources.
 */
final class Scattering {
  private static final int MOST_PRODUCTS = 3000;
  private static final int LARGEST_BATCH = 128;
  private static final double BATCH_BYTES = 128e6;

  /** The solutions u for the basis of one batch of stations, and their currents R u. */
  private record Solved(Basis basis, List<double[]> fields, List<double[]> currents) {}

  private final Equation equation;
  private final DataSet layered;
  private final Survey survey;
  private final int[] rows;
  private final double tolerance;
  private final boolean fromSources;
  private final Complex[] values;

  /**
   * Prepares to compute some rows of a survey.
   *
   * @param layered the data without the bodies
   * @param rows the rows of this frequency, in rising order
   * @param tolerance the relative residual at which a solve stops
   */
  Scattering(Equation equation, DataSet layered, int[] rows, double tolerance) {
    this.equation = equation;
    this.layered = layered;
    this.rows = rows;
    this.tolerance = tolerance;
    survey = layered.survey();
    values = new Complex[rows.length];
    int[][] sensors = Survey.group(rows, this::sensor);
    fromSources =
        Survey.group(rows, survey::sourceIndex).length <= sensors.length
            || Arrays.stream(sensors).anyMatch(same -> sampler(same[0]).isPresent());
  }

  /** The total field for each of the rows. */
  Complex[] solve(Progress progress) {
    int[][] stations = Survey.group(rows, fromSources ? survey::sourceIndex : this::sensor);
    int size =
        (int) Math.max(2, Math.min(LARGEST_BATCH, BATCH_BYTES / (16.0 * equation.mesh.unknowns())));
    for (int from = 0; from < stations.length; from += size) {
      int[][] batch = Arrays.copyOfRange(stations, from, Math.min(stations.length, from + size));
      double count = stations.length;
      Progress step = progress.part(from / count, (from + batch.length) / count);
      gather(batch, solve(batch, step.part(0, 0.7)), step.part(0.7, 1));
    }
    return values;
  }

  private Solved solve(int[][] batch, Progress progress) {
    List<double[]> sides =
        Parallel.map(
            batch.length,
            progress.part(0, 0.15),
            "Lighting the bodies",
            s ->
                fromSources
                    ? Coupling.of(equation, survey.source(batch[s][0]))
                    : couple(new int[] {batch[s][0]}).vector(0));
    Basis basis = Basis.spanning(sides, tolerance / 2, progress.part(0.15, 0.15));
    int count = basis.vectors().size();
    // A single solve reports its residual as progress. Several report only how many are done.
    var gmres =
        new Gmres(equation::apply, MOST_PRODUCTS, progress.part(0.15, count > 1 ? 0.15 : 1));
    List<double[]> fields =
        Parallel.map(
            count,
            progress.part(0.15, 1),
            "Solving",
            k ->
                gmres.solve(
                    basis.vectors().get(k), Math.min(0.5, tolerance / basis.importance().get(k))));
    return new Solved(basis, fields, fields.stream().map(equation::currents).toList());
  }

  /**
   * Fills in the rows of a solved batch. If the batch holds sources, the coupling of each receiver
   * is computed once for all of them, and the other way round.
   */
  private void gather(int[][] batch, Solved solved, Progress progress) {
    IntUnaryOperator key = fromSources ? survey::sourceIndex : this::sensor;
    int[] keys = Arrays.stream(batch).mapToInt(same -> key.applyAsInt(same[0])).toArray();
    int[] all = Arrays.stream(batch).flatMapToInt(Arrays::stream).toArray();
    int[][] others =
        Survey.group(
            fromSources ? interpolateDenseLevels(all, keys, solved, progress) : all,
            fromSources ? row -> sensor(row) / 3 : survey::sourceIndex);
    Parallel.forEach(
        others.length,
        progress,
        "Carrying fields to the stations",
        o -> {
          int[][] channels =
              fromSources
                  ? Survey.group(others[o], row -> survey.component(row).axis())
                  : new int[][] {others[o]};
          int[] firsts = Arrays.stream(channels).mapToInt(same -> same[0]).toArray();
          boolean inside = fromSources && sampler(firsts[0]).isPresent();
          List<double[]> vectors = inside ? samplers(firsts) : couplings(firsts);
          for (int c = 0; c < channels.length; c++) {
            double[] vector = vectors.get(c);
            Complex[] products =
                (inside ? solved.fields() : solved.currents())
                    .stream().map(x -> ComplexVectors.dot(vector, x)).toArray(Complex[]::new);
            for (int row : channels[c]) {
              Complex sum =
                  solved.basis().combine(Arrays.binarySearch(keys, key.applyAsInt(row)), products);
              values[Arrays.binarySearch(rows, row)] =
                  inside ? sum : layered.value(row).plus(sum.times(2));
            }
          }
        });
  }

  /**
   * Fills in by interpolation the rows whose receivers are many at one depth, and returns the other
   * rows.
   */
  private int[] interpolateDenseLevels(int[] all, int[] sources, Solved solved, Progress progress) {
    IntStream.Builder left = IntStream.builder();
    Map<List<Object>, Integer> levels = new HashMap<>();
    for (int[] level :
        Survey.group(
            all,
            row ->
                levels.computeIfAbsent(
                    List.of(
                        survey.receiver(row).position().z(), survey.component(row).isMagnetic()),
                    key -> levels.size()))) {
      Optional<ReceiverInterpolationGrid> found =
          ReceiverInterpolationGrid.under(
              Arrays.stream(level)
                  .map(survey::receiverIndex)
                  .distinct()
                  .mapToObj(r -> survey.receivers().get(r).position())
                  .toList(),
              equation.earth,
              equation.background.leastSkinDepth());
      if (found.isPresent()) {
        interpolate(found.get(), level, sources, solved, progress);
      } else {
        Arrays.stream(level).forEach(left);
      }
    }
    return left.build().sorted().toArray();
  }

  /** Fills in rows that all hold E, or all hold H, from the scattered field at a grid's nodes. */
  private void interpolate(
      ReceiverInterpolationGrid grid,
      int[] level,
      int[] sources,
      Solved solved,
      Progress progress) {
    boolean magnetic = survey.component(level[0]).isMagnetic();
    List<Complex[][]> nodes =
        Parallel.map(
            grid.size(),
            progress,
            "Carrying fields to the stations",
            n -> scatteredAt(grid.node(n), magnetic, sources.length, solved));
    for (int row : level) {
      int source = Arrays.binarySearch(sources, survey.sourceIndex(row));
      Vec3 axis = survey.receiver(row).axis(survey.component(row));
      Complex scattered =
          grid.at(
              survey.receiver(row).position(),
              n ->
                  nodes
                      .get(n)[0][source]
                      .times(axis.x())
                      .plus(nodes.get(n)[1][source].times(axis.y()))
                      .plus(nodes.get(n)[2][source].times(axis.z())));
      values[Arrays.binarySearch(rows, row)] = layered.value(row).plus(scattered.times(2));
    }
  }

  /** Half the scattered field at a point, gᵀR u, indexed by axis and by source of the batch. */
  private Complex[][] scatteredAt(Vec3 point, boolean magnetic, int sources, Solved solved) {
    var coupling =
        new Coupling(
            equation, magnetic, List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1)));
    coupling.add(point, 1);
    Complex[][] fields = new Complex[3][sources];
    for (int axis = 0; axis < 3; axis++) {
      double[] vector = coupling.vector(axis);
      Complex[] products =
          solved.currents().stream()
              .map(x -> ComplexVectors.dot(vector, x))
              .toArray(Complex[]::new);
      Arrays.setAll(fields[axis], s -> solved.basis().combine(s, products));
    }
    return fields;
  }

  private List<double[]> samplers(int[] channels) {
    return Arrays.stream(channels).mapToObj(row -> sampler(row).orElseThrow()).toList();
  }

  private List<double[]> couplings(int[] channels) {
    return fromSources
        ? IntStream.range(0, channels.length).mapToObj(couple(channels)::vector).toList()
        : List.of(Coupling.of(equation, survey.source(channels[0])));
  }

  /** The coupling of one receiver, for rows that differ only in the axis of their component. */
  private Coupling couple(int[] channels) {
    Receiver receiver = survey.receiver(channels[0]);
    List<Vec3> axes =
        Arrays.stream(channels).mapToObj(row -> receiver.axis(survey.component(row))).toList();
    var coupling = new Coupling(equation, survey.component(channels[0]).isMagnetic(), axes);
    coupling.add(receiver.position(), 1);
    return coupling;
  }

  private Optional<double[]> sampler(int row) {
    Component component = survey.component(row);
    Receiver receiver = survey.receiver(row);
    return component.isMagnetic()
        ? Optional.empty()
        : equation.sampler(receiver.position(), receiver.axis(component));
  }

  /** A number that identifies the row's receiver and component. */
  private int sensor(int row) {
    return 6 * survey.receiverIndex(row) + survey.component(row).ordinal();
  }
}
