package org.ohmbeam.monitoring.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.result.Table;

/**
 * A grid of points in the vertical plane along a source, on which the current density is drawn.
 *
 * @param length how far the section reaches from the source's centre, in metres
 * @param depths the depths that the section spans, in metres
 */
record CurrentSection(Source source, double length, Interval depths) {
  private static final int COLUMNS = 60;
  private static final int ROWS = 24;
  private static final int POINTS = COLUMNS * ROWS;

  /** The two components of J = E/ρ at one point, per unit moment. */
  private record Density(Complex along, Complex down) {}

  /** The survey that records E at each point, first along the section and then downwards. */
  Survey survey(double frequency) {
    var rows = new Survey.Builder();
    for (int n = 0; n < POINTS; n++) {
      var receiver = new Receiver("", point(n), source.azimuth(), 0, 0);
      rows.add(frequency, source, receiver, Component.Ex);
      rows.add(frequency, source, receiver, Component.Ez);
    }
    return rows.build();
  }

  /** Draws the in-phase and the quadrature current, from the data of {@link #survey}. */
  Figure figure(Earth earth, DataSet field) {
    List<Density> densities = densities(earth, field);
    var raster =
        new Raster(
            new Interval(0, length).times(1e-3),
            depths.times(1e-3),
            COLUMNS,
            densities.stream()
                .mapToDouble(j -> Math.sqrt(j.along().abs2() + j.down().abs2()))
                .toArray(),
            new BitSet(),
            Axis.log("|J| in (A/m²)/(A·m)"));
    return new Figure(
        "currents",
        "Current density",
        "From "
            + source.name()
            + " at "
            + Numbers.brief(field.survey().frequency(0))
            + " Hz. Arrows give the direction alone. Level bands are the air wave, diffusing straight down.",
        1,
        List.of(
            panel("In phase", earth, arrows(densities, Complex::re)).over(raster),
            panel("In quadrature", earth, arrows(densities, Complex::im)).over(raster)),
        Figure.Role.ANOMALY);
  }

  Table table(Earth earth, DataSet field) {
    List<Density> densities = densities(earth, field);
    return new Table.Builder()
        .position("", this::point)
        .complex("along_", n -> densities.get(n).along())
        .complex("down_", n -> densities.get(n).down())
        .build("currents", POINTS);
  }

  private List<Density> densities(Earth earth, DataSet field) {
    var densities = new ArrayList<Density>();
    for (int n = 0; n < POINTS; n++) {
      Resistivity rho = earth.resistivityAt(point(n));
      densities.add(
          new Density(
              field.value(2 * n).times(1 / rho.horizontal()),
              field.value(2 * n + 1).times(1 / rho.vertical())));
    }
    return densities;
  }

  private Panel panel(String title, Earth earth, Series arrows) {
    var series = new ArrayList<>(List.of(arrows));
    for (Body body : earth.bodies()) {
      series.addAll(
          Drawing.sectionOf(
              body.shape(), new Interval(0, length), this::onTrack, Series.Style.DASHED, -1));
    }
    return Panel.of(title, Axis.linear("Distance (km)"), Axis.of(Axis.Quantity.DEPTH), series);
  }

  /** Arrows of one length in every second row and column, for the real or the imaginary part. */
  private Series arrows(List<Density> densities, ToDoubleFunction<Complex> part) {
    double reach = 0.7 * Math.min(length / COLUMNS, depths.length() / ROWS);
    var ends = new ArrayList<Vec3>();
    for (int n = 1; n < POINTS; n += 2) {
      Density j = densities.get(n);
      var flow = new Vec3(part.applyAsDouble(j.along()), 0, part.applyAsDouble(j.down()));
      Vec3 half = flow.times(reach / flow.norm());
      if (n / COLUMNS % 2 == 1 && half.isFinite()) {
        ends.addAll(List.of(inPlane(n).minus(half), inPlane(n).plus(half)));
      }
    }
    return Drawing.line("", Series.Style.ARROWS, -2, ends, Vec3::x, Vec3::z);
  }

  /** A point's distance from the source as x, and its depth as z. Points are numbered by rows. */
  private Vec3 inPlane(int n) {
    return new Vec3(
        length * (n % COLUMNS + 0.5) / COLUMNS,
        0,
        depths.min() + depths.length() * (n / COLUMNS + 0.5) / ROWS);
  }

  /** A point's position in the model frame. */
  private Vec3 point(int n) {
    return onTrack(inPlane(n).x()).plus(new Vec3(0, 0, inPlane(n).z()));
  }

  private Vec3 onTrack(double distance) {
    return source.centre().horizontal().plus(Vec3.direction(source.azimuth(), 0).times(distance));
  }
}
