package org.ohmbeam.appraisal.internal.fit;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.data.DataErrors;
import org.ohmbeam.appraisal.internal.prior.Footprint;
import org.ohmbeam.appraisal.internal.prior.Prospect;
import org.ohmbeam.appraisal.internal.sample.Vectors;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.internal.codec.ValueCodec;
import org.ohmbeam.core.internal.codec.ValueFile;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.internal.run.Workspace;

/**
 * Models what prospects add to the data of a survey, as a vector of the real and the imaginary part
 * of each row. Every solve is saved under the key of its inputs, so a run that is started again
 * goes quickly through what it had done.
 */
public final class Anomalies {
  private static final Map<String, String> DRAFT = Map.of("draft", "true");

  private final Earth dry;
  private final Survey survey;
  private final Survey levelSurvey;
  private final StandIns standIns;
  private final Workspace workspace;
  private final InputKey solvers;

  /**
   * @param dry the earth without the prospects
   */
  public Anomalies(Earth dry, DataErrors data, Workspace workspace) {
    this.dry = dry;
    this.workspace = workspace;
    survey = data.survey;
    levelSurvey = data.levelSurvey;
    standIns = new StandIns(dry, survey);
    solvers = workspace.solvers();
  }

  public static double[] vector(DataSet data) {
    return IntStream.range(0, 2 * data.size())
        .mapToDouble(n -> n % 2 == 0 ? data.value(n / 2).re() : data.value(n / 2).im())
        .toArray();
  }

  /** From coarse cells, and from stand-ins for bodies, layers and stations. */
  public double[] quick(List<Body> bodies, Progress progress) {
    return level(bodies, standIns.layers, levelSurvey, DRAFT, progress);
  }

  /**
   * The same from the largest cells that are of use, given as how many lie along the longest body.
   */
  public double[] rough(List<Body> bodies, int cells, Progress progress) {
    // A draft doubles the size of the cells.
    return level(
        bodies,
        standIns.layers,
        levelSurvey,
        Map.of("draft", "true", "cell-size", Numbers.exact(cellSize(bodies, cells) / 2)),
        progress);
  }

  /**
   * The same over any level layers and stations, on fixed cells, so that small differences can be
   * taken.
   */
  DataErrors.Modeller smooth(List<Body> bodies, Progress progress) {
    String cell = Numbers.exact(cellSize(bodies, 6));
    return (layers, stations, tolerance) ->
        level(
            bodies,
            layers,
            stations,
            Map.of("cell-size", cell, "tolerance", Numbers.exact(tolerance)),
            progress);
  }

  private double cellSize(List<Body> bodies, int cells) {
    double highest = Collections.max(survey.frequencies());
    return bodies.stream()
        .filter(body -> !Prospect.isLayer(body))
        .map(body -> Footprint.bounds(standIns.of(body).shape()))
        .mapToDouble(
            box ->
                Math.min(
                    Math.max(box.x().length(), box.y().length()) / (cells - 0.01),
                    1.5
                        * Physics.skinDepth(
                            standIns.layers.layerAt(box.depths().centre()).resistivity().vertical(),
                            highest)))
        .min()
        .orElse(1000);
  }

  private double[] level(
      List<Body> bodies,
      Earth layers,
      Survey stations,
      Map<String, String> settings,
      Progress progress) {
    List<Body> level = bodies.stream().map(standIns::of).toList();
    Earth host = StandIns.merged(layers, level);
    Earth earth = StandIns.with(host, level);
    // The stand-ins are coarse on purpose, and the exact solver gives the warnings that count.
    Progress quiet = progress.part(0, 0).warningsTo(warning -> {});
    return saved(
        host,
        earth,
        stations,
        settings,
        () ->
            Vectors.plus(
                vector(workspace.simulateHere(earth, stations, settings, quiet)),
                -1,
                vector(workspace.simulateHere(host, stations, Map.of(), quiet))));
  }

  /** From the fastest solver that suits the true earth, with its usual accuracy. */
  double[] exact(List<Body> bodies, Progress progress) {
    return exact(StandIns.with(dry, bodies), progress);
  }

  /** What any other earth adds to the data of the one without the prospects. */
  double[] exact(Earth earth, Progress progress) {
    return saved(
        dry,
        earth,
        survey,
        Map.of(),
        () -> {
          // A grid's error can exceed the anomaly, so it must be the same with and without the
          // prospect.
          List<DataSet> both =
              dry.isLayered() || !workspace.needsGrid(earth, survey)
                  ? List.of(
                      workspace.simulate(dry, survey, progress.part(0, 0)),
                      workspace.simulateOnce(earth, survey, progress))
                  : workspace.simulateAlike(List.of(dry, earth), survey, "normal", progress);
          return Vectors.plus(vector(both.get(1)), -1, vector(both.get(0)));
        });
  }

  private double[] saved(
      Earth without,
      Earth with,
      Survey stations,
      Map<String, String> settings,
      Supplier<double[]> solve) {
    InputKey key =
        InputKey.of(
            out ->
                out.key(solvers)
                    .key(InputKey.of(without))
                    .key(InputKey.of(with))
                    .key(InputKey.of(stations))
                    .put(ValueCodec.SETTINGS, settings));
    Optional<Path> file =
        workspace.folder().map(folder -> folder.resolve("anomalies").resolve(key.hex()));
    return file.flatMap(ValueFile::read)
        .map(in -> in.numbers())
        .orElseGet(
            () -> {
              double[] values = solve.get();
              file.ifPresent(path -> ValueFile.write(path, out -> out.numbers(values)));
              return values;
            });
  }
}
