package org.ohmbeam.cli.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Guesses what a mistyped option or command was meant to be. */
final class Typos {
  private Typos() {}

  /**
   * The parser's complaint as a sentence. A mistyped word comes first, since it may be why a
   * required option seems to be missing.
   */
  static String explain(ParameterException fault, List<String> args) {
    CommandSpec spec = fault.getCommandLine().getCommandSpec();
    List<String> known =
        Stream.concat(spec.optionsMap().keySet().stream(), spec.subcommands().keySet().stream())
            .toList();
    Stream<String> typed =
        spec.subcommands().isEmpty()
            ? args.stream()
                .filter(word -> word.startsWith("--"))
                .map(word -> word.split("=", -1)[0])
            : args.stream().limit(1);
    return typed
        .filter(word -> !known.contains(word))
        .flatMap(
            word ->
                known.stream()
                    .filter(name -> distance(word, name) <= Math.max(2, word.length() / 4))
                    .min(Comparator.comparingInt(name -> distance(word, name)))
                    .map(
                        name ->
                            "Unknown %s: '%s'. Did you mean '%s'?"
                                .formatted(word.startsWith("-") ? "option" : "command", word, name))
                    .stream())
        .findFirst()
        .orElse(fault.getMessage() + ".");
  }

  /** The fewest letters to add, drop or change (Levenshtein 1966). */
  private static int distance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int[] above = row.clone();
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        row[j] =
            Math.min(
                Math.min(row[j - 1], above[j]) + 1,
                above[j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1));
      }
    }
    return row[to.length()];
  }
}
