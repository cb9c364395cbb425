package org.ohmbeam.solver.layered.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.internal.run.Displacement;

/**
 * The level layers of an earth at one frequency. It solves the TE and TM modes once, at every
 * wavenumber of the Hankel filter, and caches a {@link GreenTable} for each pair of depths that is
 * asked for. Threads may share it.
 */
public final class Background {
  /**
   * The cache is emptied when it holds this many tables, since each takes up to half a megabyte.
   */
  private static final int MOST_TABLES = 512;

  private record Modes(Mode tm, Mode te) {}

  private record Ends(Span receiver, Span source) {}

  private final Earth earth;
  private final double frequency;

  /** ωε of each layer, in S/m. */
  private final double[] omegaEpsilon;

  private final double leastSkinDepth;
  private final double leastAnisotropy;
  private final List<Modes> modes = new ArrayList<>();
  private final Map<Ends, GreenTable> tables = new ConcurrentHashMap<>();

  /**
   * Prepares the layers of a model at a frequency in Hz. Bodies and relief are ignored, and
   * neighbouring layers of equal resistivity are merged.
   */
  public Background(Earth model, double frequency) {
    this(model, frequency, new double[model.layers().size()]);
  }

  /** The same with displacement currents, from the relative permittivity of each layer. */
  Background(Earth model, double frequency, double[] permittivities) {
    List<Layer> layers = model.layers();
    int[] distinct =
        IntStream.range(0, layers.size())
            .filter(
                n ->
                    n == 0
                        || !layers.get(n).resistivity().equals(layers.get(n - 1).resistivity())
                        || permittivities[n] != permittivities[n - 1])
            .toArray();
    earth = new Earth(Arrays.stream(distinct).mapToObj(layers::get).toList(), List.of());
    this.frequency = frequency;
    omegaEpsilon =
        Arrays.stream(distinct)
            .mapToDouble(n -> 2 * Math.PI * frequency * Displacement.VACUUM * permittivities[n])
            .toArray();
    leastSkinDepth =
        IntStream.range(0, distinct.length)
            .mapToDouble(
                n ->
                    Physics.skinDepth(
                        1
                            / (1 / layers.get(distinct[n]).resistivity().horizontal()
                                + omegaEpsilon[n]),
                        frequency))
            .min()
            .orElseThrow();
    leastAnisotropy =
        layers.stream()
            .map(Layer::resistivity)
            .mapToDouble(rho -> Math.sqrt(rho.vertical() / rho.horizontal()))
            .reduce(1, Math::min);
    for (int j = HankelFilter.FIRST; j <= HankelFilter.LAST; j++) {
      double wavenumber = HankelFilter.wavenumber(j);
      modes.add(
          new Modes(
              new Mode(earth, omegaEpsilon, omegaMu(), wavenumber, true),
              new Mode(earth, omegaEpsilon, omegaMu(), wavenumber, false)));
    }
  }

  /** σv/(σv + iωε): the share of a vertical current at this depth that is conducted. */
  Complex conducted(Span span) {
    return Complex.ONE.over(
        new Complex(
            1, omegaEpsilon[earth.layerIndexAt(span.centre())] * resistivity(span).vertical()));
  }

  /** The shortest skin depth of any layer, in metres. */
  public double leastSkinDepth() {
    return leastSkinDepth;
  }

  public Resistivity resistivity(Span span) {
    return earth.layerAt(span.centre()).resistivity();
  }

  /** The table of the fields at the receiver's depths that are due to dipoles at the source's. */
  public GreenTable table(Span receiver, Span source) {
    var ends = new Ends(receiver, source);
    GreenTable known = tables.get(ends);
    if (known != null) {
      return known;
    }
    if (tables.size() >= MOST_TABLES) {
      tables.clear();
    }
    return tables.computeIfAbsent(ends, e -> new GreenTable(this, receiver, source));
  }

  /**
   * The Green's function between two spans at the filter's wavenumbers, from the lowest upwards.
   * The list ends where the function has died away, or where λ passes the limit. Two sheets must be
   * identical or must not overlap; a point may lie anywhere.
   *
   * @param limit the highest wavenumber that the caller needs, in 1/m
   */
  public List<Spectrum> spectra(Span receiver, Span source, double limit) {
    // Across a vertical gap d the spectrum decays about as exp(-λd). Stop where it has fallen to
    // exp(-40) of its value at λ = 0.
    double cutOff = (40 / receiver.gapTo(source) + 1 / leastSkinDepth) / leastAnisotropy;
    var spectra = new ArrayList<Spectrum>();
    for (Modes pair : modes) {
      spectra.add(spectrum(pair, receiver, source));
      if (HankelFilter.wavenumber(HankelFilter.FIRST + spectra.size()) > Math.min(limit, cutOff)) {
        break;
      }
    }
    return spectra;
  }

  /** The product ωμ₀, in Ω/m. */
  double omegaMu() {
    return 2 * Math.PI * frequency * Physics.MU0;
  }

  /** The depths of the interfaces between layers of different resistivity, in metres. */
  DoubleStream interfaces() {
    return earth.layers().stream().skip(1).mapToDouble(Layer::top);
  }

  private static Spectrum spectrum(Modes modes, Span receiver, Span source) {
    if (isInside(receiver, source)) {
      return split(source, receiver.top(), part -> spectrum(modes, receiver, part));
    }
    if (isInside(source, receiver)) {
      return split(receiver, source.top(), part -> spectrum(modes, part, source));
    }
    Mode.Response tm = modes.tm().between(receiver, source);
    Mode.Response te = modes.te().between(receiver, source);
    return new Spectrum(tm.u(), te.u(), tm.i(), te.i(), tm.uv(), tm.iv());
  }

  private static boolean isInside(Span point, Span sheet) {
    return point.thickness() == 0 && point.top() > sheet.top() && point.top() < sheet.bottom();
  }

  /** The mean over a sheet, from the means over its parts above and below the depth z. */
  private static Spectrum split(Span sheet, double z, Function<Span, Spectrum> mean) {
    Complex zero = Complex.ZERO;
    var sum = new Spectrum(zero, zero, zero, zero, zero, zero);
    for (Span part : List.of(new Span(sheet.top(), z, 0), new Span(z, sheet.bottom(), 0))) {
      double share = part.thickness() / sheet.thickness();
      if (sheet.degree() == 0) {
        sum = sum.plus(share, mean.apply(part));
      } else {
        // Within the part, the sheet's weight Z equals a constant level plus share × the part's own
        // Z.
        double level = Math.sqrt(12) * (part.centre() - sheet.centre()) / sheet.thickness();
        sum =
            sum.plus(share * level, mean.apply(part))
                .plus(share * share, mean.apply(new Span(part.top(), part.bottom(), 1)));
      }
    }
    return sum;
  }
}
