import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.io.internal.table.DataTableFormat;

/**
 * Times the first reading of a data table. The argument is its number of rows, in millions. Run it
 * with a small heap.
 */
public final class Tables {
  public static void main(String[] args) throws IOException {
    int rows = 1_000_000 * Integer.parseInt(args[0]);
    Path file = Path.of("target/benchmarks/table.csv");
    var random = new Random(1);
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write(
          "frequency,source,source_x,source_y,source_z,azimuth,dip,length,receiver,receiver_x,receiver_y,receiver_z,component,real,imag,error\n");
      for (int row = 0; row < rows; row++) {
        int shot = row / 1000;
        int station = row / 4 % 250;
        out.write(
            0.25 * (1 + row % 4)
                + ",T"
                + shot
                + ","
                + (-100.5 * shot)
                + ",0,950,0,0,250,R"
                + station
                + ","
                + (500.25 * station)
                + ",10,1000,Ex,"
                + 1e-13 * random.nextGaussian()
                + ","
                + 1e-13 * random.nextGaussian()
                + ",1e-15\n");
      }
    }
    var format = new DataTableFormat();
    long start = System.nanoTime();
    var data = (DataSet) format.read(file, new Settings(format, Map.of()), Progress.NONE).content();
    System.out.printf(
        "%d rows in %.2f s, with a heap of at most %d MB%n",
        data.size(), (System.nanoTime() - start) / 1e9, Runtime.getRuntime().maxMemory() >> 20);
    Files.delete(file);
  }
}
