package org.ohmbeam.core.internal.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ohmbeam.core.InputException;

/**
 * An analysis method with its settings, as one line of text: {@code matched design="with pay"
 * mask=500}. A value that holds a space stands in double quotes, and a quote inside it is doubled.
 */
public record MethodCall(String method, Map<String, String> settings) {
  private static final Pattern SETTING =
      Pattern.compile("\\s*([^\\s=]+)=(?:\"((?:[^\"]|\"\")*+)\"|(\\S*))(?=\\s|$)");

  public MethodCall {
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  /** Throws {@link InputException} if a word after the method is not a setting. */
  public static MethodCall parse(String text) {
    String[] parts = text.strip().split("\\s+", 2);
    String rest = parts.length > 1 ? parts[1] : "";
    Map<String, String> settings = new LinkedHashMap<>();
    while (!rest.isBlank()) {
      Matcher setting = SETTING.matcher(rest);
      if (!setting.lookingAt()) {
        throw new InputException(
            "'%s' is not of the form name=value; put a value with spaces in double quotes"
                .formatted(rest.strip().split("\\s+")[0]));
      }
      String quoted = setting.group(2);
      settings.put(
          setting.group(1), quoted == null ? setting.group(3) : quoted.replace("\"\"", "\""));
      rest = rest.substring(setting.end());
    }
    return new MethodCall(parts[0], settings);
  }

  /** The text that {@link #parse} reads back as this call. */
  @Override
  public String toString() {
    var text = new StringBuilder(method);
    settings.forEach(
        (id, value) ->
            text.append(' ')
                .append(id)
                .append('=')
                .append(
                    value.matches("[^\\s\"]*") ? value : '"' + value.replace("\"", "\"\"") + '"'));
    return text.toString();
  }
}
