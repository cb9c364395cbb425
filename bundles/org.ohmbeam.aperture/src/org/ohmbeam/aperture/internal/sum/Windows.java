package org.ohmbeam.aperture.internal.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.ReceiverGather;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Makes the windows of an aperture: either one fixed array of all shots for each gather, or many
 * smaller arrays that slide along the lines (Knaak 2015, §4.3).
 */
public final class Windows {
  public static final Parameter INLINE =
      Parameter.count(
              "inline",
              1,
              100_000,
              "Slide an array with this many shots on each line; 1 is crossline-only. By default one array holds all.")
          .labelled("Shots on each line")
          .inGroup("Sliding array");
  private static final Parameter LINES =
      Parameter.count(
              "lines",
              1,
              10_000,
              "How many neighbouring lines a sliding array spans; by default all.")
          .inGroup("Sliding array");
  private static final Parameter STEP =
      Parameter.count(
              "step",
              1,
              100_000,
              "The number of shots by which a sliding array moves at each step.")
          .orElse(1)
          .labelled("Step in shots")
          .inGroup("Sliding array");
  private static final Parameter MAX_OFFSET =
      Parameter.number(
              "max-offset",
              "m",
              0,
              1e7,
              "Leave out sliding arrays whose centre is farther along the line from the receiver.")
          .labelled("Largest offset")
          .inGroup("Sliding array");
  public static final List<Parameter> PARAMETERS = List.of(INLINE, LINES, STEP, MAX_OFFSET);

  /** A sliding array may lack a shot here and there, but must have this share of them. */
  private static final double FULL = 0.8;

  private static final double MOST_TERMS = 5e7;

  private Windows() {}

  public static List<Window> of(Comparison comparison, Settings settings, Progress progress) {
    if (!settings.has(INLINE) && (settings.has(LINES) || settings.has(MAX_OFFSET))) {
      throw new InputException(
          "lines and max-offset are those of a sliding array; give inline too");
    }
    return settings.has(INLINE)
        ? sliding(comparison, settings)
        : fixed(comparison, settings, progress);
  }

  /** One window for each gather, which leans from the first shot towards the last. */
  public static List<Window> fixed(Comparison comparison, Settings settings, Progress progress) {
    Shots shots = comparison.shots;
    Vec3 centre = centre(shots, shots.extent(), 0, shots.lines());
    double mask = settings.number(Window.MASK);
    List<Window> windows =
        comparison.gathers.stream()
            .map(
                g ->
                    Window.of(
                        comparison, g, g.rows(), centre, shots.end(false), shots.end(true), mask))
            .toList();
    long count = shots.indices().count();
    long incomplete = windows.stream().filter(window -> window.rows().length < count).count();
    if (incomplete > 0 && !comparison.isVirtual()) {
      progress.warn(
          "%s of %s sums lack some of the %s shots, which weigh nothing there."
              .formatted(incomplete, windows.size(), count));
    }
    return windows;
  }

  /** The windows whose receivers lie in a box and are not masked. Throws if there are none. */
  public static List<Window> within(List<Window> windows, Region box) {
    List<Window> inside =
        windows.stream().filter(w -> !w.masked() && box.contains(w.station())).toList();
    if (inside.isEmpty()) {
      throw new InputException("no receiver with data lies in the box and outside the mask");
    }
    return inside;
  }

  /** Throws if the weights of so many terms would not fit in memory. */
  public static void requireFew(double terms, String remedy) {
    if (terms > MOST_TERMS) {
      throw new InputException(
          "the sums would have over %s terms; %s".formatted(Numbers.brief(MOST_TERMS), remedy));
    }
  }

  private static List<Window> sliding(Comparison comparison, Settings settings) {
    Shots shots = comparison.shots;

    int inline = settings.count(INLINE);
    int lines = (int) settings.number(LINES, comparison.isVirtual() ? 1 : shots.lines());
    double reach = settings.number(MAX_OFFSET, Double.POSITIVE_INFINITY);
    double mask = settings.number(Window.MASK);

    // Shots are matched across lines by position, to within half a spacing.
    double half = shots.spacing() > 0 ? shots.spacing() / 2 : 100;
    List<Interval> spans = spans(shots, settings, half);
    var windows = new ArrayList<Window>();
    long terms = 0;
    for (ReceiverGather gather : comparison.gathers) {
      double[] along = Arrays.stream(gather.rows()).mapToDouble(comparison::along).toArray();
      long frequencies =
          Arrays.stream(gather.rows()).map(comparison.survey::frequencyIndex).distinct().count();
      double station = shots.along(gather.receiver().position());
      for (Interval span : spans) {
        if (Math.abs(span.centre() - station) > reach) {
          continue;
        }
        int from = firstAbove(along, span.min() - half);
        int to = firstAbove(along, span.max() + half);
        for (int line = 0; line + lines <= shots.lines(); line++) {
          int[] rows = onLines(comparison, Arrays.stream(gather.rows(), from, to), line, lines);
          if (rows.length > 0 && rows.length >= FULL * inline * lines * frequencies) {
            terms += rows.length;
            Vec3 centre = centre(shots, span, line, lines);
            windows.add(Window.of(comparison, gather, rows, centre, span.min(), span.max(), mask));
          }
        }
      }
      requireFew(terms, "raise step, or lower max-offset");
    }
    if (windows.isEmpty()) {
      throw new InputException(
          "no gather holds a full array of %s shots on each of %s lines; there are %s lines of up to %s shots"
              .formatted(inline, lines, shots.lines(), shots.longestLine().length));
    }
    return windows;
  }

  /**
   * The stretches of the line that the array visits. One that a gap in the shots has made over a
   * quarter too long, beyond the tolerance in metres, is left out.
   */
  private static List<Interval> spans(Shots shots, Settings settings, double tolerance) {
    double[] points = shots.longestLine();
    int inline = settings.count(INLINE);
    return IntStream.iterate(0, i -> i + inline <= points.length, i -> i + settings.count(STEP))
        .mapToObj(i -> new Interval(points[i], points[i + inline - 1]))
        .filter(span -> span.length() <= 1.25 * (inline - 1) * shots.spacing() + tolerance)
        .toList();
  }

  /** Keeps the rows whose shots lie on so many neighbouring lines, from the first one on. */
  private static int[] onLines(Comparison comparison, IntStream rows, int first, int lines) {
    var spanned = new Interval(first, first + lines - 1);
    return rows.filter(row -> spanned.contains(comparison.shots.lineOf(comparison.shot(row))))
        .toArray();
  }

  private static int firstAbove(double[] sorted, double value) {
    int index = Arrays.binarySearch(sorted, value + 1e-3);
    return index < 0 ? -index - 1 : index;
  }

  private static Vec3 centre(Shots shots, Interval span, int firstLine, int lines) {
    Vec3 middle = shots.centreOf(firstLine).plus(shots.centreOf(firstLine + lines - 1)).times(0.5);
    return shots.pointAt(span.centre(), shots.across(middle), middle.z());
  }
}
