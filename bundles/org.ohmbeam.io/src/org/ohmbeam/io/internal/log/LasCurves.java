package org.ohmbeam.io.internal.log;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.io.internal.ContentSummary;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.text.Words;

/** Chooses the curves of a log that measure the rock's own resistivity. */
final class LasCurves {
  /** The names of curves that read deeper than the zone that drilling mud has invaded. */
  private static final String DEEP =
      "(RES_?D(EEP)?|RDEP|RDEEP|RD|RT|RT_HRLT|[RC]?ILD|[RH]?LLD|IDPH|A?[A-Z]?[TFO]90|RT90|M2R[9X]|RLA5|HDRS|HRID|[AP]40[HL])([_:]?\\d)?";

  /** The names of curves that measure the mud, the pore water or the invaded zone. */
  private static final String NOT_ROCK =
      "(RM[FC]?|RMUD|A[HS]?MF|MRES|RWA?|RXO.*|R?MSFL|MLL|MCFL|MINV|MNOR|HMIN|HMNO|RMIC)([_:]?\\d)?";

  private LasCurves() {}

  /**
   * The curves to read unless the user names them: the deep ones, the most complete first, or else
   * the most complete one of the rock.
   */
  private static List<String> preferred(Reading reading, LasFile las, Map<String, double[]> found) {
    Map<String, String> about = new HashMap<>();
    las.curves.forEach(
        curve -> about.putIfAbsent(curve.name(), curve.description().toLowerCase(Locale.ROOT)));
    BiPredicate<String, String> named =
        (name, pattern) -> name.replaceFirst("#\\d+$", "").matches(pattern);
    List<String> rock =
        found.entrySet().stream()
            .sorted(Comparator.comparingLong(e -> -known(e.getValue())))
            .map(Map.Entry::getKey)
            .filter(
                name ->
                    named.test(name, DEEP)
                        || !named.test(name, NOT_ROCK)
                            && !about
                                .getOrDefault(name, "")
                                .matches(".*\\b(mud|micro|flushed|invaded|filtrate|water).*"))
            .toList();
    List<String> deep =
        rock.stream()
            .filter(
                name ->
                    named.test(name, DEEP)
                        || about.getOrDefault(name, "").matches(".*\\b(deep|true)\\b.*"))
            .toList();
    if (reading.isGiven(FormatParameters.COLUMN) || !deep.isEmpty()) {
      return deep;
    }
    if (rock.isEmpty() && !found.isEmpty()) {
      throw new InputException(
          "its only resistivities are those of mud, water or the invaded zone: %s. To read one anyway, set 'column'"
              .formatted(String.join(", ", found.keySet())));
    } else if (rock.size() > 1
        || rock.stream()
            .anyMatch(
                name ->
                    named.test(name, "SFL.?|LLS|RS|SN|RESS|A.?.[123]0")
                        || about.getOrDefault(name, "").contains("shallow"))) {
      reading.warn(
          "no curve is known to read deep, and %s was taken; set 'column' to one of %s.",
          rock.get(0), String.join(", ", rock));
    }
    return rock.stream().limit(1).toList();
  }

  /**
   * Splices the chosen curves into one, in Ω·m: each row takes its value from the first curve that
   * has one.
   */
  static double[] curve(Reading reading, LasFile las) {
    Map<String, double[]> found = resistivityCurves(reading, las);
    List<String> names =
        Words.split(
            reading
                .choose(FormatParameters.COLUMN, String.join(" ", preferred(reading, las, found)))
                .toUpperCase(Locale.ROOT));
    double[] values =
        names.stream()
            .map(
                name ->
                    Optional.ofNullable(found.get(name))
                        .orElseThrow(
                            () ->
                                new InputException(
                                    "there is no curve '%s'; there are %s"
                                        .formatted(name, String.join(", ", found.keySet())))))
            .reduce(
                (first, next) ->
                    IntStream.range(0, first.length)
                        .mapToDouble(n -> Double.isNaN(first[n]) ? next[n] : first[n])
                        .toArray())
            .orElseThrow(
                () ->
                    new InputException(
                        "no curve has a unit of resistivity or conductivity; set 'column' to one in ohm-m"));
    reading.note(
        "%s was read; %s rows have no positive value.",
        String.join(", or else ", names), values.length - known(values));
    return values;
  }

  /** Every curve of resistivity or conductivity by its name, in Ω·m. NaN marks a missing value. */
  private static Map<String, double[]> resistivityCurves(Reading reading, LasFile las) {
    Map<String, double[]> found = new LinkedHashMap<>();
    for (int c = 1; c < las.curves.size(); c++) {
      LasFile.Entry curve = las.curves.get(c);
      String unit = curve.unit().replaceAll("[^A-ZΩОМ]", "");
      double conductivity =
          List.of("MSM", "MMHO", "MMHOM").contains(unit)
              ? 1000
              : List.of("SM", "MHOM").contains(unit) ? 1 : 0;
      if (conductivity > 0
          || unit.matches("(OHM|Ω|ОМ).*")
          || curve.name().equalsIgnoreCase(reading.settings.text(FormatParameters.COLUMN))) {
        long marks = Arrays.stream(las.column(c)).filter(LasFile::isPositiveNull).count();
        if (marks > 0) {
          reading.note(
              "%s has %s values such as 9999, which were taken as missing.", curve.name(), marks);
        }
        double[] values =
            Arrays.stream(las.column(c))
                .map(v -> LasFile.isPositiveNull(v) ? Double.NaN : v)
                .map(v -> conductivity > 0 ? conductivity / v : v)
                .map(v -> v > 1e-9 && v < 1e30 ? v : Double.NaN)
                .toArray();
        String name = found.containsKey(curve.name()) ? curve.name() + "#" + (c + 1) : curve.name();
        found.put(name, values);
        reading.note(
            "%s: %s values%s.",
            name,
            known(values),
            known(values) == 0
                ? ""
                : ", " + ContentSummary.range(Interval.of(Arrays.stream(values))) + " Ω·m");
      }
    }
    return found;
  }

  private static long known(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).count();
  }
}
