package org.ohmbeam.core.internal.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.ohmbeam.core.InputException;

/**
 * Values for things that have names, as one line of text: {@code shale=0.2; upper chalk=0.3}. A
 * name may hold any character but a semicolon.
 */
public record NamedValues(Map<String, String> values) {
  public NamedValues {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** Throws {@link InputException} if a part has no name or no value, or a name comes twice. */
  public static NamedValues parse(String text) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String part : text.split(";")) {
      int equals = part.lastIndexOf('=');
      if (part.isBlank()) {
        continue;
      } else if (equals < 0 || part.substring(equals + 1).isBlank()) {
        throw new InputException("'" + part.strip() + "' is not of the form name=value");
      }
      String name = part.substring(0, equals).strip();
      if (values.put(name, part.substring(equals + 1).strip()) != null) {
        throw new InputException("'" + name + "' is given twice");
      }
    }
    return new NamedValues(values);
  }

  /** The text that {@link #parse} reads back. */
  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(e -> e.getKey() + "=" + e.getValue())
        .collect(Collectors.joining("; "));
  }
}
