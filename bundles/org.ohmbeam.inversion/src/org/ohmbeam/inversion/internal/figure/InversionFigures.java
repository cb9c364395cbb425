package org.ohmbeam.inversion.internal.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.internal.figure.Slices;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.inversion.internal.optimise.RealVectors;
import org.ohmbeam.inversion.internal.volume.InversionCells;

/** Draws and measures a 3D result in the planes through its peak, the largest change of ρv. */
public final class InversionFigures {
  private final InversionCells cells;
  private final Optional<Earth> truth;
  public final Vec3 peak;
  private final Box box;

  public InversionFigures(InversionCells cells, double[] change, Optional<Earth> truth) {
    this.cells = cells;
    this.truth = truth;
    Grid grid = cells.layout.grid();
    box = new Box(grid.extent(0), grid.extent(1), grid.extent(2), 0);

    int largest =
        IntStream.range(0, cells.count())
            .boxed()
            .max(Comparator.comparingDouble(n -> Math.abs(cells.vertical(change, n))))
            .orElseThrow();
    peak =
        cells.vertical(change, largest) == 0
            ? new Vec3(box.x().centre(), box.y().centre(), box.depths().centre())
            : cells.layout.centre(largest);
  }

  /** A colour scale that spans these resistivities, and at least a factor of three. */
  public static Axis resistivities(Stream<Resistivity> values) {
    Interval range =
        Interval.of(
            values.flatMapToDouble(rho -> DoubleStream.of(rho.horizontal(), rho.vertical())));
    double spare = Math.sqrt(Math.max(1, 3 * range.min() / range.max()));
    return Axis.log("Resistivity (Ω·m)")
        .within(new Interval(range.min() / spare, range.max() * spare));
  }

  public Figure model(Earth model) {
    var slices =
        new Slices(
            box,
            resistivities(
                Stream.concat(Stream.of(model), truth.stream())
                    .flatMap(e -> centres().map(e::resistivityAt))));
    // This is 0 in free cells and NaN elsewhere, so adding it blanks whatever is not inverted.
    ToDoubleFunction<Vec3> free = cells.at(new double[cells.layout.size()]);
    var panels = new ArrayList<Panel>();
    for (int across : planes()) {
      truth.ifPresent(
          earth ->
              panels.add(
                  slices.panel(
                      "True ρv",
                      across,
                      throughTruth(),
                      p -> free.applyAsDouble(p) + earth.resistivityAt(p).vertical(),
                      List.of())));
      panels.add(
          slices.panel(
              cells.layout.sets() == 2 ? "ρv" : "Recovered",
              across,
              peak,
              p -> free.applyAsDouble(p) + model.resistivityAt(p).vertical(),
              shapes()));
      if (cells.layout.sets() == 2) {
        panels.add(
            slices.panel(
                "ρh",
                across,
                peak,
                p -> free.applyAsDouble(p) + model.resistivityAt(p).horizontal(),
                shapes()));
      }
    }
    return new Figure(
        "model",
        "Recovered model",
        "A section and a map through the largest change from the start"
            + (cells.layout.sets() == 2 ? "." : ", of the vertical resistivity.")
            + (shapes().isEmpty() ? "" : " True bodies are dashed."),
        panels.size() / 2,
        panels,
        Figure.Role.ANOMALY);
  }

  public Figure sensitivity(double[] values) {
    double most = Math.max(Double.MIN_NORMAL, RealVectors.largest(values));
    var slices =
        new Slices(box, Axis.log("Sensitivity (errors)").within(new Interval(most / 1e4, most)));
    return new Figure(
        "sensitivity",
        "Sensitivity",
        "The norm of the change of the data, in standard deviations, when a cell's starting resistivity changes by a factor of e. Unless the Jacobian is stored, it is estimated from random probes. Where it is far below 1, only many cells together can be seen.",
        1,
        planes().stream()
            .map(across -> slices.panel("Sensitivity", across, peak, cells.at(values), shapes()))
            .toList(),
        Figure.Role.ANOMALY);
  }

  /** Draws a time-lapse change, which is given in per cent for each unknown. */
  public Figure change(double[] percent) {
    double most = Math.max(1, RealVectors.largest(percent));
    var slices = new Slices(box, Axis.signed("Change of ρ (%)").within(new Interval(-most, most)));
    return new Figure(
        "change",
        "Change of resistivity",
        "A section and a map through the largest change. Trust its depth and extent, but not its size.",
        1,
        planes().stream()
            .map(
                across ->
                    slices.panel(
                        "Monitor less reference", across, peak, cells.at(percent), List.of()))
            .toList(),
        Figure.Role.ANOMALY);
  }

  /** The position of the largest change, as figures of merit. */
  public List<Merit> place() {
    return IntStream.range(0, 3)
        .mapToObj(
            a ->
                new Merit(
                    "peak_" + "xyz".charAt(a),
                    "The largest change: " + "xyz".charAt(a),
                    peak.get(a),
                    "m"))
        .toList();
  }

  public List<Merit> merits(Earth model) {
    var merits = new ArrayList<>(place());
    merits.add(
        new Merit("peak_resistivity", "ρv there", model.resistivityAt(peak).vertical(), "Ω·m"));
    truth.ifPresent(
        earth -> {
          Function<Earth, double[]> change =
              e ->
                  centres()
                      .mapToDouble(
                          p ->
                              Math.log(
                                  e.resistivityAt(p).vertical()
                                      / cells.start.resistivityAt(p).vertical()))
                      .toArray();
          double[] real = change.apply(earth);
          double[] found = change.apply(model);
          double cosine =
              RealVectors.dot(real, found)
                  / Math.sqrt(RealVectors.dot(real, real) * RealVectors.dot(found, found));
          if (Double.isFinite(cosine)) {
            merits.add(
                new Merit(
                    "likeness",
                    "Cosine between the true and the recovered change of ln ρv",
                    cosine,
                    ""));
          }
        });
    return merits;
  }

  public Table table(Earth model, double[] sensitivity) {
    IntFunction<Vec3> centre = cells.layout::centre;
    return new Table.Builder()
        .position("", centre)
        .value("rho_h", n -> model.resistivityAt(centre.apply(n)).horizontal())
        .value("rho_v", n -> model.resistivityAt(centre.apply(n)).vertical())
        .value("sensitivity", n -> cells.vertical(sensitivity, n))
        .build("cells", cells.count());
  }

  private Stream<Vec3> centres() {
    return IntStream.range(0, cells.count()).mapToObj(cells.layout::centre);
  }

  /** The axes across which the section and the map are cut. The section follows the longer side. */
  private List<Integer> planes() {
    return List.of(box.x().length() >= box.y().length() ? 1 : 0, 2);
  }

  private List<Shape> shapes() {
    return truth.stream()
        .flatMap(e -> e.bodies().stream())
        .map(Body::shape)
        .filter(s -> !(s instanceof Cube))
        .toList();
  }

  /**
   * The point through which the true earth is cut. It is the peak, unless a map at that depth would
   * miss every true body; then it moves to the centre depth of the nearest one.
   */
  private Vec3 throughTruth() {
    List<Interval> depths = shapes().stream().map(Shape::depths).toList();
    return depths.stream().anyMatch(d -> d.contains(peak.z()))
        ? peak
        : depths.stream()
            .map(d -> new Vec3(peak.x(), peak.y(), d.centre()))
            .filter(p -> box.depths().contains(p.z()))
            .min(Comparator.comparingDouble(p -> Math.abs(p.z() - peak.z())))
            .orElse(peak);
  }
}
