package org.ohmbeam.solver.integral.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.provisional.Physics;

/**
 * Chooses the size of the cells for one earth and survey, and judges whether a mesh is affordable
 * in time and memory.
 */
final class CellSizes {
  /** Kernels of up to this many bytes are quick enough to build and to apply. */
  private static final double MODEST_BYTES = 300e6;

  /** Kernels of more than this many bytes take too long, however much memory there is. */
  private static final double MOST_BYTES = 4e9;

  private final Earth earth;
  private final double sourceGap;
  private final double receiverGap;
  private final int receiversInside;
  private final int fewerStations;
  private final int stations;

  CellSizes(Earth earth, Survey survey) {
    this.earth = earth;
    sourceGap = survey.sources().stream().mapToDouble(s -> clearance(earth, s)).min().orElse(0);
    double[] gaps =
        survey.receivers().stream()
            .mapToDouble(r -> clearance(earth, r.position()))
            .sorted()
            .toArray();
    receiversInside = (int) Arrays.stream(gaps).filter(gap -> gap == 0).count();
    // A well or a volume of receivers always has a few points close to a body. The nearest tenth is
    // ignored, so that those do not set the cell size.
    receiverGap = gaps[gaps.length / 10];
    fewerStations = Math.min(survey.sources().size(), gaps.length);
    stations = survey.sources().size() + gaps.length;
  }

  /** The distance from a point to the nearest body, in metres. */
  static double clearance(Earth earth, Vec3 point) {
    double least = Double.POSITIVE_INFINITY;
    for (Body body : earth.bodies()) {
      least = Math.min(least, body.shape().distanceTo(point));
    }
    return least;
  }

  /** A lower bound of the distance from any part of a source to the nearest body, in metres. */
  static double clearance(Earth earth, Source source) {
    int pieces = clearance(earth, source.centre()) > 4 * source.length() ? 1 : 256;
    double piece = source.length() / pieces;
    return IntStream.range(0, pieces)
        .mapToDouble(i -> clearance(earth, source.pointAt((i + 0.5) * piece - source.length() / 2)))
        .map(distance -> Math.max(0, distance - piece / 2))
        .min()
        .orElseThrow();
  }

  /** How many receivers lie in a body or on its surface. */
  int receiversInside() {
    return receiversInside;
  }

  /** The mesh with cells of level × h metres. The level also scales the thickness of the sheets. */
  Mesh mesh(double frequency, double h, double level) {
    return Mesh.of(earth, frequency, level * h, level, receiversInside > 0);
  }

  /**
   * The cell size in metres that gives an error of about 1 %. A cell is no larger than the host's
   * skin depth or the distance to the stations. The longest body gets twenty cells along it, and
   * the narrowest four across. If that mesh is expensive, all limits but the skin depth are
   * relaxed.
   */
  double automatic(double frequency) {
    double skinDepth = Double.POSITIVE_INFINITY;
    double longest = 0;
    double narrowest = Double.POSITIVE_INFINITY;
    double thinnestCut = Double.POSITIVE_INFINITY;
    for (Body body : earth.bodies()) {
      Interval depths = body.shape().depths();
      for (int n = 0; n < earth.layers().size(); n++) {
        if (earth.depthsOf(n).overlaps(depths)) {
          double host = earth.layers().get(n).resistivity().horizontal();
          skinDepth = Math.min(skinDepth, Physics.skinDepth(host, frequency));
        }
      }
      Interval sides = CellLattice.sides(body.shape());
      longest = Math.max(longest, sides.max());
      narrowest = Math.min(narrowest, sides.min());
      if (earth.bodies().size() > 1 || !(body.shape() instanceof Box)) {
        thinnestCut = Math.min(thinnestCut, depths.length());
      }
    }
    double h = Math.min(skinDepth, longest / 20);
    // Where the outline of a very thin body cuts cells, they must be at most 6 times as wide as the
    // body is thick.
    double detail = Math.min(narrowest / 4, Math.max(6 * thinnestCut, h / 2));
    double near = Math.min(Math.max(sourceGap, h / 8), Math.max(receiverGap, h / 4));
    h = Math.max(Math.min(h, Math.min(detail, near)), h / 16);
    double coarsest = Math.min(skinDepth, longest / 8);
    while (h * 1.1 <= coarsest && mesh(frequency, h, 1).kernelBytes() > MODEST_BYTES) {
      h *= 1.1;
    }
    return h;
  }

  /** Whether refining to this mesh takes seconds, not minutes. */
  boolean isModest(Mesh mesh) {
    return mesh.kernelBytes() <= MODEST_BYTES
        && mesh.kernelBytes() * Math.min(fewerStations, 30) <= 5 * MODEST_BYTES
        && mesh.unknowns() * (double) stations <= 1e8;
  }

  /** The memory in bytes of the kernels and of the vectors that the solves keep. */
  static double bytes(Mesh mesh) {
    return mesh.kernelBytes() + 16 * unknowns(mesh) * (Gmres.RESTART + 10) * Parallel.threads();
  }

  /**
   * Counts the unknowns in a double, since a mesh that is refused can have more than an int holds.
   */
  private static double unknowns(Mesh mesh) {
    return mesh.blocks().stream()
        .mapToDouble(b -> (double) b.nx() * b.ny() * b.terms().size())
        .sum();
  }

  /** Why this mesh cannot be solved here, if it cannot. */
  static Optional<String> objection(Mesh mesh) {
    double bytes = bytes(mesh);
    double heap = Runtime.getRuntime().maxMemory();
    if (mesh.kernelBytes() <= MOST_BYTES && bytes <= 0.8 * heap) {
      return Optional.empty();
    }
    return Optional.of(
        ("the bodies are too large for cells of %s m: %s unknowns would take %s GB, and the limit is"
                + " %s GB. Describe a very wide body as a layer")
            .formatted(
                Numbers.rounded(mesh.lattice().cellSize(), 3),
                Numbers.rounded(unknowns(mesh), 2),
                Numbers.rounded(bytes / 1e9, 2),
                Numbers.rounded(Math.min(MOST_BYTES, 0.8 * heap) / 1e9, 2)));
  }
}
