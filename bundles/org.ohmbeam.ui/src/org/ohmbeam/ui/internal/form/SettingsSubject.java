package org.ohmbeam.ui.internal.form;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.ohmbeam.core.spi.Parameter;

/**
 * Parameters whose values are kept in a map, as in a dialog or a wizard.
 *
 * @param names what a data parameter may name
 * @param values gives the value of a parameter by its id
 * @param changed is given the id and the new value, once that is known to be allowed
 */
public record SettingsSubject(
    List<Parameter> parameters,
    List<String> names,
    UnaryOperator<String> values,
    BiConsumer<String, String> changed)
    implements Form.Subject {
  @Override
  public List<FormField> fields() {
    return parameters.stream()
        .map(
            parameter ->
                FormField.of(
                    parameter, parameter.kind() == Parameter.Kind.DATA ? names : List.of()))
        .toList();
  }

  @Override
  public String value(FormField field) {
    return values.apply(field.id());
  }

  @Override
  public Optional<String> set(FormField field, String text) {
    Optional<String> objection =
        parameters.stream()
            .filter(parameter -> parameter.id().equals(field.id()))
            .findFirst()
            .flatMap(parameter -> FormField.objection(parameter, text));
    if (objection.isEmpty()) {
      changed.accept(field.id(), text);
    }
    return objection;
  }
}
