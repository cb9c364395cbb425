package org.ohmbeam.interferometry.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.Matching;
import org.ohmbeam.core.internal.Parallel;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Separates what comes up from the earth from the direct field and the air wave, and deconvolves it
 * for the reflection response.
 */
public final class UpDown implements Analysis {
  private static final Parameter DATA =
      Parameter.data("data", "Horizontal E and H on a regular grid, or on a line.").mandatory();
  private static final Parameter BACKGROUND =
      Parameter.data(
          "background", "The same without the target, or an earth; it is processed alike.");
  private static final Parameter FREQUENCY =
      Parameter.number("frequency", "Hz", 0, 1e7, "By default the first.");
  private static final Parameter RESISTIVITY =
      Parameter.number(
          "resistivity",
          "Ω·m",
          1e-3,
          1e6,
          "ρh of the sediment just below the receivers; by default that of the earth. The water's would let the seabed's echo swamp all else.");
  private static final Parameter VERTICAL =
      Parameter.number("vertical-resistivity", "Ω·m", 1e-3, 1e6, "Its ρv.");
  private static final Parameter APERTURE =
      Parameter.number(
              "aperture",
              "m",
              0,
              1e6,
              "The length of the tapered source into which shots are summed; 0 for single shots.")
          .orElse(0);
  private static final Parameter TAPER =
      Parameter.flag("taper", true, "False sums them evenly, which leaves spikes at the ends.");
  private static final Parameter FORM =
      Parameter.choice(
          "deconvolution",
          List.of("wavenumber", "matrix"),
          "For layers, from any number of sources; or for any earth, from as many sources as receivers.");
  private static final Parameter EPSILON =
      Parameter.number("epsilon", "", 0, 10, "The damping, as a share of the mean downgoing wave.")
          .orElse(0.01)
          .withSlider(0, 0.3);
  private static final Parameter SPARSE =
      Parameter.flag(
          "allow-aliasing",
          false,
          "Go on with receivers that are too far apart, to see what that does.");

  /** The taper's main lobe ends at the Nyquist wavenumber when it is this many spacings long. */
  private static final double LOBE = 6;

  private static final int DRAWS = 6;

  @Override
  public String id() {
    return "up-down";
  }

  @Override
  public String title() {
    return "Up/down decomposition and deconvolution";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        DATA, BACKGROUND, FREQUENCY, RESISTIVITY, VERTICAL, APERTURE, TAPER, FORM, EPSILON, SPARSE);
  }

  @Override
  public Results run(Settings settings, Inputs inputs, Progress progress) {
    DataSet data = inputs.data(settings.text(DATA), progress.part(0, 0.2));
    Survey survey = data.survey();
    double frequency = settings.number(FREQUENCY, survey.frequency(0));
    int[] rows =
        IntStream.range(0, survey.size())
            .filter(row -> Math.abs(survey.frequency(row) / frequency - 1) < 1e-4)
            .toArray();
    if (rows.length == 0) {
      throw new InputException(
          "frequency: the data have none of " + Numbers.brief(frequency) + " Hz");
    }
    Lattice lattice = Lattice.of(survey);
    var light =
        new Illumination(survey, rows, lattice, settings.number(APERTURE), settings.flag(TAPER));
    Optional<String> sparse = sparseness(light, settings);
    if (sparse.isPresent() && !settings.flag(SPARSE)) {
      throw new InputException(sparse.get());
    }
    Optional<Earth> earth =
        inputs
            .earth(settings.text(DATA))
            .or(
                () ->
                    settings.has(BACKGROUND)
                        ? inputs.earth(settings.text(BACKGROUND))
                        : Optional.empty());
    var medium = new Waves.Medium(sediment(earth, lattice, settings), frequency);
    int central = light.central();
    List<double[]> spectra = light.spectra(central, data::value);
    Waves waves = Waves.of(lattice, medium, spectra);
    var view = new UpDownView(light, light.fields(central, data::value).get(0), waves);
    Optional<DataSet> background =
        Optional.of(settings.text(BACKGROUND))
            .filter(name -> !name.isEmpty())
            .map(name -> inputs.data(name, survey, progress.part(0.2, 0.4)))
            .map(own -> own.survey().equals(survey) ? own : Matching.rowsOf(survey, own));
    Optional<Waves> plain =
        background.map(own -> Waves.of(lattice, medium, light.spectra(central, own::value)));
    double[] up = view.up;
    double[] leak =
        Waves.of(
                lattice,
                new Waves.Medium(medium.rho().times(1 + inputs.noise().background()), frequency),
                spectra)
            .field(Waves.UP, 0, false);
    double[] variance =
        IntStream.range(0, lattice.size())
            .mapToDouble(n -> Fields.get(leak, n).minus(Fields.get(up, n)).abs2())
            .toArray();
    for (double[] draw :
        Parallel.map(
            DRAWS,
            progress.part(0.4, 0.7),
            "Noise",
            seed -> {
              var random = new Random(seed);
              return Waves.of(
                      lattice,
                      medium,
                      light.spectra(
                          central,
                          row ->
                              new Complex(random.nextGaussian(), random.nextGaussian())
                                  .times(
                                      data.error(row) > 0
                                          ? data.error(row)
                                          : Math.sqrt(
                                              inputs
                                                      .noise()
                                                      .variance(survey, row, data.value(row).abs())
                                                  / 2))))
                  .field(Waves.UP, 0, false);
            })) {
      Arrays.setAll(variance, n -> variance[n] + Fields.get(draw, n).abs2() / DRAWS);
    }
    view.addFields(plain, variance);
    if (settings.text(FORM).equals("matrix")) {
      view.addMatrix(matrix(light, medium, data, settings.number(EPSILON), progress.part(0.7, 1)));
    } else {
      var layered = new LayeredDeconvolution(lattice);
      for (int source = 0; source < light.centres.size(); source++) {
        progress.check();
        layered.add(
            source == central
                ? waves
                : Waves.of(lattice, medium, light.spectra(source, data::value)));
      }
      view.addLayered(
          layered,
          settings.number(EPSILON),
          inputs
              .earth(settings.text(DATA))
              .filter(e -> e.isFlat() && e.bodies().isEmpty() && !lattice.isLine()));
    }
    return view.results(sparse, inputs.noise().background());
  }

  /** What spacing is needed, if the receivers are farther apart than that. */
  private static Optional<String> sparseness(Illumination light, Settings settings) {
    Lattice lattice = light.lattice;
    double dense = light.height() / 2;
    double along = Math.max(dense, settings.flag(TAPER) ? settings.number(APERTURE) / LOBE : 0);
    if (lattice.du() > 1.01 * along) {
      return Optional.of(
          "receivers %s m apart alias the field: they must be %s m apart, or the shots summed into a tapered aperture of at least %s m"
              .formatted(
                  Numbers.rounded(lattice.du(), 3),
                  Numbers.rounded(along, 3),
                  Numbers.rounded(LOBE * lattice.du(), 3)));
    }
    return Optional.of(
            "lines of receivers %s m apart alias the field: they must be %s m apart, since an aperture helps only along the tow"
                .formatted(Numbers.rounded(lattice.dv(), 3), Numbers.rounded(dense, 3)))
        .filter(text -> !lattice.isLine() && lattice.dv() > 1.01 * dense);
  }

  private static Resistivity sediment(Optional<Earth> earth, Lattice lattice, Settings settings) {
    Resistivity rho =
        settings.has(RESISTIVITY)
            ? Resistivity.isotropic(settings.number(RESISTIVITY))
            : earth
                .orElseThrow(
                    () ->
                        new InputException(
                            "'resistivity' is missing: that of the sediment just below the receivers"))
                .layerAt(lattice.origin().plus(new Vec3(0, 0, 1e-3)))
                .resistivity();
    return new Resistivity(rho.horizontal(), settings.number(VERTICAL, rho.vertical()));
  }

  /** On a grid the rows hold both horizontal components, which structure couples. */
  private static MatrixDeconvolution matrix(
      Illumination light, Waves.Medium medium, DataSet data, double epsilon, Progress progress) {
    Lattice lattice = light.lattice;
    int components = lattice.isLine() ? 1 : 2;
    int needed =
        components * (int) IntStream.range(0, lattice.size()).filter(lattice::isInner).count();
    if (components * lattice.size() > MatrixDeconvolution.MOST_ROWS) {
      throw new InputException(
          "the matrix form takes at most %s receivers; use the wavenumber form"
              .formatted(MatrixDeconvolution.MOST_ROWS / components));
    }
    if (light.centres.size() < needed) {
      throw new InputException(
          "the matrix form needs a source every %s m above the receivers%s, %s in all, and there are %s"
              .formatted(
                  Numbers.rounded(lattice.du(), 3),
                  lattice.isLine() ? "" : ", in two directions",
                  needed,
                  light.centres.size()));
    }
    List<Waves> all =
        Parallel.map(
            light.centres.size(),
            progress,
            "Decomposing",
            source -> Waves.of(lattice, medium, light.spectra(source, data::value)));
    IntFunction<List<double[]>> columns =
        direction ->
            all.stream()
                .map(
                    w ->
                        IntStream.range(0, components)
                            .boxed()
                            .flatMapToDouble(axis -> Arrays.stream(w.field(direction, axis, true)))
                            .toArray())
                .toList();
    return MatrixDeconvolution.of(
        columns.apply(Waves.DOWN), columns.apply(Waves.UP), epsilon, lattice.du() * lattice.dv());
  }
}
