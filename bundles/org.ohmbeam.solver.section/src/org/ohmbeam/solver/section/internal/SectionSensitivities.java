package org.ohmbeam.solver.section.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.CrossSection;
import org.ohmbeam.core.internal.provisional.Lengths;
import org.ohmbeam.core.internal.provisional.Linearisation;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.Ties;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.solver.section.internal.field.SectionSystem;
import org.ohmbeam.solver.section.internal.mesh.Element;

/**
 * The data of a section and their derivatives by the resistivities of its polygons. The meshes are
 * made once, for the starting earth, so the data are a smooth function of the model.
 */
final class SectionSensitivities implements Sensitivities {
  /** The derivatives are cut into at least this many tasks. It is fixed, so results are too. */
  private static final int TASKS = 6;

  /** The equations of one frequency, with the free polygon of each element. */
  private record Meshed(SectionSystem system, int[] polygons) {}

  private final ModelSpace.Polygons space;
  private final Survey survey;
  private final int[][] rows;
  private final List<Meshed> meshes;

  /** The values of a model. */
  private record Known(double[] model, double[] values) {}

  /**
   * The model that was solved last. An inversion tries a step, and then asks for its derivatives.
   */
  private volatile Known last = new Known(new double[0], new double[0]);

  SectionSensitivities(ModelSpace.Polygons space, Transect plane, Survey survey, double fineness) {
    this.space = space;
    this.survey = survey;
    rows = survey.rowsByFrequency();
    meshes =
        Parallel.map(
            rows.length,
            Progress.NONE,
            "",
            f -> {
              var system =
                  new SectionSystem(space.start(), plane, survey.part(rows[f]), fineness, true);
              return new Meshed(
                  system,
                  system.elements().stream()
                      .map(Element::inside)
                      .mapToInt(space::freeAt)
                      .toArray());
            });
  }

  @Override
  public int solves() {
    return meshes.stream().mapToInt(mesh -> mesh.system.wavenumbers()).sum();
  }

  @Override
  public Linearisation at(double[] model, Progress progress) {
    Lengths.require("the model", model, space.size());
    return new AtModel(model, Ties.none(model.length), progress);
  }

  /** The values and the Jacobian are each computed when they are first needed, and then kept. */
  private final class AtModel implements Linearisation {
    private final double[] model;
    private final Ties ties;
    private final Progress progress;
    private Optional<double[]> values;
    private Optional<StoredJacobian> jacobian = Optional.empty();

    AtModel(double[] model, Ties ties, Progress progress) {
      this.model = model;
      this.ties = ties;
      this.progress = progress;
      values =
          Optional.of(last).filter(known -> Arrays.equals(known.model, model)).map(Known::values);
    }

    private IntFunction<Resistivity> resistivities(Meshed mesh) {
      return element -> {
        Resistivity start = mesh.system.elements().get(element).resistivity();
        int polygon = mesh.polygons[element];
        return polygon == CrossSection.NONE
            ? start
            : new Resistivity(
                start.horizontal() * Math.exp(model[polygon]),
                start.vertical() * Math.exp(model[model.length / 2 + polygon]));
      };
    }

    @Override
    public synchronized double[] values() {
      if (values.isEmpty()) {
        double[] all = new double[2 * survey.size()];
        for (int f = 0; f < rows.length; f++) {
          double[] own =
              meshes
                  .get(f)
                  .system
                  .values(
                      resistivities(meshes.get(f)),
                      progress.part(f / (double) rows.length, (f + 1.0) / rows.length));
          for (int n = 0; n < own.length; n++) {
            all[2 * rows[f][n / 2] + n % 2] = own[n];
          }
        }
        values = Optional.of(all);
        last = new Known(model, all);
      }
      return values.get();
    }

    private synchronized StoredJacobian jacobian() {
      if (jacobian.isEmpty()) {
        int shares = (TASKS + rows.length - 1) / rows.length;
        requireMemory(shares);
        List<float[][]> parts =
            Parallel.map(
                shares * rows.length,
                progress,
                "2.5D derivatives",
                task -> {
                  Meshed mesh = meshes.get(task / shares);
                  var wanted =
                      new SectionSystem.Wanted(
                          resistivities(mesh),
                          columns(mesh, 0),
                          columns(mesh, model.length / 2),
                          ties.unknowns());
                  return mesh.system.derivatives(wanted, task % shares, shares, progress);
                });
        List<float[][]> blocks =
            IntStream.range(0, rows.length)
                .mapToObj(f -> sum(parts.subList(f * shares, (f + 1) * shares)))
                .toList();
        jacobian = Optional.of(new StoredJacobian(rows, blocks, 2 * survey.size()));
      }
      return jacobian.get();
    }

    private void requireMemory(int shares) {
      double bytes = 2.0 * Float.BYTES * survey.size() * ties.unknowns() * shares;
      if (bytes > 0.45 * Runtime.getRuntime().maxMemory()) {
        throw new InputException(
            "the derivatives of %s data by %s unknowns need a heap of %s GB; take wider cells or fewer data, or allow a larger heap"
                .formatted(survey.size(), ties.unknowns(), Numbers.rounded(bytes / 0.45e9, 2)));
      }
    }

    /** The column of J for each element, for the entries of the model that begin at this index. */
    private int[] columns(Meshed mesh, int first) {
      return Arrays.stream(mesh.polygons)
          .map(own -> own == CrossSection.NONE ? Ties.FIXED : ties.unknownOf()[first + own])
          .toArray();
    }

    @Override
    public double[] times(double[] v) {
      return jacobian().times(v);
    }

    @Override
    public double[] transposedTimes(double[] w) {
      return jacobian().transposedTimes(w);
    }

    @Override
    public double[][] rows(int from, int to) {
      return jacobian().rows(from, to);
    }

    @Override
    public boolean isStored() {
      return true;
    }

    @Override
    public Linearisation tied(Ties next) {
      return new AtModel(model, ties.then(next), progress);
    }
  }

  /** Adds the later parts to the first. */
  private static float[][] sum(List<float[][]> parts) {
    float[][] sum = parts.get(0);
    for (float[][] part : parts.subList(1, parts.size())) {
      for (int c = 0; c < sum.length; c++) {
        for (int n = 0; n < sum[c].length; n++) {
          sum[c][n] += part[c][n];
        }
      }
    }
    return sum;
  }
}
