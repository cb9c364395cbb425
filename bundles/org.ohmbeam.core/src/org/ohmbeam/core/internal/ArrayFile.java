package org.ohmbeam.core.internal;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.ohmbeam.core.AtomicFile;

/** Arrays of numbers in a file that is whole or is not believed. */
public final class ArrayFile {
  private static final int MARK = 0x4f484d31;

  private ArrayFile() {}

  public static void write(Path file, List<double[]> arrays) {
    AtomicFile.write(
        file,
        stream -> {
          var checked = new CheckedOutputStream(stream, new CRC32());
          var out = new DataOutputStream(checked);
          out.writeInt(MARK);
          out.writeInt(arrays.size());
          for (double[] values : arrays) {
            ByteBuffer bytes = ByteBuffer.allocate(8 * values.length);
            bytes.asDoubleBuffer().put(values);
            out.writeInt(values.length);
            out.write(bytes.array());
          }
          out.writeLong(checked.getChecksum().getValue());
        });
  }

  /** Empty if the file is missing or damaged. */
  public static Optional<List<double[]>> read(Path file) {
    try (var checked =
        new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), new CRC32())) {
      var in = new DataInputStream(checked);
      var arrays = new ArrayList<double[]>();
      for (int left = in.readInt() == MARK ? in.readInt() : 0; left > 0; left--) {
        int length = in.readInt();
        if (length < 0 || length > Math.min(Integer.MAX_VALUE, Files.size(file)) / 8) {
          return Optional.empty();
        }
        byte[] bytes = new byte[8 * length];
        in.readFully(bytes);
        double[] values = new double[length];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
        arrays.add(values);
      }
      long sum = checked.getChecksum().getValue();
      return in.readLong() == sum ? Optional.of(arrays) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
