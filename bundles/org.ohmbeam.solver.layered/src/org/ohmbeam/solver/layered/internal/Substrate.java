package org.ohmbeam.solver.layered.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;

/**
 * Layers of rock down to a half-space.
 *
 * @param thicknesses in metres, of all but the last
 * @param horizontal resistivities in Ω·m
 */
public record Substrate(double[] thicknesses, double[] horizontal, double[] vertical) {
  /** Beyond this many e-folds a layer hides what lies below it. */
  private static final double OPAQUE = 19;

  public int size() {
    return horizontal.length;
  }

  /** The layers, of which the first has this top. */
  public List<Layer> layers(double top) {
    var layers = new ArrayList<Layer>();
    double depth = top;
    for (int n = 0; n < size(); n++) {
      layers.add(new Layer("layer " + (n + 1), depth, new Resistivity(horizontal[n], vertical[n])));
      depth += n < thicknesses.length ? thicknesses[n] : 0;
    }
    return layers;
  }

  /**
   * The impedance seen from above, as in {@link Mode}.
   *
   * @param slopes if not empty, takes the derivatives by ln ρh of each layer, then by ln ρv, then
   *     by ln thickness
   */
  Complex impedance(double omegaMu, double wavenumber, boolean tm, Complex[] slopes) {
    int count = size();
    Complex[] gamma = new Complex[count];
    int last = -1;
    for (double decay = 0; last < count - 1 && decay < OPAQUE; ) {
      last++;
      gamma[last] =
          new Complex(
                  (tm ? vertical[last] / horizontal[last] : 1) * wavenumber * wavenumber,
                  omegaMu / horizontal[last])
              .sqrt();
      decay += last < count - 1 ? gamma[last].re() * thicknesses[last] : 0;
    }
    Arrays.fill(slopes, Complex.ZERO);
    Complex[] passes = new Complex[count];
    Complex load = Complex.ZERO;
    for (int n = last; n >= 0; n--) {
      Complex own = tm ? gamma[n].times(horizontal[n]) : new Complex(0, omegaMu).over(gamma[n]);
      double thickness = n == last ? 0 : thicknesses[n];
      Complex echo = n == last ? Complex.ZERO : gamma[n].times(-2 * thickness).exp();
      Complex tanh = Complex.ONE.minus(echo).over(Complex.ONE.plus(echo));
      Complex below = own.plus(load.times(tanh));
      if (slopes.length > 0) {
        // Z = z (L + z t)/(z + L t), with t = tanh γh and L the load.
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
            byPhase.times(thickness).plus(byOwn.times(own).over(gamma[n]).times(tm ? 1 : -1));
        passes[n] = own.times(own).times(sech);
        slopes[n] =
            tm
                ? byOwn.times(own).minus(byGamma.times(gamma[n]).times(0.5))
                : byGamma.times(new Complex(0, -omegaMu / (2 * horizontal[n]))).over(gamma[n]);
        slopes[count + n] =
            tm
                ? byGamma
                    .times(wavenumber * wavenumber * vertical[n] / (2 * horizontal[n]))
                    .over(gamma[n])
                : Complex.ZERO;
        slopes[2 * count + n] = byPhase.times(gamma[n]).times(thickness);
      }
      load = own.times(load.plus(own.times(tanh))).over(below);
    }
    Complex pass = Complex.ONE;
    for (int n = 0; n <= last && slopes.length > 0; n++) {
      for (int k = n; k < slopes.length; k += count) {
        slopes[k] = slopes[k].times(pass);
      }
      pass = pass.times(passes[n]);
    }
    return load;
  }
}
