package org.ohmbeam.solver.grid.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.provisional.Linearisation;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.solver.grid.internal.adjoint.GridSensitivities;
import org.ohmbeam.workflow.Ohmbeam;

/**
 * Times a misfit and its gradient with the grid solver. The arguments name a model, a data file,
 * and the file to which the grid, the cells, the gradient and the exact gradient are written.
 */
public final class Gradient {
  public static void main(String[] args) throws IOException {
    var ohmbeam = new Ohmbeam(Progress.NONE);
    Earth earth = ohmbeam.readEarth(Path.of(args[0]));
    DataSet data = ohmbeam.readData(Path.of(args[1]));
    var cells = new Grid(nodes(-5000, 200, 50), nodes(-2400, 200, 24), nodes(1200, 100, 18));
    double[] ones = DoubleStream.generate(() -> 1).limit(cells.cells()).toArray();
    var space = new ModelSpace.Cells(earth, new Cube(cells, ones, ones));
    var problem = new SensitivityProblem("grid", Map.of(), space, data.survey());
    double[] gradient = {};
    double seconds = 0;
    // The first round only warms up the just-in-time compiler.
    for (int round = 0; round < 2; round++) {
      long start = System.nanoTime();
      gradient = gradient(problem, space, false, data);
      seconds = (System.nanoTime() - start) / 1e9;
    }
    // Over level layers the hybrid solver takes every field from their Green's tensors, so this is
    // all but exact.
    var fine =
        new SensitivityProblem(
            "hybrid",
            Map.of(),
            space,
            data.survey(),
            problem.sums(),
            new SensitivityProblem.Accuracy(2, false, Double.POSITIVE_INFINITY));
    double[] exact = gradient(fine, space, true, data);
    Grid grid = new GridSensitivities(problem, space, false, 1e-6).firstGrid();
    Files.write(
        Path.of(args[2]),
        List.of(grid.toString(), cells.toString(), words(gradient), words(exact)));
    System.out.println(seconds);
  }

  private static double[] gradient(
      SensitivityProblem problem, ModelSpace.Cells space, boolean hybrid, DataSet data) {
    Linearisation linear =
        new GridSensitivities(problem, space, hybrid, 1e-6).at(new double[space.size()]);
    double[] values = linear.values();
    Arrays.setAll(
        values,
        n ->
            (values[n] - (n % 2 == 0 ? data.value(n / 2).re() : data.value(n / 2).im()))
                / Math.pow(data.error(n / 2), 2));
    return linear.transposedTimes(values);
  }

  private static String words(double[] values) {
    return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }

  private static double[] nodes(double first, double step, int cells) {
    return IntStream.rangeClosed(0, cells).mapToDouble(n -> first + step * n).toArray();
  }
}
