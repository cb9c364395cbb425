package org.ohmbeam.core.internal.codec;

import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.extension.Extensions;
import org.ohmbeam.core.spi.Method;

/**
 * Names a result by a hash of everything that it was computed from. Every cache uses such keys, so
 * a result is reused exactly when its inputs are the same. A key is small, and keeps none of those
 * inputs in memory.
 *
 * @param hex 128 bits of SHA-256, which can serve as the name of a file
 */
public record InputKey(String hex) {
  /** Earths and surveys can be large, so each is hashed only once while it is in use. */
  private static final Map<Object, InputKey> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** The key of whatever is written. */
  public static InputKey of(Consumer<ValueOutput> inputs) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
    var out = new ValueOutput(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    inputs.accept(out.count(ValueCodec.VERSION));
    out.flush();
    return new InputKey(HexFormat.of().formatHex(digest.digest(), 0, 16));
  }

  public static InputKey of(Earth earth) {
    return remembered(earth, out -> out.put(ValueCodec.EARTH, earth));
  }

  public static InputKey of(Survey survey) {
    return remembered(survey, out -> out.put(ValueCodec.SURVEY, survey));
  }

  /** The key of the rows, values and errors of data. */
  public static InputKey of(DataSet data) {
    return remembered(
        data, out -> out.key(of(data.survey())).put(ValueCodec.data(data.survey()), data));
  }

  /**
   * The key of a method: its id, its version, and the compiled code of its bundle and of the core.
   * An update of either bundle thus makes stored results obsolete, even if its author forgot to
   * raise the version.
   */
  public static InputKey of(Method method) {
    return of(
        out ->
            out.text(method.id())
                .count(method.version())
                .key(CompiledCode.of(Extensions.classOf(method)))
                .key(CompiledCode.of(InputKey.class)));
  }

  private static InputKey remembered(Object value, Consumer<ValueOutput> bytes) {
    InputKey key = KNOWN.get(value);
    if (key == null) {
      key = of(bytes);
      KNOWN.put(value, key);
    }
    return key;
  }
}
