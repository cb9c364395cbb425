package org.ohmbeam.ui.editor.internal;

import java.util.Optional;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.NonNull;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.views.properties.IPropertyDescriptor;
import org.eclipse.ui.views.properties.IPropertySource;
import org.eclipse.ui.views.properties.TextPropertyDescriptor;
import org.ohmbeam.ui.internal.Attribute;
import org.ohmbeam.ui.internal.Session;

/**
 * The attributes of one object for the Properties view. An empty value leaves one to its default.
 */
@NonNullByDefault({})
record Properties(Session session, EObject object) implements IPropertySource {
  @Override
  public Object getEditableValue() {
    return this;
  }

  @Override
  public IPropertyDescriptor[] getPropertyDescriptors() {
    return object.eClass().getEAllAttributes().stream()
        .filter(feature -> !feature.getName().equals("formatVersion"))
        .map(
            feature -> {
              var descriptor = new TextPropertyDescriptor(feature, Attribute.label(feature));
              descriptor.setValidator(
                  text -> {
                    Optional<@NonNull String> objection =
                        attribute(feature).objection((String) text);
                    return objection.isPresent() ? objection.get() : null;
                  });
              return descriptor;
            })
        .toArray(IPropertyDescriptor[]::new);
  }

  @Override
  public Object getPropertyValue(Object id) {
    return attribute(id).text();
  }

  @Override
  public boolean isPropertySet(Object id) {
    return object.eIsSet((EAttribute) id);
  }

  @Override
  public void resetPropertyValue(Object id) {
    setPropertyValue(id, "");
  }

  @Override
  public void setPropertyValue(Object id, Object value) {
    attribute(id).set(session.history(), (String) value);
  }

  private Attribute attribute(Object id) {
    return new Attribute(object, (EAttribute) id);
  }
}
