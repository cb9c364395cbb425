package org.ohmbeam.solver.layered.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.provisional.Substrate;
import org.ohmbeam.core.internal.provisional.Ties;
import org.ohmbeam.core.spi.Settings;

/**
 * Models one survey quickly over many substrates, while the layers above the substrate stay the
 * same. Threads may share it.
 *
 * <p>The substrate acts on the stations only through its impedance Z. Each datum is therefore d₀ +
 * Σ a R, summed over wavenumbers and modes, with R = (Z − Z₀)(Z₀ + Z↑)/(Z + Z↑). Here Z₀ and d₀ are
 * the impedance and the datum of a reference half-space, and Z↑ is the impedance seen upwards from
 * the top of the substrate. The factors a do not depend on the substrate. They are found once, by
 * comparison with a second half-space.
 */
final class Sounding {
  private static final int WAVENUMBERS = HankelFilter.LAST - HankelFilter.FIRST + 1;
  private static final Complex[] NONE = {};

  private final Survey survey;
  private final DataSet plain;
  private final List<Channel> channels;

  /** No station may lie below the top of the substrate. */
  Sounding(ModelSpace.Layers space, Survey survey, Settings settings, Progress progress) {
    this.survey = survey;
    double depth = space.top();
    double typical = space.rock().horizontal()[0];
    Earth first = overHalfSpace(space, typical);
    Earth second = overHalfSpace(space, typical * 3);
    plain = new LayeredSolver().solve(first, survey, settings, progress.part(0, 0.3)).data();
    int[][] rows = survey.rowsByFrequency();
    channels =
        Parallel.map(
            rows.length,
            progress.part(0.3, 1),
            "Layered earth",
            f -> new Channel(first, second, depth, rows[f]));
  }

  /** The value of each row, with real and imaginary parts in turn. */
  double[] values(Substrate substrate) {
    double[] values = new double[2 * survey.size()];
    Parallel.forEach(
        channels.size(), Progress.NONE, "", f -> channels.get(f).values(substrate, values));
    return values;
  }

  /**
   * The Jacobian of the values, by rows, with a column for each unknown.
   *
   * @param ties of the entries of a model of {@link ModelSpace.Layers}
   */
  double[][] derivatives(Substrate substrate, Ties ties) {
    double[][] slopes = new double[2 * survey.size()][0];
    Parallel.forEach(
        channels.size(),
        Progress.NONE,
        "",
        f -> channels.get(f).derivatives(substrate, ties, slopes));
    return slopes;
  }

  private static Earth overHalfSpace(ModelSpace.Layers space, double resistivity) {
    double[] rho = {resistivity};
    return new Substrate(new double[0], rho, rho).below(space.above(), space.top());
  }

  /**
   * The factors a of the rows that share one geometry.
   *
   * @param first the first term whose factor is not zero
   * @param values the factors from that term on, with real and imaginary parts in turn
   */
  private record Factors(int first, double[] values, List<Integer> rows) {}

  /** The rows of one frequency. Each wavenumber has two terms: the TM mode, then the TE mode. */
  private final class Channel {
    private final double omegaMu;
    private final Complex[] upward = new Complex[2 * WAVENUMBERS];
    private final Complex[] reference = new Complex[2 * WAVENUMBERS];
    private final List<Factors> factors;
    private final int first;
    private final int end;

    Channel(Earth one, Earth other, double depth, int[] rows) {
      var plainLayers = new Background(one, survey.frequency(rows[0]));
      var otherLayers = new Background(other, survey.frequency(rows[0]));
      omegaMu = plainLayers.omegaMu();
      Complex[] scales = prepareTerms(one, other, depth);
      Map<List<Object>, Complex[]> kernels = new HashMap<>();
      Map<List<Object>, Factors> known = new LinkedHashMap<>();
      for (int row : rows) {
        Source source = survey.source(row);
        Vec3 at = survey.receiver(row).position();
        known
            .computeIfAbsent(
                List.of(
                    at.minus(source.centre()),
                    at.z(),
                    source.direction(),
                    source.length(),
                    survey.receiver(row).axis(survey.component(row)),
                    survey.component(row).isMagnetic()),
                key ->
                    factors(
                        row,
                        plainLayers,
                        (z, transform) ->
                            kernels.computeIfAbsent(
                                List.of(at.z(), z, transform),
                                k ->
                                    kernel(
                                        plainLayers.table(Span.point(at.z()), Span.point(z)),
                                        otherLayers.table(Span.point(at.z()), Span.point(z)),
                                        transform,
                                        scales))))
            .rows()
            .add(row);
      }
      factors = List.copyOf(known.values());
      first = factors.stream().mapToInt(Factors::first).min().orElseThrow();
      end = factors.stream().mapToInt(f -> f.first() + f.values().length / 2).max().orElseThrow();
    }

    /**
     * Fills in the impedances of each term, and returns the reciprocal of the reflection that the
     * other earth causes in it.
     */
    private Complex[] prepareTerms(Earth one, Earth other, double depth) {
      Complex[] scales = new Complex[upward.length];
      for (int term = 0; term < upward.length; term++) {
        var mode = new Mode(one, omegaMu, wavenumber(term), term % 2 == 0);
        upward[term] = mode.lookingUp(one.layers().size() - 2, depth);
        reference[term] = mode.lookingDown(one.layers().size() - 1, depth);
        Complex changed =
            new Mode(other, omegaMu, wavenumber(term), term % 2 == 0)
                .lookingDown(one.layers().size() - 1, depth);
        // If the two half-spaces have the same impedance to round-off, this term cannot tell any
        // substrates apart, and is dropped.
        scales[term] =
            changed.minus(reference[term]).abs() < 1e-11 * changed.abs()
                ? Complex.ZERO
                : Complex.ONE.over(reflection(term, changed));
      }
      return scales;
    }

    void values(Substrate substrate, double[] values) {
      double[] terms = new double[2 * end];
      for (int term = first; term < end; term++) {
        Complex value = reflection(term, impedance(substrate, term, NONE));
        terms[2 * term] = value.re();
        terms[2 * term + 1] = value.im();
      }
      for (Factors own : factors) {
        double[] a = own.values();
        double re = 0;
        double im = 0;
        for (int n = 0, t = 2 * own.first(); n < a.length; n += 2, t += 2) {
          re += a[n] * terms[t] - a[n + 1] * terms[t + 1];
          im += a[n] * terms[t + 1] + a[n + 1] * terms[t];
        }
        for (int row : own.rows()) {
          values[2 * row] = plain.value(row).re() + re;
          values[2 * row + 1] = plain.value(row).im() + im;
        }
      }
    }

    void derivatives(Substrate substrate, Ties ties, double[][] out) {
      int[] unknowns = ties.unknownOf();
      int count = ties.unknowns();
      double[][] re = new double[end][count];
      double[][] im = new double[end][count];
      Complex[] slopes = new Complex[3 * substrate.size()];
      for (int term = first; term < end; term++) {
        Complex ratio =
            reference[term]
                .plus(upward[term])
                .over(impedance(substrate, term, slopes).plus(upward[term]));
        for (int k = 0; k < unknowns.length; k++) {
          if (unknowns[k] != Ties.FIXED) {
            Complex slope = slopes[k].times(ratio).times(ratio);
            re[term][unknowns[k]] += slope.re();
            im[term][unknowns[k]] += slope.im();
          }
        }
      }
      for (Factors own : factors) {
        double[] a = own.values();
        double[] real = new double[count];
        double[] imag = new double[count];
        for (int n = 0, term = own.first(); n < a.length; n += 2, term++) {
          add(real, a[n], re[term], -a[n + 1], im[term]);
          add(imag, a[n], im[term], a[n + 1], re[term]);
        }
        for (int row : own.rows()) {
          out[2 * row] = real;
          out[2 * row + 1] = imag;
        }
      }
    }

    private Complex impedance(Substrate substrate, int term, Complex[] slopes) {
      return new SubstrateImpedance(substrate, omegaMu, wavenumber(term), term % 2 == 0)
          .value(slopes);
    }

    /** The quantity R of the class comment. */
    private Complex reflection(int term, Complex impedance) {
      return impedance
          .minus(reference[term])
          .times(reference[term].plus(upward[term]))
          .over(impedance.plus(upward[term]));
    }

    private Factors factors(
        int row, Background layers, BiFunction<Double, Transform, Complex[]> kernels) {
      Vec3 at = survey.receiver(row).position();
      var wire = new Wire(survey.source(row), layers);
      var tensor =
          new GreenTensor(
              survey.component(row).isMagnetic(),
              survey.receiver(row).axis(survey.component(row)),
              wire.direction());
      double[] sums = new double[4 * WAVENUMBERS];
      wire.split(
          point -> at.minus(point).norm(),
          1e-8,
          (point, share) -> {
            GreenTable table = layers.table(Span.point(at.z()), Span.point(point.z()));
            tensor.expand(
                table,
                at.x() - point.x(),
                at.y() - point.y(),
                (transform, factor, weights) -> {
                  Complex[] kernel = kernels.apply(point.z(), transform);
                  for (int term = 0; term < kernel.length; term++) {
                    Complex value = kernel[term].times(factor).times(share * weights[term / 2]);
                    sums[2 * term] += value.re();
                    sums[2 * term + 1] += value.im();
                  }
                });
          });
      IntSummaryStatistics used =
          IntStream.range(0, sums.length)
              .filter(n -> sums[n] != 0)
              .map(n -> n / 2)
              .summaryStatistics();
      return used.getCount() == 0
          ? new Factors(WAVENUMBERS, new double[0], new ArrayList<>())
          : new Factors(
              used.getMin(),
              Arrays.copyOfRange(sums, 2 * used.getMin(), 2 * used.getMax() + 2),
              new ArrayList<>());
    }
  }

  /** For each term, how much the kernel of a Hankel transform changes per unit of R. */
  private static Complex[] kernel(
      GreenTable one, GreenTable other, Transform transform, Complex[] scales) {
    Complex zero = Complex.ZERO;
    Complex[] kernel = new Complex[2 * Math.min(one.spectra.size(), other.spectra.size())];
    Arrays.setAll(
        kernel,
        term -> {
          Spectrum s = other.spectra.get(term / 2).plus(-1, one.spectra.get(term / 2));
          Spectrum mode =
              term % 2 == 0
                  ? new Spectrum(s.ue(), zero, s.ie(), zero, s.uv(), s.iv())
                  : new Spectrum(zero, s.uh(), zero, s.ih(), zero, zero);
          return transform
              .kernel
              .at(mode, wavenumber(term))
              .times(scales[term])
              .times(wavenumber(term) / (2 * Math.PI));
        });
    return kernel;
  }

  private static double wavenumber(int term) {
    return HankelFilter.wavenumber(HankelFilter.FIRST + term / 2);
  }

  private static void add(double[] sum, double a, double[] x, double b, double[] y) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a * x[i] + b * y[i];
    }
  }
}
