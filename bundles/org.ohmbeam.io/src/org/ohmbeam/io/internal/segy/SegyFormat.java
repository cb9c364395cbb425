package org.ohmbeam.io.internal.segy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.provisional.Seismic;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.io.internal.BinaryFile;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.Siblings;
import org.ohmbeam.io.internal.mesh.CellValues;
import org.ohmbeam.io.internal.mesh.LayerRoles;
import org.ohmbeam.io.internal.mesh.ModelExport;
import org.ohmbeam.io.internal.text.Words;

/** SEG-Y: a cube of resistivity sampled in depth, or seismic to show. */
public final class SegyFormat extends FileFormat {
  private static final Parameter STEP =
      Parameter.number(
          "depth-step", "m", 1e-3, 1e5, "The depth from one SEG-Y sample to the next.");
  private static final Parameter FIRST =
      Parameter.number("first-depth", "m", -1e5, 1e5, "The depth of the first SEG-Y sample.");
  private static final Parameter BYTES =
      Parameter.text(
              "bytes",
              "The four byte positions of the inline, crossline, x and y in a SEG-Y trace's header.")
          .labelled("Header bytes");

  /** An interval up to this is in whole units. In thousandths it would be finer than any cube. */
  private static final int COARSEST = 200;

  public SegyFormat() {
    super(
        "segy",
        "SEG-Y cube",
        FormatParameters.with(
            FormatParameters.PLACE,
            FormatParameters.HOLDS,
            FormatParameters.PROPERTY,
            STEP,
            FIRST,
            FormatParameters.VERTICAL,
            BYTES));
  }

  @Override
  public double confidence(Path file) {
    // Other files can pass the header's tests by chance. A run of zeros in its unused part makes it
    // surer.
    return SegyFile.header(BinaryFile.head(file, SegyFile.HEADERS))
        .map(head -> IntStream.range(3300, 3500).anyMatch(n -> head.getInt(n) == 0) ? 0.95 : 0.05)
        .orElse(0.0);
  }

  @Override
  public Content read(Reading reading) {
    SegyFile file = open(reading, reading.file);
    reading.skip(file.dead, "dead traces");
    boolean ours = file.text.contains(SegyOutput.TITLE);
    if (file.inDegrees) {
      reading.hasDegrees();
    }
    Placement place =
        reading.place(
            "depth", file.inFeet ? "ft" : "m", file.traces.get(file.traces.size() / 2).place());
    double step = step(reading, file, Math.abs(place.w()));
    double first = reading.choose(FIRST, Math.abs(place.w()) * file.delay);
    DoubleSummaryStatistics range = samples(file).filter(v -> !isNull(v)).summaryStatistics();
    reading.note(
        "%s traces of %s samples, from %s to %s.",
        file.traces.size(), file.traces.get(0).samples().length, range.getMin(), range.getMax());
    if (reading.wants("picture")
        || range.getMin() < 0
            && !reading.isGiven(FormatParameters.PROPERTY)
            && !reading.wants("model")) {
      reading.note(
          "It was read as seismic to show. For logarithms of resistivity, set 'property'.");
      reading.choose(FormatParameters.HOLDS, "picture");
      return seismic(file, place, first, step);
    }
    String property = reading.choose(FormatParameters.PROPERTY, "resistivity");
    if (!ours && !reading.isGiven(FormatParameters.PROPERTY)) {
      reading.warn("its values were taken for resistivity in ohm-m; set 'property' to be sure.");
    }
    return cube(reading, file, place, first, step, property);
  }

  /**
   * The depth between samples in metres, for a unit of z in metres. Programs store it in
   * thousandths of that unit, or in whole units.
   */
  private static double step(Reading reading, SegyFile file, double unit) {
    boolean ours = file.text.contains(SegyOutput.TITLE);
    boolean whole = !ours && file.interval <= COARSEST;
    double step = reading.choose(STEP, unit * file.interval / (whole ? 1 : 1000));
    if (!(step > 0)) {
      throw new InputException("the interval between samples is zero; set 'depth-step'");
    }
    if (!ours && !reading.isGiven(STEP)) {
      reading.warn(
          "SEG-Y does not say whether it is sampled in depth. Its interval of %s was taken for %s of z, which makes %s m; set 'depth-step' to be sure.",
          file.interval, whole ? "whole units" : "thousandths of the unit", step);
    }
    return step;
  }

  /** The traces as a picture, whose colours saturate at 2.5 times the RMS amplitude. */
  private static Seismic seismic(SegyFile file, Placement place, double first, double step) {
    double rms =
        Math.sqrt(samples(file).filter(Double::isFinite).map(v -> v * v).average().orElse(1));
    return new Seismic(
        file.traces.stream().map(t -> place.point(t.place())).toList(),
        file.traces.stream().map(SegyFile.Trace::samples).toList(),
        first,
        step,
        2.5 * rms);
  }

  /** The traces as a cube of resistivity. The first depth and the step are in metres. */
  private static Cube cube(
      Reading reading, SegyFile file, Placement place, double first, double step, String property) {
    // Traces in another projection are moved first, and the lattice is fitted to where they land.
    Placement before = place.curved().isPresent() ? place : Placement.SAME;
    file.place(before);
    var lattice = new SegyLattice(file.traces);
    int count = file.traces.get(0).samples().length;
    Limits.require((double) lattice.counts[0] * lattice.counts[1] * count, Limits.CELLS, "cells");
    // A sample is the centre of its cell, but one at the sea surface does not reach into the air.
    double[] z =
        IntStream.rangeClosed(0, count)
            .mapToDouble(k -> k == 0 && first == 0 ? 0 : first + (k - 0.5) * step)
            .toArray();
    IntFunction<double[]> columns =
        a -> CellValues.even(new Interval(-0.5, lattice.counts[a] - 0.5), lattice.counts[a]);
    double[] horizontal = values(file, lattice, property);
    double[] vertical =
        reading
            .companion(FormatParameters.VERTICAL, () -> Siblings.verticalOf(reading.file))
            .map(path -> verticalValues(reading, path, before, file, lattice, property))
            .orElse(horizontal);
    Placement toModel =
        lattice.toFile.then(place.curved().isPresent() ? Placement.scaled(1, place.w()) : place);
    return new CellValues(new Grid(columns.apply(0), columns.apply(1), z), horizontal, vertical)
        .imported(
            reading,
            new Placement(toModel.origin(), toModel.u(), toModel.v(), Math.signum(toModel.w())));
  }

  /**
   * Reads the file of vertical resistivities, whose traces and samples must be those of the main
   * file.
   */
  private static double[] verticalValues(
      Reading reading,
      Path path,
      Placement before,
      SegyFile file,
      SegyLattice lattice,
      String property) {
    SegyFile twin = open(reading, path);
    twin.place(before);
    var own = new SegyLattice(twin.traces);
    if (!Arrays.equals(own.counts, lattice.counts)
        || twin.traces.get(0).samples().length != file.traces.get(0).samples().length
        || twin.interval != file.interval
        || twin.delay != file.delay
        || Stream.of(new Vec3(0, 0, 0), new Vec3(own.counts[0], own.counts[1], 0))
            .anyMatch(
                p ->
                    own.toFile.point(p).minus(lattice.toFile.point(p)).norm()
                        > 0.1 * own.toFile.u().norm())) {
      throw new InputException(path.getFileName() + " has other traces or samples than this cube");
    }
    return values(twin, own, property);
  }

  @Override
  public List<String> extensions(Content content) {
    return ModelExport.isModel(content) ? List.of("sgy", "segy") : List.of();
  }

  @Override
  public List<Parameter> writerParameters() {
    return ModelExport.PARAMETERS;
  }

  @Override
  public void write(Content content, Path file, Settings settings, Progress progress) {
    LayerRoles.warnIfLost(content, progress);
    SegyOutput.write(content, file, settings, progress);
  }

  private static SegyFile open(Reading reading, Path path) {
    int[] positions =
        Words.split(reading.choose(BYTES, "189 193 181 185").replace(',', ' ')).stream()
            .mapToInt(
                word ->
                    Words.count(
                        Numbers.parse(word), "bytes into a header", SegyFile.TRACE_HEADER - 3))
            .toArray();
    if (positions.length != 4) {
      throw new InputException("'bytes' needs four positions, such as \"189 193 181 185\"");
    }
    try (InputStream in = BinaryFile.open(path, reading.progress)) {
      return new SegyFile(in, positions);
    } catch (IOException e) {
      throw BinaryFile.fault(path, e);
    } catch (InputException e) {
      throw e.at(path.toString());
    }
  }

  private static DoubleStream samples(SegyFile file) {
    return file.traces.stream()
        .flatMapToDouble(
            t -> IntStream.range(0, t.samples().length).mapToDouble(n -> t.samples()[n]));
  }

  private static boolean isNull(double value) {
    return !(Math.abs(value) < 1e29) || value == -999.25;
  }

  /**
   * The resistivities of the cells in Ω·m. A cell is NaN if its trace is missing, or its sample is
   * a null mark or a zero that is no logarithm.
   */
  private static double[] values(SegyFile file, SegyLattice lattice, String property) {
    int columns = lattice.counts[0] * lattice.counts[1];
    double[] values = new double[columns * file.traces.get(0).samples().length];
    Arrays.fill(values, Double.NaN);
    for (int t = 0; t < file.traces.size(); t++) {
      float[] samples = file.traces.get(t).samples();
      for (int k = 0; k < samples.length; k++) {
        if (samples[k] < 0 && !isNull(samples[k]) && !property.startsWith("l")) {
          throw new InputException(
              "live trace %s has the value %s, which cannot be a %s; for logarithms, set 'property'"
                  .formatted(t + 1, samples[k], property));
        }
        values[k * columns + lattice.column(t)] =
            isNull(samples[k]) || samples[k] == 0 && !property.startsWith("l")
                ? Double.NaN
                : samples[k];
      }
    }
    return CellValues.resistivities(values, property);
  }
}
