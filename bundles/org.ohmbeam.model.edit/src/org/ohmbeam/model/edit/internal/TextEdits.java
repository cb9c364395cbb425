package org.ohmbeam.model.edit.internal;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.model.edit.internal.provisional.StudyDocument;
import org.ohmbeam.model.study.Configured;
import org.ohmbeam.model.study.Named;

/** Edits a study by the words of its file, for the Python package. */
public final class TextEdits {
  private TextEdits() {}

  /**
   * Sets attributes of a study's object from their text in a file, in one step. Other names are
   * those of its settings. An empty text unsets.
   */
  public static void set(StudyDocument document, Named object, Map<String, String> values) {
    document.edit(
        "Set",
        study ->
            values.forEach(
                (name, text) -> {
                  EAttribute attribute =
                      name.equals("name")
                          ? null
                          : object.eClass().getEAllAttributes().stream()
                              .filter(own -> own.getName().equals(name))
                              .findFirst()
                              .orElse(null);
                  if (attribute != null && text.isEmpty()) {
                    object.eUnset(attribute);
                  } else if (attribute != null) {
                    object.eSet(
                        attribute,
                        attribute.isMany()
                            ? Stream.of(text.split("[ ,]+"))
                                .map(word -> value(attribute, word))
                                .toList()
                            : value(attribute, text));
                  } else if (name.equals("name")) {
                    document.rename(object, text);
                  } else if (object instanceof Configured step) {
                    document.set(step, name.replace('_', '-'), text);
                  } else {
                    throw new InputException(
                        "'%s' has no attribute '%s'; it has %s"
                            .formatted(
                                object.getName(),
                                name,
                                object.eClass().getEAllAttributes().stream()
                                    .map(EAttribute::getName)
                                    .collect(Collectors.joining(", "))));
                  }
                }));
  }

  private static Object value(EAttribute attribute, String text) {
    Class<?> type = attribute.getEAttributeType().getInstanceClass();
    try {
      return type == Double.class
          ? Numbers.parse(text)
          : EcoreUtil.createFromString(attribute.getEAttributeType(), text);
    } catch (IllegalArgumentException e) {
      throw new InputException("'" + text + "' is no value for '" + attribute.getName() + "'");
    }
  }
}
