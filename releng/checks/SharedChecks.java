import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the built command line on the examples, and on references and samples that are not ours to
 * commit. Run it from the repository's root, with their folder as the argument.
 */
public final class SharedChecks extends Checks {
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
    SampleChecks.run();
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
}
