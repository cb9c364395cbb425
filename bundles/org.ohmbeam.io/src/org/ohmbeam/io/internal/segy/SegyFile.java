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
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.io.internal.BinaryFile;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Placement;

/** The traces of a SEG-Y file, with what their headers say. Byte positions count from 1. */
final class SegyFile {
  static final int TEXT = 3200;
  static final int HEADERS = 3600;
  static final int TRACE_HEADER = 240;
  private static final int MOST_TEXTS = 1000;

  /** The size of a sample in bytes, for each code of a sample format. */
  private static final Map<Integer, Integer> SIZES = Map.of(1, 4, 2, 4, 3, 2, 5, 4, 6, 8, 8, 1);

  record Trace(int inline, int crossline, Vec3 place, float[] samples) {}

  final List<Trace> traces = new ArrayList<>();
  final String text;
  final double interval;
  final boolean inFeet;

  /** Whether the traces' places are longitude and latitude, which are held in degrees. */
  boolean inDegrees;

  /**
   * The revision of the standard. In a file older than the first, its bytes may hold anything, and
   * it is 0.
   */
  private final int revision;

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
    int major = Math.max(head.get(3500), head.get(3500) == 0 ? head.get(3501) : 0);
    revision = major > 0 && major <= 2 && (head.get(3501) & 255) < 10 ? major : 0;
    interval =
        revision == 2 && head.getDouble(3272) > 1e-6 && head.getDouble(3272) < 1e9
            ? head.getDouble(3272)
            : head.getChar(3216);
    inFeet = head.getShort(3254) == 2;
    skipExtendedText(in, revision == 0 ? 0 : head.getShort(3504));
    readTraces(in, head, positions);
    if (traces.isEmpty()) {
      throw new InputException("there is no live trace");
    }
  }

  /**
   * Skips the blocks of text before the traces. Where their count is -1 or wrong they are known by
   * their content, since a trace's header has zeros.
   */
  private static void skipExtendedText(InputStream in, int count) throws IOException {
    for (int block = 0; ; block++) {
      byte[] next = BinaryFile.peek(in, count < 0 ? 8 : TRACE_HEADER);
      boolean counted = block < count && count < MOST_TEXTS;
      if (next.length == 0
          || !counted && IntStream.range(0, next.length).anyMatch(n -> next[n] == 0)) {
        return;
      }
      in.readNBytes(TEXT);
    }
  }

  /**
   * A coordinate in degrees, for the codes of its unit: 2 is seconds of arc, and 4 is DDDMMSS.
   * Others stay as they are.
   */
  private static double coordinate(double value, int unit) {
    double size = Math.abs(value);
    return unit == 2
        ? value / 3600
        : unit == 4
            ? Math.signum(value)
                * (Math.floor(size / 1e4) + Math.floor(size / 100) % 100 / 60 + size % 100 / 3600)
            : value;
  }

  private Vec3 place(ByteBuffer trace, int[] positions) {
    // Older files have only the source's coordinates.
    boolean placed = trace.getInt(positions[2] - 1) != 0 || trace.getInt(positions[3] - 1) != 0;
    int unit = trace.getShort(88);
    inDegrees |= unit >= 2 && unit <= 4;
    IntToDoubleFunction along =
        axis ->
            coordinate(
                scaled(
                    trace.getInt(placed ? positions[2 + axis] - 1 : 72 + 4 * axis),
                    trace.getShort(70)),
                unit);
    return new Vec3(along.applyAsDouble(0), along.applyAsDouble(1), 0);
  }

  private void readTraces(InputStream in, ByteBuffer head, int[] positions) throws IOException {
    int format = head.getShort(3224);
    int samples = head.getChar(3220);
    int extra = revision == 2 ? head.getInt(3506) : 0;
    int headers = TRACE_HEADER * (extra > 0 && extra < MOST_TEXTS ? 1 + extra : 1);
    int size = headers + samples * SIZES.getOrDefault(format, 4);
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
      double start = scaled(trace.getShort(108), revision == 0 ? 1 : trace.getShort(214));
      if (!traces.isEmpty() && start != delay) {
        throw new InputException(
            "trace %s starts at %s, and the first at %s"
                .formatted(number, Numbers.brief(start), Numbers.brief(delay)));
      }
      delay = start;
      traces.add(
          new Trace(
              trace.getInt(positions[0] - 1),
              trace.getInt(positions[1] - 1),
              place(trace, positions),
              samples(trace.position(headers), format, samples)));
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

  /** Moves the traces to another frame. */
  void place(Placement place) {
    traces.replaceAll(
        own -> new Trace(own.inline(), own.crossline(), place.point(own.place()), own.samples()));
  }
}
