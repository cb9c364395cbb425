package org.ohmbeam.workflow.internal.cache;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.codec.InputKey;

/**
 * Keeps results in memory by the keys of their inputs, together with the warnings that they gave.
 * When the results outgrow a number of bytes, those used longest ago are dropped. They are also
 * held softly, so that Java can free them sooner if a solver needs the memory.
 */
public final class Memo<V> {
  /** Roughly what the key, the warnings and the bookkeeping of one entry take. */
  private static final long ENTRY_BYTES = 1000;

  private record Result<V>(V value, List<String> warnings) {}

  private record Slot<V>(SoftReference<Result<V>> result, long bytes) {}

  private final long mostBytes;
  private final ToLongFunction<V> size;

  /** The entries from the least to the most recently used. */
  private final Map<InputKey, Slot<V>> slots = new LinkedHashMap<>(16, 0.75f, true);

  private long bytes;

  /**
   * @param size estimates the bytes that a result keeps in memory
   */
  public Memo(long mostBytes, ToLongFunction<V> size) {
    this.mostBytes = mostBytes;
    this.size = size;
  }

  public boolean has(InputKey key) {
    return find(key).isPresent();
  }

  /** Drops the result of this key if the test finds it out of date. */
  public void forgetIf(InputKey key, Predicate<V> stale) {
    if (find(key).filter(result -> stale.test(result.value())).isPresent()) {
      remove(key);
    }
  }

  /** The kept result, whose warnings are given again; or else the one that is computed now. */
  public V get(InputKey key, Progress progress, Function<Progress, V> compute) {
    Optional<Result<V>> known = find(key);
    if (known.isPresent()) {
      known.get().warnings().forEach(progress::warn);
      return known.get().value();
    }
    var warnings = new CopyOnWriteArrayList<String>();
    Consumer<String> keep = warnings::add;
    V value = compute.apply(progress.warningsTo(keep.andThen(progress::warn)));
    put(
        key,
        new Slot<>(
            new SoftReference<>(new Result<>(value, warnings)),
            ENTRY_BYTES + size.applyAsLong(value)));
    return value;
  }

  private synchronized Optional<Result<V>> find(InputKey key) {
    return Optional.ofNullable(slots.get(key))
        .flatMap(slot -> Optional.ofNullable(slot.result().get()));
  }

  /** The newest result stays however large it is, because it is about to be used again. */
  private synchronized void put(InputKey key, Slot<V> slot) {
    remove(key);
    slots.put(key, slot);
    bytes += slot.bytes();
    while (bytes > mostBytes && slots.size() > 1) {
      remove(slots.keySet().iterator().next());
    }
  }

  private synchronized void remove(InputKey key) {
    Slot<V> slot = slots.remove(key);
    bytes -= slot == null ? 0 : slot.bytes();
  }
}
