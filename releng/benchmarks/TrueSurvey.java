import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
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
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.ForwardProblem;

/**
 * Makes the data of one survey over one wrong earth, for the calibration benchmark. It shares no
 * code with the error model and uses no derivative: the layers are really changed, every shot is
 * really moved and every receiver turned, and the full solvers then give the fields. Its slabs, its
 * lateral change and its correlated noise also have other forms than the error model assumes.
 */
final class TrueSurvey {
  /** The depths below the seabed at which the true rock changes, in metres. */
  private static final double[] CUTS = {400, 1200, 2400};

  /** The side of the boxes of which 3D geology is made, in metres. */
  private static final double TILE = 1000;

  private final Engine engine;
  private final Random random;
  private final double size;
  private final double seabed;

  /** How much deeper the water is than stated. The rock and the stations follow. */
  private final double deeper;

  private final Earth layers;

  /**
   * @param stated air, sea and level layers of rock
   * @param size multiplies every error but the independent noise
   */
  TrueSurvey(Engine engine, Earth stated, double size, long seed) {
    this.engine = engine;
    this.size = size;
    random = new Random(new SplittableRandom(seed).nextLong());
    deeper = error(10);
    seabed = stated.groundAt(0, 0) + deeper;
    var all = new ArrayList<>(stated.layers().subList(0, 2));
    all.set(1, all.get(1).withResistivity(all.get(1).resistivity().times(factor(0.03))));
    double[][] slabs = new double[CUTS.length + 1][];
    Arrays.setAll(slabs, slab -> new double[] {factor(0.1), factor(0.1)});
    double top = seabed;
    for (int n = 2; n < stated.layers().size(); n++) {
      Resistivity rho = changed(stated.layers().get(n).resistivity(), factor(0.1), factor(0.1));
      double bottom = top + stated.depthsOf(n).length() * factor(0.05);
      for (int slab = 0; slab < slabs.length; slab++) {
        double from = Math.max(top, slab == 0 ? seabed : seabed + CUTS[slab - 1]);
        if (from < bottom && (slab == CUTS.length || from < seabed + CUTS[slab])) {
          all.add(
              new Layer("rock", from, changed(rho, slabs[slab][0], slabs[slab][1]))
                  .as(Layer.Role.ROCK));
        }
      }
      top = bottom;
    }
    layers = new Earth(all, List.of());
  }

  /**
   * The recorded data, in the rows of the planned survey. Bodies multiply the layered field of the
   * true stations by the factor that they give at the planned ones.
   *
   * @param targets bodies at their stated depths
   * @param geology whether the rock also changes laterally, in 3D
   */
  DataSet record(Survey planned, List<Body> targets, boolean geology) {
    return record(
        planned,
        targets,
        geology,
        "integral",
        geology ? Map.of("cell-size", "500", "draft", "true") : Map.of("draft", "true"));
  }

  /** The same, with the bodies modelled by this solver and these settings. */
  DataSet record(
      Survey planned,
      List<Body> targets,
      boolean geology,
      String solver,
      Map<String, String> settings) {
    var down = new Vec3(0, 0, deeper);
    Survey level =
        planned.withStations(
            s -> s.movedTo(s.centre().plus(down)),
            r -> r.movedTo(new Vec3(r.position().x(), r.position().y(), seabed)));
    Survey actual =
        level.withStations(
            s ->
                new Source(
                    s.name(),
                    s.centre().plus(new Vec3(error(10), error(20), error(3))),
                    s.azimuth() + error(2),
                    error(2),
                    s.length()),
            r -> new Receiver(r.name(), r.position(), error(3), error(1), error(1)));
    DataSet field = engine.simulate(layers, actual, Progress.NONE);
    var bodies = new ArrayList<>(geology ? geology(level) : List.<Body>of());
    targets.forEach(
        body -> bodies.add(new Body(body.name(), body.shape().moved(down), body.resistivity())));
    IntFunction<Complex> factors =
        bodies.isEmpty()
            ? row -> Complex.ONE
            : factorsOf(
                new ForwardProblem(new Earth(layers.layers(), bodies), level, solver, settings));
    List<double[]> sensors =
        planned.receivers().stream()
            .map(
                r ->
                    new double[] {
                      factor(0.02) * factor(0.03), Math.toRadians(error(1)), error(0.005)
                    })
            .toList();
    return withNoise(
        DataSet.of(
            planned,
            row -> {
              double[] own = sensors.get(planned.receiverIndex(row));
              Complex gain =
                  Complex.polar(own[0], own[1] + 2 * Math.PI * planned.frequency(row) * own[2]);
              return field.value(row).times(factors.apply(row)).times(gain);
            }));
  }

  /** For each row, the field with the bodies over the field without them. */
  private IntFunction<Complex> factorsOf(ForwardProblem problem) {
    DataSet with = engine.simulate(problem, Progress.NONE).solution().data();
    DataSet without = engine.simulate(layers, problem.survey(), Progress.NONE);
    return row -> with.value(row).over(without.value(row));
  }

  /**
   * Independent noise with its errors, and on top of it a first-order autoregression along each
   * trace.
   */
  private DataSet withNoise(DataSet clean) {
    Survey survey = clean.survey();
    DataSet noisy = Noise.DEFAULT.addTo(clean, random.nextLong());
    double spacing =
        survey.sources().get(1).centre().minus(survey.sources().get(0).centre()).norm();
    double kept = Math.exp(-spacing / 1500);
    Map<List<Integer>, Complex> states = new HashMap<>();
    return DataSet.of(
            survey,
            row -> {
              Complex state =
                  states.merge(
                      List.of(survey.frequencyIndex(row), survey.receiverIndex(row)),
                      new Complex(error(0.2), error(0.2)),
                      (before, fresh) ->
                          before.times(kept).plus(fresh.times(Math.sqrt(1 - kept * kept))));
              return noisy.value(row).plus(state.times(noisy.error(row)));
            })
        .withErrors(noisy::error);
  }

  /**
   * Boxes that follow smooth random fields of resistivity and anisotropy, one pair for each slab.
   */
  private List<Body> geology(Survey survey) {
    Interval x =
        Interval.of(
                DoubleStream.concat(
                    survey.sources().stream().mapToDouble(s -> s.centre().x()),
                    survey.receivers().stream().mapToDouble(r -> r.position().x())))
            .widened(1500);
    var bodies = new ArrayList<Body>();
    for (int n = 2; n < layers.layers().size() - 1; n++) {
      // The geology starts a little below the seabed, since the solver takes no source on a body.
      var depths =
          new Interval(Math.max(seabed + 100, layers.depthsOf(n).min()), layers.depthsOf(n).max());
      DoubleBinaryOperator resistivity = smoothField();
      DoubleBinaryOperator anisotropy = smoothField();
      for (double west = x.min(); west < x.max() && depths.length() > 50; west += TILE) {
        for (double south = -2.5 * TILE; south < 2.5 * TILE; south += TILE) {
          double cx = west + TILE / 2;
          double cy = south + TILE / 2;
          Resistivity rho =
              changed(
                  layers.layers().get(n).resistivity(),
                  resistivity.applyAsDouble(cx, cy),
                  anisotropy.applyAsDouble(cx, cy));
          bodies.add(
              new Body(
                  "tile",
                  new Box(
                      new Interval(west, west + TILE),
                      new Interval(south, south + TILE),
                      depths,
                      0),
                  rho));
        }
      }
    }
    return bodies;
  }

  /** A log-normal factor of 5 %, whose correlation is Gaussian and has fallen to 0.14 at 4 km. */
  private DoubleBinaryOperator smoothField() {
    double[][] waves = new double[40][];
    Arrays.setAll(
        waves,
        n ->
            new double[] {
              random.nextGaussian() / 2000,
              random.nextGaussian() / 2000,
              2 * Math.PI * random.nextDouble()
            });
    return (x, y) ->
        Math.exp(
            0.05
                * size
                * Math.sqrt(2.0 / waves.length)
                * Stream.of(waves).mapToDouble(w -> Math.cos(w[0] * x + w[1] * y + w[2])).sum());
  }

  private static Resistivity changed(Resistivity rho, double both, double vertical) {
    return new Resistivity(rho.horizontal() * both, rho.vertical() * both * vertical);
  }

  private double error(double deviation) {
    return size * deviation * random.nextGaussian();
  }

  private double factor(double deviation) {
    return Math.exp(error(deviation));
  }
}
