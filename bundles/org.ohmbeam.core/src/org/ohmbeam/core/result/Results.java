package org.ohmbeam.core.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ohmbeam.core.Content;

/**
 * All that an analysis returns. The first table and the first figure are the main ones.
 *
 * @param verdict present for every result that could be read as a detection
 * @param chosen values of parameters that the analysis found by itself, as a search does
 * @param products earths and data by name, which are written beside the tables; a later step that
 *     names the analysis gets the earth "model", or the data "background" or else "predicted"
 */
public record Results(
    Optional<Verdict> verdict,
    List<Merit> merits,
    List<Figure> figures,
    List<Table> tables,
    Map<String, String> chosen,
    Map<String, Content> products) {
  /** Results that no later step can use. */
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
    chosen = Map.copyOf(chosen);
  }
}
