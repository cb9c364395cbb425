package org.ohmbeam.ui.editor.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.views.properties.IPropertyDescriptor;
import org.eclipse.ui.views.properties.IPropertySource;
import org.eclipse.ui.views.properties.PropertyDescriptor;
import org.eclipse.ui.views.properties.TextPropertyDescriptor;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.study.Configured;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.Preparation;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.ui.internal.Attribute;
import org.ohmbeam.ui.internal.Edits;
import org.ohmbeam.ui.internal.Session;
import org.ohmbeam.workflow.internal.Catalogue;
import org.ohmbeam.workflow.internal.Formats;
import org.ohmbeam.workflow.internal.Preparing;

/**
 * The attributes and the settings of one object, for the Properties view. An empty value leaves one
 * to its default.
 */
@NonNullByDefault({})
record Properties(Session session, EObject object) implements IPropertySource {
  @Override
  public Object getEditableValue() {
    return this;
  }

  @Override
  public IPropertyDescriptor[] getPropertyDescriptors() {
    var descriptors = new ArrayList<IPropertyDescriptor>();
    for (EAttribute feature : object.eClass().getEAllAttributes()) {
      if (!feature.getName().equals("formatVersion")) {
        descriptors.add(
            descriptor(
                feature,
                Attribute.label(feature),
                text -> attribute(feature).objection(text).orElse("")));
      }
    }
    for (Parameter parameter : parameters()) {
      PropertyDescriptor descriptor =
          descriptor(
              parameter,
              parameter.id() + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")"),
              text -> objection(parameter, text));
      descriptor.setDescription(parameter.help() + " " + String.join(", ", parameter.choices()));
      descriptors.add(descriptor);
    }
    return descriptors.toArray(IPropertyDescriptor[]::new);
  }

  @Override
  public Object getPropertyValue(Object id) {
    return id instanceof Parameter parameter
        ? Edits.setting((Configured) Objects.requireNonNull(object), parameter.id()).orElse("")
        : attribute(id).text();
  }

  @Override
  public boolean isPropertySet(Object id) {
    return !getPropertyValue(id).equals("");
  }

  @Override
  public void resetPropertyValue(Object id) {
    setPropertyValue(id, "");
  }

  @Override
  public void setPropertyValue(Object id, Object value) {
    String text = ((String) value).strip();
    if (!(id instanceof Parameter parameter)) {
      attribute(id).set(session.history(), text);
    } else if (objection(parameter, text).isEmpty() && !text.equals(getPropertyValue(id))) {
      session
          .history()
          .edit(
              "Set " + parameter.id(),
              () -> Edits.set((Configured) Objects.requireNonNull(object), parameter.id(), text));
    }
  }

  /**
   * Those of a preparation, a solver or a reader; or of all that it may be, if that is not known.
   */
  private Collection<Parameter> parameters() {
    Map<String, Parameter> byId = new LinkedHashMap<>();
    if (object instanceof Simulation simulation) {
      String id = simulation.getSolver();
      for (Solver solver : session.catalogue().solvers()) {
        if (id == null || id.equals(Catalogue.AUTO) || id.equals(solver.id())) {
          solver.parameters().forEach(p -> byId.put(p.id(), p));
        }
      }
    }
    if (object instanceof FileLink link && link.getFile() != null) {
      Formats formats = session.catalogue().formats();
      Optional<String> format =
          session.imported(link).map(i -> i.understood().getOrDefault(Formats.FORMAT, ""));
      byId.put(Formats.FORMAT, formats.choice());
      formats.all().stream()
          .filter(f -> format.orElse(f.id()).equals(f.id()))
          .flatMap(f -> f.parameters().stream())
          .forEach(p -> byId.put(p.id(), p));
    }
    return object instanceof Preparation ? Preparing.PARAMETERS : byId.values();
  }

  private static String objection(Parameter parameter, String text) {
    try {
      new Settings("", List.of(parameter), Map.of(parameter.id(), text)).asMap();
      return "";
    } catch (InputException e) {
      return e.getMessage();
    }
  }

  private static PropertyDescriptor descriptor(
      Object id, String label, UnaryOperator<String> objection) {
    var descriptor = new TextPropertyDescriptor(id, label);
    descriptor.setValidator(
        text -> {
          String fault = objection.apply((String) text);
          return fault.isEmpty() ? null : fault;
        });
    return descriptor;
  }

  private Attribute attribute(Object id) {
    return new Attribute(object, (EAttribute) id);
  }
}
