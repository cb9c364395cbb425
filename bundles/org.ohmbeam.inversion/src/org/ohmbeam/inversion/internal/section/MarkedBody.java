package org.ohmbeam.inversion.internal.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/**
 * A box that the interpreter has drawn around a body in the section. Taking the body out fills the
 * box with the smoothest model that joins its surroundings, which leaves a background for steering.
 *
 * <p>The data differ from that background by construction, and the box was chosen because something
 * showed there. So the question is how often an inversion shows as much in some box, for an earth
 * that has no body but is as rough as the rest of this section. {@link #evidence} answers it.
 */
final class MarkedBody {
  static final Parameter BOX =
      Parameter.text(
              "body",
              "A box around a body, as FROM:TO,TOP:BOTTOM in metres along the section and in depth. The section without it becomes a background for steering.")
          .referringTo(Parameter.Referent.SECTION_BOX)
          .labelled("Marked body");

  private static final int NULL_SECTIONS = 200;
  private static final int ROUGH_SECTIONS = 10;

  /** At least this share of a section's roughness is put down to geology, and not to noise. */
  private static final double LEAST_GEOLOGY = 0.25;

  /** The sizes of the boxes that might have been drawn, as multiples of the marked one's. */
  private static final double[] SIZES = {0.5, 1, 2};

  /** The median of |t| for standard normal t. */
  private static final double MEDIAN = 0.6745;

  /**
   * How much the body stands out.
   *
   * @param contrast the logarithm of its mean ρv over that of its surroundings, in standard
   *     deviations of that number in sections that have no body
   * @param chance how often some box of such a section stands out as much
   */
  record Evidence(double contrast, double chance) {
    /** The size that a standard normal number exceeds with that chance. */
    double sigmas() {
      // Beyond the reach of doubles, the choice of the box hardly matters any more.
      return chance < 1e-15 ? Math.max(8, contrast - 2) : Math.sqrt(2) * Erf.erfcInv(chance);
    }
  }

  /** A block of cells, from its first column and row to before its last. */
  private record Block(int left, int right, int top, int bottom) {
    boolean overlaps(Block other) {
      return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
    }

    /** This block with a rim around it that is half as high as the block itself. */
    Block widened() {
      int rim = (bottom - top + 1) / 2;
      return new Block(left - 1, right + 1, top - rim, bottom + rim);
    }
  }

  final Interval along;
  final Interval depths;
  private final SectionCells cells;
  private final double[] inside;
  private final Block block;

  MarkedBody(SectionCells cells, String text) {
    this.cells = cells;
    String[] words = text.strip().split("\\s*[:,]\\s*|\\s+");
    if (words.length != 4) {
      throw new InputException("body: '" + text + "' is not FROM:TO,TOP:BOTTOM");
    }
    try {
      along = Interval.of(Stream.of(words[0], words[1]).mapToDouble(Numbers::parse));
      depths = Interval.of(Stream.of(words[2], words[3]).mapToDouble(Numbers::parse));
    } catch (InputException e) {
      throw e.at("body");
    }
    inside = RealVectors.of(cells.layout.size(), n -> holds(cells.cellOf(n)) ? 1 : 0);
    int[] held = Arrays.stream(cells.layout.free()).filter(this::holds).toArray();
    if (held.length == 0 || held.length > cells.layout.free().length / 2) {
      throw new InputException(
          "body: the box holds %s of the %s free cells, and must hold some but under half. The section runs from %s to %s m"
              .formatted(
                  held.length,
                  cells.layout.free().length,
                  Numbers.rounded(cells.core.min(), 5),
                  Numbers.rounded(cells.core.max(), 5)));
    }
    IntSummaryStatistics columns =
        Arrays.stream(held).map(cell -> cell % cells.columns()).summaryStatistics();
    int height = (int) Math.round(held.length / (columns.getMax() - columns.getMin() + 1.0));
    int top =
        (int)
            Math.round(
                Arrays.stream(held).map(cell -> cell / cells.columns()).average().orElseThrow()
                    - (height - 1) / 2.0);
    block = new Block(columns.getMin(), columns.getMax() + 1, top, top + Math.max(1, height));
  }

  boolean holds(int cell) {
    Vec3 centre = cells.centre(cell);
    return along.contains(cells.plane.along(centre)) && depths.contains(centre.z());
  }

  /**
   * The unknowns with the body taken out. The smoothest filling is found by conjugate gradients.
   */
  double[] without(double[] unknowns, Posterior posterior) {
    UnaryOperator<double[]> within = v -> RealVectors.of(v.length, n -> inside[n] * v[n]);
    double[] filled = RealVectors.plus(unknowns, -1, within.apply(unknowns));
    double[] left = RealVectors.scaled(-1, within.apply(posterior.timesHessian(filled)));
    double[] direction = left;
    double goal = 1e-12 * RealVectors.dot(left, left);
    for (int n = 0; n < unknowns.length && RealVectors.dot(left, left) > goal; n++) {
      double[] pushed = within.apply(posterior.timesHessian(direction));
      double squared = RealVectors.dot(left, left);
      double length = squared / RealVectors.dot(direction, pushed);
      RealVectors.add(filled, length, direction);
      left = RealVectors.plus(left, -length, pushed);
      direction = RealVectors.plus(left, RealVectors.dot(left, left) / squared, direction);
    }
    return filled;
  }

  /**
   * Compares the marked box with all boxes of about its size, in sections that have no body. If the
   * rest of the real section is rougher than those, their spread is widened to match.
   *
   * @param change the unknowns less those of the reference
   */
  Evidence evidence(double[] change, Posterior posterior) {
    List<Block> blocks = candidates();
    var random = new SplittableRandom(3);
    double geology = roughness(change, posterior, random);
    List<double[]> nulls =
        IntStream.range(0, NULL_SECTIONS)
            .mapToObj(
                n ->
                    contrasts(
                        RealVectors.plus(
                            posterior.drawNoise(random), geology, posterior.drawGeology(random)),
                        blocks))
            .toList();
    double[] spread =
        RealVectors.of(
            blocks.size(),
            b -> RealVectors.rms(nulls.stream().mapToDouble(own -> own[b]).toArray()));
    UnaryOperator<double[]> standardised =
        own -> RealVectors.of(own.length, b -> spread[b] > 0 ? Math.abs(own[b]) / spread[b] : 0);
    double[] real = standardised.apply(contrasts(change, blocks));
    double[] elsewhere =
        IntStream.range(0, blocks.size())
            .filter(b -> !blocks.get(b).overlaps(block.widened()))
            .mapToDouble(b -> real[b])
            .toArray();
    double contrast =
        real[0]
            / (elsewhere.length == 0
                ? 1
                : Math.max(1, RealVectors.median(Arrays.stream(elsewhere)) / MEDIAN));
    // The boxes count as so many independent ones as would give the same typical largest contrast.
    double typical =
        RealVectors.median(nulls.stream().map(standardised).mapToDouble(RealVectors::largest));
    double independent = Math.max(1, Math.log(0.5) / Math.log1p(-tails(typical)));
    return new Evidence(contrast, -Math.expm1(independent * Math.log1p(-tails(contrast))));
  }

  /**
   * The factor on {@link Posterior#drawGeology} that makes sections as rough outside the box as the
   * real one. The inversion's own weight would not do, since a strong body lowers it and would so
   * excuse itself.
   */
  private double roughness(double[] change, Posterior posterior, RandomGenerator random) {
    ToDoubleFunction<double[]> outside =
        section -> {
          double[] rest = without(section, posterior);
          return RealVectors.dot(rest, posterior.timesHessian(rest));
        };
    ToDoubleFunction<Supplier<double[]>> mean =
        draw ->
            Stream.generate(draw)
                .limit(ROUGH_SECTIONS)
                .mapToDouble(outside)
                .average()
                .orElseThrow();
    double real = outside.applyAsDouble(change);
    double ofGeology =
        Math.max(
            LEAST_GEOLOGY * real, real - mean.applyAsDouble(() -> posterior.drawNoise(random)));
    return Math.sqrt(ofGeology / mean.applyAsDouble(() -> posterior.drawGeology(random)));
  }

  private static double tails(double size) {
    return Erf.erfc(size / Math.sqrt(2));
  }

  /** The marked block, and then every block of a like size below the stations. */
  private List<Block> candidates() {
    int[] core = cells.coreColumns();
    var blocks = new ArrayList<>(List.of(block));
    for (double wider : SIZES) {
      for (double higher : SIZES) {
        int width = (int) Math.ceil(wider * (block.right - block.left));
        int height = (int) Math.ceil(higher * (block.bottom - block.top));
        for (int left = core[0]; left + width <= core[core.length - 1] + 1; left += 1 + width / 8) {
          for (int top = 0; top + height <= cells.rows.ordinary(); top++) {
            blocks.add(new Block(left, left + width, top, top + height));
          }
        }
      }
    }
    return blocks;
  }

  /**
   * For each block, the logarithm of the mean ρv in it over the mean in its rim, both relative to
   * the reference. The mean of ρv is what the data fix of a thin bed, however much it is smoothed.
   */
  private double[] contrasts(double[] unknowns, List<Block> blocks) {
    double[] values = cells.ofVertical(unknowns, 0);
    double[][] sums = new double[cells.rows.size() + 1][cells.columns() + 1];
    for (int cell = 0; cell < values.length; cell++) {
      int row = cell / cells.columns();
      int column = cell % cells.columns();
      sums[row + 1][column + 1] =
          Math.exp(values[cell])
              + sums[row][column + 1]
              + sums[row + 1][column]
              - sums[row][column];
    }
    return blocks.stream()
        .mapToDouble(
            own -> {
              double[] inner = sumAndCount(sums, own);
              double[] outer = sumAndCount(sums, own.widened());
              return outer[1] == inner[1]
                  ? 0
                  : Math.log(inner[0] / inner[1] * (outer[1] - inner[1]) / (outer[0] - inner[0]));
            })
        .toArray();
  }

  /** The sum over a block, from the sums over all blocks that begin at the top left corner. */
  private static double[] sumAndCount(double[][] sums, Block block) {
    int top = Math.max(0, block.top);
    int bottom = Math.min(sums.length - 1, block.bottom);
    int left = Math.max(0, block.left);
    int right = Math.min(sums[0].length - 1, block.right);
    return new double[] {
      sums[bottom][right] - sums[top][right] - sums[bottom][left] + sums[top][left],
      (bottom - top) * (right - left)
    };
  }
}
