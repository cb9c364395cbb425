package org.ohmbeam.core.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that an analysis returns. The first table and the first figure are the main ones.
 *
 * @param verdict present for every result that could be read as a detection
 * @param chosen values of parameters that the analysis found by itself, as a search does
 */
public record Results(
    Optional<Verdict> verdict,
    List<Merit> merits,
    List<Figure> figures,
    List<Table> tables,
    Map<String, String> chosen) {
  public Results {
    merits = List.copyOf(merits);
    figures = List.copyOf(figures);
    tables = List.copyOf(tables);
    chosen = Map.copyOf(chosen);
  }
}
