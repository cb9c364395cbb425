package org.ohmbeam.interferometry.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.numeric.Matching;
import org.ohmbeam.core.internal.provisional.Parallel;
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
          "background",
          "The same survey without the target, or its earth. It is decomposed in the same way.");
  private static final Parameter FREQUENCY =
      Parameter.number(
          "frequency", "Hz", 0, 1e7, "The frequency to decompose; by default the first.");
  private static final Parameter RESISTIVITY =
      Parameter.number(
          "resistivity",
          "Ω·m",
          1e-3,
          1e6,
          "The horizontal resistivity of the sediment just below the receivers; by default that of the earth. With the water's resistivity, the seabed's reflection would swamp all else.");
  private static final Parameter VERTICAL =
      Parameter.number(
          "vertical-resistivity", "Ω·m", 1e-3, 1e6, "The vertical resistivity of that sediment.");
  private static final Parameter APERTURE =
      Parameter.number(
              "aperture",
              "m",
              0,
              1e6,
              "The length of the tapered source into which shots are summed; 0 for single shots.")
          .orElse(0)
          .labelled("Aperture length");
  private static final Parameter TAPER =
      Parameter.flag(
          "taper",
          true,
          "Taper the weights of an aperture's shots. Equal weights leave spikes at its ends.");
  private static final Parameter FORM =
      Parameter.choice(
          "deconvolution",
          List.of("wavenumber", "matrix"),
          "wavenumber suits layers, and any number of sources. matrix suits any earth, but needs as many sources as receivers.");
  private static final Parameter EPSILON =
      Parameter.number("epsilon", "", 0, 10, "The damping, as a share of the mean downgoing wave.")
          .orElse(0.01)
          .withSlider(0, 0.3)
          .labelled("Damping ε");
  private static final Parameter SPARSE =
      Parameter.flag(
          "allow-aliasing",
          false,
          "Go on with receivers that are too far apart, to see what that does.");

  /**
   * When an aperture is this many receiver spacings long, the main lobe of its taper's spectrum
   * ends at the Nyquist wavenumber.
   */
  private static final double LOBE = 6;

  /** The number of draws from which the noise of the upgoing field is estimated. */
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
    int[] rows = rowsAt(survey, frequency);
    ReceiverLattice lattice = ReceiverLattice.of(survey);
    var light =
        new Illumination(survey, rows, lattice, settings.number(APERTURE), settings.flag(TAPER));
    Optional<String> sparse = sparseness(light, settings);
    if (sparse.isPresent() && !settings.flag(SPARSE)) {
      throw new InputException(sparse.get());
    }
    var medium = new Waves.Medium(sediment(earth(settings, inputs), lattice, settings), frequency);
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

    double[] variance = sedimentVariance(waves, spectra, view.up, inputs.noise().background());
    addNoise(variance, light, medium, data, inputs.noise(), progress.part(0.4, 0.7));
    view.addFields(plain, variance);
    if (settings.text(FORM).equals("matrix")) {
      view.addMatrix(matrix(light, medium, data, settings.number(EPSILON), progress.part(0.7, 1)));
    } else {

      view.addLayered(
          layered(light, waves, data, progress),
          settings.number(EPSILON),
          inputs.earth(settings.text(DATA)).filter(e -> e.isLayered() && !lattice.isLine()));
    }
    return view.results(sparse, inputs.noise().background());
  }

  private static int[] rowsAt(Survey survey, double frequency) {
    int[] rows =
        IntStream.range(0, survey.size())
            .filter(row -> Math.abs(survey.frequency(row) / frequency - 1) < 1e-4)
            .toArray();
    if (rows.length == 0) {
      throw new InputException(
          "frequency: the data have none of " + Numbers.brief(frequency) + " Hz");
    }
    return rows;
  }

  /** The earth of the data, or else that of the background, if either is known. */
  private static Optional<Earth> earth(Settings settings, Inputs inputs) {
    return inputs
        .earth(settings.text(DATA))
        .or(
            () ->
                settings.has(BACKGROUND)
                    ? inputs.earth(settings.text(BACKGROUND))
                    : Optional.empty());
  }

  /**
   * The squared change of the upgoing field at each node if the sediment's resistivity is wrong by
   * this fraction. A wrong resistivity leaks downgoing field into the upgoing.
   */
  private static double[] sedimentVariance(
      Waves waves, List<double[]> spectra, double[] up, double error) {
    ReceiverLattice lattice = waves.lattice();
    Waves.Medium medium = waves.medium();
    double[] leak =
        Waves.of(
                lattice,
                new Waves.Medium(medium.rho().times(1 + error), medium.frequency()),
                spectra)
            .field(Waves.UP, 0, false);
    return IntStream.range(0, lattice.size())
        .mapToDouble(n -> FieldArrays.get(leak, n).minus(FieldArrays.get(up, n)).abs2())
        .toArray();
  }

  /**
   * Adds the variance that noise gives the upgoing field, estimated by decomposing a few draws of
   * noise alone.
   */
  private static void addNoise(
      double[] variance,
      Illumination light,
      Waves.Medium medium,
      DataSet data,
      Noise noise,
      Progress progress) {
    IntToDoubleFunction deviation =
        row ->
            data.error(row) > 0
                ? data.error(row)
                : Math.sqrt(noise.variance(data.survey(), row, data.value(row).abs()) / 2);
    IntFunction<double[]> upgoing =
        seed -> {
          var random = new Random(seed);
          List<double[]> spectra =
              light.spectra(
                  light.central(),
                  row ->
                      new Complex(random.nextGaussian(), random.nextGaussian())
                          .times(deviation.applyAsDouble(row)));
          return Waves.of(light.lattice, medium, spectra).field(Waves.UP, 0, false);
        };
    for (double[] draw : Parallel.map(DRAWS, progress, "Noise", upgoing::apply)) {
      Arrays.setAll(variance, n -> variance[n] + FieldArrays.get(draw, n).abs2() / DRAWS);
    }
  }

  /**
   * Sums the waves of all sources for the deconvolution by wavenumber. Those of the central source
   * are given.
   */
  private static LayeredDeconvolution layered(
      Illumination light, Waves waves, DataSet data, Progress progress) {
    ReceiverLattice lattice = light.lattice;
    Waves.Medium medium = waves.medium();
    int central = light.central();
    var layered = new LayeredDeconvolution(lattice);
    for (int source = 0; source < light.centres.size(); source++) {
      progress.check();
      layered.add(
          source == central
              ? waves
              : Waves.of(lattice, medium, light.spectra(source, data::value)));
    }
    return layered;
  }

  /** If the receivers are so far apart that they alias the field, says which spacing is needed. */
  private static Optional<String> sparseness(Illumination light, Settings settings) {
    ReceiverLattice lattice = light.lattice;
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

  private static Resistivity sediment(
      Optional<Earth> earth, ReceiverLattice lattice, Settings settings) {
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

  /**
   * Deconvolves in matrix form. On a grid the matrices have rows for both horizontal components,
   * because 3D structure couples them.
   */
  private static MatrixDeconvolution matrix(
      Illumination light, Waves.Medium medium, DataSet data, double epsilon, Progress progress) {
    ReceiverLattice lattice = light.lattice;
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
