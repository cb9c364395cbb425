package org.ohmbeam.inversion.internal.optimise;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ohmbeam.core.internal.extension.Extensions;
import org.ohmbeam.core.spi.Method;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Offers the extensions of one point as the choices of a parameter. The parameters of each
 * extension are offered too, with its id in front so that those of two extensions cannot clash.
 *
 * @param choice the parameter that chooses the extension
 * @param warnings why any extensions were left out
 */
public record MethodChoice<T extends Method>(
    Parameter choice, List<T> methods, List<String> warnings) {
  /** An extension with the values of its own parameters. */
  public record Chosen<M extends Method>(M method, Settings settings) {}

  /** The choice among the extensions that are installed at a point of this bundle. */
  static <T extends Method> MethodChoice<T> installed(
      String point, Class<T> type, String id, String fallback, String help) {
    var warnings = new ArrayList<String>();
    List<T> methods = Extensions.of("org.ohmbeam.inversion." + point, type, warnings::add);
    Parameter choice = Parameter.choice(id, methods.stream().map(Method::id).toList(), help);
    return new MethodChoice<>(
        choice.orElse(fallback).inGroup(DescentPlan.GROUP), methods, List.copyOf(warnings));
  }

  /** The parameters of all the extensions. None is required until its extension is chosen. */
  public List<Parameter> ownParameters() {
    return methods.stream()
        .flatMap(method -> method.parameters().stream().map(p -> offered(method, p, false)))
        .toList();
  }

  /** The extension that the settings of an inversion choose. */
  public Chosen<T> chosen(Settings settings) {
    return chosen(settings.text(choice), settings);
  }

  /** The extension with this id, with its values from the settings of an inversion. */
  Chosen<T> chosen(String id, Settings settings) {
    T method = Extensions.find(methods, choice.id(), id);
    var values = new HashMap<String, String>();
    for (Parameter own : method.parameters()) {
      Parameter offered = offered(method, own, own.required());
      var checked =
          new Settings(method.id(), List.of(offered), Map.of(offered.id(), settings.text(offered)));
      values.put(own.id(), checked.text(offered));
    }
    return new Chosen<>(method, new Settings(method, values));
  }

  private static Parameter offered(Method method, Parameter own, boolean required) {
    return new Parameter(
        method.id().replace('.', '-') + "-" + own.id(),
        own.kind(),
        own.unit(),
        own.help(),
        own.fallback(),
        required,
        own.range(),
        own.slider(),
        own.choices(),
        own.label(),
        method.title(),
        own.refersTo());
  }
}
