package org.ohmbeam.aperture.internal.sum;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * The normal numbers of one seed. A slider repeats the same null runs many times a second, so short
 * sequences are kept and replayed; the numbers are the same either way.
 */
final class Normals implements RandomGenerator {
  private static final int LONGEST = 8192;
  private static final int MOST = 256;
  private static final Map<Long, Normals> KEPT = new ConcurrentHashMap<>();

  private final SplittableRandom source;
  private double[] drawn = new double[256];
  private int count;
  private int next;

  private Normals(long seed) {
    source = new SplittableRandom(seed);
  }

  static <T> T with(long seed, Function<RandomGenerator, T> use) {
    Normals normals = Optional.ofNullable(KEPT.remove(seed)).orElseGet(() -> new Normals(seed));
    normals.next = 0;
    T result = use.apply(normals);
    if (normals.next <= LONGEST) {
      if (KEPT.size() >= MOST) {
        KEPT.clear();
      }
      KEPT.put(seed, normals);
    }
    return result;
  }

  @Override
  public double nextGaussian() {
    if (next < count) {
      return drawn[next++];
    }
    double value = source.nextGaussian();
    if (next < LONGEST) {
      drawn = count < drawn.length ? drawn : Arrays.copyOf(drawn, 2 * count);
      drawn[count++] = value;
    }
    next = Math.min(next, LONGEST) + 1;
    return value;
  }

  @Override
  public long nextLong() {
    return Double.doubleToLongBits(nextGaussian()) * 0x9e3779b97f4a7c15L;
  }
}
