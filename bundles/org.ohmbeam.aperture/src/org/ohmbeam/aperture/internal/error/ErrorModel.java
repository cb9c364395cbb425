package org.ohmbeam.aperture.internal.error;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.spi.Parameter;

/**
 * Collects all that may separate recorded data from their background when there is no target, and
 * draws random samples of it for the null runs.
 */
public final class ErrorModel {
  public static final Cause NOISE =
      new Cause(Cause.Kind.NOISE, "noise", "", "a stronger source, or a slower tow");

  /** Draws are kept while they hold fewer rows than this together, since a slider repeats them. */
  private static final int KEPT_ROWS = 1_000_000;

  /** A bias of unknown phase. */
  record Slack(Cause cause, Values size) {}

  /** An error's size as it is reported. */
  public record Size(Parameter parameter, double value) {}

  /**
   * One random sample, in parts that can be scaled apart.
   *
   * @param bias the biases that are linear in their numbers
   * @param earth the change over the wrong earth
   */
  record Draw(Values noise, Values shots, Values bias, Values earth) {
    /** The sum of the errors: all of them, or only those that are no bias. */
    Values sum(boolean biased) {
      Values sum = noise.plus(1, shots);
      if (biased) {
        sum.add(Complex.ONE, bias);
        sum.add(Complex.ONE, earth);
      }
      return sum;
    }
  }

  /** E|n|² of each row's independent noise. */
  final double[] variance;

  final List<ErrorMode> modes = new ArrayList<>();
  final List<Slack> slacks = new ArrayList<>();
  private final List<ErrorMode> drawnOnly = new ArrayList<>();
  private final List<Function<RandomGenerator, Values>> wrongEarths = new ArrayList<>();
  private final List<Size> sizes = new ArrayList<>();
  private final Map<Long, Draw> kept = new ConcurrentHashMap<>();
  private final int[] everyRow;
  private Values background;

  public ErrorModel(int rows) {
    variance = new double[rows];
    everyRow = IntStream.range(0, rows).toArray();
    background = Values.zeros(rows);
  }

  /** A copy of the noise and the modes, to which the errors of this background can be added. */
  public ErrorModel about(Values values) {
    var copy = new ErrorModel(variance.length);
    copy.background = values;
    copy.addNoise(variance);
    copy.modes.addAll(modes);
    copy.slacks.addAll(slacks);
    copy.drawnOnly.addAll(drawnOnly);
    return copy;
  }

  /** Adds noise that is independent between all rows. */
  public void addNoise(double[] variances) {
    Arrays.setAll(variance, row -> variance[row] + variances[row]);
  }

  public double variance(int row) {
    return variance[row];
  }

  public void add(ErrorMode mode) {
    if (mode.shape().size() != variance.length) {
      throw new IllegalArgumentException("An error needs one value for each row");
    }
    modes.add(mode);
  }

  public void addDraw(Function<RandomGenerator, Values> draw) {
    wrongEarths.add(draw);
  }

  public void addSlack(Cause cause, Values size, Loadings loadings) {
    slacks.add(new Slack(cause, size));
    drawnOnly.add(new ErrorMode(cause, size, loadings, ErrorMode.Drawn.CIRCULAR));
  }

  public void note(Parameter parameter, double value) {
    if (sizes.stream().noneMatch(size -> size.parameter().equals(parameter))) {
      sizes.add(new Size(parameter, value));
    }
  }

  /** The sizes that were assumed, in the order of their sources. */
  public List<Size> sizes() {
    return List.copyOf(sizes);
  }

  /** Every cause but independent noise, in the order in which they were added. */
  public List<Cause> causes() {
    return Stream.concat(modes.stream().map(ErrorMode::cause), slacks.stream().map(Slack::cause))
        .distinct()
        .toList();
  }

  /** The errors that are linear in their numbers. */
  public List<ErrorMode> modes() {
    return List.copyOf(modes);
  }

  /** Whether every error of a row is known, so that the row can be judged. */
  public boolean isKnown(int row) {
    for (ErrorMode mode : modes) {
      if (Double.isNaN(mode.shape().abs2(row))) {
        return false;
      }
    }
    return true;
  }

  /** The sample of one null run. The same seed and run always give the same sample. */
  Draw draw(long seed, int run) {
    long key = (seed << 20) + run;
    Draw draw = kept.get(key);
    if (draw == null) {
      draw = draw(new SplittableRandom(key));
      if ((kept.size() + 1L) * variance.length <= KEPT_ROWS) {
        kept.put(key, draw);
      }
    }
    return draw;
  }

  /** Roughly the bytes that the model holds once null runs have been drawn. */
  public long bytes() {
    return 16L
        * (variance.length * (2L + modes.size()) + 4 * Math.min(KEPT_ROWS, 200L * variance.length));
  }

  private Draw draw(RandomGenerator random) {
    int rows = variance.length;
    var draw =
        new Draw(Values.zeros(rows), Values.zeros(rows), Values.zeros(rows), Values.zeros(rows));
    for (int row = 0; row < rows; row++) {
      if (variance[row] > 0) {
        double deviation = Math.sqrt(variance[row] / 2);
        draw.noise.re()[row] = deviation * random.nextGaussian();
        draw.noise.im()[row] = deviation * random.nextGaussian();
      }
    }
    for (List<ErrorMode> list : List.of(modes, drawnOnly)) {
      for (ErrorMode mode : list) {
        Cause.Kind kind = mode.cause().kind();
        add(
            mode,
            random,
            kind.isBias() ? draw.bias : kind == Cause.Kind.SHOT ? draw.shots : draw.noise);
      }
    }
    for (Function<RandomGenerator, Values> wrongEarth : wrongEarths) {
      Values change = wrongEarth.apply(random);
      follow(change, draw.shots);
      follow(change, draw.bias);
      draw.earth.add(Complex.ONE, change);
    }
    return draw;
  }

  private void add(ErrorMode mode, RandomGenerator random, Values sum) {
    if (mode.drawn() == ErrorMode.Drawn.ELSEWHERE) {
      return;
    }
    Loadings loadings = mode.loadings();
    boolean circular = mode.drawn() == ErrorMode.Drawn.CIRCULAR;
    double size = circular ? Math.sqrt(0.5) : 1;
    Values numbers =
        Values.of(
            loadings.count(),
            n ->
                new Complex(
                    size * random.nextGaussian(), circular ? size * random.nextGaussian() : 0));
    mode.spread(everyRow, numbers, 0, sum);
  }

  /**
   * A gain or a shot's position acts on the field of the true earth, and not on the background's.
   * So such errors are multiplied by 1 + change / background, which is damped where the background
   * has a null.
   */
  private void follow(Values change, Values errors) {
    for (int row = 0; row < change.size(); row++) {
      double level = background.abs2(row) + 0.1 * change.abs2(row);
      if (level > 0) {
        errors.add(
            row,
            errors
                .get(row)
                .times(change.get(row))
                .times(background.get(row).conjugate())
                .times(1 / level));
      }
    }
  }
}
