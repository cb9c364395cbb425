package org.ohmbeam.timedomain.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.internal.run.Waveform;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * What the source's current does in a transient. Every signal is a share of the steady field plus a
 * weighted sum over the imaginary part of the spectrum. A waveform is a sum of small steps, and
 * each step ΔI at the time τ adds ΔI (steady - off(t - τ)), where off is the response to switching
 * off.
 */
public final class Signal {
  private static final String IMPULSE = "impulse";
  private static final String ON = "switch-on";
  private static final Parameter KIND =
      Parameter.choice(
          "signal",
          List.of(IMPULSE, ON, "switch-off"),
          "What the source's current does in a transient, unless a waveform is given.");
  public static final Parameter WAVEFORM =
      Parameter.text("waveform", "The source's current. " + Waveform.SYNTAX).inGroup("Waveform");
  private static final Parameter PERIODIC =
      Parameter.flag(
              "periodic", false, "Whether the waveform is one period of a current that repeats.")
          .inGroup("Waveform");
  private static final Parameter RATE =
      Parameter.flag(
              "rate",
              false,
              "Whether a waveform's field is differentiated in time, as a coil records it.")
          .inGroup("Waveform");
  public static final List<Parameter> PARAMETERS = List.of(KIND, WAVEFORM, PERIODIC, RATE);

  /** So many earlier periods are summed. */
  private static final int PERIODS = 30;

  /**
   * The responses to steps are transformed at so many delays in a decade, and interpolated between
   * them.
   */
  private static final int PER_DECADE = 20;

  /** During a ramp, delays below this share of the first time count as that. */
  private static final double SHORTEST = 1e-3;

  /** The values of {@link #PARAMETERS}. */
  public final Map<String, String> given = new HashMap<>();

  private final Settings settings;
  private final Optional<Waveform> waveform;

  public Signal(Settings settings) {
    this.settings = settings;
    PARAMETERS.forEach(parameter -> given.put(parameter.id(), settings.text(parameter)));
    try {
      waveform =
          Optional.of(settings.text(WAVEFORM)).filter(text -> !text.isEmpty()).map(Waveform::parse);
    } catch (InputException e) {
      throw e.at(WAVEFORM.id());
    }
    if (waveform.isEmpty() && (settings.flag(PERIODIC) || settings.flag(RATE))) {
      throw new InputException("'periodic' and 'rate' need a waveform");
    } else if (waveform.isPresent() && !settings.text(KIND).equals(KIND.fallback())) {
      throw new InputException("give a signal or a waveform, not both");
    } else if (settings.flag(PERIODIC) && waveform.orElseThrow().duration() == 0) {
      throw new InputException("a periodic waveform must last for some time");
    }
  }

  /** Whether its values are per second. */
  public boolean isRate() {
    return waveform.isPresent() ? settings.flag(RATE) : settings.text(KIND).equals(IMPULSE);
  }

  /** The delays after a step, in seconds, at which the response is needed for these times. */
  public Interval delays(List<Double> times) {
    Interval all = Interval.of(times.stream().mapToDouble(time -> time));
    Interval needed =
        Interval.of(
            times.stream()
                .flatMap(time -> changes(time).stream())
                .flatMapToDouble(own -> DoubleStream.of(own.delays.min(), own.delays.max())));
    return needed.isEmpty()
        ? all
        : new Interval(
            Math.max(needed.min(), SHORTEST * all.min()), Math.max(needed.max(), all.min()));
  }

  /**
   * The weights of the spectrum for these times, from a transform of the impulse response or of the
   * switch-off response, as {@link #isRate} says.
   */
  public SineTransform weights(List<Double> times, SineTransform steps) {
    if (waveform.isEmpty()) {
      double sign = settings.text(KIND).equals(ON) ? -1 : 1;
      return new SineTransform(
          steps.omegas(),
          time ->
              Arrays.stream(steps.weights().apply(time)).map(weight -> sign * weight).toArray());
    }
    double least = delays(times).min();
    Map<Integer, double[]> atNodes = new ConcurrentHashMap<>();
    return new SineTransform(
        steps.omegas(),
        time -> {
          double[] sum = new double[steps.omegas().length];
          shares(time, least)
              .forEach(
                  (node, share) -> {
                    double[] own =
                        atNodes.computeIfAbsent(
                            node,
                            n ->
                                steps
                                    .weights()
                                    .apply(least * Math.pow(10, n / (double) PER_DECADE)));
                    Arrays.setAll(sum, k -> sum[k] + (isRate() ? share : -share) * own[k]);
                  });
          return sum;
        });
  }

  /** A change of the current, spread evenly over a range of delays in seconds. */
  private record Change(double size, Interval delays) {}

  /** The changes of the waveform's current before a time. */
  private List<Change> changes(double time) {
    var changes = new ArrayList<Change>();
    waveform.ifPresent(
        own -> {
          boolean periodic = settings.flag(PERIODIC);
          double[] at = own.times();
          // A time within the first period stands for any other.
          double now =
              periodic
                  ? time - own.duration() * (Math.ceil((time - at[0]) / own.duration()) - 1)
                  : time;
          for (int period = 0; period <= (periodic ? PERIODS : 0); period++) {
            for (int n = 0; n < at.length - (periodic ? 0 : 1); n++) {
              var delays =
                  new Interval(
                      now + period * own.duration() - at[Math.min(n + 1, at.length - 1)],
                      now + period * own.duration() - at[n]);
              double size = own.currents()[(n + 1) % at.length] - own.currents()[n];
              if (size != 0 && delays.max() > 0) {
                changes.add(
                    delays.min() >= 0
                        ? new Change(size, delays)
                        : new Change(
                            size * delays.max() / delays.length(), new Interval(0, delays.max())));
              }
            }
          }
        });
    return changes;
  }

  /**
   * The share of the response at each node of the delays. Ramps are integrated in short pieces, by
   * Gauss's rule of two points.
   */
  private Map<Integer, Double> shares(double time, double least) {
    Map<Integer, Double> shares = new TreeMap<>();
    for (Change change : changes(time)) {
      double from = change.delays.min();
      do {
        double to = Math.min(change.delays.max(), Math.max(least, 1.2 * from));
        double size =
            change.size
                * (change.delays.length() == 0 ? 1 : (to - from) / change.delays.length())
                / 2;
        for (double node : new double[] {0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)}) {
          interpolate(
              PER_DECADE * Math.log10(Math.max(1, (from + node * (to - from)) / least)),
              size,
              shares);
        }
        from = to;
      } while (from < change.delays.max());
    }
    return shares;
  }

  /** Spreads a size over the six nodes round a place, by Lagrange's polynomials. */
  private static void interpolate(double place, double size, Map<Integer, Double> shares) {
    int first = Math.max(0, (int) place - 2);
    for (int node = first; node < first + 6; node++) {
      double share = size;
      for (int other = first; other < first + 6; other++) {
        share *= other == node ? 1 : (place - other) / (node - other);
      }
      shares.merge(node, share, Double::sum);
    }
  }

  @Override
  public String toString() {
    return waveform.isPresent() ? "the waveform" : settings.text(KIND);
  }

  /** The share of the steady field at a time in seconds, which is the current then. */
  public double steadyShare(double time) {
    if (waveform.isEmpty() || isRate()) {
      return settings.text(KIND).equals(ON) ? 1 : 0;
    }
    return waveform.get().currents()[0] + changes(time).stream().mapToDouble(Change::size).sum();
  }
}
