package org.ohmbeam.core;

/** A complex number. Inner loops and bulk data use arrays of real and imaginary parts instead. */
public record Complex(double re, double im) {
  public static final Complex ZERO = new Complex(0, 0);
  public static final Complex ONE = new Complex(1, 0);
  public static final Complex NAN = new Complex(Double.NaN, Double.NaN);

  /** The complex number with this modulus and this phase in radians. */
  public static Complex polar(double modulus, double phase) {
    return new Complex(modulus * Math.cos(phase), modulus * Math.sin(phase));
  }

  public Complex plus(Complex z) {
    return new Complex(re + z.re, im + z.im);
  }

  public Complex minus(Complex z) {
    return new Complex(re - z.re, im - z.im);
  }

  public Complex times(Complex z) {
    return new Complex(re * z.re - im * z.im, re * z.im + im * z.re);
  }

  public Complex times(double a) {
    return new Complex(a * re, a * im);
  }

  /** This number divided by z. */
  public Complex over(Complex z) {
    double scale = 1 / z.abs2();
    return new Complex((re * z.re + im * z.im) * scale, (im * z.re - re * z.im) * scale);
  }

  public Complex negate() {
    return new Complex(-re, -im);
  }

  public Complex conjugate() {
    return new Complex(re, -im);
  }

  public Complex exp() {
    return polar(Math.exp(re), im);
  }

  /** The principal square root, whose real part is not negative. */
  public Complex sqrt() {
    double large = Math.sqrt((abs() + Math.abs(re)) / 2);
    double small = large == 0 ? 0 : Math.abs(im) / (2 * large);
    return new Complex(re >= 0 ? large : small, Math.copySign(re >= 0 ? small : large, im));
  }

  public double abs() {
    return Math.sqrt(abs2());
  }

  /** The squared modulus. */
  public double abs2() {
    return re * re + im * im;
  }

  /** The phase in radians, from -π to π. */
  public double arg() {
    return Math.atan2(im, re);
  }

  public boolean isFinite() {
    return Double.isFinite(re) && Double.isFinite(im);
  }
}
