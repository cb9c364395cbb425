package org.ohmbeam.aperture.internal.areal;

import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.Aperture;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Layout;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.Matrix;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.WindowBlock;
import org.ohmbeam.aperture.internal.sum.Windows;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Finds one vector of weights b for a whole box of receivers. It maximises the power of the anomaly
 * divided by the sum of the noise power and η times the background power. That global optimum is
 * the eigenvector of A b = λ B b with the largest λ, where b^H A b is the numerator and b^H B b the
 * denominator.
 */
public final class EigenAperture extends Aperture {
  private static final Parameter ETA =
      Parameter.number(
              "eta",
              "",
              0,
              1e6,
              "How much background power counts beside the noise; more trades significance for a larger ratio.")
          .orElse(0)
          .withSlider(0, 0.01)
          .labelled("Background penalty η");

  public EigenAperture() {
    super(
        "eigen",
        "Best weights for a box",
        Layout.AREAL,
        List.of(List.of(Design.PAY, Design.WET, ETA, Comparison.COMBINE, Window.MASK), Design.BOX));
  }

  @Override
  protected AperturePlan plan(
      Comparison comparison, Settings settings, Inputs inputs, Progress progress) {
    List<Window> windows = Windows.fixed(comparison, settings, progress);
    Region box = Region.of(settings, Design.BOX);
    Windows.within(windows, box);
    List<WindowBlock> blocks = WindowBlock.of(comparison, windows);
    double eta = settings.number(ETA);
    List<Matrix> costs =
        blocks.stream().map(block -> cost(comparison, block, block.within(box), eta)).toList();
    return Design.plan(
        comparison,
        windows,
        settings,
        inputs,
        progress,
        (design, step) -> {
          List<Values> weights =
              Parallel.map(
                  blocks.size(),
                  step,
                  "Finding the best weights",
                  b ->
                      blocks
                          .get(b)
                          .matrix(blocks.get(b).within(box), design.change()::get)
                          .gram()
                          .topEigenvector(costs.get(b)));
          return WindowBlock.fit(
                  "the best weights for the box, with η = " + Numbers.brief(eta),
                  windows,
                  blocks,
                  weights)
              .aimedAt(box);
        });
  }

  /**
   * The matrix B = Σ (η conj(Fw) Fw^T + conj(C)), summed over the receivers. Fw is the background
   * of a receiver's shots, and C is the covariance of their errors.
   */
  private static Matrix cost(
      Comparison comparison, WindowBlock block, List<Window> inside, double eta) {
    Matrix cost =
        block.matrix(inside, row -> comparison.background.get(row).times(Math.sqrt(eta))).gram();
    for (Values mode : comparison.errors.modes) {
      Matrix shared = block.matrix(inside, mode::get).gram();
      IntStream.range(0, cost.width())
          .forEach(j -> cost.column(j).add(Complex.ONE, shared.column(j)));
    }
    Matrix noise =
        block.matrix(inside, row -> new Complex(Math.sqrt(comparison.errors.variance[row]), 0));
    for (int j = 0; j < cost.width(); j++) {
      // A shot that no receiver in the box recorded gets no weight anyway. Its 1 only keeps B
      // invertible.
      double variance = noise.column(j).norm2();
      cost.column(j).add(j, new Complex(variance > 0 ? variance : 1, 0));
    }
    return cost;
  }
}
