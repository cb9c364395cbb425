package org.ohmbeam.cli.internal;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.timedomain.internal.Signal;
import org.ohmbeam.workflow.internal.report.Provenance;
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

  /**
   * Finds an option's value before the arguments are parsed. This is needed for an option such as
   * --method, which decides what other options there are.
   */
  static String early(List<String> args, String id, String fallback) {
    String value = fallback;
    for (int i = 0; i < args.size(); i++) {
      if (args.get(i).startsWith("--" + id + "=")) {
        value = args.get(i).substring(id.length() + 3);
      } else if (args.get(i).equals("--" + id) && i + 1 < args.size()) {
        value = args.get(i + 1);
      }
    }
    return value;
  }

  /** The value of an option that names a folder to write into. The folder need not exist yet. */
  Path folder(String id) {
    if (Files.isRegularFile(path(id))) {
      throw new InputException(path(id) + ": is a file, not a folder");
    }
    return path(id);
  }

  Path positional(int index) {
    return Path.of(parsed.matchedPositionalValue(index, ""));
  }

  boolean has(String id) {
    return parsed.hasMatchedOption("--" + id);
  }

  String text(String id, String fallback) {
    return parsed.matchedOptionValue("--" + id, fallback);
  }

  /** The values of an option that may have several. */
  List<String> all(String id) {
    return List.of(parsed.matchedOptionValue("--" + id, new String[0]));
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
        .forEach(
            id ->
                values.put(
                    id, id.endsWith(Signal.WAVEFORM.id()) ? points(text(id, "")) : text(id, "")));
    return values;
  }

  /** A waveform is given by its points, or by a file of them. */
  private static String points(String value) {
    File file = new File(value);
    try {
      return file.isFile()
          ? new String(Files.readAllBytes(file.toPath()), StandardCharsets.UTF_8)
          : value;
    } catch (IOException e) {
      throw InputException.ofFile(file.toPath(), e);
    }
  }

  /** The files that were given for those of these parameters that name data, by parameter id. */
  Map<String, String> files(List<Parameter> parameters) {
    return given(parameters.stream().filter(p -> p.kind() == Parameter.Kind.DATA).toList());
  }

  /** The whole command line, with inputs that its report does not know. */
  Provenance provenance(Path... inputs) {
    return Provenance.of(parsed.originalArgs(), List.of(inputs));
  }

  /** The options that every command has. */
  Settings common() {
    List<Parameter> parameters = List.of(THREADS, PROGRESS);
    return new Settings("ohmbeam", parameters, given(parameters));
  }
}
