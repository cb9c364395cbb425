package org.ohmbeam.ui.views.internal.place;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.internal.provisional.Seismic;
import org.ohmbeam.core.internal.provisional.WellLog;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.plot.internal.Pairing;
import org.ohmbeam.plot.internal.Plate;
import org.ohmbeam.plot.internal.VisibleEarth;
import org.ohmbeam.ui.internal.session.Landscape;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.widget.Drawable;

/**
 * The section from A to B, as values that any thread may draw.
 *
 * @param earths the names of the earths to show on one scale. With a difference, the others are
 *     divided by the first.
 * @param layers the layers that are switched on
 * @param window the part that is shown, in km from A and in km of depth
 */
record SectionPicture(
    Landscape land,
    List<String> earths,
    Pairing pairing,
    Set<SectionLayer> layers,
    List<Vec3> track,
    Optional<Box> window)
    implements Drawable {

  /** Stations and wells are shown if they lie within this share of the section's length from it. */
  private static final double NEAR = 0.08;

  /** One decade of a log is this share of the width. */
  private static final double DECADE = 0.02;

  private Vec3 axis() {
    Vec3 line = track.get(1).minus(track.get(0));
    return line.times(1 / line.norm());
  }

  /** The point of the model at a distance from A and a depth, both in km. */
  private Vec3 at(double distance, double depth) {
    return track.get(0).plus(axis().times(1000 * distance)).plus(new Vec3(0, 0, 1000 * depth));
  }

  private double along(Vec3 point) {
    return point.horizontal().minus(track.get(0)).dot(axis()) / 1000;
  }

  private boolean isNear(Vec3 point) {
    return point.horizontal().minus(at(along(point), 0)).norm()
        < NEAR * track.get(1).minus(track.get(0)).norm();
  }

  @Override
  public Plate plate(int width, int height) {
    Interval x = window.map(Box::x).orElse(new Interval(0, along(track.get(1))));
    Interval deep = land.box().depths().times(1e-3);
    Interval z =
        window.map(Box::y).orElse(new Interval(deep.min() - 0.03 * deep.length(), deep.max()));
    int nx = Math.max(2, width / 2);
    int nz = Math.max(2, height / earths.size());
    var series = new ArrayList<Series>();
    var tags = new ArrayList<Plate.Tag>();
    addLines(x, series, tags);
    var entries = new ArrayList<Pairing.Entry>();
    for (String name : earths) {
      Panel panel =
          Panel.of(
              "A to B",
              Axis.linear("Distance from A (km)").within(x),
              Axis.of(Axis.Quantity.DEPTH).within(z),
              series);
      entries.add(
          new Pairing.Entry(
              Landscape.label(name),
              new Figure(
                  "section",
                  "Section",
                  "",
                  1,
                  List.of(
                      land.earth(name)
                          .filter(earth -> layers.contains(SectionLayer.MODEL))
                          .map(earth -> panel.over(resistivity(earth, x, z, nx, nz)))
                          .orElse(panel)),
                  Figure.Role.ANOMALY)));
    }
    return new Plate(
        pairing.of(layers.contains(SectionLayer.MODEL) ? entries : entries.subList(0, 1)),
        land.seismics().stream()
            .filter(seismic -> layers.contains(SectionLayer.SEISMIC))
            .map(seismic -> seismic(seismic, x, z, nx, nz))
            .toList(),
        tags,
        Plate.Furniture.NONE,
        Map.of(Landscape.SEISMIC.label(), Landscape.SHADED));
  }

  private Raster resistivity(Earth earth, Interval x, Interval z, int nx, int nz) {
    boolean horizontal = layers.contains(SectionLayer.HORIZONTAL);
    Vec3 start = track.get(0);
    Vec3 step = axis().times(1000);
    return Chart.raster(
        x,
        z,
        nx,
        nz,
        (horizontal ? Landscape.HORIZONTAL : Landscape.VERTICAL).within(land.resistivities(earth)),
        (distance, depth) ->
            VisibleEarth.at(
                    earth,
                    new Vec3(
                        start.x() + distance * step.x(),
                        start.y() + distance * step.y(),
                        1000 * depth))
                .map(rho -> horizontal ? rho.horizontal() : rho.vertical())
                .orElse(Double.NaN));
  }

  private Raster seismic(Seismic seismic, Interval x, Interval z, int nx, int nz) {
    Map<Double, Optional<float[]>> traces = new HashMap<>();
    return Chart.raster(
        x,
        z,
        nx,
        nz,
        Landscape.SEISMIC,
        (distance, depth) ->
            traces
                .computeIfAbsent(
                    distance, own -> seismic.traceAt(at(own, 0), Landscape.TRACE_REACH))
                .map(trace -> seismic.sample(trace, 1000 * depth) / seismic.clip())
                .orElse(Double.NaN));
  }

  private void addLines(Interval x, List<Series> series, List<Plate.Tag> tags) {
    List<Vec3> places =
        IntStream.rangeClosed(0, 200).mapToObj(n -> at(x.min() + x.length() * n / 200, 0)).toList();
    int ink = layers.contains(SectionLayer.MODEL) ? -2 : -1;
    land.horizons()
        .forEach(
            (name, surface) -> {
              if (layers.contains(SectionLayer.HORIZONS)) {
                series.add(
                    Series.of(
                        "",
                        Series.Style.LINE,
                        ink,
                        places,
                        this::along,
                        place -> surface.depthAt(place.x(), place.y()) / 1000));
                tags.add(
                    new Plate.Tag(
                        name,
                        along(places.get(2)),
                        surface.depthAt(places.get(2).x(), places.get(2).y()) / 1000,
                        -1));
              }
            });
    land.earth("").filter(earth -> layers.contains(SectionLayer.BODIES)).stream()
        .flatMap(earth -> earth.bodies().stream())
        .filter(body -> !(body.shape() instanceof Cube))
        .forEach(
            body ->
                series.addAll(
                    Drawing.sectionOf(
                        body.shape(),
                        x.times(1000),
                        metres -> at(metres / 1000, 0),
                        Series.Style.DASHED,
                        ink)));
    for (Survey survey :
        layers.contains(SectionLayer.STATIONS)
            ? Set.copyOf(land.surveys().values())
            : Set.<Survey>of()) {
      series.add(stations(Series.Style.DOTS, 2, survey.sources().stream().map(Source::centre)));
      series.add(
          stations(
              Series.Style.TRIANGLES, ink, survey.receivers().stream().map(Receiver::position)));
    }
    addLogs(x, ink, series, tags);
  }

  /** A well is a dotted line, which stands for 1 Ω·m, with its log beside it. */
  private void addLogs(Interval x, int ink, List<Series> series, List<Plate.Tag> tags) {
    for (WellLog log : land.logs()) {
      if (layers.contains(SectionLayer.LOGS) && isNear(log.head())) {
        double well = along(log.head());
        List<Integer> samples =
            IntStream.iterate(
                    0, n -> n < log.depths().length, n -> n + 1 + log.depths().length / 2000)
                .boxed()
                .toList();
        series.add(
            Series.of(
                "", Series.Style.DOTTED, ink, samples, n -> well, n -> log.depths()[n] / 1000));
        series.add(
            Series.of(
                "",
                Series.Style.LINE,
                2,
                samples,
                n -> well + DECADE * x.length() * Math.log10(log.resistivities()[n]),
                n -> log.depths()[n] / 1000));
        tags.add(new Plate.Tag(log.name(), well, log.depths()[0] / 1000, -1));
      }
    }
  }

  private Series stations(Series.Style style, int colour, Stream<Vec3> points) {
    return Series.of(
        "",
        style,
        colour,
        MapPicture.thinned(points.filter(this::isNear).toList()),
        this::along,
        point -> point.z() / 1000);
  }

  @Override
  public Map<Axis.Quantity, Double> quantities(Panel panel, double x, double y) {
    return Link.quantitiesOf(at(x, y));
  }

  @Override
  public Point2D place(Panel panel, Map<Axis.Quantity, Double> point) {
    return new Point2D.Double(
        along(
            new Vec3(
                point.getOrDefault(Axis.Quantity.X, Double.NaN),
                point.getOrDefault(Axis.Quantity.Y, Double.NaN),
                0)),
        point.getOrDefault(Axis.Quantity.DEPTH, Double.NaN) / 1000);
  }
}
