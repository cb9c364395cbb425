package org.ohmbeam.inversion.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.internal.provisional.Substrate;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/**
 * A resistive zone. Its excess is (ρv − the median layer's ρv) × thickness, layer by layer.
 *
 * @param depth the centroid of the excess, in metres below the top of the rock
 * @param resistance the sum of the excess, in Ω·m²
 */
public record Resistor(double depth, double resistance) {
  /**
   * Finds the main resistor: the most resistive layer that is a local maximum of ρv, together with
   * its flanks. There is none unless that layer has twice the ρv of the median layer.
   */
  public static Optional<Resistor> in(Substrate rock) {
    double[] rho = rock.vertical();
    double host = RealVectors.median(Arrays.stream(rho));
    return IntStream.range(1, rho.length - 1)
        .filter(n -> rho[n] > 2 * host && rho[n] >= Math.max(rho[n - 1], rho[n + 1]))
        .boxed()
        .max(Comparator.comparingDouble(n -> rho[n]))
        .map(
            peak -> {
              int first = peak;
              while (first > 0 && rho[first - 1] > host && rho[first - 1] <= rho[first]) {
                first--;
              }
              List<Layer> layers = rock.layers(0);
              double resistance = 0;
              double moment = 0;
              for (int n = first;
                  n < rho.length - 1 && (n <= peak || rho[n] > host && rho[n] <= rho[n - 1]);
                  n++) {
                resistance += (rho[n] - host) * rock.thicknesses()[n];
                moment +=
                    (rho[n] - host)
                        * rock.thicknesses()[n]
                        * (layers.get(n).top() + rock.thicknesses()[n] / 2);
              }
              return new Resistor(moment / resistance, resistance);
            });
  }
}
