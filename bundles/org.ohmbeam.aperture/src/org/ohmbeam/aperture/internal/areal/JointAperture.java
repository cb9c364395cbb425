package org.ohmbeam.aperture.internal.areal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.Aperture;
import org.ohmbeam.aperture.internal.data.Channel;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Layout;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.aperture.internal.error.JointCovariance;
import org.ohmbeam.aperture.internal.figure.Gallery;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Response;
import org.ohmbeam.aperture.internal.sum.Stack;
import org.ohmbeam.aperture.internal.sum.Steered;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.Windows;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Settings;

/**
 * The one sum over all shots, receivers, frequencies and components that has the largest z for a
 * design: w = conj(C⁻¹ dF), with the covariance C of all the data. Unlike a sum at one receiver, it
 * can cancel an error of the earth at one receiver against the same error at another.
 */
public final class JointAperture extends Aperture {
  public JointAperture() {
    super(
        "joint",
        "Jointly optimal sum",
        Layout.JOINT,
        List.of(
            List.of(Design.PAY.mandatory(), Design.WET, Window.NO_MASK), TargetScan.PARAMETERS));
  }

  @Override
  protected AperturePlan plan(
      Comparison comparison, Settings settings, Inputs inputs, Progress progress) {
    // Data that are missing simply weigh nothing here, so the warning of incomplete sums is
    // dropped.
    List<Window> windows = Windows.fixed(comparison, settings, progress.warningsTo(warning -> {}));
    int[] rows =
        Windows.within(windows, Region.EVERYWHERE).stream()
            .flatMapToInt(w -> Arrays.stream(w.rows()))
            .toArray();
    var covariance =
        new JointCovariance(
            comparison.errors.model, comparison.survey, rows, progress.part(0, 0.2));
    Function<Values, JointSum> optimum =
        change -> JointSum.of(comparison, covariance, rows, change);
    if (settings.flag(TargetScan.SCAN)) {
      var scan = new TargetScan(comparison, optimum, settings, inputs, progress.part(0.2, 1));
      return AperturePlan.adaptive(
              windows, (data, step) -> scan.fit(data, sum -> fit(comparison, windows, sum)))
          .decidedBy(scan::largestZ);
    }
    Design design =
        Design.modelled(comparison, settings, inputs, progress.part(0.2, 1))
            .orElseThrow(
                () ->
                    new InputException(
                        "design: this holds the noisy data themselves; the joint sum needs modelled data or their earth"));
    JointSum sum = optimum.apply(design.change());
    return AperturePlan.fixed(windows, fit(comparison, windows, sum).designedFor(design.change()))
        .decidedBy(sum::z);
  }

  private static Fit fit(Comparison comparison, List<Window> windows, JointSum sum) {
    Values weights = Values.zeros(comparison.survey.size());
    Stack whole = sum.stack();
    IntStream.range(0, whole.rows().length)
        .forEach(k -> weights.add(whole.rows()[k], whole.weights().get(k)));
    Fit fit =
        new Fit("the jointly optimal weights", w -> weights.at(windows.get(w).rows()))
            .addingUpTo(whole);
    fit.columns.put("part_z", response -> response.steered().z());
    fit.columns.put("z_share", response -> share(whole, response));
    fit.merits.add(new Merit("design_z", "z that the design would give", sum.predicted(), ""));
    fit.figures.add(JointAperture::figure);
    return fit;
  }

  /** The part of the joint z that one receiver's channel gives. The parts add up to z. */
  private static double share(Stack whole, Response part) {
    Complex anomaly = whole.sum().minus(whole.background());
    Complex own = part.steered().sum().minus(part.steered().background());
    return anomaly.abs() == 0
        ? 0
        : own.times(anomaly.conjugate()).re() / anomaly.abs() / whole.spread();
  }

  /**
   * A receiver's part of the sum has no ratio that means anything, so the usual curves are left
   * out.
   */
  @Override
  protected List<Figure> figures(Gallery gallery) {
    return List.of();
  }

  private static Figure figure(Steered steered) {
    Stack whole = steered.decisive();
    Shots shots = steered.comparison.shots;
    var series = new ArrayList<Series>();
    for (Channel channel : steered.comparison.channels()) {
      List<Response> own =
          steered.on(channel).stream()
              .filter(r -> !r.window().masked())
              .sorted(Comparator.comparingDouble(r -> shots.along(r.window().station())))
              .toList();
      series.add(
          Series.of(
              channel.toString(),
              Series.Style.DOTS,
              series.size(),
              own,
              r -> shots.along(r.window().station()) / 1000,
              r -> share(whole, r)));
    }
    return new Figure(
        "responses-joint",
        "Where the evidence comes from",
        "Each receiver's part of the joint z of %s; the parts add up to it. A negative part is no evidence against the target: that receiver serves to cancel an error of the others."
            .formatted(Numbers.rounded(whole.z(), 3)),
        1,
        List.of(Panel.of("Parts of z", shots.axis(), Axis.linear("Part of z"), series)),
        Figure.Role.RESPONSES);
  }
}
