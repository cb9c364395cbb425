package org.ohmbeam.solver.layered.internal;

import java.util.List;
import java.util.function.IntFunction;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.Complex;

/**
 * The Green's functions between one receiver span and one source span, as functions of the
 * horizontal offset. It holds one {@link RadialFunction} for each {@link Transform}, and builds it
 * on first use. Threads may share it.
 */
public final class GreenTable {
  /**
   * The vertical resistivities at the receiver and at the source, in Ω·m. They turn vertical
   * current densities into electric fields.
   */
  final double receiverRho;

  final double sourceRho;
  final double omegaMu;

  /** The factors by which displacement currents change those two resistivities. */
  private final Complex atReceiver;

  private final Complex atSource;

  /**
   * Squared offsets are raised to at least this value, in m². Nearer to the vertical axis the
   * radial functions are constant.
   */
  final double leastSquaredOffset;

  final List<Spectrum> spectra;

  /** The largest vertical distance between the two spans, in metres. */
  final double reach;

  /**
   * This cache needs no lock: a function has only final fields, and it does no harm if two threads
   * build the same one.
   */
  private final @Nullable RadialFunction[] functions =
      new @Nullable RadialFunction[Transform.values().length];

  GreenTable(Background background, Span receiver, Span source) {
    receiverRho = background.resistivity(receiver).vertical();
    sourceRho = background.resistivity(source).vertical();
    omegaMu = background.omegaMu();
    atReceiver = background.conducted(receiver);
    atSource = background.conducted(source);
    double least = Math.max(RadialFunction.NEAREST, 1e-5 * receiver.gapTo(source));
    leastSquaredOffset = least * least;
    spectra = background.spectra(receiver, source, Double.POSITIVE_INFINITY);
    reach = Math.max(receiver.bottom() - source.top(), source.bottom() - receiver.top());
  }

  RadialFunction function(Transform transform) {
    RadialFunction function = functions[transform.ordinal()];
    if (function == null) {
      Complex factor =
          switch (transform) {
            case IE, IE_SLOPE -> atReceiver;
            case UV_SLOPE, IV_SLOPE -> atSource;
            case IV_CURVATURE -> atReceiver.times(atSource);
            default -> Complex.ONE;
          };
      IntFunction<Complex> kernel =
          j ->
              transform
                  .kernel
                  .at(spectra.get(j), HankelFilter.wavenumber(HankelFilter.FIRST + j))
                  .times(factor);
      function = new RadialFunction(transform.order, spectra.size(), kernel, reach);
      functions[transform.ordinal()] = function;
    }
    return function;
  }
}
