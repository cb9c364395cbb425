package org.ohmbeam.solver.layered.internal;

import org.ohmbeam.core.Complex;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Resistivity;

/**
 * The transverse electric (TE) or transverse magnetic (TM) part of the field at one horizontal
 * wavenumber λ. Each part obeys the equations of a transmission line along z, whose voltage U is
 * the horizontal E and whose current I is the horizontal H. A layer is a stretch of that line, with
 * a propagation constant γ in 1/m and an impedance Z in Ω.
 *
 * <p>The recursion through the layers uses impedances and not reflection coefficients R. The sum 1
 * + R would lose every digit at the surface of the ground, where the air can be 1e14 times as
 * resistive as the rock.
 */
final class Mode {
  /**
   * The voltage and current at a receiver: u and i due to a horizontal dipole, and uv and iv due to
   * a vertical one.
   */
  record Response(Complex u, Complex i, Complex uv, Complex iv) {}

  /**
   * What a loaded stretch of line does to a wave.
   *
   * @param impedance U/I at its near end
   * @param transfer U at its far end divided by U at its near end
   */
  private record Stretch(Complex impedance, Complex transfer) {}

  /** The means of U and I over a span, for a wave that enters it with U = 1. */
  private record Profile(Complex u, Complex i) {}

  private final Earth earth;
  private final Complex[] gamma;
  private final Complex[] impedance;

  /** The impedance seen looking down from the bottom of each layer, and looking up from its top. */
  private final Complex[] loadBelow;

  private final Complex[] loadAbove;

  /**
   * Computes γ and Z in every layer, and the loads at the interfaces.
   *
   * <pre>
   * TM: γ² = λ² σh/σv + iωμσh    Z = γ/σh
   * TE: γ² = λ² + iωμσh          Z = iωμ/γ
   * </pre>
   */
  Mode(Earth earth, double omegaMu, double wavenumber, boolean transverseMagnetic) {
    this(earth, new double[earth.layers().size()], omegaMu, wavenumber, transverseMagnetic);
  }

  /**
   * The same with displacement currents, for which σ becomes σ + iωε. In the air γ keeps the plain
   * σ, since the filter cannot transform an undamped wave.
   *
   * @param omegaEpsilon ωε of each layer, in S/m
   */
  Mode(
      Earth earth,
      double[] omegaEpsilon,
      double omegaMu,
      double wavenumber,
      boolean transverseMagnetic) {
    this.earth = earth;
    int count = earth.layers().size();
    gamma = new Complex[count];
    impedance = new Complex[count];
    for (int n = 0; n < count; n++) {
      Resistivity rho = earth.layers().get(n).resistivity();
      var horizontal = new Complex(1 / rho.horizontal(), omegaEpsilon[n]);
      Complex stretch =
          transverseMagnetic && rho.vertical() != rho.horizontal()
              ? horizontal.over(new Complex(1 / rho.vertical(), omegaEpsilon[n]))
              : Complex.ONE;
      double wave = earth.layers().get(n).isAir() ? 0 : omegaMu * omegaEpsilon[n];
      gamma[n] =
          stretch
              .times(wavenumber * wavenumber)
              .plus(new Complex(-wave, omegaMu / rho.horizontal()))
              .sqrt();
      impedance[n] =
          transverseMagnetic ? gamma[n].over(horizontal) : new Complex(0, omegaMu).over(gamma[n]);
    }
    loadBelow = impedance.clone();
    loadAbove = impedance.clone();
    for (int n = count - 2; n >= 0; n--) {
      loadBelow[n] = lookingDown(n + 1, top(n + 1));
    }
    for (int n = 1; n < count; n++) {
      loadAbove[n] = lookingUp(n - 1, top(n));
    }
  }

  /**
   * The response at a receiver span to unit dipoles in a source span. The two spans must be
   * identical, or must not overlap.
   */
  Response between(Span receiver, Span source) {
    if (receiver.top() == source.top() && receiver.bottom() == source.bottom()) {
      return source.thickness() == 0 ? atOneDepth(source.top()) : inOneSheet(receiver, source);
    }
    boolean downwards = receiver.top() >= source.bottom();
    Span upper = downwards ? source : receiver;
    Span lower = downwards ? receiver : source;
    int upperLayer = earth.layerIndexAt(upper.centre());
    int lowerLayer = earth.layerIndexAt(lower.centre());
    Complex above = lookingUp(upperLayer, upper.top());
    Complex below = lookingDown(lowerLayer, lower.bottom());
    Profile rising = profile(upperLayer, upper, above, -1);
    Profile sinking = profile(lowerLayer, lower, below, 1);

    // The coupling is U at the top of the lower span, due to a horizontal dipole at the bottom of
    // the upper one.
    above = stretch(upperLayer, upper.thickness(), above).impedance();
    below = stretch(lowerLayer, lower.thickness(), below).impedance();
    Complex coupling = Complex.ONE;
    double z = lower.top();
    for (int n = lowerLayer; n >= upperLayer; n--) {
      double next = n == upperLayer ? upper.bottom() : top(n);
      Stretch stretch = stretch(n, z - next, below);
      below = stretch.impedance();
      coupling = coupling.times(stretch.transfer());
      z = next;
    }
    coupling = coupling.times(above).times(below).over(above.plus(below));

    // By reciprocity, a horizontal dipole excites the line in proportion to the profile's U, and a
    // vertical dipole in proportion to its -I.
    Profile at = downwards ? sinking : rising;
    Profile from = downwards ? rising : sinking;
    Complex horizontal = coupling.times(from.u());
    Complex vertical = coupling.times(from.i()).negate();
    return new Response(
        horizontal.times(at.u()),
        horizontal.times(at.i()),
        vertical.times(at.u()),
        vertical.times(at.i()));
  }

  /**
   * The response when source and receiver are at the same depth. There I, and the vertical dipole's
   * U, jump by a constant. A constant transforms to zero at any offset but zero, so either side of
   * the jump may be taken. The sides chosen here stay small when the layer above is air.
   */
  private Response atOneDepth(double z) {
    int layer = earth.layerIndexAt(z);
    Complex above = lookingUp(layer, z);
    Complex below = lookingDown(layer, z);
    Complex series = Complex.ONE.over(above.plus(below));
    Complex share = below.times(series);
    return new Response(above.times(share), share.negate(), share, series);
  }

  /**
   * The response of a sheet to its own dipoles: the direct wave, and all echoes from above and
   * below.
   */
  private Response inOneSheet(Span test, Span source) {
    int n = earth.layerIndexAt(source.centre());
    DepthMeans means = DepthMeans.of(gamma[n].times(source.thickness()));
    Complex up = reflection(n, lookingUp(n, source.top()));
    Complex down = reflection(n, lookingDown(n, source.bottom()));
    Complex x = means.decay();
    Complex echoes =
        means
            .entering(test.degree())
            .times(means.entering(source.degree()))
            .over(Complex.ONE.minus(up.times(down).times(x).times(x)));
    Complex twice = up.times(down).times(x);
    Complex direct = means.direct(test.degree(), source.degree());
    // The down- and up-going waves that follow from a unit wave sent down, and one sent up.
    Complex downFromDown = echoes.times(twice).times(source.parity()).plus(direct);
    Complex downFromUp = echoes.times(up);
    Complex upFromDown = echoes.times(down).times(source.parity() * test.parity());
    Complex upFromUp = downFromDown.times(source.parity() * test.parity());
    // A horizontal dipole sends Z/2 both ways; a vertical one sends 1/2 down and -1/2 up.
    Complex downH = downFromDown.plus(downFromUp).times(0.5);
    Complex upH = upFromDown.plus(upFromUp).times(0.5);
    Complex downV = downFromDown.minus(downFromUp).times(0.5);
    Complex upV = upFromDown.minus(upFromUp).times(0.5);
    return new Response(
        downH.plus(upH).times(impedance[n]),
        downH.minus(upH),
        downV.plus(upV),
        downV.minus(upV).over(impedance[n]));
  }

  /**
   * The profile of a wave that travels through the span towards a load, down for direction 1 and up
   * for -1. It includes the wave that the load reflects.
   */
  private Profile profile(int layer, Span span, Complex load, int direction) {
    if (span.thickness() == 0) {
      return new Profile(Complex.ONE, new Complex(direction, 0).over(load));
    }
    DepthMeans means = DepthMeans.of(gamma[layer].times(span.thickness()));
    Complex echo = reflection(layer, load).times(means.decay());
    Complex wave =
        means
            .entering(span.degree())
            .times(direction > 0 ? 1 : span.parity())
            .over(Complex.ONE.plus(echo.times(means.decay())));
    Complex back = wave.times(echo).times(span.parity());
    return new Profile(wave.plus(back), wave.minus(back).times(direction).over(impedance[layer]));
  }

  private Complex reflection(int layer, Complex load) {
    return load.minus(impedance[layer]).over(load.plus(impedance[layer]));
  }

  /** The impedance of everything below the depth z, which lies in this layer, in Ω. */
  Complex lookingDown(int layer, double z) {
    return layer == gamma.length - 1
        ? impedance[layer]
        : stretch(layer, top(layer + 1) - z, loadBelow[layer]).impedance();
  }

  /** The impedance of everything above the depth z, which lies in this layer, in Ω. */
  Complex lookingUp(int layer, double z) {
    return layer == 0 ? impedance[0] : stretch(layer, z - top(layer), loadAbove[layer]).impedance();
  }

  private Stretch stretch(int layer, double length, Complex load) {
    if (length == 0) {
      return new Stretch(load, Complex.ONE);
    }
    Complex v = gamma[layer].times(length);
    Complex x = v.negate().exp();
    // These are 2x cosh v and 2x sinh v, which cannot overflow. For small v, 1 - x² would cancel,
    // so the series of sinh is used.
    Complex cosh = Complex.ONE.plus(x.times(x));
    Complex sinh =
        v.abs2() < 1e-7
            ? v.plus(v.times(v).times(v).times(1.0 / 6)).times(x).times(2)
            : Complex.ONE.minus(x.times(x));
    Complex own = impedance[layer];
    Complex voltage = load.times(cosh).plus(own.times(sinh));
    Complex current = own.times(cosh).plus(load.times(sinh));
    return new Stretch(own.times(voltage).over(current), x.times(load).times(2).over(voltage));
  }

  private double top(int layer) {
    return earth.layers().get(layer).top();
  }
}
