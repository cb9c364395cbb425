package org.ohmbeam.aperture.internal.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ohmbeam.aperture.internal.Aperture;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Layout;
import org.ohmbeam.aperture.internal.data.ReceiverGather;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.Windows;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * An aperture that slides along each receiver's gather, steered towards the receiver (Fan 2010,
 * §5.3.5). Windows that are incomplete or pass over the receiver are skipped.
 */
public final class SlidingAperture extends Aperture {
  private static final Parameter LENGTH =
      Parameter.number("length", "m", 1, 1e6, "The length of the aperture.")
          .orElse(4000)
          .withSlider(500, 8000);

  /** A window may lack a shot here and there, but no stretch longer than this many spacings. */
  private static final double WIDEST_GAP = 2.5;

  public SlidingAperture() {
    super(
        "sliding",
        "Sliding line aperture",
        Layout.LINE,
        List.of(Steering.PARAMETERS, List.of(LENGTH, Window.MASK)));
  }

  @Override
  protected AperturePlan plan(
      Comparison comparison, Settings settings, Inputs inputs, Progress progress) {
    if (comparison.shots.spacing() == 0) {
      throw new InputException(
          "an aperture cannot slide along one shot point; use the method 'line'");
    }
    var windows = new ArrayList<Window>();
    for (ReceiverGather gather : comparison.gathers) {
      for (int[] rows :
          Survey.group(gather.rows(), row -> comparison.shots.lineOf(comparison.shot(row)))) {
        slide(comparison, gather, rows, settings, windows);
      }
      Windows.requireFew(
          windows.size() * settings.number(LENGTH) / Math.max(1, comparison.shots.spacing()),
          "choose one frequency or component");
    }
    if (windows.isEmpty()) {
      throw new InputException(
          "no gather has %s m of unbroken shots, %s m apart, to one side of its receiver; shorten the length"
              .formatted(settings.text(LENGTH), Numbers.rounded(comparison.shots.spacing(), 3)));
    }
    return Steering.plan(comparison, windows, settings, progress);
  }

  /**
   * Adds every complete window of one gather on one tow line. Each shot stands for one spacing of
   * tow, so a window's first and last shots are the length less one spacing apart.
   */
  private static void slide(
      Comparison comparison,
      ReceiverGather gather,
      int[] rows,
      Settings settings,
      List<Window> windows) {
    Shots shots = comparison.shots;
    double[] along = Arrays.stream(rows).mapToDouble(comparison::along).toArray();
    double spacing = shots.spacing();
    double span = Math.max(0, settings.number(LENGTH) - spacing);
    double mask = settings.number(Window.MASK);
    double station = shots.along(gather.receiver().position());
    Vec3 line = shots.centreOf(shots.lineOf(comparison.shot(rows[0])));
    for (int from = 0; from < along.length; from++) {
      int last = from;
      while (last + 1 < along.length
          && along[last + 1] - along[from] <= span + spacing / 2
          && along[last + 1] - along[last] <= WIDEST_GAP * spacing) {
        last++;
      }
      boolean complete = along[last] - along[from] > span - 0.51 * spacing;
      boolean before = along[last] < station;
      if (complete && (before || along[from] > station)) {
        double far = along[before ? from : last];
        double near = along[before ? last : from];
        Vec3 centre = shots.pointAt((far + near) / 2, shots.across(line), line.z());
        windows.add(
            Window.of(
                comparison,
                gather,
                Arrays.copyOfRange(rows, from, last + 1),
                centre,
                far,
                near,
                mask));
      }
    }
  }
}
