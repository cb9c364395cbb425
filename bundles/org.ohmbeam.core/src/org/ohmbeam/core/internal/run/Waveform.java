package org.ohmbeam.core.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;

/**
 * The current of a transmitter, which is straight between its points. Two points at one time make a
 * step. Before the first and after the last it keeps its value, unless it repeats.
 *
 * @param times in seconds, in rising order
 * @param currents as multiples of the current that the fields are divided by
 */
public record Waveform(double[] times, double[] currents) {
  /** The help of a setting that takes one. */
  public static final String SYNTAX =
      "Give pairs of time in seconds and current, as in '0 1; 0.001 0'. The command line also takes a file of them.";

  /**
   * Throws {@link InputException} unless the text has two pairs or more, at times that never fall.
   * Lines without a number at their start are titles.
   */
  public static Waveform parse(String text) {
    double[] numbers =
        text.lines()
            .filter(line -> line.matches("[\\s\\h\uFEFF(]*[-+−.\\d].*"))
            .flatMap(line -> Stream.of(line.split("[\\s\\h,;()\uFEFF]+")))
            .filter(word -> !word.isEmpty())
            .mapToDouble(Numbers::parse)
            .toArray();
    if (numbers.length < 4 || numbers.length % 2 == 1) {
      throw new InputException("this is neither a file nor a waveform. " + SYNTAX);
    }
    IntFunction<double[]> column =
        first ->
            IntStream.range(0, numbers.length / 2)
                .mapToDouble(n -> numbers[2 * n + first])
                .toArray();
    double[] times = column.apply(0);
    for (int n = 1; n < times.length; n++) {
      if (times[n] < times[n - 1]) {
        throw new InputException(
            "the times must not fall, but %s follows %s"
                .formatted(Numbers.brief(times[n]), Numbers.brief(times[n - 1])));
      }
    }
    return new Waveform(times, column.apply(1));
  }

  /** From the first point to the last, in seconds. It is the period of a waveform that repeats. */
  public double duration() {
    return times[times.length - 1] - times[0];
  }

  /**
   * The complex amplitude (2/T) ∫ I exp(-iωt) dt of a harmonic of the repeated waveform. A square
   * wave of ±1 has 4/π at its first. Throws {@link InputException} if the waveform sends next to
   * nothing at this frequency.
   */
  public Complex harmonic(double frequency) {
    double number = frequency * duration();
    double omega = 2 * Math.PI * Math.rint(number) / duration();
    Complex sum = Complex.ZERO;
    // By parts, each change ΔI of the current adds ΔI sinc(ωΔt/2) exp(-iωt)/iω. The last closes the
    // period.
    for (int n = 0; n < times.length; n++) {
      int next = (n + 1) % times.length;
      double half = next == 0 ? 0 : omega * (times[next] - times[n]) / 2;
      sum =
          sum.plus(
              Complex.polar(
                  (currents[next] - currents[n]) * (half == 0 ? 1 : Math.sin(half) / half),
                  -omega * times[n] - half));
    }
    Complex amplitude = sum.over(new Complex(0, omega * duration() / 2));
    if (Math.abs(number - Math.rint(number)) > 1e-3 * number
        || !(amplitude.abs() > 1e-6 * Arrays.stream(currents).map(Math::abs).max().orElseThrow())) {
      throw new InputException(
          "the waveform, whose period is %s s, sends nothing at %s Hz"
              .formatted(Numbers.brief(duration()), Numbers.brief(frequency)));
    }
    return amplitude;
  }

  /**
   * The data with each row multiplied by a power of its frequency's harmonic: 1 gives what is
   * recorded, and -1 undoes that.
   */
  public DataSet applied(DataSet data, int power) {
    Survey survey = data.survey();
    List<Complex> factors =
        survey.frequencies().stream()
            .map(this::harmonic)
            .map(own -> power > 0 ? own : Complex.ONE.over(own))
            .toList();
    return DataSet.of(survey, row -> data.value(row).times(factors.get(survey.frequencyIndex(row))))
        .withErrors(row -> data.error(row) * factors.get(survey.frequencyIndex(row)).abs());
  }
}
