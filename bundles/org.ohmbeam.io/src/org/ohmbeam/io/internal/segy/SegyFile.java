package org.ohmbeam.io.internal.segy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.io.internal.Limits;

/** The traces of a SEG-Y file, with what their headers say. Byte positions count from 1. */
final class SegyFile {
  static final int TEXT = 3200;
  static final int HEADERS = 3600;
  static final int TRACE_HEADER = 240;

  /** The size of a sample in bytes, for each code of a sample format. */
  private static final Map<Integer, Integer> SIZES = Map.of(1, 4, 2, 4, 3, 2, 5, 4, 6, 8, 8, 1);

  record Trace(int inline, int crossline, Vec3 place, float[] samples) {}

  final List<Trace> traces = new ArrayList<>();
  final String text;
  final int interval;
  final boolean inFeet;

  /** The first sample's depth or time. */
  double delay;

  int dead;

  /**
   * Reads all live traces.
   *
   * @param positions the byte positions of the inline, the crossline, x and y in a trace's header
   */
  SegyFile(InputStream in, int[] positions) throws IOException {
    ByteBuffer head =
        header(in.readNBytes(HEADERS))
            .orElseThrow(
                () ->
                    new InputException(
                        "the binary header gives no known format of samples (1, 2, 3, 5, 6 or 8)"));
    text =
        new String(
            head.array(),
            0,
            TEXT,
            head.get(0) < 0 && Charset.isSupported("IBM037")
                ? Charset.forName("IBM037")
                : StandardCharsets.ISO_8859_1);
    interval = head.getChar(3216);
    inFeet = head.getShort(3254) == 2;

    for (int extended = head.getShort(3500) == 0 ? 0 : head.getShort(3504);
        extended > 0;
        extended--) {
      in.readNBytes(TEXT);
    }
    readTraces(in, head, positions);
    if (traces.isEmpty()) {
      throw new InputException("there is no live trace");
    }
  }

  private void readTraces(InputStream in, ByteBuffer head, int[] positions) throws IOException {
    int format = head.getShort(3224);
    int samples = head.getChar(3220);
    int size = TRACE_HEADER + samples * SIZES.getOrDefault(format, 4);
    for (byte[] bytes = in.readNBytes(size); bytes.length > 0; bytes = in.readNBytes(size)) {
      int number = traces.size() + dead + 1;
      if (bytes.length < size) {
        throw new InputException(
            "trace %s ends after %s of %s bytes; the file is cut short, or its traces differ in length"
                .formatted(number, bytes.length, size));
      }
      Limits.require((double) number * Math.max(samples, 20), Limits.CELLS, "samples");
      ByteBuffer trace = ByteBuffer.wrap(bytes).order(head.order());
      if (trace.getShort(28) == 2) {
        dead++;
        continue;
      }
      double start =
          scaled(trace.getShort(108), head.getShort(3500) == 0 ? 1 : trace.getShort(214));
      if (!traces.isEmpty() && start != delay) {
        throw new InputException(
            "trace %s starts at %s, and the first at %s"
                .formatted(number, Numbers.brief(start), Numbers.brief(delay)));
      }
      delay = start;
      IntUnaryOperator field = n -> trace.getInt(positions[n] - 1);
      boolean placed = field.applyAsInt(2) != 0 || field.applyAsInt(3) != 0;
      // Older files have only the source's coordinates.
      var place =
          new Vec3(
              scaled(placed ? field.applyAsInt(2) : trace.getInt(72), trace.getShort(70)),
              scaled(placed ? field.applyAsInt(3) : trace.getInt(76), trace.getShort(70)),
              0);
      traces.add(
          new Trace(
              field.applyAsInt(0),
              field.applyAsInt(1),
              place,
              samples(trace.position(TRACE_HEADER), format, samples)));
    }
  }

  /**
   * The file's headers, in the byte order that gives a known sample format. It is empty if neither
   * order does.
   */
  static Optional<ByteBuffer> header(byte[] bytes) {
    return Stream.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)
        .map(order -> ByteBuffer.wrap(bytes).order(order))
        .filter(
            head ->
                bytes.length == HEADERS
                    && SIZES.containsKey((int) head.getShort(3224))
                    && head.getChar(3220) > 0)
        .findFirst();
  }

  private static double scaled(double value, int scalar) {
    return scalar < 0 ? value / -scalar : value * Math.max(1, scalar);
  }

  private static float[] samples(ByteBuffer bytes, int format, int count) {
    float[] samples = new float[count];
    for (int n = 0; n < count; n++) {
      samples[n] =
          switch (format) {
            case 1 -> ibm(bytes.getInt());
            case 2 -> bytes.getInt();
            case 3 -> bytes.getShort();
            case 5 -> bytes.getFloat();
            case 6 -> (float) bytes.getDouble();
            default -> bytes.get();
          };
    }
    return samples;
  }

  /** Decodes an IBM float, which is sign × fraction / 2²⁴ × 16^(exponent − 64). */
  private static float ibm(int bits) {
    return (float)
        Math.scalb((bits < 0 ? -1.0 : 1.0) * (bits & 0xffffff), 4 * ((bits >> 24 & 127) - 64) - 24);
  }
}
