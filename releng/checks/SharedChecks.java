import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the built command line on the examples, and on references and samples that are not ours to
 * commit. Run it from the repository's root, with their folder as the argument.
 */
public final class SharedChecks {
  private static Path shared;
  private static Path scratch;
  private static int passed;
  private static int failed;

  /** Returns what it measured, and throws if that is not good enough. */
  private interface Check {
    String run() throws Exception;
  }

  public static void main(String[] args) throws Exception {
    shared = Path.of(args[0]);
    scratch = Files.createDirectories(Path.of("target", "checks"));
    check("benchmark-layered", () -> reference("benchmark-layered", 0.002, 0.002));
    check("benchmark-block", () -> reference("benchmark-block", 0.02, 0.06));
    check(
        "benchmark-layered, total field",
        () -> reference("benchmark-layered", 0.007, 0.025, "--solver=grid", "--form=total"));
    for (String solver : List.of("grid", "hybrid")) {
      check(
          "benchmark-block, " + solver,
          () -> reference("benchmark-block", 0.02, 0.06, "--solver=" + solver));
      check("shallow-target steered, " + solver, () -> steered(solver));
    }
    check(
        "benchmark-block on its mesh",
        () ->
            reference(
                "benchmark-block",
                0.02,
                0.06,
                "--form=total",
                "--solver=grid",
                "--tolerance=1e-6",
                "--grid=" + shared.resolve("reference/benchmark-block/grid.msh")));
    check("Dipole1D", () -> dipole1d(1e-18, 1e-4));
    // Below that, the file's Ez is off by up to 6e-4 from longer Hankel filters than its own.
    check("Dipole1D, weakest fields too", () -> dipole1d(0, 1e-3));
    Map<String, Integer> samples =
        new TreeMap<>(
            Map.of(
                "marlim/04tx013.emdata",
                8527,
                "demo/Demo.0.resp",
                1156,
                "land/P5.emdata",
                1076,
                "land/L07_Tx1_Tx2_ByBz_47deg_masked.emdata",
                4476,
                "land/Ball.emdata",
                8204));
    samples.forEach((name, size) -> check(name, () -> imports(name, size)));
    check("Marlim steered", SharedChecks::marlim);
    try (Stream<Path> files = Files.list(Path.of("examples"))) {
      files
          .filter(f -> f.toString().endsWith(".ohm"))
          .sorted()
          .forEach(f -> check(f.toString(), () -> example(f)));
    }
    System.out.println(passed + " passed, " + failed + " failed");
    System.exit(failed == 0 ? 0 : 1);
  }

  private static void check(String name, Check check) {
    long start = System.nanoTime();
    try {
      String measured = check.run();
      System.out.printf(
          "ok    %s: %s (%.1f s)%n", name, measured, (System.nanoTime() - start) / 1e9);
      passed++;
    } catch (Exception e) {
      System.out.println("FAIL  " + name + ": " + e);
      failed++;
    }
  }

  private static String reference(String name, double median, double most, String... options)
      throws Exception {
    Path folder = shared.resolve("reference").resolve(name);
    Path expected = folder.resolve("expected.csv");
    return compare(forward(folder.resolve("model.csv"), expected, options), expected, median, most);
  }

  private static String steered(String solver) throws Exception {
    Path folder = shared.resolve("reference/shallow-target");
    Path shots =
        forward(folder.resolve("model.csv"), folder.resolve("survey.csv"), "--solver=" + solver);
    Path out = scratch.resolve("steered.csv");
    ohmbeam(
        "steer",
        "--method=line",
        "--c1=0.7",
        "--c2=0.1",
        "--resistivity=0.3",
        "--data=" + shots,
        "--background=" + folder.resolve("background.csv"),
        "--out=" + out);
    return compare(out, folder.resolve("steered.csv"), 0.05, 0.05);
  }

  private static Path forward(Path model, Path survey, String... options) throws Exception {
    Path out = scratch.resolve("forward.csv");
    ohmbeam(
        Stream.concat(
                Stream.of("forward", "--model", model, "--survey", survey, "--out", out),
                Stream.of(options))
            .toArray());
    return out;
  }

  private static String compare(Path out, Path expected, double median, double most)
      throws Exception {
    double[] re = column(expected, "real");
    double[] im = column(expected, "imag");
    double[] ourRe = column(out, "real");
    double[] ourIm = column(out, "imag");
    double[] errors =
        IntStream.range(0, re.length)
            .mapToDouble(
                i -> Math.hypot(ourRe[i] - re[i], ourIm[i] - im[i]) / Math.hypot(re[i], im[i]))
            .sorted()
            .toArray();
    double middle = errors[errors.length / 2];
    double worst = errors[errors.length - 1];
    return require(
        middle <= median && worst <= most,
        "%d rows, median error %.2e, largest %.2e".formatted(re.length, middle, worst));
  }

  /** The file lists shots, frequencies, layers and receivers, then E and B with phase lag. */
  private static String dipole1d(double floor, double tolerance) throws Exception {
    Iterator<Double> numbers =
        Stream.of(
                Files.readString(shared.resolve("samples/occam1d/dipole1d/Canonical.csem"))
                    .strip()
                    .split("\\s+"))
            .skip(2)
            .map(Double::valueOf)
            .iterator();
    double[][] shots = block(numbers, 5);
    double frequency = block(numbers, 1)[0][0];
    double[][] layers = block(numbers, 2);
    double[] at = block(numbers, 3)[0];
    var model = new StringBuilder("x_min,x_max,y_min,y_max,z_min,z_max,rho_h\n");
    for (int i = 0; i < layers.length; i++) {
      model.append(",,,,%s,,%s\n".formatted(i == 0 ? "" : layers[i][0], layers[i][1]));
    }
    var data =
        new StringBuilder(
            "frequency,source,source_x,source_y,source_z,azimuth,dip,length,receiver,receiver_x,receiver_y,receiver_z,component,real,imag\n");
    for (double[] s : shots) {
      for (String component : List.of("Ex", "Ey", "Ez", "Hx", "Hy", "Hz")) {
        double scale = component.startsWith("H") ? 1 / (4e-7 * Math.PI) : 1;
        double re = scale * numbers.next();
        double im = -scale * numbers.next();
        // The other three vanish on the line.
        if (List.of("Ey", "Ez", "Hx").contains(component) && Math.hypot(re, im) > floor) {
          data.append(
              "%s,T,%s,%s,%s,%s,%s,0,R,%s,%s,%s,%s,%s,%s\n"
                  .formatted(
                      frequency, s[0], s[1], s[2], s[3], s[4], at[0], at[1], at[2], component, re,
                      im));
        }
      }
    }
    Path expected = Files.writeString(scratch.resolve("dipole1d.csv"), data);
    return compare(
        forward(Files.writeString(scratch.resolve("model.csv"), model), expected),
        expected,
        1e-7,
        tolerance);
  }

  private static double[][] block(Iterator<Double> numbers, int width) {
    double[][] rows = new double[numbers.next().intValue()][width];
    for (double[] row : rows) {
      Arrays.setAll(row, i -> numbers.next());
    }
    return rows;
  }

  private static String imports(String name, int size) throws Exception {
    Path out = scratch.resolve("imported.csv");
    ohmbeam("convert", shared.resolve("samples/mare2dem").resolve(name), out);
    long count = Arrays.stream(column(out, "real")).filter(Double::isFinite).count();
    return require(count == size, count + " complex data");
  }

  /** The commands of the manual. */
  private static String marlim() throws Exception {
    Path data = scratch.resolve("marlim.csv");
    Path out = scratch.resolve("marlim-steered.csv");
    ohmbeam("convert", shared.resolve("samples/mare2dem/marlim/04tx013.emdata"), data);
    require(column(data, "real")[0] == -5.380142e-15, "the first datum");
    ohmbeam(
        "steer",
        "--method",
        "sliding",
        "--data",
        data,
        "--reference",
        "04Rx241a",
        "--out",
        out,
        "--report",
        scratch.resolve("marlim"));
    double[] y = column(out, "receiver_y");
    double[] ratio = column(out, "ratio");
    require(
        IntStream.range(0, y.length).allMatch(i -> y[i] != y[0] || Math.abs(ratio[i] - 1) < 1e-9),
        "the reference against itself");
    return require(
        Files.readString(scratch.resolve("marlim/report.html"))
            .contains("Anomalies along the line"),
        y.length + " sums");
  }

  private static String example(Path study) throws Exception {
    Path out = scratch.resolve(study.getFileName().toString().replace(".ohm", ""));
    ohmbeam("run", study, "--out", out);
    int figures = Files.readString(out.resolve("report.html")).split("<figure>").length - 1;
    return require(figures > 1, figures + " figures");
  }

  private static void ohmbeam(Object... arguments) throws Exception {
    List<String> command =
        Stream.concat(Stream.of("./ohmbeam"), Stream.of(arguments).map(Object::toString)).toList();
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    require(process.waitFor() == 0, said);
  }

  private static double[] column(Path table, String name) throws IOException {
    List<String> lines = Files.readAllLines(table);
    int index = List.of(lines.get(0).split(",")).indexOf(name);
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1)[index])
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }

  private static String require(boolean holds, String what) {
    if (!holds) {
      throw new IllegalStateException(what);
    }
    return what;
  }
}
