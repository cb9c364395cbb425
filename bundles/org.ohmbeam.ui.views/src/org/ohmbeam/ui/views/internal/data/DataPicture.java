package org.ohmbeam.ui.views.internal.data;

import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.plot.internal.Plate;
import org.ohmbeam.ui.internal.widget.Drawable;
import org.ohmbeam.ui.internal.widget.FigureCanvas;

/**
 * What the Data view draws. It holds only values, so it is drawn off the UI thread.
 *
 * @param byShot whether the station is a shot, and not a receiver
 */
record DataPicture(
    LoadedData data,
    Kind kind,
    String channel,
    boolean byShot,
    String station,
    Map<Axis.Quantity, Interval> zoom)
    implements Drawable {
  /** The ways to show data. */
  enum Kind {
    GATHER("Amplitude and phase"),
    FOLDED("In-tow over out-tow"),
    RELATIVE("Relative to the compared"),
    AMPLITUDES("Pseudosection of amplitude"),
    PHASES("Pseudosection of phase"),
    RATIOS("Pseudosection of ratio"),
    RESIDUALS("Pseudosection of residual"),
    TABLE("Table");

    final String label;

    Kind(String label) {
      this.label = label;
    }

    boolean isPseudosection() {
      return this == AMPLITUDES || this == PHASES || this == RATIOS || this == RESIDUALS;
    }

    boolean needsComparison() {
      return this == RELATIVE || this == RESIDUALS;
    }
  }

  @Override
  public Plate plate(int width, int height) {
    return Plate.of(
        FigureCanvas.zoomed(
            kind.isPseudosection()
                ? new Pseudosection(data, rows()).figure(kind, channel)
                : gather().figure(station + ": " + channel),
            zoom));
  }

  private GatherFigure gather() {
    return new GatherFigure(data, rows(), kind);
  }

  /** The rows that are shown. */
  private int[] rows() {
    Survey survey = data.survey;
    return Arrays.stream(data.rowsOf(channel))
        .filter(
            row ->
                kind.isPseudosection()
                    || station.equals(
                        byShot ? survey.source(row).name() : survey.receiver(row).name()))
        .toArray();
  }

  /** The rows that one panel shows. */
  int[] rows(int panel) {
    return kind.isPseudosection() ? Pseudosection.sides(data, rows()).get(panel) : rows();
  }

  /** Where each row is drawn in a panel, in the units of its axes. */
  IntFunction<Point2D> places(int panel) {
    var gather = new GatherFigure(data, new int[0], kind);
    return row ->
        kind.isPseudosection()
            ? new Point2D.Double(data.midpoint(row), Math.abs(data.offset(row)))
            : new Point2D.Double(gather.x(row), gather.y(panel, row));
  }
}
