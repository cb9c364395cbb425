package org.ohmbeam.core.internal.codec;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads what a {@link ValueOutput} wrote, in the same order. */
public final class ValueInput {
  private final ByteBuffer buffer;

  ValueInput(ByteBuffer buffer) {
    this.buffer = buffer;
  }

  public int count() {
    return buffer.getInt();
  }

  public double number() {
    return buffer.getDouble();
  }

  public boolean flag() {
    return count() != 0;
  }

  public String text() {
    char[] characters = new char[count()];
    buffer.asCharBuffer().get(characters);
    buffer.position(buffer.position() + Character.BYTES * characters.length);
    return new String(characters);
  }

  public double[] numbers() {
    double[] values = new double[count()];
    buffer.asDoubleBuffer().get(values);
    buffer.position(buffer.position() + Double.BYTES * values.length);
    return values;
  }

  public int[] indices() {
    int[] values = new int[count()];
    Arrays.setAll(values, n -> count());
    return values;
  }

  public <T> T get(ValueCodec<T> codec) {
    return codec.reader().apply(this);
  }
}
