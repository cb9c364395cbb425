package org.ohmbeam.ui.internal.form;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.ui.internal.widget.Widgets;

/**
 * One row of a {@link Form}.
 *
 * @param id the name of its attribute or parameter
 * @param group the heading under which it is folded away; empty for a main field
 * @param choices the values to pick from, with their labels
 * @param fallback what holds while it is empty
 */
public record FormField(
    String id,
    String label,
    String help,
    String group,
    Entry entry,
    Map<String, String> choices,
    Optional<Interval> slider,
    String fallback) {
  /** How a value is entered. */
  public enum Entry {
    TEXT,
    FLAG,
    /** One of the choices. */
    ONE,
    /** Any text, with the choices on offer. */
    SUGGESTED,
    /** Several of the choices, with commas between them. */
    SEVERAL
  }

  /** The field of a parameter, which may name any of these things if it refers to something. */
  public static FormField of(Parameter parameter, List<String> names) {
    Entry entry =
        switch (parameter.kind()) {
          case FLAG -> Entry.FLAG;
          case CHOICE, DATA -> Entry.ONE;
          default ->
              names.isEmpty()
                  ? Entry.TEXT
                  : parameter.refersTo() == Parameter.Referent.REGIONS
                          || parameter.refersTo() == Parameter.Referent.EARTHS
                      ? Entry.SEVERAL
                      : Entry.SUGGESTED;
        };
    Map<String, String> choices =
        parameter.kind() == Parameter.Kind.CHOICE
            ? Widgets.labelled(parameter.choices(), Labels::ofChoice)
            : Widgets.labelled(
                Stream.concat(Stream.of("").filter(none -> entry == Entry.ONE), names.stream())
                    .toList(),
                name -> name);
    return new FormField(
        parameter.id(),
        Labels.of(parameter),
        parameter.help() + "\nIn studies and commands: " + parameter.id(),
        parameter.group(),
        entry,
        choices,
        parameter.slider(),
        parameter.fallback());
  }

  /** Why a parameter cannot take this text; empty if it can. */
  public static Optional<String> objection(Parameter parameter, String text) {
    try {
      new Settings("", List.of(parameter.orElse("")), Map.of(parameter.id(), text));
      return Optional.empty();
    } catch (InputException e) {
      return Optional.of(
          String.valueOf(e.getMessage()).substring(parameter.id().length() + ": ".length()));
    }
  }
}
