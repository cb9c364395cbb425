package org.ohmbeam.core.internal.provisional;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Ties the entries of a model to fewer unknowns. For example, ρh and ρv of an isotropic cell follow
 * one unknown, and a cell of sea follows none.
 *
 * @param unknownOf for each entry of the model, the unknown whose value it takes, or {@link #FIXED}
 * @param unknowns the number of unknowns
 */
public record Ties(int[] unknownOf, int unknowns) {
  /** Marks an entry that stays at zero. */
  public static final int FIXED = -1;

  /** Ties to as many unknowns as the entries name. */
  public Ties(int[] unknownOf) {
    this(unknownOf, Arrays.stream(unknownOf).max().orElse(FIXED) + 1);
  }

  /** Makes each entry an unknown of its own. */
  public static Ties none(int entries) {
    return new Ties(IntStream.range(0, entries).toArray());
  }

  /** The model in which each entry has the value of its unknown. */
  public double[] spread(double[] byUnknown) {
    return Arrays.stream(unknownOf).mapToDouble(n -> n == FIXED ? 0 : byUnknown[n]).toArray();
  }

  /** The transpose of {@link #spread}: each unknown gets the sum of its entries. */
  public double[] gathered(double[] byEntry) {
    double[] sums = new double[unknowns];
    for (int entry = 0; entry < unknownOf.length; entry++) {
      if (unknownOf[entry] != FIXED) {
        sums[unknownOf[entry]] += byEntry[entry];
      }
    }
    return sums;
  }

  /** The ties that result if the unknowns of these ties are tied in turn. */
  public Ties then(Ties next) {
    return new Ties(
        Arrays.stream(unknownOf).map(n -> n == FIXED ? FIXED : next.unknownOf[n]).toArray(),
        next.unknowns);
  }
}
