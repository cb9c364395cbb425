package org.ohmbeam.inversion.internal.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Linearisation;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.optimise.MappedLinearisation;
import org.ohmbeam.inversion.internal.optimise.RealVectors;
import org.ohmbeam.inversion.internal.optimise.Residuals;
import org.ohmbeam.inversion.internal.provisional.ModelMap;

/**
 * The residuals of a line's data. A receiver's gain and heading can be unknowns too. They are found
 * anew for each earth, so the optimiser never sees them (Golub and Pereyra 1973). Their own sizes,
 * in standard deviations, follow the data's residuals.
 */
final class SectionResiduals implements Residuals {
  private static final String GROUP = "Receivers";
  static final Parameter GAIN =
      Parameter.number(
              "gain-error",
              "",
              0,
              1,
              "The standard deviation of each receiver's gain, as a fraction. Above 0, the gains are inverted too.")
          .orElse(0)
          .inGroup(GROUP);
  static final Parameter HEADING =
      Parameter.number(
              "heading-error",
              "°",
              0,
              90,
              "The standard deviation of each receiver's heading. Above 0, the headings are inverted too.")
          .orElse(0)
          .inGroup(GROUP);

  /** The rounds of Gauss-Newton for one receiver's two unknowns. */
  private static final int ROUNDS = 12;

  /** What must be done to a receiver's modelled data: ln of a factor, and a turn in radians. */
  record Correction(double gain, double turn) {}

  private final ModelMap map;
  private final DataSet observed;
  private final DataForm form;
  private final Sensitivities solver;
  private final double[] deviations;
  private final int[][] byReceiver;

  /** For each row, the modelled row of its sensor turned by 90°; itself if it has none. */
  private final int[] turned;

  private final int modelledRows;

  /**
   * Sets up the comparison.
   *
   * @param survey the rows of the observed data, as they are to be modelled
   * @param solvers gives the derivatives for a survey
   */
  SectionResiduals(
      ModelMap map,
      DataSet observed,
      Survey survey,
      Settings settings,
      Function<Survey, Sensitivities> solvers) {
    this.map = map;
    this.observed = observed;
    form = DataForm.of(settings);
    deviations = new double[] {settings.number(GAIN), Math.toRadians(settings.number(HEADING))};
    byReceiver =
        Survey.group(IntStream.range(0, survey.size()).toArray(), observed.survey()::receiverIndex);
    turned = IntStream.range(0, survey.size()).toArray();
    var all = new Survey.Builder();
    IntStream.range(0, survey.size())
        .forEach(
            row ->
                all.add(
                    survey.frequency(row),
                    survey.source(row),
                    survey.receiver(row),
                    survey.component(row)));
    int rows = survey.size();
    for (int row = 0; row < survey.size() && deviations[1] > 0; row++) {
      Receiver own = survey.receiver(row);
      if (survey.component(row).axis() < 2) {
        all.add(
            survey.frequency(row),
            survey.source(row),
            own.turnedTo(own.azimuth() + 90, own.dip(), own.roll()),
            survey.component(row));
        turned[row] = rows++;
      }
    }
    modelledRows = rows;
    solver = solvers.apply(all.build());
  }

  @Override
  public ModelMap map() {
    return map;
  }

  boolean correctsReceivers() {
    return deviations[0] > 0 || deviations[1] > 0;
  }

  /** The number of residuals that belong to data. */
  int count() {
    return form.parts() * observed.size();
  }

  @Override
  public Linearisation at(double[] unknowns, Progress progress) {
    return fit(unknowns, progress).linearisation();
  }

  Fit fit(double[] unknowns, Progress progress) {
    return new Fit(map.linearise(solver, unknowns, progress));
  }

  /** The comparison for one earth. Nothing is solved until something is asked of it. */
  final class Fit {
    private final Linearisation modelled;
    private final List<Correction> corrections = new ArrayList<>();
    private final DataForm.Part[] parts = new DataForm.Part[count()];

    /**
     * The derivatives of the residuals by the gain and by the turn, each in standard deviations.
     */
    private final double[][] byOwn = new double[2][count()];

    private Fit(Linearisation modelled) {
      this.modelled = modelled;
    }

    /** The correction of each receiver, in the order of the survey. */
    synchronized List<Correction> corrections() {
      for (int receiver = corrections.size(); receiver < byReceiver.length; receiver++) {
        var own = new Correction(0, 0);
        compare(byReceiver[receiver], own);
        for (int round = 0; round < ROUNDS && correctsReceivers(); round++) {
          double[] sizes = sizes(own);
          double[] step = solved(receiver, n -> parts[n].residual(), sizes);
          // A step of at most one standard deviation keeps a poor start from overshooting.
          double length = 1 / Math.max(1, RealVectors.largest(step));
          own =
              new Correction(
                  (sizes[0] - length * step[0]) * deviations[0],
                  (sizes[1] - length * step[1]) * deviations[1]);
          compare(byReceiver[receiver], own);
        }
        corrections.add(own);
      }
      return corrections;
    }

    private double[] sizes(Correction own) {
      return new double[] {
        deviations[0] > 0 ? own.gain / deviations[0] : 0,
        deviations[1] > 0 ? own.turn / deviations[1] : 0
      };
    }

    private void compare(int[] rows, Correction own) {
      for (int row : rows) {
        Complex value = corrected(modelled.values(), row, own);
        Complex byTurn =
            turned[row] == row
                ? Complex.ZERO
                : corrected(
                    modelled.values(), row, new Correction(own.gain, own.turn + Math.PI / 2));
        List<DataForm.Part> found = form.compare(value, observed.value(row), observed.error(row));
        for (int n = 0; n < found.size(); n++) {
          parts[form.parts() * row + n] = found.get(n);
          byOwn[0][form.parts() * row + n] = deviations[0] * found.get(n).slope().times(value).re();
          byOwn[1][form.parts() * row + n] =
              deviations[1] * found.get(n).slope().times(byTurn).re();
        }
      }
    }

    private Complex corrected(double[] values, int row, Correction own) {
      var value = new Complex(values[2 * row], values[2 * row + 1]);
      var across = new Complex(values[2 * turned[row]], values[2 * turned[row] + 1]);
      return (turned[row] == row
              ? value
              : value.times(Math.cos(own.turn)).plus(across.times(Math.sin(own.turn))))
          .times(Math.exp(own.gain));
    }

    /**
     * The two unknowns of a receiver that best explain some residuals of its data and of
     * themselves.
     */
    private double[] solved(int receiver, IntToDoubleFunction ofData, double[] ofOwn) {
      double[] right = ofOwn.clone();
      double gains = 1;
      double turns = 1;
      double mixed = 0;
      for (int n : residualsOf(receiver)) {
        gains += byOwn[0][n] * byOwn[0][n];
        turns += byOwn[1][n] * byOwn[1][n];
        mixed += byOwn[0][n] * byOwn[1][n];
        right[0] += byOwn[0][n] * ofData.applyAsDouble(n);
        right[1] += byOwn[1][n] * ofData.applyAsDouble(n);
      }
      double determinant = gains * turns - mixed * mixed;
      return new double[] {
        (turns * right[0] - mixed * right[1]) / determinant,
        (gains * right[1] - mixed * right[0]) / determinant
      };
    }

    /** Removes from a change of the residuals what the receivers' own unknowns would take up. */
    private double[] projected(double[] change) {
      double[] left = change.clone();
      for (int receiver = 0; receiver < byReceiver.length && correctsReceivers(); receiver++) {
        int own = count() + 2 * receiver;
        double[] taken =
            solved(receiver, n -> change[n], new double[] {change[own], change[own + 1]});
        Arrays.stream(residualsOf(receiver))
            .forEach(n -> left[n] -= byOwn[0][n] * taken[0] + byOwn[1][n] * taken[1]);
        left[own] -= taken[0];
        left[own + 1] -= taken[1];
      }
      return left;
    }

    /** Turns modelled values, or a change of them, into those of the observed rows. */
    DataSet asObserved(double[] values) {
      return DataSet.of(observed.survey(), row -> corrected(values, row, correctionOf(row)));
    }

    private Correction correctionOf(int row) {
      return corrections().get(observed.survey().receiverIndex(row));
    }

    /** The modelled values, before the receivers' corrections, and their derivatives. */
    Linearisation modelled() {
      return modelled;
    }

    Linearisation linearisation() {
      return new MappedLinearisation(modelled, this::residual, this::forward, this::backward);
    }

    private double[] residual() {
      List<Correction> own = corrections();
      return RealVectors.of(
          size(),
          n ->
              n < count()
                  ? parts[n].residual()
                  : sizes(own.get((n - count()) / 2))[(n - count()) % 2]);
    }

    private double[] forward(double[] change) {
      DataSet moved = asObserved(change);
      return projected(
          RealVectors.of(
              size(),
              n -> n < count() ? parts[n].slope().times(moved.value(n / form.parts())).re() : 0));
    }

    private double[] backward(double[] weights) {
      corrections();
      double[] left = projected(weights);
      double[] values = new double[2 * modelledRows];
      for (int n = 0; n < count(); n++) {
        int row = n / form.parts();
        Correction own = correctionOf(row);
        Complex pull = parts[n].slope().conjugate().times(left[n] * Math.exp(own.gain));
        add(values, row, pull.times(turned[row] == row ? 1 : Math.cos(own.turn)));
        add(values, turned[row], pull.times(turned[row] == row ? 0 : Math.sin(own.turn)));
      }
      return values;
    }
  }

  private static void add(double[] values, int row, Complex term) {
    values[2 * row] += term.re();
    values[2 * row + 1] += term.im();
  }

  private int size() {
    return count() + (correctsReceivers() ? 2 * byReceiver.length : 0);
  }

  private int[] residualsOf(int receiver) {
    int[] rows = byReceiver[receiver];
    return IntStream.range(0, form.parts() * rows.length)
        .map(n -> form.parts() * rows[n / form.parts()] + n % form.parts())
        .toArray();
  }
}
