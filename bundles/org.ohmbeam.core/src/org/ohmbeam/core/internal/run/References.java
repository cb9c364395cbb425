package org.ohmbeam.core.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Method;
import org.ohmbeam.core.spi.Parameter;

/**
 * Finds the names in an analysis's settings, also those inside a {@link MethodCall}. Renaming,
 * validation and the keys of results all ask here, so they cannot disagree.
 *
 * @param methods the installed analyses
 */
public record References(List<? extends Method> methods) {
  /**
   * A name in the settings.
   *
   * @param setting the id of the parameter that holds it, such as "background" or "steering:
   *     design"
   */
  public record Reference(String setting, Parameter.Referent referent, String name) {}

  /** The names in the order of the method's parameters. A method that is not installed has none. */
  public List<Reference> of(String method, Map<String, String> settings) {
    var found = new ArrayList<Reference>();
    renamed(
        method,
        settings,
        reference -> {
          found.add(reference);
          return reference.name();
        });
    return found;
  }

  /** The same settings, with each name replaced by what a function gives for it. */
  public Map<String, String> renamed(
      String method, Map<String, String> settings, Function<Reference, String> newName) {
    return renamed(method, settings, "", newName);
  }

  private Map<String, String> renamed(
      String method,
      Map<String, String> settings,
      String prefix,
      Function<Reference, String> newName) {
    Map<String, String> result = new LinkedHashMap<>(settings);
    for (Parameter parameter : parametersOf(method)) {
      String value = settings.getOrDefault(parameter.id(), "").strip();
      if (value.isEmpty() || parameter.refersTo() == Parameter.Referent.NOTHING) {
        continue;
      }
      String setting = prefix + parameter.id();
      String next =
          switch (parameter.refersTo()) {
            case METHOD -> renamedCall(value, setting + ": ", newName);
            case LAYERS ->
                renamedKeys(
                    value,
                    name -> newName.apply(new Reference(setting, Parameter.Referent.LAYERS, name)));
            case REGIONS ->
                renamedList(
                    value,
                    name ->
                        newName.apply(new Reference(setting, Parameter.Referent.REGIONS, name)));
            case EARTHS ->
                renamedList(
                    value,
                    name -> newName.apply(new Reference(setting, Parameter.Referent.DATA, name)));
            case RANGES -> renamedKeys(value, key -> renamedOwner(key, setting, newName));
            case SECTION_BOX -> value;
            default -> newName.apply(new Reference(setting, parameter.refersTo(), value));
          };
      if (!next.equals(value)) {
        result.put(parameter.id(), next);
      }
    }
    return result;
  }

  /** The text is left as the user wrote it unless a name in it changes. */
  private String renamedCall(String text, String prefix, Function<Reference, String> newName) {
    MethodCall call;
    try {
      call = MethodCall.parse(text);
    } catch (InputException e) {
      // Validation reports the fault. Until it is mended, the text names nothing.
      return text;
    }
    Map<String, String> settings = renamed(call.method(), call.settings(), prefix, newName);
    return settings.equals(call.settings())
        ? text
        : new MethodCall(call.method(), settings).toString();
  }

  /** In "upper.depth", the part before the last dot names a layer or a body. */
  private static String renamedOwner(
      String key, String setting, Function<Reference, String> newName) {
    int dot = key.lastIndexOf('.');
    return dot < 0
        ? key
        : newName.apply(new Reference(setting, Parameter.Referent.REGIONS, key.substring(0, dot)))
            + key.substring(dot);
  }

  private static String renamedKeys(String text, UnaryOperator<String> newName) {
    Map<String, String> values;
    try {
      values = NamedValues.parse(text).values();
    } catch (InputException e) {
      // The analysis reports the fault when it runs.
      return text;
    }
    Map<String, String> renamed = new LinkedHashMap<>();
    values.forEach((name, value) -> renamed.put(newName.apply(name), value));
    return renamed.equals(values) ? text : new NamedValues(renamed).toString();
  }

  /** The names in a list with commas, as of layers, bodies or earths. */
  public static Set<String> regions(String text) {
    return Stream.of(text.split(","))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static String renamedList(String text, UnaryOperator<String> newName) {
    List<String> renamed = regions(text).stream().map(newName).toList();
    return renamed.equals(List.copyOf(regions(text))) ? text : String.join(", ", renamed);
  }

  private List<Parameter> parametersOf(String method) {
    return methods.stream()
        .filter(candidate -> candidate.id().equals(method))
        .findFirst()
        .map(Method::parameters)
        .orElse(List.of());
  }
}
