package org.ohmbeam.inversion.internal.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.internal.provisional.CrossSection;
import org.ohmbeam.core.internal.provisional.DepthProfile;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/**
 * The boundaries between the rows of a section's cells. They follow the ground and the tops of the
 * start's layers, and lie farther apart with depth, as the data's resolution does.
 *
 * @param boundaries from the ground down; all have the same points along the section
 * @param horizons for the rows that begin at the top of a layer, that layer's name
 */
record CellRows(List<DepthProfile> boundaries, Map<Integer, String> horizons) {
  /** Each row is this much thicker than the one above it. */
  private static final double GROWTH = 1.07;

  /** Where a layer pinches out, each of its rows keeps this thickness, in metres. */
  private static final double THINNEST = 0.1;

  /** The rows below the wanted depth reach to these multiples of it. The last goes on for ever. */
  private static final double[] PADDING = {1.2, 1.6, 2.4, 4};

  /**
   * Lays out the rows.
   *
   * @param edges the sides of the columns
   * @param core the part of the line over which a layer's mean depth is taken
   * @param first the thickness of the top row, in metres
   * @param depth how far below the ground the ordinary rows reach, in metres
   */
  static CellRows of(
      Earth start, Transect plane, double[] edges, Interval core, double first, double depth) {
    List<Layer> rock = start.layers().subList(start.firstRock(), start.layers().size());
    double[] along = points(rock, plane, edges);
    DepthProfile ground =
        DepthProfile.of(along, y -> start.groundAt(plane.point(y, 0).x(), plane.point(y, 0).y()));
    var rows = new CellRows(new ArrayList<>(List.of(ground)), new HashMap<>());
    double reached = 0;
    for (Layer layer : rock.subList(1, rock.size())) {
      DepthProfile top =
          DepthProfile.of(along, y -> layer.topAt(plane.point(y, 0).x(), plane.point(y, 0).y()));
      double mean =
          IntStream.rangeClosed(0, 50)
              .mapToDouble(n -> core.min() + core.length() * n / 50)
              .map(y -> Math.max(0, top.depthAt(y) - ground.depthAt(y)))
              .average()
              .orElseThrow();
      rows.fill(top, reached, Math.max(reached, mean), first);
      reached = Math.max(reached, mean);
      rows.horizons.put(rows.boundaries.size() - 1, layer.name());
    }
    double bottom = Math.max(depth, 1.2 * reached);
    rows.fill(rows.below(bottom - reached), reached, bottom, first);
    for (int n = 0; n < PADDING.length; n++) {
      rows.boundaries.add(rows.below(bottom * (PADDING[n] - (n == 0 ? 1 : PADDING[n - 1]))));
    }
    return rows;
  }

  /** The sides of the columns, and the kinks of the layers' tops that are not too near them. */
  private static double[] points(List<Layer> rock, Transect plane, double[] edges) {
    DoubleStream kinks =
        rock.stream()
            .flatMap(layer -> layer.relief().stream())
            .flatMapToDouble(plane::kinks)
            .filter(
                y -> {
                  int column = Grid.intervalAt(edges, y);
                  return y > edges[column] + 1e-3 && y < edges[column + 1] - 1e-3;
                });
    return DoubleStream.concat(Arrays.stream(edges), kinks).sorted().distinct().toArray();
  }

  private DepthProfile below(double thickness) {
    DepthProfile last = boundaries.get(boundaries.size() - 1);
    return DepthProfile.of(last.along(), y -> last.depthAt(y) + thickness);
  }

  /**
   * Adds rows down to a base. The two depths are the mean ones of the last boundary and of the
   * base.
   */
  private void fill(DepthProfile base, double from, double to, double first) {
    DepthProfile top = boundaries.get(boundaries.size() - 1);
    double shift = first / (GROWTH - 1);
    double ratio = (to + shift) / (from + shift);
    int count = (int) Math.max(1, Math.round(Math.log(ratio) / Math.log(GROWTH)));
    for (int n = 1; n <= count; n++) {
      double share = n == count ? 1 : (Math.pow(ratio, n / (double) count) - 1) / (ratio - 1);
      boundaries.add(
          DepthProfile.of(
              top.along(),
              y ->
                  top.depthAt(y)
                      + share * Math.max(count * THINNEST, base.depthAt(y) - top.depthAt(y))));
    }
  }

  int size() {
    return boundaries.size() - 1;
  }

  /** The number of rows above the padding. */
  int ordinary() {
    return size() - PADDING.length;
  }

  /** The depths that a row spans at a distance along the section. */
  Interval depths(int row, double along) {
    return new Interval(boundaries.get(row).depthAt(along), boundaries.get(row + 1).depthAt(along));
  }

  /** The outline of a row between two of the boundaries' points. */
  CrossSection.Outline outline(int row, double from, double to) {
    double[] along = boundaries.get(row).along();
    int first = Arrays.binarySearch(along, from);
    int count = Arrays.binarySearch(along, to) - first + 1;
    IntUnaryOperator point = n -> first + (n < count ? n : 2 * count - 1 - n);
    return new CrossSection.Outline(
        RealVectors.of(2 * count, n -> along[point.applyAsInt(n)]),
        RealVectors.of(
            2 * count,
            n -> boundaries.get(n < count ? row : row + 1).depths()[point.applyAsInt(n)]));
  }
}
