package org.ohmbeam.core.data;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;

/**
 * A complex value and an error for each row of a survey. The error is the standard deviation of the
 * real part, and equally of the imaginary part. NaN marks a missing value or an unknown error.
 */
public final class DataSet implements Content {
  private final Survey survey;
  private final double[] real;
  private final double[] imag;
  private final double[] error;

  /**
   * Makes a data set with one array element for each row. The arrays are not copied, so the caller
   * must not change them afterwards.
   */
  public DataSet(Survey survey, double[] real, double[] imag, double[] error) {
    if (real.length != survey.size() || imag.length != real.length || error.length != real.length) {
      throw new IllegalArgumentException("A data set needs one value for each row");
    }
    this.survey = survey;
    this.real = real;
    this.imag = imag;
    this.error = error;
  }

  /** Makes a data set whose errors are unknown. The arrays are not copied. */
  public DataSet(Survey survey, double[] real, double[] imag) {
    this(survey, real, imag, unknown(real.length));
  }

  /** Makes a data set from a function that gives the value of each row. Its errors are unknown. */
  public static DataSet of(Survey survey, IntFunction<Complex> values) {
    double[] real = new double[survey.size()];
    double[] imag = new double[survey.size()];
    for (int row = 0; row < real.length; row++) {
      Complex value = values.apply(row);
      real[row] = value.re();
      imag[row] = value.im();
    }
    return new DataSet(survey, real, imag);
  }

  private static double[] unknown(int size) {
    double[] values = new double[size];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  public Survey survey() {
    return survey;
  }

  public int size() {
    return real.length;
  }

  public Complex value(int row) {
    return new Complex(real[row], imag[row]);
  }

  /** The standard deviation of each part of a row's value, in the same unit, or NaN if unknown. */
  public double error(int row) {
    return error[row];
  }

  /** Whether the row has a value. Masked and missing data have none. */
  public boolean hasValue(int row) {
    return Double.isFinite(real[row]) && Double.isFinite(imag[row]);
  }

  /** Whether any row has a value; if none has, the data set only describes a survey. */
  public boolean hasValues() {
    return IntStream.range(0, size()).anyMatch(this::hasValue);
  }

  /** Whether the error of any row is known. */
  public boolean hasErrors() {
    return Arrays.stream(error).anyMatch(e -> !Double.isNaN(e));
  }

  /** The same values with the errors that a function gives for the rows. */
  public DataSet withErrors(IntToDoubleFunction errors) {
    return new DataSet(
        survey, real, imag, IntStream.range(0, size()).mapToDouble(errors).toArray());
  }

  /** Collects rows with their values. */
  public static final class Builder {
    private final Survey.Builder survey = new Survey.Builder();
    private final DoubleStream.Builder real = DoubleStream.builder();
    private final DoubleStream.Builder imag = DoubleStream.builder();
    private final DoubleStream.Builder errors = DoubleStream.builder();

    public Builder add(
        double frequency,
        Source source,
        Receiver receiver,
        Component component,
        Complex value,
        double error) {
      survey.add(frequency, source, receiver, component);
      real.add(value.re());
      imag.add(value.im());
      errors.add(error);
      return this;
    }

    /** Returns the data set. The builder cannot be used afterwards. */
    public DataSet build() {
      return new DataSet(
          survey.build(), real.build().toArray(), imag.build().toArray(), errors.build().toArray());
    }
  }
}
