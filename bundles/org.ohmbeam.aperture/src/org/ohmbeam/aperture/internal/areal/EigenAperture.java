package org.ohmbeam.aperture.internal.areal;

import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.Aperture;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Layout;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.data.Values;
import org.ohmbeam.aperture.internal.sum.Block;
import org.ohmbeam.aperture.internal.sum.Matrix;
import org.ohmbeam.aperture.internal.sum.Plan;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.Windows;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.Parallel;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * One vector of weights for a whole box of receivers: the global optimum of anomaly power over
 * noise power plus η times background power, which is the top eigenvector of A b = λ B b.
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
          .withSlider(0, 0.01);

  public EigenAperture() {
    super(
        "eigen",
        "Best weights for a box",
        Layout.AREAL,
        List.of(List.of(Design.PAY, Design.WET, ETA, Comparison.COMBINE, Window.MASK), Design.BOX));
  }

  @Override
  protected Plan plan(Comparison comparison, Settings settings, Inputs inputs, Progress progress) {
    List<Window> windows = Windows.fixed(comparison, settings, progress);
    Region box = Region.of(settings, Design.BOX);
    Windows.within(windows, box);
    List<Block> blocks = Block.of(comparison, windows);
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
          return Block.fit(
                  "the best weights for the box, with η = " + Numbers.brief(eta),
                  windows,
                  blocks,
                  weights)
              .aimedAt(box);
        });
  }

  /** B = Σ (η conj(Fw) Fw^T + conj(C)) over the receivers. */
  private static Matrix cost(Comparison comparison, Block block, List<Window> inside, double eta) {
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
      // A shot that no receiver in the box recorded gets no weight, whatever it costs.
      double variance = noise.column(j).norm2();
      cost.column(j).add(j, new Complex(variance > 0 ? variance : 1, 0));
    }
    return cost;
  }
}
