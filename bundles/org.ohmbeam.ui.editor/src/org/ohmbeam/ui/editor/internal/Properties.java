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
import org.eclipse.emf.edit.provider.IItemPropertyDescriptor;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.views.properties.IPropertyDescriptor;
import org.eclipse.ui.views.properties.IPropertySource;
import org.eclipse.ui.views.properties.PropertyDescriptor;
import org.eclipse.ui.views.properties.TextPropertyDescriptor;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.edit.internal.Attribute;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.edit.internal.StudyItemProviders;
import org.ohmbeam.model.study.Configured;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.Preparation;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.processing.internal.Preparing;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.extension.Formats;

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
    Collection<Parameter> parameters = parameters();
    // The view shows headings only if some property has one.
    String category = parameters.isEmpty() ? null : "General";
    for (IItemPropertyDescriptor item :
        StudyItemProviders.delegator().getPropertyDescriptors(object)) {
      Object feature = item.getFeature(object);
      PropertyDescriptor descriptor =
          descriptor(
              feature,
              item.getDisplayName(object),
              text -> attribute(feature).objection(text).orElse(""));
      descriptor.setDescription(item.getDescription(object));
      descriptor.setCategory(category);
      descriptors.add(descriptor);
    }
    for (Parameter parameter : parameters) {
      PropertyDescriptor descriptor =
          descriptor(
              parameter,
              parameter.label() + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")"),
              text -> objection(parameter, text));
      descriptor.setDescription(
          "'"
              + parameter.id()
              + "': "
              + parameter.help()
              + " "
              + String.join(", ", parameter.choices()));
      descriptor.setCategory(parameter.group().isEmpty() ? "Settings" : parameter.group());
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
   * The parameters of the object's preparation, solver or reader. If the solver or reader is not
   * known yet, those of all candidates are listed.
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
      formats.commonParameters().forEach(p -> byId.put(p.id(), p));
      formats.all().stream()
          .filter(f -> format.orElse(f.id()).equals(f.id()))
          .flatMap(f -> f.parameters().stream())
          .forEach(p -> byId.put(p.id(), p));
    }
    return object instanceof Preparation ? Preparing.parameters() : byId.values();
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
