import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the built command line, and compares and counts. */
abstract class Checks {
  static Path shared;
  static Path scratch;

  /** Whether to run the checks that take over a minute, which CI leaves out. */
  static boolean all;

  static int passed;
  static int failed;

  /** Returns what it measured, and throws if that is not good enough. */
  interface Check {
    String run() throws Exception;
  }

  static void check(String name, Check check) {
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

  static Path forward(Path model, Path survey, String... options) throws Exception {
    Path out = scratch.resolve("forward.csv");
    ohmbeam(
        Stream.concat(
                Stream.of("forward", "--model", model, "--survey", survey, "--out", out),
                Stream.of(options))
            .toArray());
    return out;
  }

  static String compare(Path out, Path expected, double median, double most) throws Exception {
    return compare(out, expected, 0, median, most);
  }

  /** Of the expected values that are larger than the floor. */
  static String compare(Path out, Path expected, double floor, double median, double most)
      throws Exception {
    double[] re = column(expected, "real");
    double[] im = column(expected, "imag");
    double[] ourRe = column(out, "real");
    double[] ourIm = column(out, "imag");
    double[] errors =
        IntStream.range(0, re.length)
            .filter(i -> Math.hypot(re[i], im[i]) > floor)
            .mapToDouble(
                i -> Math.hypot(ourRe[i] - re[i], ourIm[i] - im[i]) / Math.hypot(re[i], im[i]))
            .sorted()
            .toArray();
    double middle = errors[errors.length / 2];
    double worst = errors[errors.length - 1];
    return require(
        middle <= median && worst <= most,
        "%d rows, median error %.2e, largest %.2e".formatted(errors.length, middle, worst));
  }

  /** Returns what it printed. */
  static String ohmbeam(Object... arguments) throws Exception {
    List<String> command =
        Stream.concat(Stream.of("./ohmbeam"), Stream.of(arguments).map(Object::toString)).toList();
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return require(process.waitFor() == 0, said);
  }

  static double[] column(Path table, String name) throws IOException {
    List<String> lines = Files.readAllLines(table);
    int index = List.of(lines.get(0).split(",")).indexOf(name);
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1)[index])
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }

  static String require(boolean holds, String what) {
    if (!holds) {
      throw new IllegalStateException(what);
    }
    return what;
  }

  static Path inverted(String sample, String name, String solver, String layers, String... options)
      throws Exception {
    Path out = Files.createTempDirectory(scratch, name);
    Path start =
        Files.writeString(
            out.resolve("start.csv"),
            "name,x_min,x_max,y_min,y_max,z_min,z_max,rho_h,rho_v\n" + layers);
    ohmbeam(
        Stream.concat(
                Stream.of(
                    "invert",
                    "--solver=" + solver,
                    "--data",
                    shared.resolve("samples").resolve(sample),
                    "--start",
                    start,
                    "--out",
                    out),
                Stream.of(options))
            .toArray());
    return out;
  }

  static double merit(Path folder, String name) throws IOException {
    Matcher found =
        Pattern.compile("\"" + name + "\": ([-+.\\deE]+)")
            .matcher(Files.readString(folder.resolve("summary.json")));
    require(found.find(), "no " + name);
    return Double.parseDouble(found.group(1));
  }
}
