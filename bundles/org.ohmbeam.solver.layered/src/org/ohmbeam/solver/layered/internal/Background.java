package org.ohmbeam.solver.layered.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.Physics;

/** The layers of an earth at one frequency, with their Green's tables. Threads may share it. */
public final class Background {
  /** Each table takes up to half a megabyte. */
  private static final int MOST_TABLES = 512;

  private record Modes(Mode tm, Mode te) {}

  private record Ends(Span receiver, Span source) {}

  private final Earth earth;
  private final double frequency;
  private final double leastSkinDepth;
  private final double leastAnisotropy;
  private final List<Modes> modes = new ArrayList<>();
  private final Map<Ends, GreenTable> tables = new ConcurrentHashMap<>();

  /** The earth's bodies are ignored. */
  public Background(Earth model, double frequency) {
    var distinct = new ArrayList<Layer>();
    double skinDepth = Double.POSITIVE_INFINITY;
    double anisotropy = 1;
    for (Layer layer : model.layers()) {
      Resistivity rho = layer.resistivity();
      if (distinct.isEmpty() || !distinct.get(distinct.size() - 1).resistivity().equals(rho)) {
        distinct.add(layer);
      }
      skinDepth = Math.min(skinDepth, Physics.skinDepth(rho.horizontal(), frequency));
      anisotropy = Math.min(anisotropy, Math.sqrt(rho.vertical() / rho.horizontal()));
    }
    this.earth = new Earth(distinct, List.of());
    this.frequency = frequency;
    leastSkinDepth = skinDepth;
    leastAnisotropy = anisotropy;
    for (int j = HankelFilter.FIRST; j <= HankelFilter.LAST; j++) {
      double wavenumber = HankelFilter.wavenumber(j);
      modes.add(
          new Modes(
              new Mode(earth, omegaMu(), wavenumber, true),
              new Mode(earth, omegaMu(), wavenumber, false)));
    }
  }

  /** The shortest skin depth of any layer, in metres. */
  public double leastSkinDepth() {
    return leastSkinDepth;
  }

  public Resistivity resistivity(Span span) {
    return earth.layerAt(span.centre()).resistivity();
  }

  /** The fields at one span from dipoles at another. */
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
   * The spectrum at the filter's wavenumbers, from the first until it has died away or passed the
   * limit, per metre. Two sheets must be identical or apart; a point may lie anywhere.
   */
  public List<Spectrum> spectra(Span receiver, Span source, double limit) {
    // Stop at exp(-40) of what is left at λ = 0.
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

  double omegaMu() {
    return 2 * Math.PI * frequency * Physics.MU0;
  }

  /** The depths of the interfaces. */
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
        // On the part, the sheet's Z is a constant plus share × the part's own Z.
        double level = Math.sqrt(12) * (part.centre() - sheet.centre()) / sheet.thickness();
        sum =
            sum.plus(share * level, mean.apply(part))
                .plus(share * share, mean.apply(new Span(part.top(), part.bottom(), 1)));
      }
    }
    return sum;
  }
}
