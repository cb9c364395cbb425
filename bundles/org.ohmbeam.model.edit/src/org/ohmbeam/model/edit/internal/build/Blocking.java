package org.ohmbeam.model.edit.internal.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.WellLog;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.internal.StudyRoles;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.StudyFactory;

/** Cuts a resistivity log into blocks, and makes layers of them. */
public final class Blocking {
  /** The log is first averaged into at most this many pieces, between which the cuts are chosen. */
  private static final int PIECES = 400;

  /**
   * A block, from its top to its bottom in metres, with the resistivities of its beds in parallel
   * and in series.
   */
  public record Block(Interval depths, Resistivity resistivity) {}

  private final double[] depths;
  private final double[] values;

  /** Takes the samples below the ground, which lies at this depth in metres. */
  public Blocking(WellLog log, double ground) {
    int[] known =
        IntStream.range(0, log.depths().length)
            .filter(n -> log.resistivities()[n] > 0 && log.depths()[n] >= ground)
            .toArray();
    if (known.length < 2) {
      throw new InputException(
          "The log has no values below the seabed, at "
              + Numbers.brief(ground)
              + " m. Check its datum and water depth.");
    }
    depths = Arrays.stream(known).mapToDouble(n -> log.depths()[n]).toArray();
    values = Arrays.stream(known).mapToDouble(n -> log.resistivities()[n]).toArray();
  }

  /** The blocks within which ln ρ varies least, by dynamic programming (Bellman 1961). */
  public List<Block> blocks(int wanted) {
    int pieces = Math.min(PIECES, values.length - 1);
    int count = Math.min(wanted, pieces);
    IntUnaryOperator first = piece -> (int) ((long) piece * (values.length - 1) / pieces);
    double[] sums = new double[pieces + 1];
    for (int piece = 0; piece < pieces; piece++) {
      sums[piece + 1] =
          sums[piece]
              + IntStream.range(first.applyAsInt(piece), first.applyAsInt(piece + 1))
                  .mapToDouble(n -> Math.log(values[n]))
                  .average()
                  .orElseThrow();
    }
    // The variance that is left is least where the sum of length × mean² over the blocks is
    // greatest.
    double[][] best = new double[count + 1][pieces + 1];
    int[][] start = new int[count + 1][pieces + 1];
    for (int block = 1; block <= count; block++) {
      for (int end = block; end <= pieces; end++) {
        best[block][end] = Double.NEGATIVE_INFINITY;
        for (int from = block - 1; from < (block == 1 ? 1 : end); from++) {
          double score = best[block - 1][from] + Math.pow(sums[end] - sums[from], 2) / (end - from);
          if (score > best[block][end]) {
            best[block][end] = score;
            start[block][end] = from;
          }
        }
      }
    }
    var blocks = new ArrayList<Block>();
    for (int block = count, end = pieces; block > 0; end = start[block--][end]) {
      blocks.add(0, block(first.applyAsInt(start[block][end]), first.applyAsInt(end)));
    }
    return blocks;
  }

  /** ρh = Σh / Σ(h/ρ) and ρv = Σhρ / Σh (Maillet 1947). */
  private Block block(int from, int to) {
    double thickness = depths[to] - depths[from];
    double conductance =
        IntStream.range(from, to).mapToDouble(n -> (depths[n + 1] - depths[n]) / values[n]).sum();
    double resistance =
        IntStream.range(from, to).mapToDouble(n -> (depths[n + 1] - depths[n]) * values[n]).sum();
    return new Block(
        new Interval(depths[from], depths[to]),
        new Resistivity(thickness / conductance, resistance / thickness));
  }

  /**
   * Makes layers of the blocks, and returns them. They replace the level layers whose tops lie
   * within the log. The layer at the seabed stays, and the last block reaches down to the next
   * layer.
   */
  public static List<EObject> addLayers(Site site, List<Block> blocks, String stem) {
    List<EarthLayer> layers = site.model().getLayers();
    var logged =
        new Interval(blocks.get(0).depths.min(), blocks.get(blocks.size() - 1).depths.max());
    List<EarthLayer> rock =
        layers.stream().filter(layer -> StudyRoles.of(layer) == Layer.Role.ROCK).toList();
    rock.stream()
        .skip(1)
        .filter(layer -> layer.getTop() != null && logged.contains(layer.getTop()))
        .forEach(Edits::delete);
    var made = new ArrayList<EObject>();
    for (Block block : blocks) {
      double top = Moves.tidy(block.depths.min());
      int index =
          (int)
              layers.stream()
                  .filter(
                      layer -> layer == layers.get(0) || EarthParts.top(layer, site.earth()) <= top)
                  .count();
      boolean atSeabed = !rock.isEmpty() && top <= EarthParts.top(rock.get(0), site.earth()) + 1;
      EarthLayer layer =
          atSeabed
              ? rock.get(0)
              : site.named(
                  StudyFactory.eINSTANCE.createEarthLayer(), stem + " " + (made.size() + 1));
      layer.setRhoH(Numbers.parse(Numbers.rounded(block.resistivity.horizontal(), 4)));
      layer.setRhoV(Numbers.parse(Numbers.rounded(block.resistivity.vertical(), 4)));
      if (!atSeabed) {
        layer.setTop(top);
        layers.add(index, layer);
      } else if (StudyRoles.of(layer) != Layer.Role.ROCK) {
        layer.setRole(Layer.Role.ROCK.toString());
      }
      made.add(layer);
    }
    return made;
  }
}
