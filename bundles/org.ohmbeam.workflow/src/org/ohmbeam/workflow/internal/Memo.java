package org.ohmbeam.workflow.internal;

import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.Progress;

/**
 * Results by their inputs, with the warnings they gave. They are held softly, so they go before
 * memory runs out.
 */
final class Memo<K, V> {
  private record Entry<V>(V value, List<String> warnings) {}

  private final Map<K, SoftReference<Entry<V>>> entries;

  /** Keeps so many of the results that were used last. */
  Memo(int capacity) {
    entries =
        Collections.synchronizedMap(
            new LinkedHashMap<>(16, 0.75f, true) {
              private static final long serialVersionUID = 1L;

              @Override
              protected boolean removeEldestEntry(
                  Map.@Nullable Entry<K, SoftReference<Memo.Entry<V>>> eldest) {
                return size() > capacity;
              }
            });
  }

  boolean has(K key) {
    var reference = entries.get(key);
    return reference != null && Optional.ofNullable(reference.get()).isPresent();
  }

  void forgetIf(K key, Predicate<V> stale) {
    Optional.ofNullable(entries.get(key))
        .flatMap(reference -> Optional.ofNullable(reference.get()))
        .filter(entry -> stale.test(entry.value()))
        .ifPresent(entry -> entries.remove(key));
  }

  V get(K key, Progress progress, Function<Progress, V> compute) {
    var reference = entries.get(key);
    Optional<Entry<V>> known =
        reference == null ? Optional.empty() : Optional.ofNullable(reference.get());
    if (known.isPresent()) {
      known.get().warnings().forEach(progress::warn);
      return known.get().value();
    }
    var warnings = new CopyOnWriteArrayList<String>();
    Consumer<String> keep = warnings::add;
    V value = compute.apply(progress.warningsTo(keep.andThen(progress::warn)));
    entries.put(key, new SoftReference<>(new Entry<>(value, warnings)));
    return value;
  }
}
