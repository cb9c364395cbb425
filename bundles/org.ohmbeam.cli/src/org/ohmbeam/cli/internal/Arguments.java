package org.ohmbeam.cli.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import picocli.CommandLine.ParseResult;

/** What the user typed after a command. */
record Arguments(ParseResult parsed) {
  static final Parameter THREADS =
      Parameter.count("threads", 1, 4096, "How many threads to use; by default one for each core.");
  static final Parameter PROGRESS =
      Parameter.choice(
          "progress",
          List.of("auto", "always", "never"),
          "When to draw a progress bar; auto does so on a terminal.");

  Path positional(int index) {
    return Path.of(parsed.matchedPositionalValue(index, ""));
  }

  boolean has(String id) {
    return parsed.hasMatchedOption("--" + id);
  }

  String text(String id, String fallback) {
    return parsed.matchedOptionValue("--" + id, fallback);
  }

  Path path(String id) {
    return Path.of(text(id, ""));
  }

  /** The values that were given for these parameters. */
  Map<String, String> given(List<Parameter> parameters) {
    var values = new LinkedHashMap<String, String>();
    parameters.stream()
        .map(Parameter::id)
        .filter(this::has)
        .forEach(id -> values.put(id, text(id, "")));
    return values;
  }

  /** The options that every command has. */
  Settings common() {
    List<Parameter> parameters = List.of(THREADS, PROGRESS);
    return new Settings("ohmbeam", parameters, given(parameters));
  }
}
