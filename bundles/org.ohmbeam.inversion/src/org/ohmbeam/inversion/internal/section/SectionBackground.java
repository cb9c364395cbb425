package org.ohmbeam.inversion.internal.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.inversion.internal.optimise.Descent;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/**
 * The section without its marked body, as a background for steering.
 *
 * <p>Its deviations are of three kinds. The first is the body's own effect on the data, divided by
 * the standard deviations that the body amounts to after allowing for its having been chosen. The
 * second is the misfit that the section has left, which is no evidence for the body however smooth
 * it is. With these two, no sum can make more of the body than the section does. The others are
 * what the data leave open in the rest of the section.
 */
record SectionBackground(Map<String, Content> products, List<Merit> merits) {
  private static final int SAMPLES = 40;
  private static final int MOST_MODES = 10;

  /**
   * Takes the body out.
   *
   * @param fit the comparison for the inverted section
   */
  static SectionBackground of(
      SectionProblem problem,
      Descent descent,
      SectionResiduals.Fit fit,
      MarkedBody body,
      Posterior posterior,
      Progress progress) {
    SectionCells cells = problem.cells;
    UnaryOperator<double[]> without =
        unknowns ->
            RealVectors.plus(
                problem.reference,
                1,
                body.without(RealVectors.plus(unknowns, -1, problem.reference), posterior));
    double[] rest = cells.map.bounded(without.apply(descent.unknowns()));
    DataSet predicted = fit.asObserved(fit.modelled().values());
    DataSet background = fit.asObserved(problem.residuals.fit(rest, progress).modelled().values());
    MarkedBody.Evidence evidence =
        body.evidence(RealVectors.plus(descent.unknowns(), -1, problem.reference), posterior);
    Map<String, Content> products = new LinkedHashMap<>();
    products.put("background-model", cells.space.earth(cells.map.model(rest)));
    products.put(Workspace.BACKGROUND, problem.spread(background::value));
    double share = 1 / Math.max(0.1, evidence.sigmas());
    products.put(
        Workspace.DEVIATION + 1,
        problem.spread(row -> predicted.value(row).minus(background.value(row)).times(share)));
    products.put(
        Workspace.DEVIATION + 2,
        problem.spread(row -> problem.observed.value(row).minus(predicted.value(row))));
    List<double[]> open = leftOpen(problem.observed, fit, body, posterior);
    for (int n = 0; n < open.size(); n++) {
      double[] mode = open.get(n);
      products.put(
          Workspace.DEVIATION + (n + 3),
          problem.spread(
              row ->
                  new Complex(mode[2 * row], mode[2 * row + 1])
                      .times(problem.observed.error(row))));
    }
    return new SectionBackground(
        products,
        List.of(
            new Merit(
                "body_resistance",
                "Transverse resistance of the marked body, at its strongest",
                resistance(cells, body, descent.unknowns(), rest),
                "Ω·m²"),
            new Merit(
                "body_contrast", "Its contrast, in standard deviations", evidence.contrast(), ""),
            new Merit(
                "body_chance",
                "Chance of such a body somewhere in a section without one",
                100 * evidence.chance(),
                "%")));
  }

  /** The principal components of the background's random errors, in units of the data's errors. */
  private static List<double[]> leftOpen(
      DataSet observed, SectionResiduals.Fit fit, MarkedBody body, Posterior posterior) {
    var random = new SplittableRandom(4);
    var samples = new ArrayList<double[]>();
    for (int n = 0; n < SAMPLES; n++) {
      DataSet change =
          fit.asObserved(
              fit.modelled().times(body.without(posterior.drawError(random), posterior)));
      samples.add(
          RealVectors.of(
              2 * observed.size(),
              at ->
                  (at % 2 == 0 ? change.value(at / 2).re() : change.value(at / 2).im())
                      / observed.error(at / 2)
                      / Math.sqrt(SAMPLES)));
    }
    var products =
        new DMatrixRMaj(
            samples.stream()
                .map(
                    one ->
                        samples.stream()
                            .mapToDouble(other -> RealVectors.dot(one, other))
                            .toArray())
                .toArray(double[][]::new));
    var eigen = DecompositionFactory_DDRM.eig(SAMPLES, true, true);
    eigen.decompose(products);
    return IntStream.range(0, SAMPLES)
        .boxed()
        .sorted(Comparator.comparingDouble(n -> -eigen.getEigenvalue(n).real))
        .limit(MOST_MODES)
        .map(
            n -> {
              double[] mode = new double[2 * observed.size()];
              IntStream.range(0, SAMPLES)
                  .forEach(
                      s -> RealVectors.add(mode, eigen.getEigenVector(n).get(s), samples.get(s)));
              return mode;
            })
        .toList();
  }

  /** The largest ∫ (ρv − the background's ρv) dz of any column. */
  private static double resistance(
      SectionCells cells, MarkedBody body, double[] with, double[] without) {
    double[] ofBody = cells.space.section(cells.map.model(with)).resistivities();
    double[] ofRest = cells.space.section(cells.map.model(without)).resistivities();
    double[] columns = new double[cells.columns()];
    Arrays.stream(cells.layout.free())
        .filter(body::holds)
        .forEach(
            cell ->
                columns[cell % cells.columns()] +=
                    (ofBody[cells.count() + cell] - ofRest[cells.count() + cell])
                        * cells.height(cell));
    return Arrays.stream(columns).max().orElseThrow();
  }
}
