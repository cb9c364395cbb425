package org.ohmbeam.solver.section.internal.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.internal.provisional.DepthProfile;

/**
 * The trapezoids of one strip. Its boundaries divide it into bands. Within a band, the nodes of the
 * left and the right line are joined like the teeth of a zip.
 */
final class StripMesh {
  /** A straight edge from a node of the left line to one of the right line. */
  record Rung(int left, int right) {}

  /** The space between two boundaries. Of boundaries that coincide, the deepest counts. */
  private record Band(
      List<DepthProfile> top, List<DepthProfile> bottom, int firstRung, int lastRung) {}

  final Interval y;
  final MeshLine left;
  final MeshLine right;

  /** The rungs from the top down. Trapezoid n lies between rungs n and n + 1. */
  final List<Rung> rungs = new ArrayList<>();

  private final List<Band> bands = new ArrayList<>();

  StripMesh(Strips.Strip strip, MeshLine left, MeshLine right) {
    y = strip.y();
    this.left = left;
    this.right = right;
    Map<Rung, List<DepthProfile>> fixed = new LinkedHashMap<>();
    var last = new Rung(0, 0);
    for (DepthProfile boundary :
        strip.boundaries().stream()
            .sorted(Comparator.comparingDouble(b -> Strips.depth(b, y, 0) + Strips.depth(b, y, 1)))
            .toList()) {
      // Boundaries that still cross, by less than the mesh can show, are made to touch.
      last =
          new Rung(
              Math.max(last.left, left.nodeAt(Strips.depth(boundary, y, 0))),
              Math.max(last.right, right.nodeAt(Strips.depth(boundary, y, 1))));
      fixed.computeIfAbsent(last, rung -> new ArrayList<>()).add(boundary);
    }
    List<DepthProfile> above = List.of();
    for (Map.Entry<Rung, List<DepthProfile>> entry : fixed.entrySet()) {
      int first = rungs.size() - 1;
      if (rungs.isEmpty()) {
        rungs.add(entry.getKey());
      } else {
        zip(rungs.get(first), entry.getKey());
        bands.add(new Band(above, entry.getValue(), first, rungs.size() - 1));
      }
      above = entry.getValue();
    }
  }

  /** Each step goes down on one side or on both, whichever leaves the rung most nearly parallel. */
  private void zip(Rung top, Rung bottom) {
    double leftHeight = left.nodes[bottom.left] - left.nodes[top.left];
    double rightHeight = right.nodes[bottom.right] - right.nodes[top.right];
    ToDoubleFunction<Rung> skew =
        rung ->
            Math.abs(
                (left.nodes[rung.left] - left.nodes[top.left]) * rightHeight
                    - (right.nodes[rung.right] - right.nodes[top.right]) * leftHeight);
    for (Rung at = top; !at.equals(bottom); rungs.add(at)) {
      at =
          Stream.of(
                  new Rung(at.left + 1, at.right + 1),
                  new Rung(at.left + 1, at.right),
                  new Rung(at.left, at.right + 1))
              .filter(next -> next.left <= bottom.left && next.right <= bottom.right)
              .min(Comparator.comparingDouble(skew))
              .orElseThrow();
    }
  }

  int size() {
    return rungs.size() - 1;
  }

  Trapezoid trapezoid(int n) {
    Rung top = rungs.get(n);
    Rung bottom = rungs.get(n + 1);
    return new Trapezoid(
        y,
        new Interval(left.nodes[top.left], left.nodes[bottom.left]),
        new Interval(right.nodes[top.right], right.nodes[bottom.right]));
  }

  /** The depths of a rung, from its shallower end to its deeper one. */
  Interval depths(int rung) {
    return Interval.of(DoubleStream.of(depth(rung, 0), depth(rung, 1)));
  }

  private double depth(int rung, double xi) {
    double start = left.nodes[rungs.get(rung).left];
    return start + xi * (right.nodes[rungs.get(rung).right] - start);
  }

  /**
   * The true depth of a point of a trapezoid. The mesh straightens the boundaries, and a point
   * keeps its share of the way from the one above it to the one below.
   */
  double trueDepth(int n, double xi, double eta) {
    Band band = bands.stream().filter(own -> n < own.lastRung).findFirst().orElseThrow();
    double at = y.min() + xi * y.length();
    double top = depth(band.firstRung, xi);
    double share = (trapezoid(n).depth(xi, eta) - top) / (depth(band.lastRung, xi) - top);
    return deepest(band.top, at) + share * (deepest(band.bottom, at) - deepest(band.top, at));
  }

  /**
   * Finds a point of the true earth, and so undoes {@link #trueDepth}. One on a boundary belongs to
   * what lies above it.
   *
   * @param first the number in the mesh of this strip's first trapezoid
   */
  SectionMesh.Place locate(double at, double z, int first) {
    // The very edge is avoided, because a triangle's tip has no height.
    double xi = Math.max(1e-7, Math.min(1 - 1e-7, (at - y.min()) / y.length()));
    Band band =
        bands.stream()
            .filter(own -> z <= deepest(own.bottom, at) + SectionMesh.ON)
            .findFirst()
            .orElse(bands.get(bands.size() - 1));
    double top = deepest(band.top, at);
    double share =
        Math.max(0, Math.min(1, (z - top) / Math.max(1e-9, deepest(band.bottom, at) - top)));
    double depth =
        depth(band.firstRung, xi) + share * (depth(band.lastRung, xi) - depth(band.firstRung, xi));
    int n = band.firstRung;
    while (n + 1 < band.lastRung && depth > depth(n + 1, xi)) {
      n++;
    }
    Trapezoid shape = trapezoid(n);
    return new SectionMesh.Place(first + n, xi, (depth - shape.top(xi)) / shape.height(xi));
  }

  private static double deepest(List<DepthProfile> boundaries, double at) {
    return boundaries.stream().mapToDouble(boundary -> boundary.depthAt(at)).max().orElseThrow();
  }
}
