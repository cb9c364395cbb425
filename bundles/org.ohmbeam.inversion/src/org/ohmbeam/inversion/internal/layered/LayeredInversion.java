package org.ohmbeam.inversion.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.ohmbeam.core.internal.Parallel;
import org.ohmbeam.core.internal.Physics;
import org.ohmbeam.core.internal.Workspace;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.solver.layered.internal.Substrate;

/**
 * Finds the layers below the seabed or the ground, for all data or for each gather along a line.
 */
public final class LayeredInversion implements Analysis {
  private static final Parameter MODEL =
      Parameter.choice(
          "model",
          List.of("smooth", "few-layer"),
          "Many layers that change little from one to the next, or a few of free thickness.");
  private static final Parameter LAYERS =
      Parameter.count(
          "layers",
          2,
          200,
          "How many layers of rock, the half-space included; 40 smooth ones, or 3 few.");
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
          "Under a level start, take receivers at different depths to lie on the seabed.");
  private static final int SMOOTH = 40;

  /** What the factors of one row take, in bytes. */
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
                Options.START,
                MODEL,
                LAYERS,
                GATHERS,
                Options.ANISOTROPY,
                DEPTH,
                Options.TARGET,
                Options.ITERATIONS,
                Options.LEAST,
                Options.MOST,
                FOLLOW,
                Options.TRUTH),
            Observations.TIMED.stream())
        .toList();
  }

  @Override
  public Results run(Settings settings, Inputs given, Progress progress) {
    Workspace inputs = Workspace.of(given);
    Earth whole = Options.start(settings, inputs);
    if (!whole.bodies().isEmpty()) {
      progress.warn("The bodies of the start are left out.");
    }
    Earth start = whole.withoutBodies();
    Observations data =
        Observations.of(settings.text(Observations.DATA), settings, inputs, progress.part(0, 0.1));
    if (!data.isTimed()
        && ROW_BYTES * data.rows().length > 0.6 * Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          "%s data need %s GB; resample or mask them, or allow a larger heap"
              .formatted(
                  data.rows().length, Numbers.rounded(ROW_BYTES * data.rows().length / 0.6e9, 2)));
    }
    var levelling = new Levelling(start, data, settings.flag(FOLLOW), progress);
    Section section =
        invert(
            gathers(data, levelling, settings, progress.part(0.1, 0.25)),
            start.levelled(),
            data,
            levelling.levelTop(),
            settings,
            Journal.of(inputs, settings, start, data.used(), new double[0]),
            progress.part(0.25, 0.95));
    double[] residual = section.residual(section::rock);
    DataSet predicted = data.predicted(section.rows(), residual);
    double[] misfits = section.misfits();
    Substrate typical = section.layering().at(section.typical());
    Earth layered =
        new Earth(
            Stream.concat(
                    start.levelled().layers().stream().filter(l -> l.top() < levelling.levelTop()),
                    typical.layers(levelling.levelTop()).stream())
                .toList(),
            List.of());
    var merits =
        new ArrayList<>(
            Options.merits(misfits[0], Vectors.rms(residual), misfits.length - 1, residual.length));
    Map<String, Content> products = new LinkedHashMap<>();
    products.put(Workspace.PREDICTED, data.content(predicted));
    if (section.gathers().size() > 1) {
      Interval range =
          Interval.of(
              IntStream.range(0, section.gathers().size()).mapToDouble(g -> section.last(g).rms()));
      merits.addAll(
          List.of(
              new Merit("best_rms", "RMS of the best gather", range.min(), ""),
              new Merit("worst_rms", "RMS of the worst gather", range.max(), ""),
              new Merit(
                  "background_rms",
                  "RMS of the typical model",
                  Vectors.rms(section.residual(g -> typical)),
                  "")));
      products.put("typical-model", layered);
    } else {
      Section.resistor(typical)
          .ifPresent(
              r ->
                  merits.addAll(
                      List.of(
                          new Merit(
                              "resistor_depth",
                              "Depth of the resistor's centre",
                              section.gathers().get(0).place.z() + r.depth(),
                              "m"),
                          new Merit(
                              "transverse_resistance",
                              "Its transverse resistance above the host's",
                              r.resistance(),
                              "Ω·m²"))));
    }
    products.put(
        Workspace.MODEL,
        section.gathers().size() > 1
            ? section.stitched(start.levelled(), levelling.levelTop())
            : layered);
    if (!data.isTimed()) {
      products.putAll(TypicalBackground.of(section, data, progress.part(0.95, 1)));
    }
    var figures =
        new ArrayList<>(
            List.of(
                SectionFigure.of(
                    section, Options.truth(settings, inputs), Options.isVti(settings))));
    figures.add(FitFigures.misfit(misfits, settings.number(Options.TARGET)));
    figures.addAll(FitFigures.of(data, predicted));
    return new Results(
        Optional.of(Options.verdict(misfits[0], Vectors.rms(residual), residual.length)),
        merits,
        figures,
        List.of(section.table(), FitFigures.table(misfits)),
        Map.of(),
        products);
  }

  private static List<Gather> gathers(
      Observations data, Levelling levelling, Settings settings, Progress progress) {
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
          // A receiver's gather is drawn below it; a shot's, whose receivers may all trail it, at
          // its midpoints.
          IntToDoubleFunction place =
              a ->
                  kind.equals("receiver")
                      ? survey.receiver(rows[0]).position().get(a)
                      : Arrays.stream(rows)
                          .mapToDouble(row -> data.midpoint(row).get(a))
                          .average()
                          .orElseThrow();
          return new Gather(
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
                      : Vectors.median(Arrays.stream(rows).mapToDouble(levelling::top))),
              rows,
              data,
              levelling,
              progress.part(0, 0));
        });
  }

  /** Few layers start from the blocks of the smooth model, which spares them most false minima. */
  private static Section invert(
      List<Gather> gathers,
      Earth start,
      Observations data,
      double top,
      Settings settings,
      Journal journal,
      Progress progress) {
    boolean few = settings.text(MODEL).equals("few-layer");
    int count = (int) settings.number(LAYERS, few ? 3 : SMOOTH);
    if (few ? count > SMOOTH / 2 : count < 5) {
      throw new InputException(
          "layers: a smooth model needs at least 5, and one of few layers at most " + SMOOTH / 2);
    }
    double skin =
        Physics.skinDepth(
            start.layerAt(top + 1e-6).resistivity().vertical(),
            data.frequencies().min().orElseThrow());
    Layering smooth =
        Layering.smooth(
            start,
            top,
            settings.number(DEPTH, Math.max(skin / 2, data.longestOffset() / 3)),
            few ? SMOOTH : count,
            settings);
    Layering layering = few ? Layering.blocky(smooth.base(), count, settings) : smooth;
    int most = settings.count(Options.ITERATIONS);
    return new Section(
        gathers,
        layering,
        Parallel.map(
            gathers.size(),
            progress,
            "Inverting for layers",
            g -> {
              Progress own = gathers.size() == 1 ? progress : progress.part(0, 0);
              var steps =
                  new ArrayList<>(
                      new Occam(gathers.get(g), smooth)
                          .run(
                              new double[smooth.size()],
                              settings.number(Options.TARGET),
                              few ? most / 2 : most,
                              journal,
                              "smooth-" + g,
                              own));
              if (few) {
                double[] blocks = layering.blocks(smooth.at(steps.get(steps.size() - 1).x()));
                steps.addAll(
                    new Occam(gathers.get(g), layering)
                        .run(
                            blocks,
                            0,
                            Math.max(0, most - steps.size()),
                            journal,
                            "few-" + g + "-from-" + steps.size(),
                            own));
              }
              return steps;
            }));
  }
}
