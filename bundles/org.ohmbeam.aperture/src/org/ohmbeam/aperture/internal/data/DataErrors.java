package org.ohmbeam.aperture.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.error.ErrorModel;
import org.ohmbeam.aperture.internal.error.LevelStations;
import org.ohmbeam.aperture.internal.error.RealCovariance;
import org.ohmbeam.aperture.internal.error.Widening;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Data less their background, with the errors of the verdict as one Gaussian covariance C. Fitting
 * a target with C⁻¹ as the weight is the same as fitting all those errors along with it.
 *
 * <p>Its vectors hold the real and the imaginary part of each row of {@link #survey} in turn.
 */
public final class DataErrors {
  /** The parameters that choose the data. */
  public static final List<Parameter> CHOICE = Comparison.CHOICE;

  /** The parameters that give the sizes of the errors. */
  public static final List<Parameter> SIZES =
      Stream.concat(Uncertainty.PARAMETERS.stream(), RecordingErrors.PARAMETERS.stream()).toList();

  /**
   * The solver's error is taken to vary over this distance of midpoint and of offset, in metres.
   */
  private static final double SOLVER_LENGTH = 3000;

  /** The least tolerance that is asked of a solver. */
  private static final double FINEST = 1e-8;

  /**
   * A target that has been fitted.
   *
   * @param field what it adds to the background
   * @param quick a rough solver that is smooth enough for differences
   * @param error the solver's error, as a fraction of the field that the target adds
   */
  public record FittedTarget(double[] field, Modeller quick, double error) {}

  /** Models what a target adds over any level layers and stations. */
  public interface Modeller {
    /**
     * @param tolerance the relative residual at which the solver may stop
     */
    double[] over(Earth layers, Survey stations, double tolerance);
  }

  /**
   * An error that is drawn once for each receiver, or once for all data, as its change of the
   * vector.
   */
  public record Imprint(double[] shape, boolean shared) {}

  /** The rows in use. */
  public final Survey survey;

  /** The same rows, with stand-ins for the stations over the level layers. */
  public final Survey levelSurvey;

  /** For each row in use, its row in the data. */
  public final int[] rows;

  private final Recording recording;
  private final Baseline baseline;
  private final List<ReceiverGather> gathers;
  private final Settings settings;
  private final Inputs inputs;

  /**
   * @param background what the data would be without the target, with its deviations if it was
   *     inverted
   * @param earth the earth without the target, whose layers give the errors their shapes
   */
  public DataErrors(
      DataSet data,
      DataSet background,
      List<DataSet> deviations,
      Earth earth,
      Settings settings,
      Inputs inputs,
      Progress progress) {
    this.settings = settings;
    this.inputs = inputs;
    // A fit needs neither an order of the shots nor one polarity.
    recording =
        Recording.of(
            data, Layout.CROSS, settings, inputs.noise(), progress.warningsTo(warning -> {}));
    recording.uncertainty().describe(progress);
    baseline =
        new Baseline(
            recording.aligned(background),
            Optional.of(earth),
            deviations,
            "",
            Set.of(),
            true,
            Optional.empty());
    gathers = recording.gathers().stream().map(gather -> gather.known(baseline.values())).toList();
    rows = gathers.stream().flatMapToInt(gather -> Arrays.stream(gather.rows())).sorted().toArray();
    if (rows.length == 0) {
      throw new InputException("none of the chosen data has both a value and a background");
    }
    survey = data.survey().part(rows);
    levelSurvey = levelled(earth, data.survey()).part(rows);
  }

  /**
   * A survey with stand-ins for its stations, over the earth's layers once those are made level.
   */
  public static Survey levelled(Earth earth, Survey survey) {
    return new LevelStations(earth, survey).survey();
  }

  public double[] background() {
    return vector(baseline.values());
  }

  /** The data less their background. */
  public double[] residual() {
    return vector(recording.values().plus(-1, baseline.values()));
  }

  /** The errors about the background alone, at their stated sizes. */
  public Covariance stated(Progress progress) {
    return new Covariance(
        errors(baseline, Widening.NONE, progress.part(0, 0.8)).model,
        Widening.NONE,
        progress.part(0.8, 1));
  }

  /**
   * The errors about the background with a fitted target, or with none. They are widened where the
   * data contradict their sizes.
   */
  public Covariance checked(Optional<FittedTarget> target, Progress progress) {
    var about =
        new Baseline(
            baseline.values(),
            baseline.earth(),
            baseline.deviations(),
            "",
            Set.of(),
            true,
            target.map(this::addition));
    RecordingErrors errors = errors(about, Widening.NONE, progress.part(0, 0.5));
    Widening widening = errors.check(recording.values(), progress.part(0.5, 0.7));
    ErrorModel model =
        (widening.equals(Widening.NONE)
                ? errors
                : errors(about, widening, progress.part(0.7, 0.95)))
            .model;
    target.ifPresent(own -> model.add(solverError(own)));
    return new Covariance(model, widening, progress.part(0.95, 1));
  }

  /**
   * The errors of a planned survey, simplified so that each receiver's data can be weighed apart.
   */
  public Simplified simplified(Progress progress) {
    ErrorModel model = errors(baseline, Widening.NONE, progress).model;
    double[] variances = new double[2 * rows.length];
    Arrays.setAll(variances, n -> model.variance(rows[n / 2]) / 2);
    var patterns = new ArrayList<Imprint>();
    for (ErrorMode mode : model.modes()) {
      double[] shape = vector(mode.shape());
      if (mode.cause().kind().isBias()) {
        patterns.add(new Imprint(shape, mode.loadings().count() == 1));
      } else {
        Arrays.setAll(variances, n -> variances[n] + mode.shape().abs2(rows[n / 2]) / 2);
      }
    }
    return new Simplified(variances, patterns);
  }

  /**
   * Errors of shots count as independent noise here, and the rock's lateral change as an error of
   * each receiver.
   */
  public record Simplified(double[] variances, List<Imprint> patterns) {}

  /** The covariance C of the errors. Any thread may use it. */
  public final class Covariance {
    private final RealCovariance matrix;
    private final Widening widening;

    private Covariance(ErrorModel model, Widening widening, Progress progress) {
      this.widening = widening;
      if (!Arrays.stream(rows).allMatch(model::isKnown)) {
        throw new InputException(
            "the errors that come with the background lack some of the data's rows");
      }
      matrix = new RealCovariance(model, recording.survey(), rows, progress);
    }

    /** C⁻¹ x. */
    public double[] solve(double[] x) {
      return matrix.solve(x);
    }

    /** C x. */
    public double[] times(double[] x) {
      return matrix.times(x);
    }

    /** The variance of the noise that is independent from one entry to the next. */
    public double noise(int entry) {
      return matrix.noise(entry);
    }

    /** The errors of the same sizes about the background alone. */
    public Covariance withoutTarget(Progress progress) {
      return new Covariance(
          errors(baseline, widening, progress.part(0, 0.8)).model, widening, progress.part(0.8, 1));
    }

    /** A sentence on the errors that were widened; empty if none was. */
    public String widening() {
      return widening.describe();
    }
  }

  private RecordingErrors errors(Baseline about, Widening widening, Progress progress) {
    return new RecordingErrors(recording, about, gathers, widening, settings, inputs, progress);
  }

  private Baseline.Addition addition(FittedTarget target) {
    Values unchanged =
        values(target.quick.over(baseline.earth().orElseThrow().levelled(), levelSurvey, FINEST));
    return new Baseline.Addition() {
      @Override
      public Values field() {
        return values(target.field);
      }

      @Override
      public Values change(
          Earth layers,
          UnaryOperator<Source> sources,
          UnaryOperator<Receiver> receivers,
          Values layered) {
        // The smaller the change, the more digits its difference needs.
        double share =
            Arrays.stream(rows)
                .mapToDouble(row -> Math.sqrt(layered.abs2(row) / baseline.values().abs2(row)))
                .filter(Double::isFinite)
                .sorted()
                .skip(rows.length / 4)
                .findFirst()
                .orElse(0);
        double tolerance =
            Math.max(FINEST, Math.pow(10, Math.floor(Math.log10(Math.min(0.1, share))) - 3));
        return values(
                target.quick.over(layers, levelSurvey.withStations(sources, receivers), tolerance))
            .plus(-1, unchanged);
      }
    };
  }

  private ErrorMode solverError(FittedTarget target) {
    Survey all = recording.survey();
    IntFunction<Vec3> midpoint =
        row -> all.source(row).centre().plus(all.receiver(row).position()).times(0.5);
    Vec3 origin = midpoint.apply(0);
    Shots shots = recording.shots();
    Loadings loadings =
        Loadings.smooth(
            all.size(),
            all::frequencyIndex,
            List.of(
                row -> shots.along(midpoint.apply(row).minus(origin)) / SOLVER_LENGTH,
                row ->
                    all.source(row).centre().minus(all.receiver(row).position()).norm()
                        / SOLVER_LENGTH));
    var cause =
        new Cause(
            Cause.Kind.EARTH, "the modelling of the target", Numbers.percent(target.error), "");
    return new ErrorMode(
        cause, values(target.field).times(target.error), loadings, ErrorMode.Drawn.CIRCULAR);
  }

  private double[] vector(Values values) {
    double[] vector = new double[2 * rows.length];
    Arrays.setAll(vector, n -> (n % 2 == 0 ? values.re() : values.im())[rows[n / 2]]);
    return vector;
  }

  private Values values(double[] vector) {
    Values values = Values.zeros(recording.survey().size());
    for (int k = 0; k < rows.length; k++) {
      values.add(rows[k], new Complex(vector[2 * k], vector[2 * k + 1]));
    }
    return values;
  }
}
