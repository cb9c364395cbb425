package org.ohmbeam.aperture.internal.sum;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class NormalsTest {
  @Test
  void replayedNumbersAreThoseOfTheSeed() {
    for (int length : new int[] {10, 700, 5, 8192, 8193, 20_000, 30}) {
      var plain = new SplittableRandom(7);
      assertArrayEquals(
          DoubleStream.generate(plain::nextGaussian).limit(length).toArray(),
          Normals.with(
              7, random -> DoubleStream.generate(random::nextGaussian).limit(length).toArray()));
    }
  }
}
