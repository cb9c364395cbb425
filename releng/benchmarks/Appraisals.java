import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.run.NamedValues;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.FileInputs;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * Measures whether appraisals are calibrated, on surveys from {@link TrueSurvey} over prospects
 * that are drawn from the prior.
 *
 * <ul>
 *   <li>{@code intervals N SOLVER}: how often the 80 % intervals hold the truth, in N earths that
 *       SOLVER models. It fails if that is too seldom or too often to be chance.
 *   <li>{@code chances N}: how many of the cases that are given each chance have a body, of N
 *       earths with a faint one and N without.
 * </ul>
 */
public final class Appraisals {
  private static final Engine ENGINE = new Engine(Catalogue.installed(System.err::println));
  private static final List<Layer> LAYERS =
      List.of(
          new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8)),
          new Layer("sea", 0, Resistivity.isotropic(0.3)),
          new Layer("sediment", 1000, Resistivity.isotropic(1)));

  /** The prospect as the model has it. */
  private static final Map<String, Double> DRAWN =
      Map.of(
          "depth",
          2000.0,
          "thickness",
          100.0,
          "resistivity",
          100.0,
          "x",
          0.0,
          "length",
          5000.0,
          "width",
          5000.0);

  private static final Earth STATED = new Earth(LAYERS, List.of(body(DRAWN)));

  /** Every fourth shot and receiver of shallow-target. */
  private static final Survey SURVEY = Calibration.line(13, 400, 900, 12, 1000, 1000, 0.25);

  /** The prior reaches from prospects that these data hardly see to plain ones. */
  private static final String WIDE =
      "depth=1700:2400; thickness=30:150; resistivity=5:200; x=-1000:1000; length=3000:7000; width=3000:7000";

  /**
   * All of these prospects are near the limit of detection, so that the chances are seldom 0 or 1.
   */
  private static final String FAINT = "depth=1900:2300; resistivity=2:8";

  /**
   * @param held for each quantity, whether its 80 % interval holds the truth; empty without a
   *     prospect
   */
  private record Trial(double probability, Map<String, Boolean> held, boolean cautioned) {}

  public static void main(String[] args) throws IOException {
    int count = Integer.parseInt(args[1]);
    Engine engine = ENGINE.keeping(Files.createDirectories(Path.of("target", "appraisals")));
    if (args[0].equals("chances")) {
      chances(
          Parallel.map(
              2 * count,
              Progress.NONE,
              "",
              n -> trial(engine, n / 2, FAINT, n % 2 == 0, "integral")));
    } else {
      System.exit(
          intervals(
                  Parallel.map(
                      count, Progress.NONE, "", n -> trial(engine, n, WIDE, true, args[2])))
              ? 0
              : 1);
    }
  }

  private static boolean intervals(List<Trial> trials) {
    boolean passed = true;
    for (String key : trials.get(0).held.keySet()) {
      double share =
          trials.stream().filter(trial -> trial.held.get(key)).count() / (double) trials.size();
      System.out.printf(
          Locale.ROOT, "%s: the 80 %% interval holds the truth in %.1f %%%n", key, 100 * share);
      passed &= Math.abs(share - 0.8) <= 3 * Math.sqrt(0.8 * 0.2 / trials.size());
    }
    System.out.println(
        trials.stream().filter(Trial::cautioned).count() + " verdicts began with a caution");
    return passed;
  }

  private static void chances(List<Trial> trials) {
    double[] edges = {0, 0.2, 0.4, 0.6, 0.8, 0.95, 1.01};
    for (int bin = 1; bin < edges.length; bin++) {
      var range = new Interval(edges[bin - 1], Math.nextDown(edges[bin]));
      List<Trial> own = trials.stream().filter(trial -> range.contains(trial.probability)).toList();
      System.out.printf(
          Locale.ROOT,
          "given %.2f to %.2f, on average %.2f: %d of %d have a body%n",
          range.min(),
          Math.min(1, range.max()),
          own.stream().mapToDouble(Trial::probability).average().orElse(Double.NaN),
          own.stream().filter(trial -> !trial.held.isEmpty()).count(),
          own.size());
    }
  }

  private static Trial trial(
      Engine engine, int number, String ranges, boolean present, String solver) {
    Map<String, Double> truth = draw(number, ranges);
    DataSet data =
        new TrueSurvey(ENGINE, STATED, 1, 2L * number + (present ? 0 : 1))
            .record(SURVEY, present ? List.of(body(truth)) : List.of(), false, solver, Map.of());
    // The true earths have no lateral change, which would take minutes to model.
    Results results =
        new FileInputs(engine, Map.of("data", data, "model", STATED))
            .analyse(
                "appraisal",
                Map.of(
                    "data",
                    "data",
                    "model",
                    "model",
                    "body",
                    "reservoir",
                    "vary",
                    ranges,
                    "lateral-error",
                    "0",
                    "samples",
                    "200",
                    "seed",
                    "" + number),
                Progress.NONE);
    Map<String, Boolean> held = present ? held(results.tables().get(0), truth) : Map.of();
    var trial =
        new Trial(
            results.merits().get(0).value(),
            held,
            !results.verdict().orElseThrow().text().startsWith("The chance"));
    System.err.println(number + " " + trial + " " + results.verdict().orElseThrow().text());
    return trial;
  }

  /** The unknowns of one prospect of the prior, and what follows from them. */
  private static Map<String, Double> draw(int number, String ranges) {
    var random = new SplittableRandom(number);
    Map<String, Double> truth = new HashMap<>(DRAWN);
    NamedValues.parse(ranges)
        .values()
        .forEach(
            (key, text) -> {
              double low = Double.parseDouble(text.split(":")[0]);
              double high = Double.parseDouble(text.split(":")[1]);
              truth.put(
                  key,
                  key.equals("resistivity")
                      ? low * Math.pow(high / low, random.nextDouble())
                      : random.nextDouble(low, high));
            });

    truth.put("transverse_resistance", truth.get("resistivity") * truth.get("thickness"));
    truth.put("area", truth.get("length") * truth.get("width"));
    truth.put("volume", truth.get("area") * truth.get("thickness"));
    return truth;
  }

  private static Map<String, Boolean> held(Table table, Map<String, Double> truth) {
    Map<String, Boolean> held = new TreeMap<>();
    for (int row = 0; row < table.rows(); row++) {
      held.put(
          table.text("quantity", row),
          new Interval(table.numbers("q10")[row], table.numbers("q90")[row])
              .contains(truth.get(table.text("quantity", row))));
    }
    return held;
  }

  private static Body body(Map<String, Double> values) {
    double top = values.get("depth");
    var x = new Interval(values.get("x"), values.get("x")).widened(values.get("length") / 2);
    return new Body(
        "reservoir",
        new Box(
            x,
            new Interval(0, 0).widened(values.get("width") / 2),
            new Interval(top, top + values.get("thickness")),
            0),
        Resistivity.isotropic(values.get("resistivity")));
  }
}
