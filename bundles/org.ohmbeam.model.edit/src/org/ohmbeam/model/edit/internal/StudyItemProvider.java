package org.ohmbeam.model.edit.internal;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.emf.common.notify.AdapterFactory;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.edit.command.CommandParameter;
import org.eclipse.emf.edit.command.RemoveCommand;
import org.eclipse.emf.edit.command.SetCommand;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.eclipse.emf.edit.provider.IEditingDomainItemProvider;
import org.eclipse.emf.edit.provider.IItemLabelProvider;
import org.eclipse.emf.edit.provider.IItemPropertyDescriptor;
import org.eclipse.emf.edit.provider.IItemPropertySource;
import org.eclipse.emf.edit.provider.ITreeItemContentProvider;
import org.eclipse.emf.edit.provider.ItemPropertyDescriptor;
import org.eclipse.emf.edit.provider.ItemProviderAdapter;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.StudyPackage;

/**
 * Gives the labels, children and properties of a study's objects, from what {@link Hints} reads in
 * the model. Its commands for renaming and removing keep the study's references whole.
 */
@NonNullByDefault({})
final class StudyItemProvider extends ItemProviderAdapter
    implements IEditingDomainItemProvider,
        ITreeItemContentProvider,
        IItemLabelProvider,
        IItemPropertySource {
  StudyItemProvider(AdapterFactory factory) {
    super(factory);
  }

  @Override
  public String getText(Object item) {
    return Labels.of((EObject) item);
  }

  @Override
  protected Collection<? extends EStructuralFeature> getChildrenFeatures(Object item) {
    return ((EObject) item)
        .eClass().getEAllContainments().stream()
            .filter(feature -> !Hints.isHidden(feature.getEType()))
            .toList();
  }

  @Override
  public List<IItemPropertyDescriptor> getPropertyDescriptors(Object item) {
    return ((EObject) item)
        .eClass().getEAllAttributes().stream()
            .filter(attribute -> !Hints.isHidden((EObject) item, attribute))
            .map(this::descriptor)
            .toList();
  }

  private IItemPropertyDescriptor descriptor(EAttribute attribute) {
    List<String> choices = Hints.choices(attribute);
    String description =
        "'"
            + attribute.getName()
            + "' in the study's file"
            + (choices.isEmpty() ? "" : ": " + String.join(", ", choices));
    return new ItemPropertyDescriptor(
        adapterFactory, Attribute.label(attribute), description, attribute, true);
  }

  @Override
  protected Command createSetCommand(
      EditingDomain domain, EObject owner, EStructuralFeature feature, Object value) {
    // Nothing refers to a mask, so its name is free, and may be left out.
    return feature == StudyPackage.eINSTANCE.getNamed_Name() && !(owner instanceof Mask)
        ? new Renaming(
                (StudyDomain) domain,
                (Named) owner,
                value instanceof String name ? name.strip() : "")
            .command()
        : super.createSetCommand(domain, owner, feature, value);
  }

  @Override
  protected Command factorRemoveCommand(EditingDomain domain, CommandParameter parameter) {
    Set<EObject> doomed = new LinkedHashSet<>();
    for (Object item : parameter.getCollection()) {
      if (item instanceof EObject object) {
        doomed.add(object);
      }
    }
    doomed.addAll(((StudyDomain) domain).names().dependents(List.copyOf(doomed)));
    var command = new CompoundCommand("Delete");
    for (EObject object : EcoreUtil.filterDescendants(doomed)) {
      EStructuralFeature place = object.eContainingFeature();
      command.append(
          place.isMany()
              ? new RemoveCommand(domain, object.eContainer(), place, object)
              : new SetCommand(domain, object.eContainer(), place, SetCommand.UNSET_VALUE));
    }
    return command;
  }
}
