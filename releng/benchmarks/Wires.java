import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.solver.layered.internal.LayeredSolver;
import org.ohmbeam.workflow.Ohmbeam;

/**
 * Times the layered solver in a warm process, and prints the median in seconds. The arguments are
 * the files of the model, of the survey and for the result.
 */
public final class Wires {
  public static void main(String[] args) {
    var ohmbeam = new Ohmbeam(Progress.NONE);
    Earth earth = ohmbeam.readEarth(Path.of(args[0]));
    Survey survey = ohmbeam.readData(Path.of(args[1])).survey();
    Solver solver = new LayeredSolver();
    var settings = new Settings(solver, Map.of("wire-tolerance", "1e-6"));
    double[] seconds = new double[25];
    for (int run = 0; run < seconds.length; run++) {
      long start = System.nanoTime();
      solver.solve(earth, survey, settings, Progress.NONE);
      seconds[run] = (System.nanoTime() - start) / 1e9;
    }
    ohmbeam.write(solver.solve(earth, survey, settings, Progress.NONE).data(), Path.of(args[2]));
    Arrays.sort(seconds, 10, 25);
    System.out.println(seconds[17]);
  }
}
