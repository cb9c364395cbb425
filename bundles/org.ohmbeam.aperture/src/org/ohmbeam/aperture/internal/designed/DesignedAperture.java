package org.ohmbeam.aperture.internal.designed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.Aperture;
import org.ohmbeam.aperture.internal.areal.Design;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Layout;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.figure.Curves;
import org.ohmbeam.aperture.internal.figure.Measure;
import org.ohmbeam.aperture.internal.figure.Sheet;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.ApertureSummary;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Kind;
import org.ohmbeam.aperture.internal.sum.Response;
import org.ohmbeam.aperture.internal.sum.Steered;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.WindowBlock;
import org.ohmbeam.aperture.internal.sum.Windows;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Fits weights so that the ratio of data to background takes a designed shape (Yoon 2016). A
 * converged fit can draw that shape from noise alone. The verdict therefore ignores the picture and
 * rests on T, the energy of the anomaly over that of noise (see {@link BestSnr}).
 */
public final class DesignedAperture extends Aperture {
  private static final Parameter RATIO =
      Parameter.number(
              "ratio",
              "",
              1e-3,
              1e6,
              "The designed ratio: in the box, with 1 outside; or everywhere, if no box is given.")
          .orElse(1.5)
          .withSlider(1, 100)
          .labelled("Designed ratio");
  private static final Parameter FIT =
      Parameter.choice(
              "fit",
              List.of("cg", "lm", "ridge", "exact", "snr"),
              "How to fit: cg (conjugate gradients), lm (Levenberg-Marquardt), ridge (reweighted ridge regression) or exact. The choice snr needs no design and is best for detection.")
          .labelled("Fitting method");
  private static final Parameter ALPHA =
      Parameter.number("alpha", "", 1e-12, 1e15, "The penalty on weights that differ from 1.")
          .orElse(0.01)
          .labelled("Weight penalty α");
  private static final Parameter ITERATIONS =
      Parameter.count(
          "iterations",
          0,
          100_000,
          "The number of iterations; by default 100 for cg, 150 for lm and 20 for ridge.");
  private static final Parameter AMPLITUDE =
      Parameter.flag("amplitude-only", false, "Leave the phase of the ratio free, in cg and lm.");

  /** The weights of one block of windows for one box, and what they achieve in that box. */
  private record Solved(Values weights, Scan.Visit visit) {}

  public DesignedAperture() {
    super(
        "designed",
        "Designed aperture",
        Layout.DESIGNED,
        List.of(
            List.of(
                RATIO,
                FIT,
                ALPHA,
                ITERATIONS,
                AMPLITUDE,
                Scan.SCAN,
                Scan.SIDE,
                AirWave.MEASURE,
                Comparison.COMBINE,
                Window.NO_MASK),
            Design.BOX));
  }

  @Override
  protected AperturePlan plan(
      Comparison comparison, Settings settings, Inputs inputs, Progress progress) {
    List<Window> windows = Windows.fixed(comparison, settings, progress);
    Region given = Region.of(settings, Design.BOX);
    List<Window> inside = Windows.within(windows, given);
    List<Region> boxes =
        settings.flag(Scan.SCAN) ? Scan.boxes(inside, settings.number(Scan.SIDE)) : List.of(given);
    List<WindowBlock> blocks = WindowBlock.of(comparison, windows);
    List<List<BestSnr>> tests =
        boxes.stream()
            .map(
                box -> blocks.stream().map(b -> new BestSnr(comparison, b, b.within(box))).toList())
            .toList();
    Optional<AirWave> air =
        settings.flag(AirWave.MEASURE)
            ? Optional.of(AirWave.of(comparison, inputs, progress))
            : Optional.empty();
    BiFunction<Values, Progress, Fit> fitting =
        (data, step) -> {
          List<List<Solved>> solved =
              Parallel.map(
                  boxes.size(),
                  step,
                  "Fitting the design",
                  x ->
                      IntStream.range(0, blocks.size())
                          .mapToObj(
                              b ->
                                  solve(
                                      comparison,
                                      data,
                                      blocks.get(b),
                                      boxes.get(x),
                                      tests.get(x).get(b),
                                      settings,
                                      step))
                          .toList());
          Fit fit = strongest(windows, blocks, solved, settings);
          air.ifPresent(wave -> wave.addTo(fit));
          return fit;
        };
    return AperturePlan.adaptive(windows, fitting)
        .decidedBy(
            data ->
                tests.stream()
                    .flatMap(List::stream)
                    .mapToDouble(test -> test.of(data).energy())
                    .max()
                    .orElseThrow());
  }

  /**
   * Keeps the fit of the box with the largest median ratio, or with the largest T if the fitting
   * method is snr.
   */
  private static Fit strongest(
      List<Window> windows,
      List<WindowBlock> blocks,
      List<List<Solved>> solved,
      Settings settings) {
    boolean snr = settings.text(FIT).equals("snr");
    Comparator<Scan.Visit> strength =
        Comparator.comparingDouble(v -> snr ? v.energy() : Double.isNaN(v.ratio()) ? 0 : v.ratio());
    List<Scan.Visit> visits =
        solved.stream()
            .map(own -> own.stream().map(Solved::visit).max(strength).orElseThrow())
            .toList();
    Scan.Visit best = Collections.max(visits, strength);
    double ratio = settings.number(RATIO);
    String description =
        snr
            ? "the weights of best signal-to-noise ratio"
            : "weights fitted by %s to a %s ratio of %s"
                .formatted(
                    settings.text(FIT),
                    best.box().isEverywhere() ? "uniform" : "boxcar",
                    Numbers.brief(ratio));
    Fit fit =
        WindowBlock.fit(
                description,
                windows,
                blocks,
                solved.get(visits.indexOf(best)).stream().map(Solved::weights).toList())
            .aimedAt(best.box());
    ToDoubleFunction<Response> design =
        r -> snr ? Double.NaN : best.box().contains(r.window().station()) ? ratio : 1;
    fit.columns.put("design", design);
    fit.columns.put("gain", r -> r.steered().ratio() / r.unsteered().ratio());
    fit.figures.add(steered -> figure(steered, design));
    if (settings.flag(Scan.SCAN)) {
      fit.merits.add(
          new Merit("scan_x", "Centre of the strongest box, x", best.box().x().centre(), "m"));
      fit.merits.add(
          new Merit("scan_y", "Centre of the strongest box, y", best.box().y().centre(), "m"));
      fit.figures.add(
          steered -> Scan.figure(visits, settings.number(Scan.SIDE), steered.nulls.needed));
    } else if (!snr && !settings.text(FIT).equals("exact")) {
      fit.merits.add(new Merit("iterations", "Iterations allowed", iterations(settings), ""));
    }
    return fit;
  }

  private static Solved solve(
      Comparison comparison,
      Values data,
      WindowBlock block,
      Region box,
      BestSnr test,
      Settings settings,
      Progress progress) {
    List<Window> rows =
        block.windows.stream()
            .filter(w -> !w.masked() && comparison.background.at(w.rows()).norm2() > 0)
            .toList();
    int[] inside =
        IntStream.range(0, rows.size()).filter(l -> box.contains(rows.get(l).station())).toArray();
    double[] design =
        rows.stream()
            .mapToDouble(w -> box.contains(w.station()) ? settings.number(RATIO) : 1)
            .toArray();
    RatioFit problem =
        RatioFit.of(
            block.matrix(rows, data::get),
            block.matrix(rows, comparison.background::get),
            design,
            settings.number(ALPHA),
            settings.flag(AMPLITUDE));
    BestSnr.Best best = test.of(data);
    int iterations = iterations(settings);
    // An exact fit needs fewer receivers than there are shots, so it uses only every stride-th one.
    int stride = 1 + inside.length / Math.max(1, block.width() / 2);
    Values weights =
        switch (inside.length == 0 ? "" : settings.text(FIT)) {
          case "cg" -> problem.conjugateGradients(iterations, progress);
          case "lm" -> problem.levenbergMarquardt(iterations, progress);
          case "ridge" -> problem.reweightedRidge(iterations, progress);
          case "exact" ->
              problem.exact(
                  l ->
                      Arrays.binarySearch(inside, l) >= 0
                          && Arrays.binarySearch(inside, l) % stride == 0);
          case "snr" -> best.weights();
          default -> problem.start();
        };
    Values ratios = problem.at(weights).ratio;
    return new Solved(
        weights.unit(),
        new Scan.Visit(
            box,
            ApertureSummary.median(Arrays.stream(inside).mapToDouble(l -> ratios.get(l).abs())),
            best.energy()));
  }

  private static int iterations(Settings settings) {
    return (int)
        settings.number(
            ITERATIONS,
            settings.text(FIT).equals("cg") ? 100 : settings.text(FIT).equals("lm") ? 150 : 20);
  }

  /**
   * Draws the design beside the fitted ratio, and the gain over the unsteered sum, so that the
   * reader can see how much of the anomaly the design has put there.
   */
  private static Figure figure(Steered steered, ToDoubleFunction<Response> design) {
    List<Response> own = steered.on(Steered.strongest(steered.responses).channel());
    Curves curves = Curves.along(steered, own);
    ToDoubleFunction<Response> gain = r -> r.steered().ratio() / r.unsteered().ratio();
    Axis axis = Axis.ratio("Steered / unsteered ratio");
    Panel gained =
        Curves.coverAnArea(own)
            ? Sheet.map(steered, own)
                .panel("Gain", gain, r -> steered.isSignificant(r, Kind.STEERED), axis)
            : curves.panel("Gain", axis, List.of(curves.curve("", Series.Style.LINE, 2, gain)));
    var series = new ArrayList<>(curves.anomaly("", Measure.RATIO).series());
    series.add(curves.curve("Design", Series.Style.DASHED, -1, design));
    return new Figure(
        "design",
        "Design and fit",
        "The height, edges and sharpness of a fitted anomaly are largely those of its design, and are no evidence of a target.",
        2,
        List.of(curves.panel("Fit", Measure.RATIO.axis(), series), gained),
        Figure.Role.ANOMALY);
  }
}
