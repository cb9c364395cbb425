package org.ohmbeam.inversion.internal.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.provisional.CrossSection;
import org.ohmbeam.core.internal.provisional.DepthProfile;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.inversion.internal.Resistor;
import org.ohmbeam.inversion.internal.figure.InversionFigures;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/** Draws an inverted section, its uncertainty and its transverse resistance. */
record SectionPictures(InvertedSection result, Survey survey, Optional<MarkedBody> body) {
  private static final int ACROSS = 480;
  private static final int DOWN = 200;

  private SectionCells cells() {
    return result.cells();
  }

  /** The axis along the section, which is linked to other views if it is x or y. */
  static Axis along(Transect plane) {
    return plane.azimuth() == 0
        ? Axis.mapX()
        : plane.azimuth() == 90
            ? Axis.of(Axis.Quantity.Y)
            : Axis.linear("Distance along the section (km)");
  }

  private Interval span() {
    int[] core = cells().coreColumns();
    return new Interval(cells().edges[core[0]], cells().edges[core[core.length - 1] + 1]);
  }

  private Interval depths() {
    List<DepthProfile> boundaries = cells().rows.boundaries();
    Interval rock =
        Interval.of(
            Arrays.stream(cells().coreColumns())
                .mapToDouble(cells()::middle)
                .flatMap(
                    y ->
                        DoubleStream.of(
                            boundaries.get(0).depthAt(y),
                            boundaries.get(cells().rows.ordinary()).depthAt(y))));
    return new Interval(rock.min() - 0.06 * rock.length(), rock.max());
  }

  Figure model(Earth earth, Optional<Earth> truth) {
    // The scale is set by what the data see, since the cells below that only continue it.
    Axis colours =
        InversionFigures.resistivities(
            IntStream.range(0, cells().columns() * cells().rows.ordinary())
                .filter(cell -> isSeen(cells().centre(cell)))
                .mapToObj(result::resistivity));
    boolean vti = cells().layout.sets() == 2;
    var panels = new ArrayList<Panel>();
    panels.add(
        panel(vti ? "ρv" : "Resistivity", at -> earth.resistivityAt(at).vertical(), colours, true));
    if (vti) {
      panels.add(panel("ρh", at -> earth.resistivityAt(at).horizontal(), colours, true));
    }
    truth.ifPresent(
        own ->
            panels.add(panel("True ρv", at -> own.resistivityAt(at).vertical(), colours, false)));
    return new Figure(
        "model",
        "Resistivity section",
        "Triangles are receivers. Below the dashed depth of investigation the data say little."
            + (body.isPresent() ? " The box is the marked body." : ""),
        1,
        panels,
        Figure.Role.ANOMALY);
  }

  private boolean isSeen(Vec3 point) {
    return !result.isAppraised()
        || point.z()
            <= Math.max(
                result.investigated()[Grid.intervalAt(cells().edges, cells().plane.along(point))],
                depths().centre());
  }

  Figure uncertainty() {
    ToDoubleFunction<Vec3> factor =
        at -> {
          int cell = cells().space.freeAt(at);
          return cell == CrossSection.NONE ? Double.NaN : Math.exp(result.deviations()[cell]);
        };
    return new Figure(
        "uncertainty",
        "Uncertainty of the section",
        "The factor by which a cell's ρv is uncertain, at one standard deviation, among smooth models. A thin bed may be far more resistive.",
        1,
        List.of(panel("Uncertainty", factor, Axis.linear("Factor"), true)),
        Figure.Role.ANOMALY);
  }

  Figure resistance() {
    List<Integer> core = Arrays.stream(cells().coreColumns()).boxed().toList();
    ToDoubleFunction<Integer> x = column -> cells().middle(column) / 1000;
    Series all = Series.of("All the rock shown", Series.Style.LINE, 0, core, x, result::resistance);
    Series main =
        Series.of(
            "Main resistor, above its host",
            Series.Style.LINE,
            1,
            core,
            x,
            column -> result.resistor(column).map(Resistor::resistance).orElse(Double.NaN));
    return new Figure(
        "resistance",
        "Transverse resistance",
        "The integral of ρv over depth, which the data fix better than either thickness or resistivity.",
        1,
        List.of(
            Panel.of(
                "Along the line",
                along(cells().plane),
                Axis.linear("Transverse resistance (Ω·m²)"),
                List.of(all, main))),
        Figure.Role.ANOMALY);
  }

  private Panel panel(String title, ToDoubleFunction<Vec3> value, Axis colours, boolean inverted) {
    Interval span = span();
    Interval depths = depths();
    DepthProfile ground = cells().rows.boundaries().get(0);
    double[] values =
        RealVectors.of(
            ACROSS * DOWN,
            n -> {
              double y = span.min() + span.length() * (n % ACROSS + 0.5) / ACROSS;
              double z = depths.min() + depths.length() * (n / ACROSS + 0.5) / DOWN;
              return z <= ground.depthAt(y)
                  ? Double.NaN
                  : value.applyAsDouble(cells().plane.point(y, z));
            });
    return Panel.of(
            title,
            along(cells().plane).within(span.times(1e-3)),
            Axis.of(Axis.Quantity.DEPTH).within(depths.times(1e-3)),
            marks(inverted))
        .over(
            new Raster(
                span.times(1e-3), depths.times(1e-3), ACROSS, values, new BitSet(), colours));
  }

  /** The receivers, and on the inverted section the depth of investigation and the marked body. */
  private List<Series> marks(boolean inverted) {
    var series = new ArrayList<Series>();
    series.add(
        Drawing.line(
            "",
            Series.Style.TRIANGLES,
            -1,
            survey.receivers(),
            r -> cells().plane.along(r.position()),
            r -> r.position().z()));
    if (inverted && result.isAppraised()) {
      List<Integer> core = Arrays.stream(cells().coreColumns()).boxed().toList();
      series.add(
          Drawing.line(
              "",
              Series.Style.DASHED,
              -2,
              core,
              cells()::middle,
              column -> result.investigated()[column]));
    }
    body.filter(own -> inverted)
        .ifPresent(
            own ->
                series.add(
                    Drawing.line(
                        "",
                        Series.Style.LINE,
                        -2,
                        Drawing.closed(
                            new Box(own.along, own.depths, new Interval(0, 1), 0).outline()),
                        Vec3::x,
                        Vec3::y)));
    return series;
  }
}
