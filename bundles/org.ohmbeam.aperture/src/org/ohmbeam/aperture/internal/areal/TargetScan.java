package org.ohmbeam.aperture.internal.areal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.figure.ScoreMap;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Moves the design's target over a lattice of positions and depths, and makes the jointly optimal
 * sum for each. Their z is a map of evidence. Each null run takes the largest z of the whole map,
 * so one false-alarm probability covers every place that was tried.
 */
final class TargetScan {
  static final Parameter SCAN =
      Parameter.flag(
          "scan",
          false,
          "Move the design's target over positions and depths, and map the evidence. The design must be an earth.");
  private static final Parameter STEP =
      Parameter.number(
              "scan-step",
              "m",
              1,
              1e6,
              "The lateral step of the scan, which covers the midpoints of the survey.")
          .orElse(1000);
  private static final Parameter DEPTHS =
      Parameter.count(
              "scan-depths",
              1,
              40,
              "How many depths are scanned: the design's burial, half of it, and deeper in steps of that half.")
          .orElse(4);
  static final List<Parameter> PARAMETERS =
      Stream.of(SCAN, STEP, DEPTHS).map(p -> p.inGroup("Scan")).toList();

  /** All weights together may have this many entries, which take 16 bytes each. */
  private static final double MOST_WEIGHTS = 5e7;

  private final Comparison comparison;
  private final Earth wet;
  private final List<Body> target;

  /** The centre of the design's outline, at the depth of its top. */
  private final Vec3 origin;

  /** The shifts of the target along x, y and z, in metres. */
  private final double[][] shifts = new double[3][];

  /** One for each place; x runs fastest, and depth slowest. */
  private final List<JointSum> sums = new ArrayList<>();

  TargetScan(
      Comparison comparison,
      Function<Values, JointSum> optimum,
      Settings settings,
      Inputs inputs,
      Progress progress) {
    this.comparison = comparison;
    String name = settings.text(Design.PAY);
    Earth pay =
        inputs
            .earth(name)
            .orElseThrow(
                () ->
                    new InputException(
                        "scan: the design must be an earth, so that its target can be moved"));
    List<Body> others =
        (settings.has(Design.WET)
                ? inputs.earth(settings.text(Design.WET))
                : comparison.baseline.earth())
            .map(Earth::bodies)
            .orElse(List.of());
    target = pay.bodies().stream().filter(body -> !others.contains(body)).toList();
    if (target.isEmpty() || !target.stream().allMatch(body -> body.shape().isBounded())) {
      throw new InputException("scan: the design needs a bounded body that the background lacks");
    }
    wet = new Earth(pay.layers(), pay.bodies().stream().filter(others::contains).toList());
    List<Vec3> corners = target.stream().flatMap(body -> body.shape().outline().stream()).toList();
    origin =
        new Vec3(
            Interval.of(corners.stream().mapToDouble(Vec3::x)).centre(),
            Interval.of(corners.stream().mapToDouble(Vec3::y)).centre(),
            target.stream().mapToDouble(body -> body.shape().depths().min()).min().orElseThrow());
    layOut(settings);
    Values dry =
        comparison.other(inputs.simulateLike(name, wet, comparison.survey, progress.part(0, 0)));
    for (int k = 0; k < shifts[2].length; k++) {
      Progress step = progress.part(k / (double) shifts[2].length, (k + 1.0) / shifts[2].length);
      List<Values> fields =
          atDepth(
              shifts[2][k],
              (earth, survey, part) -> inputs.simulateLike(name, earth, survey, part),
              step.part(0, 0.9));
      sums.addAll(
          Parallel.map(
              fields.size(),
              step.part(0.9, 1),
              "Scanning",
              n -> optimum.apply(Design.of(fields.get(n), dry).change())));
    }
  }

  /** Models a survey over an earth. */
  private interface Modeller {
    DataSet of(Earth earth, Survey survey, Progress progress);
  }

  private void layOut(Settings settings) {
    Survey survey = comparison.survey;
    double step = settings.number(STEP);
    for (int axis = 0; axis < 2; axis++) {
      int along = axis;
      Interval midpoints =
          Interval.of(
              comparison.gathers.stream()
                  .flatMapToInt(gather -> Arrays.stream(gather.rows()))
                  .mapToDouble(
                      row ->
                          (survey.source(row).centre().get(along)
                                      + survey.receiver(row).position().get(along))
                                  / 2
                              - origin.get(along)));
      // The design's own place is always tried, also beside a single line.
      shifts[axis] =
          LongStream.rangeClosed(
                  Math.min(0, Math.round(midpoints.min() / step)),
                  Math.max(0, Math.round(midpoints.max() / step)))
              .limit(100_000)
              .mapToDouble(n -> n * step)
              .toArray();
    }
    double burial = origin.z() - wet.groundAt(origin.x(), origin.y());
    int depths = settings.count(DEPTHS);
    if (depths > 1 && !(burial > 0)) {
      throw new InputException("scan-depths: the design's target is not buried, so give 1");
    }
    shifts[2] =
        depths == 1
            ? new double[] {0}
            : IntStream.range(0, depths).mapToDouble(k -> (k - 1) * burial / 2).toArray();
    double places = (double) shifts[0].length * shifts[1].length * depths;
    if (places * survey.size() > MOST_WEIGHTS) {
      throw new InputException(
          "a scan of %s places over %s data is too large; widen scan-step, or lower scan-depths"
              .formatted(Numbers.brief(places), survey.size()));
    }
  }

  /** The data for each lateral place of the target at one depth. */
  private List<Values> atDepth(double down, Modeller modeller, Progress progress) {
    Survey survey = comparison.survey;
    var places = new ArrayList<Vec3>();
    Arrays.stream(shifts[1])
        .forEach(y -> Arrays.stream(shifts[0]).forEach(x -> places.add(new Vec3(x, y, 0))));
    if (!wet.isLayered()) {
      return IntStream.range(0, places.size())
          .mapToObj(
              n ->
                  modeller.of(
                      moved(places.get(n).plus(new Vec3(0, 0, down))),
                      survey,
                      progress.part(n / (double) places.size(), (n + 1.0) / places.size())))
          .map(comparison::other)
          .toList();
    }
    // In level layers, moving the target is the same as moving the survey the other way. One solve
    // then serves all places, and stations that fall together are solved once.
    var all = new Survey.Builder();
    for (Vec3 place : places) {
      Survey own =
          survey.withStations(
              s -> s.named("").movedTo(s.centre().minus(place)),
              r -> r.named("").movedTo(r.position().minus(place)));
      IntStream.range(0, own.size())
          .forEach(
              row ->
                  all.add(
                      own.frequency(row), own.source(row), own.receiver(row), own.component(row)));
    }
    DataSet data = modeller.of(moved(new Vec3(0, 0, down)), all.build(), progress);
    return IntStream.range(0, places.size())
        .mapToObj(
            n -> comparison.other(DataSet.of(survey, row -> data.value(n * survey.size() + row))))
        .toList();
  }

  private Earth moved(Vec3 shift) {
    Stream<Body> bodies =
        target.stream()
            .map(body -> new Body(body.name(), body.shape().moved(shift), body.resistivity()));
    return new Earth(wet.layers(), Stream.concat(wet.bodies().stream(), bodies).toList());
  }

  double largestZ(Values data) {
    return sums.stream().mapToDouble(sum -> sum.z(data)).max().orElseThrow();
  }

  /** The fit of the place where these data give the largest z, with the map of all places. */
  Fit fit(Values data, Function<JointSum, Fit> fitOf) {
    double[] z = sums.stream().mapToDouble(sum -> sum.z(data)).toArray();
    int best = ScoreMap.peak(z);
    Fit fit = fitOf.apply(sums.get(best));
    Vec3 at = place(best);
    fit.merits.add(new Merit("scan_places", "Places scanned", z.length, ""));
    fit.merits.add(new Merit("scan_x", "Strongest evidence, x", at.x(), "m"));
    fit.merits.add(new Merit("scan_y", "Strongest evidence, y", at.y(), "m"));
    fit.merits.add(new Merit("scan_top", "Strongest evidence, depth of the top", at.z(), "m"));
    fit.figures.add(0, steered -> figure(z, best, steered.nulls.needed));
    fit.tables.add(
        new Table.Builder()
            .position("", this::place)
            .value("evidence", n -> z[n])
            .value("predicted", n -> sums.get(n).predicted())
            .build("scan", z.length));
    return fit;
  }

  private int index(int place, int axis) {
    return (axis == 0
            ? place
            : axis == 1 ? place / shifts[0].length : place / shifts[0].length / shifts[1].length)
        % shifts[axis].length;
  }

  private Vec3 place(int n) {
    return origin.plus(
        new Vec3(shifts[0][index(n, 0)], shifts[1][index(n, 1)], shifts[2][index(n, 2)]));
  }

  private Figure figure(double[] z, int best, double needed) {
    int along = shifts[1].length > shifts[0].length ? 1 : 0;
    var panels = new ArrayList<Panel>();
    Axis position = Axis.of(along == 0 ? Axis.Quantity.X : Axis.Quantity.Y);
    Axis depth = Axis.of(Axis.Quantity.DEPTH, "Depth of the top");
    panels.add(cut("Evidence", z, best, needed, along, 2).withAxes(position, depth));
    if (shifts[1 - along].length > 1) {
      panels.add(
          cut("Evidence at the best depth", z, best, needed, 0, 1)
              .withAxes(Axis.mapX(), Axis.mapY())
              .toScale());
    }
    double[] predicted = sums.stream().mapToDouble(JointSum::predicted).toArray();
    panels.add(
        cut("What a target there would give", predicted, best, needed, along, 2)
            .withAxes(position, depth));
    return new Figure(
        "evidence",
        "Map of evidence",
        ("The z of the jointly optimal sum for the design's target, centred at each place. Cells below the z of %s that the whole scan needs are greyed out."
                + " A target also raises z at places that give a similar anomaly, so this is no outline of it. Depth is the least certain, since z leaves the target's strength free. Where the last panel is grey, a target would be missed.")
            .formatted(Numbers.rounded(needed, 3)),
        panels.size(),
        panels,
        Figure.Role.ANOMALY);
  }

  /** The plane through the best place along two axes. */
  private Panel cut(String title, double[] z, int best, double needed, int across, int down) {
    int other = 3 - across - down;
    double[] values =
        IntStream.range(0, z.length)
            .filter(n -> index(n, other) == index(best, other))
            .mapToDouble(n -> z[n])
            .toArray();
    var muted = new BitSet();
    IntStream.range(0, values.length).filter(n -> !(values[n] > needed)).forEach(muted::set);
    Axis colours =
        Axis.linear("z")
            .within(new Interval(0, Math.max(needed, Arrays.stream(values).max().orElseThrow())));
    Series mark = ScoreMap.mark(place(best).get(across) / 1000, place(best).get(down) / 1000);
    return Panel.of(title, Axis.mapX(), Axis.mapY(), List.of(mark))
        .over(
            new Raster(cells(across), cells(down), shifts[across].length, values, muted, colours));
  }

  /** The range of an axis's cells, in kilometres. */
  private Interval cells(int axis) {
    double[] own = shifts[axis];
    double step = own.length > 1 ? own[1] - own[0] : 500;
    return Raster.cells(origin.get(axis) + own[0], origin.get(axis) + own[own.length - 1], step)
        .times(1e-3);
  }
}
