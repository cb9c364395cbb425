package org.ohmbeam.solver.layered.internal;

import java.util.List;
import java.util.function.IntFunction;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.Complex;

/** The radial functions between two spans, each built when first used. Threads may share it. */
public final class GreenTable {
  /** Vertical resistivities at the two ends, which turn vertical currents into fields. */
  final double receiverRho;

  final double sourceRho;
  final double omegaMu;

  /** Nearer to the axis than this, squared, the radial functions are constant. */
  final double leastSquaredOffset;

  final List<Spectrum> spectra;
  final double reach;

  /** Filled without a lock: a function has only final fields, and a twin does no harm. */
  private final @Nullable RadialFunction[] functions =
      new @Nullable RadialFunction[Transform.values().length];

  GreenTable(Background background, Span receiver, Span source) {
    receiverRho = background.resistivity(receiver).vertical();
    sourceRho = background.resistivity(source).vertical();
    omegaMu = background.omegaMu();
    double least = Math.max(RadialFunction.NEAREST, 1e-5 * receiver.gapTo(source));
    leastSquaredOffset = least * least;
    spectra = background.spectra(receiver, source, Double.POSITIVE_INFINITY);
    reach = Math.max(receiver.bottom() - source.top(), source.bottom() - receiver.top());
  }

  RadialFunction function(Transform transform) {
    RadialFunction function = functions[transform.ordinal()];
    if (function == null) {
      IntFunction<Complex> kernel =
          j -> transform.kernel.at(spectra.get(j), HankelFilter.wavenumber(HankelFilter.FIRST + j));
      function = new RadialFunction(transform.order, spectra.size(), kernel, reach);
      functions[transform.ordinal()] = function;
    }
    return function;
  }
}
