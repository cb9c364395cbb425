package org.ohmbeam.aperture.internal.designed;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.figure.Mosaic;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.spi.Parameter;

/**
 * Slides the box of a boxcar design over the receivers, and draws what the fit reaches at each
 * place. The boxes are squares whose centres are half a side apart.
 */
final class Scan {
  static final Parameter SCAN =
      Parameter.flag(
              "scan",
              false,
              "Slide a small square design (a boxcar) over the receivers in the box, and keep the strongest response.")
          .inGroup("Target box");
  static final Parameter SIDE =
      Parameter.number("scan-size", "m", 1, 1e6, "The side of the square that the scan slides.")
          .orElse(4000)
          .inGroup("Target box");

  private static final int MOST_BOXES = 2000;

  /**
   * The result for one box: the median ratio inside it, and T, the energy of its anomaly over that
   * of noise.
   */
  record Visit(Region box, double ratio, double energy) {}

  private Scan() {}

  static List<Region> boxes(List<Window> windows, double side) {
    List<Interval> xs =
        sides(Interval.of(windows.stream().mapToDouble(w -> w.station().x())), side);
    List<Interval> ys =
        sides(Interval.of(windows.stream().mapToDouble(w -> w.station().y())), side);
    return ys.stream()
        .flatMap(y -> xs.stream().map(x -> new Region(x, y)))
        .filter(box -> windows.stream().anyMatch(w -> box.contains(w.station())))
        .toList();
  }

  static Figure figure(List<Visit> visits, double side, double needed) {
    double[] x = visits.stream().mapToDouble(v -> v.box().x().centre() / 1000).toArray();
    double[] y = visits.stream().mapToDouble(v -> v.box().y().centre() / 1000).toArray();
    var mosaic = new Mosaic(x, y, side / 2000, side / 2000);
    BiFunction<Axis, ToDoubleFunction<Visit>, Panel> panel =
        (colours, value) ->
            Panel.of(
                    colours.label(),
                    Axis.of(Axis.Quantity.X, "x of the box's centre"),
                    Axis.mapY(),
                    List.of())
                .over(
                    mosaic.raster(
                        v -> value.applyAsDouble(visits.get(v)),
                        v -> visits.get(v).energy() > needed,
                        colours))
                .toScale();
    return new Figure(
        "scan",
        "Scan",
        "For each place of the boxcar, the median ratio that the fit reaches inside it, and the anomaly's energy over that of noise. Places whose T is not significant are greyed out.",
        2,
        List.of(
            panel.apply(Axis.ratio("Median ratio"), Visit::ratio),
            panel.apply(Axis.log("T"), Visit::energy)),
        Figure.Role.SEARCH);
  }

  private static List<Interval> sides(Interval extent, double side) {
    double steps = Math.max(0, Math.ceil(2 * (extent.length() - side) / side - 1e-9));
    if (steps * steps > MOST_BOXES) {
      throw new InputException(
          "scan-size is too small for receivers that spread over "
              + Numbers.rounded(extent.length(), 3)
              + " m");
    }
    return IntStream.rangeClosed(0, (int) steps)
        .mapToObj(
            i -> {
              double centre = extent.centre() + (i - steps / 2) * side / 2;
              return new Interval(centre - side / 2, centre + side / 2);
            })
        .toList();
  }
}
