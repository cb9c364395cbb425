package org.ohmbeam.core.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ohmbeam.core.Content;

/**
 * All that an analysis returns. The first table and the first figure are the main ones.
 *
 * @param verdict present for every result that could be read as a detection
 * @param chosen values of parameters that the analysis found by itself, as a search does
 * @param products earths and data by name, which are written beside the tables. A later step that
 *     names this analysis gets the product "model" if it needs an earth. If it needs data, it gets
 *     "background", or "predicted" if there is none.
 */
public record Results(
    Optional<Verdict> verdict,
    List<Merit> merits,
    List<Figure> figures,
    List<Table> tables,
    Map<String, String> chosen,
    Map<String, Content> products) {
  /** Makes results without products, so that no later step can build on them. */
  public Results(
      Optional<Verdict> verdict,
      List<Merit> merits,
      List<Figure> figures,
      List<Table> tables,
      Map<String, String> chosen) {
    this(verdict, merits, figures, tables, chosen, Map.of());
  }

  public Results {
    products = Collections.unmodifiableMap(new LinkedHashMap<>(products));
    merits = List.copyOf(merits);
    figures = List.copyOf(figures);
    tables = List.copyOf(tables);
    chosen = Collections.unmodifiableMap(new TreeMap<>(chosen));
  }
}
