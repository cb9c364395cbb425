package org.ohmbeam.core.spi;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;

/** Checked values for the parameters of a method, with the defaults filled in. */
public final class Settings {
  private final Map<String, String> values = new LinkedHashMap<>();

  /**
   * Checks the given values, by parameter id, against a method's parameters. Throws {@link
   * InputException} for an unknown parameter, or for a missing or impossible value.
   */
  public Settings(Method method, Map<String, String> given) {
    this(method.id(), method.parameters(), given);
  }

  /**
   * Checks the given values against a list of parameters.
   *
   * @param owner the name by which messages call the method or the command that has them
   */
  public Settings(String owner, List<Parameter> parameters, Map<String, String> given) {
    List<String> known = parameters.stream().map(Parameter::id).toList();
    for (String id : given.keySet()) {
      if (!known.contains(id)) {
        throw new InputException(
            "'%s' has no parameter '%s'; it has %s"
                .formatted(owner, id, known.isEmpty() ? "none" : String.join(", ", known)));
      }
    }
    for (Parameter parameter : parameters) {
      String text = given.getOrDefault(parameter.id(), "").strip();
      text = text.isEmpty() ? parameter.fallback() : text;
      if (!text.isEmpty()) {
        try {
          parameter.check(text);
        } catch (InputException e) {
          throw e.at(parameter.id());
        }
        values.put(parameter.id(), text);
      } else if (parameter.required()) {
        throw new InputException("'" + parameter.id() + "' is missing. " + parameter.help());
      }
    }
  }

  /** Whether the parameter was given or has a default. */
  public boolean has(Parameter parameter) {
    return values.containsKey(parameter.id());
  }

  /** The value as text. It is empty if the parameter has no value. */
  public String text(Parameter parameter) {
    return values.getOrDefault(parameter.id(), "");
  }

  /** The value as a number. Throws {@link InputException} if the parameter has no value. */
  public double number(Parameter parameter) {
    return Numbers.parse(text(parameter));
  }

  /** The number, or the fallback if the parameter has no value. */
  public double number(Parameter parameter, double fallback) {
    return has(parameter) ? number(parameter) : fallback;
  }

  /** The value as a whole number. Throws {@link InputException} if the parameter has no value. */
  public int count(Parameter parameter) {
    return (int) number(parameter);
  }

  /** Whether a flag is set. */
  public boolean flag(Parameter parameter) {
    return text(parameter).equals("true");
  }

  /** All values as text, in the order of the parameters. */
  public Map<String, String> asMap() {
    return Collections.unmodifiableMap(values);
  }
}
