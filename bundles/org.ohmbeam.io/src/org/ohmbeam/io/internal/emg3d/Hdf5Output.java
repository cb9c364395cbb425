package org.ohmbeam.io.internal.emg3d;

import io.jhdf.checksum.ChecksumUtils;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.Progress;

/**
 * Writes nested maps as HDF5 groups, by version 3 of the HDF Group's file format specification.
 * jHDF writes neither complex numbers nor the order of a group's members, and emg3d needs both.
 */
final class Hdf5Output {
  /**
   * An array of numbers with the last index running fastest. A complex array alternates real and
   * imaginary parts.
   */
  record Values(double[] numbers, boolean complex, int... shape) {}

  private static final int SUPERBLOCK = 48;
  private static final long UNDEFINED = -1;

  /**
   * HDF5's description of a little-endian IEEE double: class and flags, size, precision, bit
   * positions and bias.
   */
  private static final byte[] DOUBLE = {
    0x11, 0x20, 63, 0, 8, 0, 0, 0, 0, 0, 64, 0, 52, 11, 0, 52, -1, 3, 0, 0
  };

  private final List<AtomicFile.Bytes> parts = new ArrayList<>();
  private long end = SUPERBLOCK;

  private Hdf5Output() {}

  /** Writes a file. Each value is a map, a string, a Double, a double[] or {@link Values}. */
  static void write(Map<String, Object> root, Path file, Progress progress) {
    var output = new Hdf5Output();
    long address = output.add(root);
    ByteBuffer superblock =
        bytes(SUPERBLOCK)
            .put(Hdf5Node.SIGNATURE)
            .put(new byte[] {2, 8, 8, 0})
            .putLong(0)
            .putLong(UNDEFINED)
            .putLong(output.end)
            .putLong(address);
    AtomicFile.write(
        file,
        out -> {
          out.write(checked(superblock));
          for (AtomicFile.Bytes part : output.parts) {
            progress.check();
            part.writeTo(out);
          }
        });
  }

  /** Adds a group or a data set, and returns the address of its header. */
  private long add(Object value) {
    if (value instanceof Map<?, ?> members) {
      return group(members);
    } else if (value instanceof String text) {
      byte[] letters = (text.isEmpty() ? "\0" : text).getBytes(StandardCharsets.UTF_8);
      return dataset(
          bytes(8).put(new byte[] {0x13, 0x11, 0, 0}).putInt(letters.length),
          new int[0],
          letters.length,
          out -> out.write(letters));
    }
    Values values =
        value instanceof Double number
            ? new Values(new double[] {number}, false)
            : value instanceof double[] list
                ? new Values(list, false, list.length)
                : (Values) value;
    ByteBuffer type =
        values.complex()
            ? bytes(54)
                .put(new byte[] {0x36, 2, 0, 0, 16, 0, 0, 0, 'r', 0, 0})
                .put(DOUBLE)
                .put(new byte[] {'i', 0, 8})
                .put(DOUBLE)
            : bytes(20).put(DOUBLE);
    return dataset(
        type,
        values.shape(),
        8L * values.numbers().length,
        out -> {
          ByteBuffer one = bytes(8);
          for (double number : values.numbers()) {
            out.write(one.putDouble(0, number).array());
          }
        });
  }

  private long group(Map<?, ?> members) {
    var messages = new ByteArrayOutputStream();
    // Message 2 is the link info, which says that the order of creation is tracked. Message 10 is
    // the group info.
    message(
        messages,
        2,
        bytes(26)
            .put(new byte[] {0, 1})
            .putLong(members.size())
            .putLong(UNDEFINED)
            .putLong(UNDEFINED));
    message(messages, 10, bytes(2));
    long order = 0;
    for (Map.Entry<?, ?> member : members.entrySet()) {
      byte[] name = String.valueOf(member.getKey()).getBytes(StandardCharsets.UTF_8);
      message(
          messages,
          6,
          bytes(21 + name.length)
              .put(new byte[] {1, 0x15})
              .putLong(order++)
              .put((byte) 1)
              .putShort((short) name.length)
              .put(name)
              .putLong(add(Objects.requireNonNull(member.getValue()))));
    }
    return header(messages);
  }

  private long dataset(ByteBuffer type, int[] shape, long size, AtomicFile.Bytes content) {
    ByteBuffer space =
        bytes(4 + 8 * shape.length)
            .put(new byte[] {2, (byte) shape.length, 0, (byte) Math.min(1, shape.length)});
    Arrays.stream(shape).forEach(space::putLong);
    var messages = new ByteArrayOutputStream();
    message(messages, 1, space);
    message(messages, 3, type);
    // Message 5 says that there is no fill value, and message 8 that the data are contiguous.
    message(messages, 5, bytes(2).put(new byte[] {3, 9}));
    message(
        messages, 8, bytes(18).put(new byte[] {3, 1}).putLong(append(size, content)).putLong(size));
    return header(messages);
  }

  private long header(ByteArrayOutputStream messages) {
    byte[] header =
        checked(
            bytes(14 + messages.size())
                .put(new byte[] {'O', 'H', 'D', 'R', 2, 2})
                .putInt(messages.size())
                .put(messages.toByteArray()));
    return append(header.length, out -> out.write(header));
  }

  private long append(long size, AtomicFile.Bytes content) {
    parts.add(content);
    end += size;
    return end - size;
  }

  private static void message(ByteArrayOutputStream messages, int type, ByteBuffer body) {
    messages.writeBytes(bytes(4).put((byte) type).putShort((short) body.capacity()).array());
    messages.writeBytes(body.array());
  }

  /** Fills the last four bytes with the checksum of the others. */
  private static byte[] checked(ByteBuffer block) {
    return block
        .putInt(ChecksumUtils.checksum(Arrays.copyOf(block.array(), block.position())))
        .array();
  }

  private static ByteBuffer bytes(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
