package org.ohmbeam.cli.internal;

import java.util.stream.Stream;
import org.ohmbeam.core.spi.Parameter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Declares a command to picocli. All values are taken as text, and checked by their parameters. */
record Usage(CommandSpec spec) {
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
            .description(literal(help));
    spec.addOption(
        switch (parameter.kind()) {
          case FLAG -> option.arity("0..1").fallbackValue("true").paramLabel("true|false").build();
          case NUMBER -> option.paramLabel("X").build();
          case COUNT -> option.paramLabel("N").build();
          case DATA -> option.paramLabel("FILE").build();
          case CHOICE, TEXT -> option.paramLabel("NAME").build();
        });
    return this;
  }

  /** Escapes per cent signs, because picocli treats help as a format string. */
  private static String literal(String text) {
    return text.replace("%", "%%");
  }
}
