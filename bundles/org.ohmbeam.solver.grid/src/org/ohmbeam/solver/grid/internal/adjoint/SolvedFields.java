package org.ohmbeam.solver.grid.internal.adjoint;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Keeps total fields for the derivatives at the same model, as long as there is room. */
final class SolvedFields<K> {
  private final Map<K, List<float[]>> kept = new ConcurrentHashMap<>();

  /** How many more bytes the fields may take. Several stores can share it. */
  private final AtomicLong room;

  SolvedFields(AtomicLong room) {
    this.room = room;
  }

  /** The fields that were kept under this key, or else newly solved ones. */
  List<float[]> get(K key, Supplier<List<float[]>> solve) {
    return Optional.ofNullable(kept.get(key)).orElseGet(() -> keep(key, solve.get()));
  }

  List<float[]> keep(K key, List<float[]> fields) {
    if (!kept.containsKey(key) && room.addAndGet(-4L * fields.size() * fields.get(0).length) > 0) {
      kept.put(key, fields);
    }
    return fields;
  }
}
