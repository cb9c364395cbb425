package org.ohmbeam.solver.grid.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.Adjoint;
import org.ohmbeam.core.internal.Sums;
import org.ohmbeam.workflow.Ohmbeam;

/**
 * Times a misfit and its gradient with the grid solver, from a model and data in files. It writes
 * its grid and the gradient to a third.
 */
public final class Gradient {
  public static void main(String[] args) throws IOException {
    var ohmbeam = new Ohmbeam(Progress.NONE);
    Earth earth = ohmbeam.readEarth(Path.of(args[0]));
    DataSet data = ohmbeam.readData(Path.of(args[1]));
    var cells = new Grid(nodes(-5000, 200, 50), nodes(-2400, 200, 24), nodes(1200, 100, 18));
    double[] ones = DoubleStream.generate(() -> 1).limit(cells.cells()).toArray();
    var problem =
        new Adjoint.Problem(
            "grid",
            earth,
            new Cube(cells, ones, ones),
            data.survey(),
            Sums.single(data.size()),
            1,
            1e-6,
            false,
            Double.POSITIVE_INFINITY);
    double[] gradient = {};
    double seconds = 0;
    // The first round compiles.
    for (int round = 0; round < 2; round++) {
      long start = System.nanoTime();
      Adjoint adjoint = new GridSolver().adjoint(problem);
      double[] model = new double[2 * ones.length];
      double[] values = adjoint.run(Adjoint.Pass.VALUES, model, new double[0], Progress.NONE);
      Arrays.setAll(
          values,
          n ->
              (values[n] - (n % 2 == 0 ? data.value(n / 2).re() : data.value(n / 2).im()))
                  / Math.pow(data.error(n / 2), 2));
      gradient = adjoint.run(Adjoint.Pass.GRADIENT, model, values, Progress.NONE);
      seconds = (System.nanoTime() - start) / 1e9;
    }
    Grid grid =
        new AdjointChannel(
                problem, IntStream.range(0, data.size()).toArray(), false, new AtomicLong())
            .grid;
    Files.write(
        Path.of(args[2]),
        List.of(
            grid.toString(),
            cells.toString(),
            Arrays.stream(gradient).mapToObj(Double::toString).collect(Collectors.joining(" "))));
    System.out.println(seconds);
  }

  private static double[] nodes(double first, double step, int cells) {
    return IntStream.rangeClosed(0, cells).mapToDouble(n -> first + step * n).toArray();
  }
}
