package org.ohmbeam.cli.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.spi.Parameter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Declares a command to picocli. All values are taken as text, and checked by their parameters. */
record Usage(CommandSpec spec, Map<String, String> groups) {
  Usage(CommandSpec spec) {
    this(spec, new LinkedHashMap<>());
  }

  /** Adds a command line that shows the command at work, below its first paragraphs. */
  Usage example(String arguments) {
    spec.usageMessage()
        .description(
            Stream.concat(
                    Stream.of(spec.usageMessage().description()),
                    Stream.of("", "Example:", "  ohmbeam " + literal(arguments)))
                .toArray(String[]::new));
    return this;
  }

  /**
   * Lists the options under the headings of their groups, the command's own first. Call it once all
   * are declared.
   */
  void groupOptions() {
    Map<String, List<OptionSpec>> lists = new LinkedHashMap<>(Map.of("Options", new ArrayList<>()));
    spec.options().stream()
        .sorted(Comparator.comparing(option -> option.usageHelp() || option.versionHelp()))
        .forEach(
            option ->
                lists
                    .computeIfAbsent(
                        groups.getOrDefault(
                            option.longestName(),
                            option.usageHelp() || option.versionHelp() ? Main.GENERAL : "Options"),
                        heading -> new ArrayList<>())
                    .add(option));
    spec.usageMessage()
        .parameterListHeading("%n")
        .sectionMap()
        .put(
            UsageMessageSpec.SECTION_KEY_OPTION_LIST,
            help ->
                lists.entrySet().stream()
                    .filter(list -> !list.getValue().isEmpty())
                    .map(
                        list ->
                            "%n%s:%n%s"
                                .formatted(
                                    list.getKey(), help.optionListExcludingGroups(list.getValue())))
                    .collect(Collectors.joining()));
  }

  /** Sets the command's help: one line for the list of commands, then any further paragraphs. */
  Usage help(String... lines) {
    spec.usageMessage().description(Stream.of(lines).map(Usage::literal).toArray(String[]::new));
    return this;
  }

  Usage positional(String label, String help) {
    String index = String.valueOf(spec.positionalParameters().size());
    spec.addPositional(
        PositionalParamSpec.builder()
            .index(index)
            .paramLabel(label)
            .type(String.class)
            .required(true)
            .description(literal(help))
            .build());
    return this;
  }

  /** Adds an option that takes the name of a file or a folder. */
  Usage path(String id, String label, boolean required, String help) {
    spec.addOption(
        OptionSpec.builder("--" + id)
            .paramLabel(label)
            .type(String.class)
            .required(required)
            .description(literal(help))
            .build());
    return this;
  }

  /** Adds an option that takes one value or more, and may be given again. */
  Usage repeated(String id, String label, String help) {
    spec.addOption(
        OptionSpec.builder("--" + id)
            .paramLabel(label)
            .type(String[].class)
            .arity("1..*")
            .description(literal(help))
            .build());
    return this;
  }

  /** Adds the option for a parameter, unless the command already has one of that name. */
  Usage option(Parameter parameter) {
    if (spec.findOption("--" + parameter.id()) != null) {
      return this;
    }
    if (!parameter.group().isEmpty()) {
      groups.put("--" + parameter.id(), parameter.group());
    }
    String help =
        parameter.help()
            + (parameter.unit().isEmpty() ? "" : " In " + parameter.unit() + ".")
            + (parameter.choices().isEmpty()
                ? ""
                : " One of " + String.join(", ", parameter.choices()) + ".")
            + (parameter.fallback().isEmpty() ? "" : " Default: " + parameter.fallback() + ".");
    OptionSpec.Builder option =
        OptionSpec.builder("--" + parameter.id())
            .type(String.class)
            .required(parameter.required())
            .completionCandidates(parameter.choices().isEmpty() ? null : parameter.choices())
            .description(literal(help));
    spec.addOption(
        switch (parameter.kind()) {
          case FLAG -> option.arity("0..1").fallbackValue("true").paramLabel("true|false").build();
          case NUMBER -> option.paramLabel("X").build();
          case COUNT -> option.paramLabel("N").build();
          case DATA -> option.paramLabel("FILE").build();
          case CHOICE -> option.paramLabel("NAME").build();
          case TEXT -> option.paramLabel("TEXT").build();
        });
    return this;
  }

  /** Escapes per cent signs, because picocli treats help as a format string. */
  private static String literal(String text) {
    return text.replace("%", "%%");
  }
}
