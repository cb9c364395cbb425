package org.ohmbeam.interferometry.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.interferometry.internal.LayeredDeconvolution.Ring;

/**
 * Collects the figures, tables and verdict of a decomposition. The fields that it shows are those
 * of the central source, in the component along the rows.
 */
final class UpDownView {
  /**
   * The z that an anomaly must exceed. It is this high because the noise is estimated from only a
   * few draws, and because every receiver along the line is tested.
   */
  private static final double LEAST_Z = 5;

  final double[] up;
  private final double[] down;
  private final double[] whole;
  private final ReceiverLattice lattice;
  private final Waves.Medium medium;
  private final Vec3 source;

  /** The node nearest to the source, and the nodes of its row. */
  private final int below;

  private final List<Integer> row;
  private final List<Merit> merits = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();
  private final List<Table> tables = new ArrayList<>();
  private double z = Double.NaN;

  UpDownView(Illumination light, double[] whole, Waves waves) {
    this.whole = whole;
    lattice = light.lattice;
    medium = waves.medium();
    source = light.centres.get(light.central());
    up = waves.field(Waves.UP, 0, false);
    down = waves.field(Waves.DOWN, 0, false);
    Vec3 from = source.minus(lattice.origin());
    int across =
        (int)
            Math.max(
                0,
                Math.min(
                    lattice.rows() - 1, Math.rint(lattice.u().cross(from).z() / lattice.dv())));
    below =
        across * lattice.columns()
            + (int)
                Math.max(
                    0,
                    Math.min(
                        lattice.columns() - 1, Math.rint(lattice.u().dot(from) / lattice.du())));
    row =
        IntStream.range(across * lattice.columns(), (across + 1) * lattice.columns())
            .filter(
                n ->
                    lattice.isInner(n % lattice.columns() + lattice.rows() / 2 * lattice.columns()))
            .boxed()
            .toList();
  }

  /**
   * Adds the figure and the table of the fields, and compares the upgoing field with that of the
   * background.
   *
   * @param variance the variance of the upgoing field at each node
   */
  void addFields(Optional<Waves> background, double[] variance) {
    Optional<double[]> plain = background.map(waves -> waves.field(Waves.UP, 0, false));
    Axis size = Axis.log("|E| in V/(A·m²)");
    var panels = new ArrayList<>(List.of(profile(plain, variance, size)));
    if (!lattice.isLine()) {
      panels.add(map("Up", up, size));
    }
    figures.add(
        new Figure(
            "up-down",
            "Down- and upgoing fields",
            "The electric field along the line, split in a medium of "
                + Numbers.brief(medium.rho().horizontal())
                + " Ω·m."
                + (lattice.isLine()
                    ? " A single line leaks some of the downgoing field into the upgoing; compare it only with a background."
                    : ""),
            panels.size(),
            panels,
            Figure.Role.ANOMALY));
    merits.add(
        new Merit(
            "up_over_down",
            "‖Up‖/‖Down‖",
            FieldArrays.norm(up, lattice::isInner) / FieldArrays.norm(down, lattice::isInner),
            ""));
    IntToDoubleFunction score =
        n ->
            plain
                .map(
                    own ->
                        FieldArrays.get(up, n).minus(FieldArrays.get(own, n)).abs()
                            / Math.sqrt(variance[n]))
                .orElse(Double.NaN);
    z = row.stream().mapToDouble(score::applyAsDouble).max().orElseThrow();
    plain.ifPresent(
        own ->
            merits.add(
                new Merit("max_z", "Largest z of the upgoing anomaly along the line", z, "")));
    tables.add(
        new Table.Builder()
            .position("receiver_", lattice::place)
            .complex("down_", n -> FieldArrays.get(down, n))
            .complex("up_", n -> FieldArrays.get(up, n))
            .value("uncertainty", n -> Math.sqrt(variance[n]))
            .value("z", score)
            .build("fields", lattice.size()));
  }

  /** Draws the recorded, downgoing and upgoing fields along the row below the source. */
  private Panel profile(Optional<double[]> plain, double[] variance, Axis size) {
    var curves =
        new ArrayList<>(
            List.of(
                curve("Recorded", Series.Style.DOTTED, -1, whole),
                curve("Down", Series.Style.LINE, 0, down),
                curve("Up", Series.Style.LINE, 2, up)));
    plain.ifPresent(
        own ->
            curves.add(
                curve(
                    "Up less the background's",
                    Series.Style.DASHED,
                    3,
                    FieldArrays.of(
                        lattice.size(),
                        n -> FieldArrays.get(up, n).minus(FieldArrays.get(own, n))))));
    curves.add(
        Series.of(
            "Uncertainty of up",
            Series.Style.DASHED,
            1,
            row,
            this::offset,
            n -> Math.sqrt(variance[n])));
    double least = row.stream().mapToDouble(n -> Math.sqrt(variance[n])).min().orElseThrow();

    double most =
        row.stream().mapToDouble(n -> FieldArrays.get(whole, n).abs()).max().orElseThrow();
    return Panel.of(
        "Along the line",
        Axis.of(Axis.Quantity.OFFSET),
        size.within(new Interval(Math.max(1e-20, least / 3), 2 * most)),
        curves);
  }

  /**
   * Adds the reflection response by wavenumber. If a layered earth is given, its exact response is
   * drawn too.
   */
  void addLayered(LayeredDeconvolution layered, double epsilon, Optional<Earth> earth) {
    double reach = 5 / Physics.skinDepth(medium.rho().horizontal(), medium.frequency());
    var responses = new ArrayList<Series>();
    var resolutions = new ArrayList<Series>();
    for (int m = 0; m < (lattice.isLine() ? 1 : 2); m++) {
      int mode = m;
      String name = mode == 0 ? "TM" : "TE";
      List<Ring> rings =
          layered.rings(mode, epsilon).stream().filter(ring -> ring.kappa() < reach).toList();
      responses.add(
          byWavenumber(name, Series.Style.DOTS, mode, rings, ring -> ring.response().abs()));
      resolutions.add(byWavenumber("", Series.Style.LINE, mode, rings, Ring::resolution));
      if (earth.isPresent()) {
        Function<Ring, Complex> exact =
            ring -> medium.reflection(earth.get(), lattice.origin().z(), mode, ring.kappa());
        responses.add(
            byWavenumber(
                name + ", formula",
                Series.Style.LINE,
                mode,
                rings,
                ring -> exact.apply(ring).abs()));
        addError(name, rings, exact);
      }
      tables.add(
          new Table.Builder()
              .value("wavenumber", n -> rings.get(n).kappa())
              .complex("", n -> rings.get(n).response())
              .value("resolution", n -> rings.get(n).resolution())
              .build("reflection-" + name.toLowerCase(Locale.ROOT), rings.size()));
    }
    addReflectionFigure(responses, resolutions, layered.inSpace(epsilon, below, reach));
  }

  private static Series byWavenumber(
      String label, Series.Style style, int mode, List<Ring> rings, ToDoubleFunction<Ring> value) {
    return Series.of(label, style, mode, rings, ring -> 1000 * ring.kappa(), value);
  }

  /**
   * Reports the relative RMS difference from the formula, after the formula is damped as the data
   * were.
   */
  private void addError(String name, List<Ring> rings, Function<Ring, Complex> exact) {
    double miss =
        Math.sqrt(
            rings.stream()
                    .mapToDouble(
                        ring ->
                            ring.response()
                                .minus(exact.apply(ring).times(ring.resolution()))
                                .abs2())
                    .sum()
                / rings.stream().mapToDouble(ring -> exact.apply(ring).abs2()).sum());
    if (Double.isFinite(miss)) {
      merits.add(
          new Merit(
              name.toLowerCase(Locale.ROOT) + "_error",
              name + " against the layered formula",
              100 * miss,
              "%"));
    }
  }

  private void addReflectionFigure(
      List<Series> responses, List<Series> resolutions, double[] inSpace) {
    Axis wavenumber = Axis.linear("Wavenumber (1/km)");
    figures.add(
        new Figure(
            "responses-reflection",
            "Reflection response",
            "What the earth below would return if the sediment went on upwards: the sea, its surface and the source have dropped out. Damping lets through the share that the resolution gives.",
            3,
            List.of(
                Panel.of("By wavenumber", wavenumber, Axis.linear("|R|"), responses),
                Panel.of(
                    "Resolution",
                    wavenumber,
                    Axis.linear("Share").within(new Interval(0, 1.05)),
                    resolutions),
                Panel.of(
                    "TM in space",
                    Axis.of(Axis.Quantity.OFFSET),
                    Axis.log(unit()),
                    List.of(curve("", Series.Style.LINE, 0, inSpace)))),
            Figure.Role.RESPONSES));
  }

  void addMatrix(MatrixDeconvolution matrix) {

    figures.add(
        new Figure(
            "responses-reflection",
            "Reflection response",
            "Each column is what the earth below returns to a virtual source at one receiver. A perfect resolution is 1 on its diagonal.",
            1,
            List.of(
                matrixPanel("Response", matrix.response(), Axis.linear(unit())),
                matrixPanel("Resolution", matrix.resolution(), Axis.linear("Share"))),
            Figure.Role.RESPONSES));
    merits.add(
        new Merit(
            "resolution",
            "Mean diagonal of the resolution",
            row.stream()
                .mapToDouble(n -> matrix.resolution().getReal(n, n))
                .average()
                .orElseThrow(),
            ""));
    int count = lattice.size();
    tables.add(
        new Table.Builder()
            .position("receiver_", n -> lattice.place(n / count))
            .position("source_", n -> lattice.place(n % count))
            .complex("", n -> MatrixDeconvolution.get(matrix.response(), n / count, n % count))
            .value(
                "resolution",
                n -> MatrixDeconvolution.get(matrix.resolution(), n / count, n % count).abs())
            .build("reflection", count * count));
  }

  /** Draws the moduli of the part of a matrix that belongs to the row of nodes below the source. */
  private Panel matrixPanel(String title, ZMatrixRMaj values, Axis colours) {
    int count = row.size();
    Interval side =
        Raster.cells(offset(row.get(0)), offset(row.get(count - 1)), lattice.du() / 1000);
    double[] sizes =
        IntStream.range(0, count * count)
            .mapToDouble(
                n -> MatrixDeconvolution.get(values, row.get(n / count), row.get(n % count)).abs())
            .toArray();
    return Panel.of(
            title, Axis.linear("Virtual source (km)"), Axis.linear("Receiver (km)"), List.of())
        .over(new Raster(side, side, count, sizes, new BitSet(), colours))
        .toScale();
  }

  /**
   * The results with their verdict.
   *
   * @param sparse why the receivers are too far apart, if they are
   * @param error the relative error that was allowed for in the sediment's resistivity
   */
  Results results(Optional<String> sparse, double error) {
    String grounds =
        "z = %s where %s is needed, allowing for noise and for an error of %s in the sediment's resistivity. Errors of calibration, of orientation and in deeper rock are not covered."
            .formatted(Numbers.rounded(z, 3), Numbers.brief(LEAST_Z), Numbers.percent(error));
    Verdict verdict =
        sparse
            .map(
                text ->
                    new Verdict(
                        Verdict.Level.DOUBTFUL,
                        "The split is not to be trusted.",
                        "The " + text + "."))
            .orElse(
                Double.isNaN(z)
                    ? new Verdict(
                        Verdict.Level.DOUBTFUL,
                        "With no background, nothing tells a target from other layers.",
                        "Any change of resistivity below the receivers sends a field up.")
                    : z > LEAST_Z
                        ? new Verdict(
                            Verdict.Level.SIGNIFICANT,
                            "The upgoing field differs from that of the background.",
                            grounds)
                        : new Verdict(
                            Verdict.Level.NOT_SIGNIFICANT,
                            "The upgoing field cannot be told from that of the background.",
                            grounds));
    return new Results(Optional.of(verdict), merits, figures, tables, Map.of());
  }

  private String unit() {
    return lattice.isLine() ? "|R| (1/m)" : "|R| (1/m²)";
  }

  private double offset(int node) {
    return lattice.place(node).minus(source).dot(lattice.u()) / 1000;
  }

  private Series curve(String label, Series.Style style, int colour, double[] field) {
    return Series.of(label, style, colour, row, this::offset, n -> FieldArrays.get(field, n).abs());
  }

  private Panel map(String title, double[] field, Axis colours) {
    double across = lattice.u().cross(lattice.origin().minus(source)).z() / 1000;
    double[] sizes =
        IntStream.range(0, lattice.size())
            .mapToDouble(n -> lattice.isInner(n) ? FieldArrays.get(field, n).abs() : Double.NaN)
            .toArray();
    double most = Math.max(Double.MIN_NORMAL, Interval.of(Arrays.stream(sizes)).max());
    // "Across" is to "along" as y is to x, so it too must grow down the page.
    return Panel.of(
            title, Axis.linear("Along (km)"), Axis.linear("Across (km)").downwards(), List.of())
        .over(
            new Raster(
                Raster.cells(offset(0), offset(lattice.columns() - 1), lattice.du() / 1000),
                Raster.cells(
                    across,
                    across + (lattice.rows() - 1) * lattice.dv() / 1000,
                    lattice.dv() / 1000),
                lattice.columns(),
                sizes,
                new BitSet(),
                colours.within(new Interval(most / 1000, most))))
        .toScale();
  }
}
