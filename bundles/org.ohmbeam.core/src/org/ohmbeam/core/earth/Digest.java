package org.ohmbeam.core.earth;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Hashes large arrays, so that they can be compared and printed as a short text. */
final class Digest {
  private Digest() {}

  static String of(double[]... arrays) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
    ByteBuffer bytes = ByteBuffer.allocate(8);
    for (double[] values : arrays) {
      digest.update(bytes.clear().putLong(values.length).flip());
      for (double value : values) {
        digest.update(bytes.clear().putDouble(value).flip());
      }
    }
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }
}
