package org.ohmbeam.aperture.internal.line;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.ohmbeam.aperture.internal.Aperture;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Layout;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.aperture.internal.figure.ScoreMap;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.AperturePlan;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Imitates a vertical current with horizontal dipoles (Fan 2010, §5.4). The shots lie on arms that
 * point at one centre, and each arm is steered inwards from its outermost shot. Two crossing tow
 * lines give four arms.
 */
public final class VerticalSource extends Aperture {
  private static final Parameter C1 =
      Parameter.number(
              "c1",
              "",
              -100,
              100,
              "The phase slope, in units of α, of the first shot's arm and the opposite one.")
          .orElse(0.5)
          .withSlider(0, 3)
          .labelled("Phase slope c1");
  private static final Parameter C1_CROSS =
      Parameter.number(
              "c1-cross",
              "",
              -100,
              100,
              "The phase slope of the arms that cross the first shot's arm.")
          .orElse(1)
          .withSlider(0, 3)
          .labelled("Phase slope of the cross arms");
  private static final Parameter RESISTIVITY = Steering.RESISTIVITY.orElse(1);
  private static final Parameter X =
      Parameter.number(
              "centre-x",
              "m",
              -1e8,
              1e8,
              "The x at which the arms meet; by default the mean of the shots.")
          .inGroup("Arms");
  private static final Parameter Y =
      Parameter.number(
              "centre-y",
              "m",
              -1e8,
              1e8,
              "The y at which the arms meet; by default the mean of the shots.")
          .inGroup("Arms");
  private static final Parameter INNER =
      Parameter.number("inner", "m", 0, 1e6, "The arms start at this distance from the centre.")
          .orElse(1)
          .labelled("Inner radius")
          .inGroup("Arms");
  private static final Parameter OUTER =
      Parameter.number("outer", "m", 0, 1e6, "The arms end at this distance from the centre.")
          .orElse(1e6)
          .labelled("Outer radius")
          .inGroup("Arms");

  /** Two shots are on one arm if the cosine of their angle at the centre is above this (10°). */
  private static final double SAME_ARM = 0.985;

  /**
   * One shot of an arm.
   *
   * @param sign 1 if its current points towards the centre, and -1 if away from it
   * @param inward its distance from the arm's outermost shot, in metres
   * @param cross whether its arm crosses that of the first shot
   */
  private record Element(int sign, double inward, boolean cross) {}

  public VerticalSource() {
    super(
        "vertical",
        "Synthetic vertical source",
        Layout.CROSS,
        List.of(
            List.of(
                C1,
                C1_CROSS,
                RESISTIVITY,
                SteeringSearch.SEARCH,
                X,
                Y,
                INNER,
                OUTER,
                Window.MASK)));
  }

  @Override
  protected AperturePlan plan(
      Comparison comparison, Settings settings, Inputs inputs, Progress progress) {
    Shots shots = comparison.shots;
    List<Vec3> all = shots.indices().mapToObj(s -> shots.source(s).centre()).toList();
    Vec3 mean = all.stream().reduce(new Vec3(0, 0, 0), Vec3::plus).times(1.0 / all.size());
    var centre = new Vec3(settings.number(X, mean.x()), settings.number(Y, mean.y()), 0);
    Map<Integer, Element> elements =
        elements(shots, centre, new Interval(settings.number(INNER), settings.number(OUTER)));
    // The single shot for comparison is the middle one of the first arm.
    Vec3 first = shots.source(elements.keySet().iterator().next()).centre();
    List<Vec3> arm =
        elements.keySet().stream()
            .map(s -> shots.source(s).centre())
            .filter(p -> cosine(p, first, centre) > SAME_ARM)
            .toList();
    double mask = settings.number(Window.MASK);
    List<Window> windows =
        comparison.gathers.stream()
            .map(
                g ->
                    Window.of(
                        comparison,
                        g,
                        Arrays.stream(g.rows())
                            .filter(row -> elements.containsKey(comparison.shot(row)))
                            .toArray(),
                        arm.get(arm.size() / 2),
                        0,
                        0,
                        mask))
            .toList();
    var arms = new Arms(comparison, windows, elements, settings.number(RESISTIVITY));
    AperturePlan plan =
        settings.flag(SteeringSearch.SEARCH)
            ? AperturePlan.adaptive(windows, arms::search)
            : AperturePlan.fixed(windows, arms.fit(settings.number(C1), settings.number(C1_CROSS)));
    return plan.withPlain(arms.fit(0, 0));
  }

  private static Map<Integer, Element> elements(Shots shots, Vec3 centre, Interval radii) {
    ToDoubleFunction<Integer> radius =
        s -> shots.source(s).centre().horizontal().minus(centre).norm();
    List<Integer> used =
        shots.indices().boxed().filter(s -> radii.contains(radius.applyAsDouble(s))).toList();
    if (used.isEmpty()) {
      throw new InputException("no shot lies between inner and outer of the centre " + centre);
    }
    Map<Integer, Element> elements = new LinkedHashMap<>();
    for (int shot : used) {
      Source source = shots.source(shot);
      double inwards =
          source.direction().dot(centre.minus(source.centre().horizontal()))
              / radius.applyAsDouble(shot);
      if (!(Math.abs(inwards) > 0.7)) {
        throw new InputException(
            "source '%s' does not point at the centre %s or away from it; set centre-x, centre-y and inner"
                .formatted(source.name(), centre));
      }
      double outer =
          used.stream()
              .filter(s -> cosine(shots.source(s).centre(), source.centre(), centre) > SAME_ARM)
              .mapToDouble(radius)
              .max()
              .orElseThrow();
      boolean cross =
          Math.abs(cosine(source.centre(), shots.source(used.get(0)).centre(), centre)) < 0.7;
      elements.put(
          shot, new Element(inwards > 0 ? 1 : -1, outer - radius.applyAsDouble(shot), cross));
    }
    return elements;
  }

  private static double cosine(Vec3 a, Vec3 b, Vec3 centre) {
    Vec3 u = a.horizontal().minus(centre);
    Vec3 v = b.horizontal().minus(centre);
    return u.dot(v) / (u.norm() * v.norm());
  }

  /**
   * The shots of all arms by their indices, from which weights are made for any two phase slopes.
   */
  private record Arms(
      Comparison comparison,
      List<Window> windows,
      Map<Integer, Element> elements,
      double resistivity) {
    Fit fit(double c1, double cross) {
      String description =
          "inward arms, c1 = %s along the first and %s across it, and α for %s Ω·m"
              .formatted(Numbers.brief(c1), Numbers.brief(cross), Numbers.brief(resistivity));
      return Fit.of(
          description, windows, (window, row) -> weight(row, element(row).cross() ? cross : c1));
    }

    /**
     * Searches for both phase slopes, with the score of {@link SteeringSearch}. The two pairs of
     * arms are summed separately for each slope, and the sums are then combined.
     */
    Fit search(Values data, Progress progress) {
      double[] steps = ScoreMap.steps(0, 0.05, 61);
      double[] most = new double[steps.length * steps.length];
      for (Window window : windows.stream().filter(w -> !w.masked()).toList()) {
        progress.check();
        double variance =
            Arrays.stream(window.rows()).mapToDouble(row -> comparison.errors.variance[row]).sum();
        Values[] sums = new Values[4];
        Arrays.setAll(sums, part -> Values.zeros(steps.length));
        for (int row : window.rows()) {
          Values weights = Values.of(steps.length, i -> weight(row, steps[i]));
          sums[element(row).cross() ? 1 : 0].add(data.get(row), weights);
          sums[element(row).cross() ? 3 : 2].add(comparison.background.get(row), weights);
        }
        for (int cell = 0; cell < most.length; cell++) {
          int i = cell % steps.length;
          int j = cell / steps.length;
          double score =
              SteeringSearch.floored(
                  sums[0].get(i).plus(sums[1].get(j)).abs2(),
                  sums[2].get(i).plus(sums[3].get(j)).abs2(),
                  variance);
          most[cell] = score > most[cell] ? score : most[cell];
        }
      }
      var map = new ScoreMap(steps, steps, Arrays.stream(most).map(Math::sqrt).toArray());
      Fit fit =
          fit(map.bestX(), map.bestY()).choosing(C1, map.bestX()).choosing(C1_CROSS, map.bestY());
      Panel panel =
          map.panel(
              "Score",
              "c1",
              "c1-cross",
              SteeringSearch.SCORE,
              List.of(ScoreMap.mark(map.bestX(), map.bestY())));
      fit.figures.add(
          steered ->
              new Figure(
                  "search",
                  "Search for the two slopes",
                  "The largest anomaly of any receiver, floored at three times the noise. Each null run repeats this search.",
                  2,
                  List.of(panel),
                  Figure.Role.SEARCH));
      return fit;
    }

    private Complex weight(int row, double c1) {
      Element element = element(row);
      return Complex.polar(
          element.sign(),
          -c1
              * element.inward()
              / Physics.skinDepth(resistivity, comparison.survey.frequency(row)));
    }

    private Element element(int row) {
      return Objects.requireNonNull(elements.get(comparison.shot(row)));
    }
  }
}
