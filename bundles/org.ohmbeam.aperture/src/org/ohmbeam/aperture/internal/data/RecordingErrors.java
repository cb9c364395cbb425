package org.ohmbeam.aperture.internal.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.error.ErrorModel;
import org.ohmbeam.aperture.internal.error.LayeredProxy;
import org.ohmbeam.aperture.internal.error.SizeCheck;
import org.ohmbeam.aperture.internal.error.Widening;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorContext;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.ErrorSource;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.internal.extension.Extensions;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** Builds the error model of a recording from every installed {@link ErrorSource}. */
final class RecordingErrors implements ErrorContext {
  private static final String POINT = "org.ohmbeam.aperture.errorSources";

  static final Parameter SCALE =
      Parameter.number(
              "error-scale",
              "",
              0,
              10,
              "Multiplies every error but the independent noise. With 0, only that noise is allowed for.")
          .orElse(1)
          .labelled("Scale of all errors")
          .inGroup("Error model");
  static final Parameter CHECK =
      Parameter.flag(
              "check-errors",
              true,
              "Check the errors' sizes against the data's residuals, and widen those that the data contradict.")
          .labelled("Check against the data")
          .inGroup("Error model");

  /** The parameters of all sources. If two have the same id, the first is kept. */
  static final List<Parameter> PARAMETERS =
      List.copyOf(
          Stream.concat(
                  Stream.of(SCALE, CHECK),
                  sources(warning -> {}).stream().flatMap(source -> source.parameters().stream()))
              .collect(
                  Collectors.toMap(
                      Parameter::id, p -> p, (first, later) -> first, LinkedHashMap::new))
              .values());

  final ErrorModel model;
  private final Recording recording;
  private final Baseline baseline;
  private final Optional<LayeredProxy> proxy;
  private final List<int[]> traces;
  private final Values background;
  private final Settings settings;
  private final Inputs inputs;
  private final Widening widening;

  /**
   * The errors about a modelled background do not depend on the values of the data. So they are
   * kept, with their null runs, while a target is dragged.
   *
   * @param gathers the rows that have both a value and a background
   */
  static RecordingErrors of(
      Recording recording,
      Baseline baseline,
      List<ReceiverGather> gathers,
      Widening widening,
      Settings settings,
      Inputs inputs,
      Progress progress) {
    Function<Progress, RecordingErrors> make =
        step -> new RecordingErrors(recording, baseline, gathers, widening, settings, inputs, step);
    if (!settings.has(Baseline.BACKGROUND) || !(inputs instanceof Workspace workspace)) {
      return make.apply(progress);
    }
    Shots shots = recording.shots();
    int count = recording.survey().sources().size();
    InputKey key =
        InputKey.of(
            out -> {
              out.key(Comparison.key(recording.survey(), settings, inputs, progress.part(0, 0)))
                  .numbers(new double[] {widening.noise(), widening.survey(), widening.earth()})
                  .numbers(count, shots::polarity)
                  .numbers(count, shots::lineOf)
                  .numbers(3, shots.pointAt(1, 0, 0)::get)
                  .numbers(baseline.values().re())
                  .numbers(baseline.values().im());
              for (ReceiverGather gather : gathers) {
                int[] rows = gather.rows();
                out.indices(rows)
                    .numbers(
                        rows.length,
                        k ->
                            recording
                                .uncertainty()
                                .variance(rows[k], baseline.values().get(rows[k]).abs()));
              }
            });
    return workspace.kept(
        key, RecordingErrors.class, errors -> errors.model.bytes(), progress, make);
  }

  RecordingErrors(
      Recording recording,
      Baseline baseline,
      List<ReceiverGather> gathers,
      Widening widening,
      Settings settings,
      Inputs inputs,
      Progress progress) {
    this.recording = recording;
    this.baseline = baseline;
    this.widening = widening;
    this.settings = settings;
    this.inputs = inputs;
    Survey survey = recording.survey();
    Shots shots = recording.shots();
    traces =
        gathers.stream()
            .flatMap(
                g ->
                    Stream.of(Survey.group(g.rows(), row -> shots.lineOf(survey.sourceIndex(row)))))
            .toList();
    int[] rows = traces.stream().flatMapToInt(Arrays::stream).toArray();
    background = Values.zeros(survey.size());
    Arrays.stream(rows).forEach(row -> background.add(row, baseline.values().get(row)));
    int[] polarities = IntStream.range(0, survey.sources().size()).map(shots::polarity).toArray();
    proxy =
        baseline
            .earth()
            .map(
                earth ->
                    new LayeredProxy(
                        earth,
                        survey,
                        rows,
                        background,
                        row -> polarities[survey.sourceIndex(row)],
                        inputs));
    baseline.target().ifPresent(target -> background.add(Complex.ONE, target.field()));
    model = recording.errors().about(background);
    model.addNoise(
        recording
            .uncertainty()
            .variances(
                rows, baseline.fitted() ? recording.values() : background, widening.noise()));
    List<ErrorSource> sources = sources(progress::warn);
    for (int s = 0; s < sources.size(); s++) {
      // The first source, that of the earth, does nearly all the work.
      sources.get(s).addTo(this, settings, s == 0 ? progress : progress.part(1, 1));
    }
  }

  /** The factors by which these data show the errors to be larger than stated. */
  Widening check(Values observed, Progress progress) {
    if (proxy.isEmpty() || !settings.flag(CHECK) || settings.number(SCALE) == 0) {
      return Widening.NONE;
    }
    return new SizeCheck(
            model, this, observed.plus(-1, background), settings.count(Comparison.SEED))
        .widening(progress);
  }

  private static List<ErrorSource> sources(Consumer<String> warnings) {
    return Extensions.of(POINT, ErrorSource.class, warnings);
  }

  @Override
  public Survey survey() {
    return recording.survey();
  }

  @Override
  public Values background() {
    return background;
  }

  @Override
  public double noise(int row) {
    return Math.sqrt(model.variance(row));
  }

  @Override
  public List<int[]> traces() {
    return traces;
  }

  @Override
  public Vec3 course() {
    return recording.shots().pointAt(1, 0, 0);
  }

  @Override
  public Optional<Earth> layers() {
    return proxy.map(own -> own.layers);
  }

  @Override
  public double heightOf(Vec3 point) {
    return baseline
        .earth()
        .map(earth -> earth.groundAt(point.x(), point.y()) - point.z())
        .orElse(Double.NaN);
  }

  @Override
  public List<DataSet> deviations() {
    return baseline.deviations();
  }

  @Override
  public Values aligned(DataSet other) {
    return recording.aligned(other);
  }

  @Override
  public Values aligned(String name, Progress progress) {
    return recording.aligned(name, inputs, progress);
  }

  @Override
  public double size(Parameter parameter, Cause.Kind kind, double ordinary) {
    double size = factor(kind) * settings.number(parameter, proxy.isPresent() ? ordinary : 0);
    model.note(parameter, size);
    return size;
  }

  /** Correlated noise is in proportion to the independent noise, which is widened already. */
  @Override
  public double factor(Cause.Kind kind) {
    return settings.number(SCALE) * (kind == Cause.Kind.NOISE ? 1 : widening.of(kind));
  }

  @Override
  public double layerError() {
    return inputs.noise().background();
  }

  @Override
  public Values change(
      Earth layers, UnaryOperator<Source> sources, UnaryOperator<Receiver> receivers) {
    Values change =
        proxy
            .orElseThrow(() -> new IllegalStateException("The background has no layers"))
            .change(layers, sources, receivers);
    baseline
        .target()
        .ifPresent(
            target -> change.add(Complex.ONE, target.change(layers, sources, receivers, change)));
    return change;
  }

  @Override
  public void add(ErrorMode mode) {
    model.add(mode);
  }

  @Override
  public void addDraw(Function<RandomGenerator, Values> draw) {
    model.addDraw(draw);
  }

  @Override
  public void addSlack(Cause cause, Values size, Loadings loadings) {
    model.addSlack(cause, size, loadings);
  }
}
