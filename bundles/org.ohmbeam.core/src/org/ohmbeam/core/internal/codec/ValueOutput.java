package org.ohmbeam.core.internal.codec;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Writes numbers and text as bytes. {@link ValueInput} reads them back in the same order. */
public final class ValueOutput {
  private final OutputStream stream;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 13);

  ValueOutput(OutputStream stream) {
    this.stream = stream;
  }

  public ValueOutput count(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  /** Every NaN is written as the same bits, so that equal values give equal bytes. */
  public ValueOutput number(double value) {
    room(Double.BYTES).putLong(Double.doubleToLongBits(value));
    return this;
  }

  public ValueOutput flag(boolean value) {
    return count(value ? 1 : 0);
  }

  public ValueOutput text(String value) {
    count(value.length());
    for (int i = 0; i < value.length(); i++) {
      room(Character.BYTES).putChar(value.charAt(i));
    }
    return this;
  }

  public ValueOutput numbers(double[] values) {
    return numbers(values.length, n -> values[n]);
  }

  /** Writes the values of a function for 0 to size - 1, as an array of them would be written. */
  public ValueOutput numbers(int size, IntToDoubleFunction values) {
    count(size);
    for (int n = 0; n < size; n++) {
      number(values.applyAsDouble(n));
    }
    return this;
  }

  public ValueOutput indices(int[] values) {
    count(values.length);
    Arrays.stream(values).forEach(this::count);
    return this;
  }

  /** Writes the key of another input, which then counts as all that it stands for. */
  public ValueOutput key(InputKey key) {
    return text(key.hex());
  }

  public <T> ValueOutput put(ValueCodec<T> codec, T value) {
    codec.writer().accept(this, value);
    return this;
  }

  /** Hands the buffered bytes to the stream. */
  void flush() {
    try {
      stream.write(buffer.array(), 0, buffer.position());
      buffer.clear();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      flush();
    }
    return buffer;
  }
}
