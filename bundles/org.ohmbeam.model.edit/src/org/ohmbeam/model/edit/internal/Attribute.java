package org.ohmbeam.ui.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.model.study.CubeBody;
import org.ohmbeam.model.study.Named;

/** One attribute of a study's object as text, with its unit and its check. */
public record Attribute(EObject object, EAttribute feature) {
  private static final Map<String, String> UNITS =
      Map.of(
          "rho[HVW]|cells[HV]",
          "Ω·m",
          "azimuth|dip|bearing",
          "°",
          "frequenc.*",
          "Hz",
          "floor",
          "V/(A·m²)",
          "magneticFloor",
          "(A/m)/(A·m)",
          "growth",
          "1/km",
          "scale|relative|background|saturation|porosity|archie.",
          "");
  private static final Pattern POSITIVE =
      Pattern.compile(
          "rho[HV]|cells[HV]|width|y?[sS]pacing|scale|frequenc.*|firstOffset|lastOffset");

  /** "rhoH (Ω·m)". Any other number is a length. */
  public static String label(EAttribute feature) {
    String unit =
        UNITS.entrySet().stream()
            .filter(e -> feature.getName().matches(e.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(isNumber(feature) ? "m" : "");
    return feature.getName() + (unit.isEmpty() ? "" : " (" + unit + ")");
  }

  public String text() {
    Object value = object.eGet(feature);
    Stream<?> values = value instanceof List<?> list ? list.stream() : Stream.ofNullable(value);
    return values
        .map(v -> v instanceof Double number ? Numbers.exact(number) : String.valueOf(v))
        .collect(Collectors.joining(" "));
  }

  /** Why the text cannot be taken; empty if it can. */
  public Optional<String> objection(String text) {
    try {
      values(text);
      return object instanceof Named named
              && feature.getName().equals("name")
              && Edits.isTaken(named, text.strip())
          ? Optional.of("name: there is already a '" + text.strip() + "'")
          : Optional.empty();
    } catch (InputException e) {
      return Optional.of(feature.getName() + ": " + e.getMessage());
    }
  }

  /** Sets it undoably. Empty text unsets it, and text that cannot be taken changes nothing. */
  public void set(History history, String text) {
    if (objection(text).isPresent() || text.strip().equals(text())) {
      return;
    }
    List<Object> values = values(text);
    history.edit(
        "Set " + feature.getName(),
        () -> {
          if (object instanceof Named named && feature.getName().equals("name")) {
            Edits.rename(named, text.strip());
          } else if (values.isEmpty()) {
            object.eUnset(feature);
          } else {
            object.eSet(feature, feature.isMany() ? values : values.get(0));
          }
        });
  }

  private List<Object> values(String text) {
    if (text.isBlank()
        && (feature.getName().equals("name")
            || object instanceof org.ohmbeam.model.study.Region
                && !(object instanceof CubeBody)
                && feature.getName().equals("rhoH"))) {
      throw new InputException("this must be given");
    }
    return (feature.isMany()
            ? Stream.of(text.strip().split("[\\s;]+|,\\s+"))
            : Stream.of(text.strip()))
        .filter(word -> !word.isEmpty())
        .map(this::value)
        .toList();
  }

  private Object value(String word) {
    if (feature.getEAttributeType().getInstanceClass() == String.class) {
      return feature.getName().startsWith("component") ? Component.parse(word).name() : word;
    }
    double number = Numbers.parse(word);
    if (POSITIVE.matcher(feature.getName()).matches() && number <= 0) {
      throw new InputException("this must be positive");
    }
    if (isNumber(feature)) {
      return number;
    }
    if (number != (int) number) {
      throw new InputException("this must be a whole number");
    }
    return (int) number;
  }

  private static boolean isNumber(EAttribute feature) {
    return feature.getEAttributeType().getInstanceClass() == Double.class;
  }
}
