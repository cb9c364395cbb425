package org.ohmbeam.inversion.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.figure.Slices;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.inversion.internal.layered.Section;

/** Draws a single layered model as a log against depth, and several as a stitched section. */
public final class SectionFigure {
  private static final Axis DEPTH = Axis.of(Axis.Quantity.DEPTH);

  private SectionFigure() {}

  public static Figure of(Section section, Optional<Earth> truth, boolean vti) {
    List<Earth> columns =
        IntStream.range(0, section.gathers().size()).mapToObj(section::column).toList();
    return columns.size() == 1
        ? logs(section, columns.get(0), truth, vti)
        : stitched(section, columns, truth, vti);
  }

  private static Figure logs(Section section, Earth found, Optional<Earth> truth, boolean vti) {
    Vec3 place = section.gathers().get(0).place;
    Interval depths = section.depths();
    var logs = new ArrayList<Series>();
    truth.ifPresent(
        earth ->
            logs.add(
                log(
                    "True ρv",
                    Series.Style.DASHED,
                    -1,
                    earth,
                    place,
                    depths,
                    Resistivity::vertical)));
    logs.add(
        log(
            vti ? "ρv" : "Recovered ρv",
            Series.Style.LINE,
            0,
            found,
            place,
            depths,
            Resistivity::vertical));
    if (vti) {
      logs.add(log("ρh", Series.Style.LINE, 1, found, place, depths, Resistivity::horizontal));
    }
    return new Figure(
        "model",
        "Recovered layers",
        "One layered earth for all data.",
        1,
        List.of(Panel.of("Resistivity", Axis.log("Resistivity (Ω·m)"), DEPTH, logs)),
        Figure.Role.ANOMALY);
  }

  private static Figure stitched(
      Section section, List<Earth> columns, Optional<Earth> truth, boolean vti) {
    int axis = section.side(0).length() >= section.side(1).length() ? 0 : 1;
    Interval along =
        section
            .side(axis)
            .widened(Math.max(1, section.side(axis).length() / (2 * columns.size() - 2)));
    Axis position =
        Axis.of(axis == 0 ? Axis.Quantity.X : Axis.Quantity.Y).within(along.times(1e-3));
    Axis colours =
        InversionFigures.resistivities(
            columns.stream().flatMap(c -> c.layers().stream()).map(Layer::resistivity));
    List<Series> outlines =
        truth.map(earth -> outlines(earth, section, axis, along)).orElse(List.of());
    var panels = new ArrayList<Panel>();
    for (boolean vertical : vti ? List.of(true, false) : List.of(true)) {
      DoubleBinaryOperator values =
          (u, z) -> {
            int g = section.nearest(gather -> Math.abs(gather.place.get(axis) - u));
            Resistivity rho = columns.get(g).layerAt(z).resistivity();
            return z < section.gathers().get(g).place.z()
                ? Double.NaN
                : vertical ? rho.vertical() : rho.horizontal();
          };
      String title = vertical ? "Vertical resistivity" : "Horizontal resistivity";
      panels.add(
          Panel.of(title, position, DEPTH, outlines)
              .over(Slices.raster(along, section.depths(), values, colours)));
    }
    Series misfits =
        Series.of(
            "",
            Series.Style.DOTS,
            0,
            IntStream.range(0, columns.size()).boxed().toList(),
            g -> section.gathers().get(g).place.get(axis) / 1000,
            g -> section.last(g).rms());
    panels.add(Panel.of("Misfit of each gather", position, Axis.linear("RMS"), List.of(misfits)));
    return new Figure(
        "model",
        "Stitched section",
        "Each column is the layered earth of one gather. Layers understate a body that is narrower than the offsets, and smear its edges.",
        1,
        panels,
        Figure.Role.ANOMALY);
  }

  /** The outlines of the true bodies in the plane of the section. */
  private static List<Series> outlines(Earth truth, Section section, int axis, Interval along) {
    return truth.bodies().stream()
        .flatMap(
            body ->
                Drawing.sectionOf(
                    body.shape(),
                    along,
                    u ->
                        axis == 0
                            ? new Vec3(u, section.side(1).centre(), 0)
                            : new Vec3(section.side(0).centre(), u, 0),
                    Series.Style.DASHED,
                    -2)
                    .stream())
        .toList();
  }

  private static Series log(
      String label,
      Series.Style style,
      int colour,
      Earth earth,
      Vec3 place,
      Interval depths,
      ToDoubleFunction<Resistivity> part) {
    List<Double> z =
        IntStream.range(0, 1000)
            .mapToObj(n -> depths.min() + depths.length() * (n + 0.5) / 1000)
            .toList();
    return Series.of(
        label,
        style,
        colour,
        z,
        at -> part.applyAsDouble(earth.resistivityAt(new Vec3(place.x(), place.y(), at))),
        at -> at / 1000);
  }
}
