import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.solver.grid.internal.GridSolver;

/**
 * Times the grid solver. The arguments are the number of cells along each side, of sources and of
 * receivers. Run it under GNU time to see the memory.
 */
public final class Scaling {
  public static void main(String[] args) {
    int side = Integer.parseInt(args[0]);
    int sources = Integer.parseInt(args[1]);
    int receivers = Integer.parseInt(args[2]);
    // The grid has the same extent and stretching for any number of cells.
    double[] nodes =
        IntStream.rangeClosed(0, side)
            .mapToDouble(n -> 1500 * Math.sinh(6.0 * n / side - 3))
            .toArray();
    var earth =
        new Earth(
            List.of(
                new Layer("sea", Double.NEGATIVE_INFINITY, Resistivity.isotropic(0.3)),
                new Layer("rock", 0, Resistivity.isotropic(1))),
            List.of(
                new Body(
                    "box",
                    new Box(
                        new Interval(-1000, 1000),
                        new Interval(-1000, 1000),
                        new Interval(700, 900),
                        0),
                    Resistivity.isotropic(50))));
    var rows = new Survey.Builder();
    for (int n = 0; n < sources * receivers; n++) {
      rows.add(
          0.25,
          new Source("T", new Vec3(-2000 + 500.0 * (n / receivers) / sources, 0, -50), 0, 0, 0),
          new Receiver("R", new Vec3(1000 + 2000.0 * (n % receivers) / receivers, 100, 0)),
          Component.Ex);
    }
    var solver = new GridSolver();
    var settings =
        new Settings(
            solver,
            Map.of(
                "form",
                "total",
                "tolerance",
                "1e-6",
                "grid",
                new Grid(nodes, nodes, nodes).toString()));
    long start = System.nanoTime();
    List<Merit> merits = solver.solve(earth, rows.build(), settings, Progress.NONE).merits();
    System.out.printf(
        "%s sources, %s receivers: %.1f s; %s%n",
        sources, receivers, (System.nanoTime() - start) / 1e9, merits);
  }
}
