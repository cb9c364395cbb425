package org.ohmbeam.model.edit.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.edit.command.SetCommand;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.StudyPackage;

/** One attribute of a study's object, read and set as the text that a user types. */
public record Attribute(EObject object, EAttribute feature) {
  /** The attribute in words, with its unit: "Depth of top (m)". */
  public static String label(EAttribute feature) {
    return Labels.withUnit(Hints.label(feature), Hints.unit(feature).orElse(""));
  }

  public String text() {
    Object value = object.eGet(feature);
    Stream<?> values = value instanceof List<?> list ? list.stream() : Stream.ofNullable(value);
    return values
        .map(v -> v instanceof Double number ? Numbers.exact(number) : String.valueOf(v))
        .collect(Collectors.joining(" "));
  }

  /** Why the attribute cannot take this text; empty if it can. */
  public Optional<String> objection(String text) {
    try {
      values(text);
      return feature == StudyPackage.eINSTANCE.getNamed_Name() && !(object instanceof Mask)
          ? new Renaming(StudyDomain.of(object), (Named) object, text.strip()).objection()
          : Optional.empty();
    } catch (InputException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  /**
   * Sets the attribute as one step of the history. Empty text unsets it, and text with an objection
   * changes nothing.
   */
  public void set(History history, String text) {
    if (objection(text).isPresent() || text.strip().equals(text())) {
      return;
    }
    List<Object> values = values(text);
    Object value =
        values.isEmpty() ? SetCommand.UNSET_VALUE : feature.isMany() ? values : values.get(0);
    history.edit(
        "Set " + Hints.label(feature),
        () -> {
          history.domain().execute(SetCommand.create(history.domain(), object, feature, value));
          if (!values.isEmpty()) {
            Hints.alternatives(object, feature).forEach(object::eUnset);
          }
        });
  }

  private List<Object> values(String text) {
    if (text.isBlank() && Hints.isRequired(object, feature)) {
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
    Class<?> type = feature.getEAttributeType().getInstanceClass();
    if (type == String.class) {
      return choice(word);
    }
    if (type == Boolean.class) {
      return Boolean.valueOf(word);
    }
    double number = Numbers.parse(word);
    Hints.checkLimit(feature, number);
    if (type == Double.class) {
      return number;
    }
    if (number != (int) number) {
      throw new InputException("this must be a whole number");
    }
    return (int) number;
  }

  /** The word as the model spells it, if the attribute takes only certain words. */
  private String choice(String word) {
    List<String> choices = Hints.choices(feature);
    return choices.isEmpty()
        ? word
        : choices.stream()
            .filter(word::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "'" + word + "' is not one of " + String.join(", ", choices)));
  }
}
