import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.run.MethodCall;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.plot.internal.Figures;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.FileInputs;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * Measures how often verdicts are wrong, on surveys from {@link TrueSurvey}. The first argument is
 * what to measure, and the second the number of surveys:
 *
 * <ul>
 *   <li>{@code false-alarms N}: N target-free surveys with errors of the stated size and 0.4 N with
 *       twice that, half in deep and half in shallow water, and a fifth over 3D geology. It fails
 *       if a rate is too high to be chance.
 *   <li>{@code example N}: how often the reservoir of shallow-target is found. It fails likewise.
 *   <li>{@code detection N PNG}: how often each method finds weaker reservoirs.
 * </ul>
 */
public final class Calibration {
  private static final Engine ENGINE = new Engine(Catalogue.installed(System.err::println));

  /** A method as it is run, with the name of its row in the tables. */
  private record Contender(String label, String call) {}

  private static final List<Contender> METHODS =
      List.of(
          new Contender("line, fixed", "line"),
          new Contender("line, searched", "line search=true"),
          new Contender("matched", "matched design=PAY"),
          new Contender("eigen, fitted to the data", "eigen"),
          new Contender("designed", "designed fit=snr"),
          new Contender("joint", "joint design=PAY"),
          new Contender(
              "joint, scanned", "joint design=PAY scan=true scan-step=2000 scan-depths=3"));

  /** An earth with a target, its survey, and the files of the earth with and without the target. */
  private record Site(Earth stated, Survey survey, Path pay, Path wet) {
    static Site of(Earth stated, Survey survey) throws IOException {
      var site =
          new Site(
              stated,
              survey,
              Files.createTempFile("pay", ".csv"),
              Files.createTempFile("wet", ".csv"));
      ENGINE.formats().write(stated, site.pay);
      ENGINE.formats().write(stated.withoutBodies(), site.wet);
      Stream.of(site.pay, site.wet).forEach(file -> file.toFile().deleteOnExit());
      return site;
    }

    /** The null runs get one of several seeds, so that no one threshold's luck sets a rate. */
    Results analyse(Contender method, DataSet data, int trial) {
      MethodCall call = MethodCall.parse(method.call());
      var settings = new HashMap<>(call.settings());
      settings.replaceAll((id, value) -> value.equals("PAY") ? pay.toString() : value);
      settings.putAll(
          Map.of(
              "data",
              "data",
              "background",
              wet.toString(),
              "seed",
              "" + trial % 32,
              "null-runs",
              "99"));
      return new FileInputs(ENGINE, Map.of("data", data))
          .analyse(call.method(), settings, Progress.NONE);
    }
  }

  public static void main(String[] args) throws IOException {
    int count = Integer.parseInt(args[1]);
    boolean passed =
        switch (args[0]) {
          case "false-alarms" -> falseAlarms(count, 1, 0.02) & falseAlarms(2 * count / 5, 2, 0.05);
          case "example" -> example(count);
          default -> detection(count, Path.of(args[2]));
        };
    System.exit(passed ? 0 : 1);
  }

  /** The earth of shallow-target, under every n-th of its shots and receivers. */
  private static Site deep(int n) throws IOException {
    List<Layer> layers =
        List.of(
            air(),
            new Layer("sea", 0, Resistivity.isotropic(0.3)),
            new Layer("sediment", 1000, Resistivity.isotropic(1)));
    return Site.of(
        new Earth(layers, List.of(reservoir(2000, 100))),
        line(50 / n, 100 * n, 900, 44 / n + 1, 250 * n, 1000, 0.25));
  }

  /**
   * An anisotropic earth under 200 m of water, where the air wave is strong, at two frequencies.
   */
  private static Site shallow() throws IOException {
    List<Layer> layers =
        List.of(
            air(),
            new Layer("sea", 0, Resistivity.isotropic(0.3)),
            new Layer("shale", 200, new Resistivity(1.5, 2.5)),
            new Layer("base", 2000, new Resistivity(3, 4)));
    return Site.of(
        new Earth(layers, List.of(reservoir(1300, 100))),
        line(13, 400, 150, 12, 750, 200, 0.25, 0.75));
  }

  private static Layer air() {
    return new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8));
  }

  private static Body reservoir(double top, double resistivity) {
    var side = new Interval(-2500, 2500);
    return new Body(
        "reservoir",
        new Box(side, side, new Interval(top, top + 100), 0),
        Resistivity.isotropic(resistivity));
  }

  static Survey line(
      int shots,
      double step,
      double towDepth,
      int receivers,
      double spacing,
      double seabed,
      double... frequencies) {
    var rows = new Survey.Builder();
    for (double frequency : frequencies) {
      for (int s = 0; s < shots; s++) {
        var source = new Source("T" + s, new Vec3(-8950 + s * step, 0, towDepth), 0, 0, 0);
        for (int r = 0; r < receivers; r++) {
          rows.add(
              frequency,
              source,
              new Receiver("R" + r, new Vec3(-3000 + r * spacing, 0, seabed)),
              Component.Ex);
        }
      }
    }
    return rows.build();
  }

  private static boolean falseAlarms(int count, double size, double most) throws IOException {
    List<Site> sites = List.of(deep(2), shallow());
    IntPredicate in3d = trial -> trial / 2 % 5 == 4;
    List<List<Results>> all =
        trials(
            count,
            trial -> {
              Site site = sites.get(trial % 2);
              DataSet data =
                  new TrueSurvey(ENGINE, site.stated(), size, (long) (1e6 * size) + trial)
                      .record(site.survey(), List.of(), in3d.test(trial));
              return METHODS.stream()
                  .map(method -> brief(site.analyse(method, data, trial)))
                  .toList();
            });
    System.out.printf(
        "%nErrors of %s times their stated size, %s surveys; the rates in %%.%n",
        Numbers.brief(size), count);
    System.out.println(
        "| Method | Promised 1 % | In deep water | In shallow water | Over 3D geology | Promised 5 % | Promised 10 % |");
    boolean passed = true;
    for (int m = 0; m < METHODS.size(); m++) {
      int method = m;
      IntPredicate alarm = trial -> isSignificant(all.get(trial).get(method));
      DoubleFunction<IntPredicate> below =
          rate -> trial -> merit(all.get(trial).get(method), "false_alarm_probability") <= rate;
      double rate = share(count, trial -> true, alarm);
      System.out.printf(
          "| %s | %.1f | %.1f | %.1f | %.1f | %.1f | %.1f |%n",
          METHODS.get(m).label(),
          100 * rate,
          100 * share(count, trial -> trial % 2 == 0, alarm),
          100 * share(count, trial -> trial % 2 == 1, alarm),
          100 * share(count, in3d, alarm),
          100 * share(count, trial -> true, below.apply(0.05)),
          100 * share(count, trial -> true, below.apply(0.1)));
      passed &= rate <= most + 2 * Math.sqrt(most / count);
    }
    long widened =
        all.stream().filter(results -> merit(results.get(0), "assumed_sea_error") > 0.0301).count();
    System.out.printf(
        "The earth's errors were widened in %.1f %% of the surveys.%n", 100.0 * widened / count);
    return passed;
  }

  private static boolean example(int count) throws IOException {
    Site site = deep(1);
    List<Contender> methods = List.of(METHODS.get(0), METHODS.get(2), METHODS.get(5));
    double[] found = found(site, methods, site.stated().bodies(), count);
    for (int m = 0; m < found.length; m++) {
      System.out.printf(
          "%s finds the reservoir of shallow-target in %.1f %% of %s surveys.%n",
          methods.get(m).label(), 100 * found[m], count);
    }
    return found[found.length - 1] >= 0.95 - 2 * Math.sqrt(0.05 / count);
  }

  private static boolean detection(int count, Path picture) throws IOException {
    Site site = deep(2);
    List<Double> resistivities = List.of(2.0, 5.0, 12.0, 30.0, 100.0);
    List<double[]> found =
        resistivities.stream()
            .map(rho -> found(site, METHODS, List.of(reservoir(2000, rho)), count))
            .toList();
    var curves = new ArrayList<Series>();
    for (int m = 0; m < METHODS.size(); m++) {
      int method = m;
      double[] rates = found.stream().mapToDouble(rate -> 100 * rate[method]).toArray();
      curves.add(
          new Series(
              METHODS.get(m).label(),
              Series.Style.LINE,
              m,
              resistivities.stream().mapToDouble(rho -> 100 * rho).toArray(),
              rates));
      System.out.println(METHODS.get(m).label() + " " + Arrays.toString(rates));
    }
    Panel panel =
        Panel.of(
            "Detection at a false-alarm rate of 1 %",
            Axis.log("Transverse resistance (Ω·m²)"), Axis.linear("Found (%)"), curves);
    Files.write(picture, Figures.png(new Figure("detection", "Detection", "", 1, List.of(panel))));
    return true;
  }

  /** The share of surveys over these targets in which each method's verdict is "significant". */
  private static double[] found(Site site, List<Contender> methods, List<Body> targets, int count) {
    List<List<Results>> all =
        trials(
            count,
            trial -> {
              DataSet data =
                  new TrueSurvey(ENGINE, site.stated(), 1, -1 - trial)
                      .record(site.survey(), targets, false);
              return methods.stream()
                  .map(method -> brief(site.analyse(method, data, trial)))
                  .toList();
            });
    return IntStream.range(0, methods.size())
        .mapToDouble(
            m -> share(count, trial -> true, trial -> isSignificant(all.get(trial).get(m))))
        .toArray();
  }

  private static <T> List<T> trials(int count, IntFunction<T> trial) {
    return Parallel.map(count, Progress.NONE, "", trial);
  }

  /** Only the verdict and the merits are kept, since the tables hold on to all the data. */
  private static Results brief(Results results) {
    return new Results(results.verdict(), results.merits(), List.of(), List.of(), Map.of());
  }

  private static boolean isSignificant(Results results) {
    return results.verdict().orElseThrow().level() == Verdict.Level.SIGNIFICANT;
  }

  private static double merit(Results results, String id) {
    return results.merits().stream()
        .filter(merit -> merit.id().equals(id))
        .findFirst()
        .orElseThrow()
        .value();
  }

  private static double share(int count, IntPredicate among, IntPredicate which) {
    return IntStream.range(0, count)
        .filter(among)
        .mapToDouble(trial -> which.test(trial) ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }
}
