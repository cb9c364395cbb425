package org.ohmbeam.inversion.internal.layered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.InversionParameters;
import org.ohmbeam.inversion.internal.Resistor;
import org.ohmbeam.inversion.internal.data.Observations;
import org.ohmbeam.inversion.internal.figure.FitFigures;
import org.ohmbeam.inversion.internal.figure.SectionFigure;
import org.ohmbeam.inversion.internal.optimise.Journal;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/**
 * Finds the layers below the seabed or the ground, for all data or for each gather along a line.
 */
public final class LayeredInversion implements Analysis {
  private static final Parameter MODEL =
      Parameter.choice(
          "model",
          List.of("smooth", "few-layer"),
          "Smooth has many layers that change little from one to the next. Few-layer has a few whose thicknesses are free too.");
  private static final Parameter LAYERS =
      Parameter.count(
          "layers",
          2,
          200,
          "The number of layers of rock, the half-space included. The default is 40 for a smooth model, and 3 for few layers.");
  private static final Parameter GATHERS =
      Parameter.choice(
          "gathers",
          List.of("all", "receiver", "source"),
          "One model for all data, or one for each receiver or source, stitched into a section.");
  private static final Parameter DEPTH =
      Parameter.number(
          "depth",
          "m",
          1,
          1e6,
          "How far below the top of the rock the smooth layers reach; by default a third of the longest offset.");
  private static final Parameter FOLLOW =
      Parameter.flag(
          "follow-seabed",
          true,
          "If the start's seabed is level but the receivers' depths differ, takes each receiver to lie on the seabed.");
  private static final int SMOOTH = 40;

  /** The memory that the layered solver needs for each row, in bytes. */
  private static final double ROW_BYTES = 12e3;

  @Override
  public String id() {
    return "layered-inversion";
  }

  @Override
  public String title() {
    return "Layered inversion";
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.concat(
            Stream.of(
                Observations.DATA,
                InversionParameters.START,
                MODEL,
                LAYERS,
                GATHERS,
                InversionParameters.ANISOTROPY,
                DEPTH,
                InversionParameters.TARGET,
                InversionParameters.ITERATIONS,
                InversionParameters.LEAST,
                InversionParameters.MOST,
                FOLLOW,
                InversionParameters.TRUTH),
            Observations.TIMED.stream())
        .toList();
  }

  @Override
  public Results run(Settings settings, Inputs given, Progress progress) {
    Workspace inputs = Workspace.of(given);
    Earth whole = InversionParameters.start(settings, inputs);
    if (!whole.bodies().isEmpty()) {
      progress.warn("The bodies of the start are left out.");
    }
    Earth start = whole.withoutBodies();
    Observations data =
        Observations.of(settings.text(Observations.DATA), settings, inputs, progress.part(0, 0.1));
    requireMemory(data);
    var levelling = new LevelEarths(start, data, settings.flag(FOLLOW), progress);
    Section section =
        invert(
            gathers(data, levelling, settings, progress.part(0.1, 0.12)),
            smoothLayers(start.levelled(), data, levelling.levelTop(), settings),
            settings,
            inputs,
            Journal.of(inputs, settings, start, data.used(), Optional.empty()),
            progress.part(0.12, 0.95));
    double[] residual = section.residual(g -> section.last(g).x());
    DataSet predicted = data.predicted(section.rows(), residual);
    double[] misfits = section.misfits();
    double rms = RealVectors.rms(residual);
    var merits =
        new ArrayList<>(
            InversionParameters.merits(misfits[0], rms, misfits.length - 1, residual.length));
    merits.addAll(section.gathers().size() > 1 ? gatherMerits(section) : resistorMerits(section));
    Map<String, Content> products = new LinkedHashMap<>();
    products.put(Workspace.PREDICTED, data.content(predicted));
    products.putAll(models(section, start.levelled(), levelling.levelTop()));
    if (!data.isTimed()) {
      products.putAll(TypicalBackground.of(section, data, progress.part(0.95, 1)));
    }
    var figures = new ArrayList<Figure>();
    figures.add(
        SectionFigure.of(
            section,
            InversionParameters.truth(settings, inputs),
            InversionParameters.isVti(settings)));
    figures.add(FitFigures.misfit(misfits, settings.number(InversionParameters.TARGET)));
    figures.addAll(FitFigures.of(data, predicted));
    return new Results(
        Optional.of(InversionParameters.verdict(misfits[0], rms, residual.length)),
        merits,
        figures,
        List.of(section.table(), FitFigures.table(misfits)),
        Map.of(),
        products);
  }

  private static void requireMemory(Observations data) {
    if (!data.isTimed()
        && ROW_BYTES * data.rows().length > 0.6 * Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          "%s data need %s GB; resample or mask them, or allow a larger heap"
              .formatted(
                  data.rows().length, Numbers.rounded(ROW_BYTES * data.rows().length / 0.6e9, 2)));
    }
  }

  /** The layers of a single gather, or else the typical layers and the stitched section. */
  private static Map<String, Content> models(Section section, Earth start, double top) {
    Earth typical = section.layering().at(section.typical()).below(start, top);
    Map<String, Content> models = new LinkedHashMap<>();
    if (section.gathers().size() > 1) {
      models.put("typical-model", typical);
    }
    models.put(
        Workspace.MODEL, section.gathers().size() > 1 ? section.stitched(start, top) : typical);
    return models;
  }

  private static List<Merit> gatherMerits(Section section) {
    Interval range =
        Interval.of(
            IntStream.range(0, section.gathers().size()).mapToDouble(g -> section.last(g).rms()));
    double[] typical = section.typical();
    return List.of(
        new Merit("best_rms", "RMS of the best gather", range.min(), ""),
        new Merit("worst_rms", "RMS of the worst gather", range.max(), ""),
        new Merit(
            "background_rms",
            "RMS of the typical model",
            RealVectors.rms(section.residual(g -> typical)),
            ""));
  }

  private static List<Merit> resistorMerits(Section section) {
    double top = section.gathers().get(0).place.z();
    return Resistor.in(section.rock(0))
        .map(
            r ->
                List.of(
                    new Merit(
                        "resistor_depth", "Depth of the resistor's centre", top + r.depth(), "m"),
                    new Merit(
                        "transverse_resistance",
                        "Its transverse resistance above the host's",
                        r.resistance(),
                        "Ω·m²")))
        .orElse(List.of());
  }

  private static List<InversionGather> gathers(
      Observations data, LevelEarths levelling, Settings settings, Progress progress) {
    Survey survey = data.all().survey();
    String kind = settings.text(GATHERS);
    int[][] groups =
        Survey.group(
            data.rows(),
            row ->
                kind.equals("all")
                    ? 0
                    : kind.equals("source") ? survey.sourceIndex(row) : survey.receiverIndex(row));
    return Parallel.map(
        groups.length,
        progress,
        "Layered earth",
        g -> {
          int[] rows = groups[g];
          // A receiver's gather is drawn below the receiver. Any other is drawn at the mean of its
          // midpoints, because the receivers of a shot may all trail behind it.
          IntToDoubleFunction place =
              a ->
                  kind.equals("receiver")
                      ? survey.receiver(rows[0]).position().get(a)
                      : Arrays.stream(rows)
                          .mapToDouble(row -> data.midpoint(row).get(a))
                          .average()
                          .orElseThrow();
          return new InversionGather(
              kind.equals("all")
                  ? "all"
                  : kind.equals("source")
                      ? survey.source(rows[0]).name()
                      : survey.receiver(rows[0]).name(),
              new Vec3(
                  place.applyAsDouble(0),
                  place.applyAsDouble(1),
                  kind.equals("all")
                      ? levelling.levelTop()
                      : RealVectors.median(Arrays.stream(rows).mapToDouble(levelling::top))),
              rows,
              data,
              levelling,
              progress.part(0, 0));
        });
  }

  private static boolean isFew(Settings settings) {
    return settings.text(MODEL).equals("few-layer");
  }

  /** The layers of the smooth model, which is also the first stage of one with few layers. */
  private static Layering smoothLayers(
      Earth start, Observations data, double top, Settings settings) {
    double skin =
        Physics.skinDepth(
            start.layerAt(top + 1e-6).resistivity().vertical(),
            data.frequencies().min().orElseThrow());
    double depth = settings.number(DEPTH, Math.max(skin / 2, data.longestOffset() / 3));
    int count = layerCount(settings);
    return Layering.smooth(start, top, depth, isFew(settings) ? SMOOTH : count, settings);
  }

  private static int layerCount(Settings settings) {
    int count = (int) settings.number(LAYERS, isFew(settings) ? 3 : SMOOTH);
    if (isFew(settings) ? count > SMOOTH / 2 : count < 5) {
      throw new InputException(
          "layers: a smooth model needs at least 5, and one of few layers at most " + SMOOTH / 2);
    }
    return count;
  }

  /**
   * Inverts each gather. A model of few layers starts from blocks that are cut from the smooth
   * model, which avoids most false minima.
   */
  private static Section invert(
      List<InversionGather> gathers,
      Layering smooth,
      Settings settings,
      Inputs inputs,
      Journal journal,
      Progress progress) {
    boolean few = isFew(settings);
    Layering layering =
        few ? Layering.blocky(smooth.base(), layerCount(settings), settings) : smooth;
    int most = settings.count(InversionParameters.ITERATIONS);
    double target = settings.number(InversionParameters.TARGET);
    IntFunction<Section.Column> column =
        g -> {
          Progress own = gathers.size() == 1 ? progress : progress.part(0, 0);
          var steps = new ArrayList<Occam.Step>();
          double[] from = new double[smooth.size()];
          if (few) {
            steps.addAll(
                new Occam(GatherFit.of(gathers.get(g), smooth, inputs, own.part(0, 0.1)), smooth)
                    .run(from, target, most / 2, journal, "smooth-" + g, own.part(0.1, 0.5)));
            from = layering.blocks(smooth.at(steps.get(steps.size() - 1).x()));
          }
          Progress last = own.part(few ? 0.5 : 0, 1);
          GatherFit fit = GatherFit.of(gathers.get(g), layering, inputs, last.part(0, 0.2));
          String name = few ? "few-" + g + "-from-" + steps.size() : "smooth-" + g;
          steps.addAll(
              new Occam(fit, layering)
                  .run(
                      from,
                      few ? 0 : target,
                      Math.max(0, most - steps.size()),
                      journal,
                      name,
                      last.part(0.2, 1)));
          return new Section.Column(fit, steps);
        };
    return new Section(
        gathers, layering, Parallel.map(gathers.size(), progress, "Inverting for layers", column));
  }
}
