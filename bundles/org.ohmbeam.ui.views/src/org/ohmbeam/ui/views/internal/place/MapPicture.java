package org.ohmbeam.ui.views.internal.place;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.internal.provisional.WellLog;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.plot.internal.ColourMap;
import org.ohmbeam.plot.internal.Colouring;
import org.ohmbeam.plot.internal.Contours;
import org.ohmbeam.plot.internal.Palette;
import org.ohmbeam.plot.internal.Plate;
import org.ohmbeam.plot.internal.VisibleEarth;
import org.ohmbeam.ui.internal.session.Landscape;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.widget.Drawable;

/**
 * The base map, as values that any thread may draw.
 *
 * @param layers the layers that are switched on
 * @param horizons the names of the horizons that are switched on
 * @param depth that of the depth slice, in metres
 * @param anomaly the main table of an aperture
 * @param window the part that is shown, in the kilometres of the axes
 */
record MapPicture(
    Landscape land,
    String earth,
    Set<MapLayer> layers,
    Set<String> horizons,
    double depth,
    List<Vec3> track,
    Optional<Table> anomaly,
    Optional<Box> window)
    implements Drawable {

  private static final Axis WATER = Axis.linear("Water depth (m)");
  private static final Axis HEIGHT = Axis.linear("Height (m)");
  private static final Axis SCORE = Axis.linear("Anomaly z");

  /** A cell of a raster is this many points wide. */
  private static final int CELL = 3;

  Chart chart() {
    return new Chart(land.georeference());
  }

  @Override
  public Plate plate(int width, int height) {
    List<Vec3> corners = land.box().outline().stream().map(chart()::onMap).toList();
    Interval x = window.map(Box::x).orElse(Interval.of(corners.stream().mapToDouble(Vec3::x)));
    Interval y = window.map(Box::y).orElse(Interval.of(corners.stream().mapToDouble(Vec3::y)));
    // The frame widens one of the ranges to stay true to scale, so the rasters reach well beyond
    // both.
    double perPoint =
        Math.max(x.length() / Math.max(60, width - 220), y.length() / Math.max(60, height - 110));
    var sheet =
        new Sheet(
            x.widened((perPoint * width - x.length()) / 2),
            y.widened((perPoint * height - y.length()) / 2),
            Math.max(2, width / CELL),
            Math.max(2, height / CELL));
    land.earth(earth).ifPresent(sheet::addEarth);
    land.horizons().forEach(sheet::addHorizon);
    anomaly.filter(table -> layers.contains(MapLayer.ANOMALY)).ifPresent(sheet::addAnomaly);
    sheet.addPlaces();
    Panel panel =
        Panel.of(
                layers.contains(MapLayer.SLICE)
                    ? Landscape.label(land.nameOf(earth)) + " at " + Math.round(depth) + " m"
                    : "",
                chart().x().within(x),
                chart().y().within(y),
                sheet.series)
            .toScale();
    return new Plate(
        new Figure(
            "map",
            "Map",
            "",
            1,
            List.of(sheet.rasters.isEmpty() ? panel : panel.over(sheet.rasters.get(0))),
            Figure.Role.ANOMALY),
        sheet.rasters.stream().skip(1).toList(),
        sheet.tags,
        land.georeference().isPresent()
            ? Plate.Furniture.SCALE_BAR_AND_NORTH
            : Plate.Furniture.SCALE_BAR,
        Map.of(
            WATER.label(),
            new Colouring(ColourMap.BLUES, Optional.empty(), 1),
            HEIGHT.label(),
            new Colouring(ColourMap.GREY, Optional.empty(), 0.4),
            SCORE.label(),
            new Colouring(ColourMap.REDS, Optional.empty(), 0.9)));
  }

  @Override
  public Map<Axis.Quantity, Double> quantities(Panel panel, double x, double y) {
    return Link.quantitiesOf(
        chart().inModel(x, y, layers.contains(MapLayer.SLICE) ? depth : Double.NaN));
  }

  @Override
  public Point2D place(Panel panel, Map<Axis.Quantity, Double> point) {
    Vec3 at =
        chart()
            .onMap(
                new Vec3(
                    point.getOrDefault(Axis.Quantity.X, Double.NaN),
                    point.getOrDefault(Axis.Quantity.Y, Double.NaN),
                    0));
    return new Point2D.Double(at.x(), at.y());
  }

  /** Collects the layers, from the bottom up. */
  private final class Sheet {
    private final List<Raster> rasters = new ArrayList<>();
    private final List<Series> series = new ArrayList<>();
    private final List<Plate.Tag> tags = new ArrayList<>();
    private final Interval x;
    private final Interval y;
    private final int nx;
    private final int ny;

    Sheet(Interval x, Interval y, int nx, int ny) {
      this.x = x;
      this.y = y;
      this.nx = nx;
      this.ny = ny;
    }

    private Raster raster(Axis scale, ToDoubleFunction<Vec3> value) {
      Chart chart = chart();
      return Chart.raster(
          x,
          y,
          nx,
          ny,
          scale,
          (east, north) -> value.applyAsDouble(chart.inModel(east, north, depth)));
    }

    private void addContours(Raster raster, String label, int colour) {
      Contours contours = Contours.of(raster, label, colour);
      series.add(contours.lines());
      tags.addAll(contours.tags());
    }

    void addEarth(Earth shown) {
      boolean sliced = layers.contains(MapLayer.SLICE);
      if (layers.contains(MapLayer.SEABED)
          && shown.layers().get(shown.firstRock()).relief().isPresent()) {
        Raster ground =
            raster(
                shown.isMarine() ? WATER : HEIGHT,
                at -> shown.groundAt(at.x(), at.y()) * (shown.isMarine() ? 1 : -1));
        Stream.of(ground).filter(own -> !sliced).forEach(rasters::add);
        addContours(ground, "", Palette.GREY);
      }
      if (sliced) {
        rasters.add(
            raster(
                Landscape.VERTICAL.within(land.resistivities(shown)),
                at -> VisibleEarth.at(shown, at).map(Resistivity::vertical).orElse(Double.NaN)));
      }
      for (Body body : shown.bodies()) {
        if (layers.contains(MapLayer.BODIES) && !(body.shape() instanceof Cube)) {
          series.add(
              chart()
                  .series(
                      "",
                      Series.Style.DASHED,
                      sliced ? -2 : -1,
                      Drawing.closed(body.shape().outline())));
          tag(body.name(), body.shape().outline().get(0), -1);
        }
      }
    }

    void addHorizon(String name, Surface surface) {
      if (horizons.contains(name)) {
        addContours(
            raster(WATER, at -> surface.depthAt(at.x(), at.y())),
            name,
            Palette.compared(4 + List.copyOf(land.horizons().keySet()).indexOf(name)));
      }
    }

    /**
     * A disc at the midpoint of each sum, with the largest z there. Sums that are not significant
     * are grey.
     */
    void addAnomaly(Table table) {
      String source = table.has("aperture_x") ? "aperture_" : "receiver_";
      List<double[]> columns =
          Stream.of("receiver_x", "receiver_y", source + "x", source + "y", "z")
              .map(table::numbers)
              .toList();
      double[] significant =
          table.has("significant") ? table.numbers("significant") : new double[table.rows()];
      Raster discs =
          raster(
              SCORE.within(
                  new Interval(0, Math.max(5, Interval.of(Arrays.stream(columns.get(4))).max()))),
              at -> Double.NaN);
      for (int row = 0; row < table.rows(); row++) {
        Vec3 at =
            chart()
                .onMap(
                    new Vec3(
                            columns.get(0)[row] + columns.get(2)[row],
                            columns.get(1)[row] + columns.get(3)[row],
                            0)
                        .times(0.5));
        for (int n = 0; n < 25 && Double.isFinite(columns.get(4)[row]); n++) {
          int column = (int) (nx * (at.x() - x.min()) / x.length()) + n % 5 - 2;
          int line = (int) (ny * (at.y() - y.min()) / y.length()) + n / 5 - 2;
          boolean inside =
              column >= 0
                  && column < nx
                  && line >= 0
                  && line < ny
                  && Math.hypot(n % 5 - 2, n / 5 - 2) < 2.5;
          if (inside && !(discs.values()[line * nx + column] > columns.get(4)[row])) {
            discs.values()[line * nx + column] = columns.get(4)[row];
            discs.muted().set(line * nx + column, significant[row] == 0);
          }
        }
      }
      rasters.add(discs);
    }

    void addPlaces() {
      for (Survey survey :
          layers.contains(MapLayer.STATIONS)
              ? Set.copyOf(land.surveys().values())
              : Set.<Survey>of()) {
        series.add(
            chart()
                .series(
                    "",
                    Series.Style.DOTS,
                    2,
                    thinned(survey.sources().stream().map(Source::centre).toList())));
        series.add(
            chart()
                .series(
                    "",
                    Series.Style.TRIANGLES,
                    0,
                    thinned(survey.receivers().stream().map(Receiver::position).toList())));
      }
      if (layers.contains(MapLayer.WELLS)) {
        series.add(
            chart()
                .series(
                    "", Series.Style.DOTS, -1, land.logs().stream().map(WellLog::head).toList()));
        land.logs().forEach(log -> tag(log.name(), log.head(), -1));
        land.seismics()
            .forEach(
                seismic ->
                    series.add(
                        chart()
                            .series(
                                "",
                                Series.Style.DOTTED,
                                Palette.GREY,
                                Drawing.closed(Landscape.outline(seismic)))));
      }
      series.add(chart().series("", Series.Style.LINE, 3, track));
      tag("A", track.get(0), 3);
      tag("B", track.get(1), 3);
    }

    private void tag(String text, Vec3 point, int colour) {
      tags.add(0, new Plate.Tag(text, chart().onMap(point).x(), chart().onMap(point).y(), colour));
    }
  }

  /** More stations than this cannot be told apart. */
  static List<Vec3> thinned(List<Vec3> stations) {
    return IntStream.iterate(0, n -> n < stations.size(), n -> n + 1 + stations.size() / 3000)
        .mapToObj(stations::get)
        .toList();
  }
}
