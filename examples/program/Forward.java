import java.nio.file.Path;
import org.ohmbeam.core.Progress;
import org.ohmbeam.workflow.Ohmbeam;

/** Models a survey over an earth. The arguments are their files, and the one to write. */
public class Forward {
  public static void main(String[] args) {
    var ohmbeam = new Ohmbeam(Progress.NONE);
    var earth = ohmbeam.readEarth(Path.of(args[0]));
    var survey = ohmbeam.readData(Path.of(args[1])).survey();
    ohmbeam.write(ohmbeam.simulate(earth, survey), Path.of(args[2]));
  }
}
