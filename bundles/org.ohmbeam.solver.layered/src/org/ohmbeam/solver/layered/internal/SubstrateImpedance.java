package org.ohmbeam.solver.layered.internal;

import java.util.Arrays;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.internal.provisional.Substrate;

/**
 * The impedance of a {@link Substrate} as seen from above, for one wavenumber and one mode. It is
 * defined as in {@link Mode}, and found by the usual recursion from the deepest layer upwards.
 */
final class SubstrateImpedance {
  /** Once a field has decayed by this many e-folds, the layers below no longer matter. */
  private static final double OPAQUE = 19;

  private final Substrate rock;
  private final double omegaMu;
  private final double wavenumber;
  private final boolean tm;

  /** The vertical wavenumber γ of each layer, down to the last one that matters. */
  private final Complex[] gamma;

  private final int last;

  SubstrateImpedance(Substrate rock, double omegaMu, double wavenumber, boolean tm) {
    this.rock = rock;
    this.omegaMu = omegaMu;
    this.wavenumber = wavenumber;
    this.tm = tm;
    int count = rock.size();
    gamma = new Complex[count];
    int n = -1;
    for (double decay = 0; n < count - 1 && decay < OPAQUE; ) {
      n++;
      double rho = rock.horizontal()[n];
      gamma[n] =
          new Complex((tm ? rock.vertical()[n] / rho : 1) * wavenumber * wavenumber, omegaMu / rho)
              .sqrt();
      decay += n < count - 1 ? gamma[n].re() * rock.thicknesses()[n] : 0;
    }
    last = n;
  }

  /**
   * Returns the impedance.
   *
   * @param slopes unless it is empty, it receives the derivatives with respect to ln ρh of each
   *     layer, then ln ρv, and then ln thickness
   */
  Complex value(Complex[] slopes) {
    Arrays.fill(slopes, Complex.ZERO);
    Complex[] passes = new Complex[rock.size()];
    Complex load = Complex.ZERO;
    for (int n = last; n >= 0; n--) {
      Complex own =
          tm ? gamma[n].times(rock.horizontal()[n]) : new Complex(0, omegaMu).over(gamma[n]);
      Complex echo = n == last ? Complex.ZERO : gamma[n].times(-2 * thickness(n)).exp();
      Complex tanh = Complex.ONE.minus(echo).over(Complex.ONE.plus(echo));
      Complex below = own.plus(load.times(tanh));
      if (slopes.length > 0) {
        passes[n] = differentiate(n, own, load, tanh, slopes);
      }
      load = own.times(load.plus(own.times(tanh))).over(below);
    }
    // The chain rule carries the derivatives at the top of each layer up through those above it.
    Complex pass = Complex.ONE;
    for (int n = 0; n <= last && slopes.length > 0; n++) {
      for (int k = n; k < slopes.length; k += rock.size()) {
        slopes[k] = slopes[k].times(pass);
      }
      pass = pass.times(passes[n]);
    }
    return load;
  }

  /**
   * Differentiates the impedance at the top of layer n, Z = z (L + z t)/(z + L t). Here z is the
   * layer's own impedance, L is the load below it, and t = tanh γh. Stores the derivatives with
   * respect to the layer's properties, and returns ∂Z/∂L.
   */
  private Complex differentiate(int n, Complex own, Complex load, Complex tanh, Complex[] slopes) {
    double rho = rock.horizontal()[n];
    Complex below = own.plus(load.times(tanh));
    Complex common = Complex.ONE.over(below.times(below));
    Complex sech = Complex.ONE.minus(tanh.times(tanh)).times(common);
    Complex byOwn =
        load.times(load)
            .plus(own.times(own))
            .plus(own.times(load).times(tanh).times(2))
            .times(tanh)
            .times(common);
    Complex byPhase = own.times(own.times(own).minus(load.times(load))).times(sech);
    Complex byGamma =
        byPhase.times(thickness(n)).plus(byOwn.times(own).over(gamma[n]).times(tm ? 1 : -1));
    slopes[n] =
        tm
            ? byOwn.times(own).minus(byGamma.times(gamma[n]).times(0.5))
            : byGamma.times(new Complex(0, -omegaMu / (2 * rho))).over(gamma[n]);
    slopes[rock.size() + n] =
        tm
            ? byGamma.times(wavenumber * wavenumber * rock.vertical()[n] / (2 * rho)).over(gamma[n])
            : Complex.ZERO;
    slopes[2 * rock.size() + n] = byPhase.times(gamma[n]).times(thickness(n));
    return own.times(own).times(sech);
  }

  /** The last layer that matters counts as a half-space, whose thickness plays no part. */
  private double thickness(int n) {
    return n == last ? 0 : rock.thicknesses()[n];
  }
}
