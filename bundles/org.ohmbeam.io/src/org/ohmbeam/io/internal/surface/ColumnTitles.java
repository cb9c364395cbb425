package org.ohmbeam.io.internal.surface;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The titles of a table of points, in lower case. A title is known by any of its parts, as Z_TVDSS
 * or UTM-E(m) are.
 */
record ColumnTitles(List<String> names) {
  private static final List<Pattern> AXES =
      Stream.of(
              "x|e|east(ing)?s?|utm[xe]|[xe]utm|x(coord|pos).*|(coord|cdp|map)x|lon|long|longitude",
              "y|n|north(ing)?s?|utm[yn]|[yn]utm|y(coord|pos).*|(coord|cdp|map)y|lat|latitude",
              "z|depth|(ss)?tvd(ss|msl)?|z(coord|pos|val).*|elev(ation)?|height|alt(itude)?")
          .map(Pattern::compile)
          .toList();

  private static final Pattern JOINED_UNIT = Pattern.compile("(?<=^[xyz]|depth)(k?m|ft)$");
  private static final Pattern NOT_LETTERS = Pattern.compile("[^a-z]+");

  /** The column of x (0), y (1) or z (2), or -1. A plain title wins over one with more parts. */
  int column(int axis) {
    return IntStream.range(0, names.size())
        .filter(
            c ->
                parts(c).stream().anyMatch(AXES.get(axis).asMatchPredicate())
                    && !has(c, "line|err(or)?|std|index"))
        .boxed()
        .min(Comparator.comparingInt(c -> parts(c).size()))
        .orElse(-1);
  }

  boolean nameAllAxes() {
    return IntStream.range(0, 3).map(this::column).filter(c -> c >= 0).distinct().count() == 3;
  }

  /** Whether a part of a column's title matches. */
  boolean has(int column, String pattern) {
    return column >= 0 && parts(column).stream().anyMatch(part -> part.matches(pattern));
  }

  /** "depth" or "elevation", or empty if the title does not tell. */
  String z(int column) {
    return has(column, "depth|.*tvd.*")
        ? "depth"
        : has(column, "elev.*|height|alt.*") ? "elevation" : "";
  }

  String unit(int column) {
    return has(column, "ft|feet") ? "ft" : has(column, "km") ? "km" : "m";
  }

  private List<String> parts(int column) {
    return List.of(NOT_LETTERS.split(JOINED_UNIT.matcher(names.get(column)).replaceFirst("_$1")));
  }
}
