import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.CrossSection;
import org.ohmbeam.core.internal.provisional.DepthProfile;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.internal.strike.Extruded;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.workflow.internal.DeviationFiles;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.FileInputs;
import org.ohmbeam.workflow.internal.ForwardProblem;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * Checks the 2.5D solver and its verdicts on made-up earths.
 *
 * <ul>
 *   <li>{@code slope}: a long body below a slope, against the grid solver.
 *   <li>{@code false-alarms N}: inverts N lines over geology with no target, marks the strongest
 *       resistor of each as an interpreter would, and steers against the rest. It fails if too many
 *       are significant to be chance.
 *   <li>{@code detection N}: the same with a reservoir.
 * </ul>
 */
public final class Sections {
  private static final Engine ENGINE = new Engine(Catalogue.installed(System.err::println));
  private static final Layer AIR =
      new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8));
  private static final Layer SEA = new Layer("sea", 0, Resistivity.isotropic(0.3));
  private static final Layer ROCK =
      new Layer(
          "rock",
          Extruded.surface(
              new DepthProfile.Placed(
                  Transect.ALONG_Y,
                  new DepthProfile(new double[] {-8000, 8000}, new double[] {800, 1200}))),
          Resistivity.isotropic(1));
  private static final Earth START = new Earth(List.of(AIR, SEA, ROCK), List.of());
  private static final Body RESERVOIR =
      new Body(
          "reservoir",
          new Box(new Interval(-1e5, 1e5), new Interval(-2000, 2000), new Interval(1800, 1900), 0),
          Resistivity.isotropic(50));

  private Sections() {}

  public static void main(String[] args) throws IOException {
    if (args[0].equals("slope")) {
      slope();
      return;
    }
    int count = Integer.parseInt(args[1]);
    boolean target = args[0].equals("detection");
    int significant = 0;
    for (int seed = 0; seed < count; seed++) {
      significant += isSignificant(seed, target) ? 1 : 0;
    }
    System.out.printf("%d of %d are significant%n", significant, count);
    System.exit(!target && significant > 0.01 * count + 3 * Math.sqrt(0.01 * count) ? 1 : 0);
  }

  private static Survey line(double spacing, int receivers, double most) {
    var survey = new Survey.Builder();
    for (double y = -7200; y <= 7200; y += spacing) {
      var source = new Source("T" + y, new Vec3(0, y, START.groundAt(0, y) - 50), 90, 0, 0);
      for (int n = 0; n < receivers; n++) {
        double at = -4800 + 9600.0 * n / (receivers - 1);
        if (Math.abs(at - y) >= 1500 && Math.abs(at - y) <= most) {
          survey.add(
              0.5,
              source,
              new Receiver("R" + n, new Vec3(0, at, START.groundAt(0, at))),
              Component.Ey);
        }
      }
    }
    return survey.build();
  }

  private static void slope() {
    var earth = new Earth(START.layers(), List.of(RESERVOIR));
    Survey survey = line(600, 3, 7000);
    Function<String, DataSet> solve =
        solver ->
            ENGINE
                .simulate(new ForwardProblem(earth, survey, solver, Map.of()), Progress.NONE)
                .solution()
                .data();
    DataSet section = solve.apply("section");
    DataSet grid = solve.apply("grid");
    double[] errors =
        IntStream.range(0, survey.size())
            .mapToDouble(
                row -> 100 * section.value(row).over(grid.value(row)).minus(Complex.ONE).abs())
            .sorted()
            .toArray();
    System.out.printf(
        "%d data: median %.2f %%, largest %.2f %%%n",
        errors.length, errors[errors.length / 2], errors[errors.length - 1]);
  }

  /**
   * Eight beds with wavy tops. Their resistivity rises with depth, differs by 25 % from bed to bed,
   * and changes by 15 % every 2 km along each. None of that follows the inversion's prior.
   */
  private static Body geology(Random random) {
    double[] y =
        DoubleStream.concat(
                DoubleStream.of(-1e5, 1e5), IntStream.rangeClosed(-4, 4).mapToDouble(n -> 2000 * n))
            .sorted()
            .toArray();
    double[] above = Arrays.stream(y).map(at -> START.groundAt(0, at)).toArray();
    var outlines = new ArrayList<CrossSection.Outline>();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int bed = 0; bed < 8; bed++) {
      double thickness = bed == 7 ? 1e4 : 150 + 300 * random.nextDouble();
      double[] below =
          Arrays.stream(above)
              .map(z -> z + thickness * Math.exp(0.2 * random.nextGaussian()))
              .toArray();
      double rho = (1 + 0.15 * bed) * Math.exp(0.25 * random.nextGaussian());
      for (int n = 1; n < y.length; n++) {
        outlines.add(
            new CrossSection.Outline(
                new double[] {y[n - 1], y[n], y[n], y[n - 1]},
                new double[] {above[n - 1], above[n], below[n], below[n - 1]}));
        values.add(rho * Math.exp(0.15 * random.nextGaussian()));
      }
      above = below;
    }
    double[] rho = values.build().toArray();
    var section = new CrossSection(Transect.ALONG_Y, outlines, rho, rho);
    return new Body("geology", Extruded.cube(section, section.grid(20)), Resistivity.isotropic(1));
  }

  private static boolean isSignificant(int seed, boolean target) throws IOException {
    Body geology = geology(new Random(7919L * seed + 1));
    var truth = new Earth(START.layers(), target ? List.of(geology, RESERVOIR) : List.of(geology));
    DataSet clean =
        ENGINE
            .simulate(
                new ForwardProblem(truth, line(600, 9, 6500), "section", Map.of("draft", "true")),
                Progress.NONE)
            .solution()
            .data();
    Path folder = Files.createDirectories(Path.of("target", "benchmarks", "sections"));
    var inputs =
        new FileInputs(
            ENGINE.keeping(folder),
            Map.of("data", Noise.DEFAULT.addTo(clean, seed), "start", START));
    var settings =
        new HashMap<>(
            Map.of("data", "data", "start", "start", "cell-width", "800", "cell-height", "80"));
    settings.put(
        "body",
        strongest(inputs.analyse("section-inversion", settings, Progress.NONE).tables().get(0)));
    Results section = inputs.analyse("section-inversion", settings, Progress.NONE);

    Verdict verdict = steered(section, inputs, folder);
    System.out.println(
        settings.get("body")
            + " "
            + section.merits().stream()
                .filter(m -> m.id().matches("rms|weight|body_c.*"))
                .map(Merit::text)
                .toList()
            + " "
            + verdict.level());
    return verdict.level() == Verdict.Level.SIGNIFICANT;
  }

  /** The deviations reach an aperture as on the command line, as files beside the background. */
  private static Verdict steered(Results section, FileInputs inputs, Path folder) {
    var deviations = new ArrayList<Path>();
    section
        .products()
        .forEach(
            (name, content) -> {
              if (content instanceof DataSet) {
                ENGINE.formats().write(content, folder.resolve(name + ".csv"));
              }
              if (name.startsWith(Workspace.DEVIATION)) {
                deviations.add(folder.resolve(name + ".csv"));
              }
            });
    new DeviationFiles(folder.resolve("background.csv")).record(deviations);
    return inputs
        .analyse(
            "sliding",
            Map.of(
                "data",
                "data",
                "background",
                folder.resolve("background.csv").toString(),
                "length",
                "2400"),
            Progress.NONE)
        .verdict()
        .orElseThrow();
  }

  /** The box of 5 km by 700 m whose ρv stands out most above the rock just over and under it. */
  private static String strongest(Table section) {
    double[] y = section.numbers("y");
    double[] z = section.numbers("z");
    double[] rho = section.numbers("rho_v");
    String best = "";
    double most = Double.NEGATIVE_INFINITY;
    for (int middle = -3200; middle <= 3200; middle += 800) {
      for (int depth = 1500; depth <= 2600; depth += 100) {
        var along = new Interval(middle - 2500, middle + 2500);
        var depths = new Interval(depth - 350, depth + 350);
        Function<Boolean, Double> mean =
            inside ->
                IntStream.range(0, y.length)
                    .filter(
                        n ->
                            along.contains(y[n])
                                && depths.widened(350).contains(z[n])
                                && depths.contains(z[n]) == inside)
                    .mapToDouble(n -> Math.log(rho[n]))
                    .average()
                    .orElseThrow();
        if (mean.apply(true) - mean.apply(false) > most) {
          most = mean.apply(true) - mean.apply(false);
          best = "%s:%s,%s:%s".formatted(along.min(), along.max(), depths.min(), depths.max());
        }
      }
    }
    return best;
  }
}
