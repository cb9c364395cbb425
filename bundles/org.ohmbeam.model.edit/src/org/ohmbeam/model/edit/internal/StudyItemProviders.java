package org.ohmbeam.model.edit.internal;

import org.eclipse.emf.common.notify.Adapter;
import org.eclipse.emf.common.notify.Notifier;
import org.eclipse.emf.common.notify.impl.AdapterFactoryImpl;
import org.eclipse.emf.edit.provider.AdapterFactoryItemDelegator;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Hands out the item provider of a study's objects. One provider serves all, and keeps hold of
 * none.
 */
@NonNullByDefault({})
public final class StudyItemProviders extends AdapterFactoryImpl {
  private final StudyItemProvider provider = new StudyItemProvider(this);

  /** Gives the label, the children and the properties of any object of a study. */
  public static AdapterFactoryItemDelegator delegator() {
    return new AdapterFactoryItemDelegator(new StudyItemProviders());
  }

  @Override
  public boolean isFactoryForType(Object type) {
    return type instanceof Class<?> wanted && wanted.isInstance(provider);
  }

  @Override
  public Adapter adapt(Notifier target, Object type) {
    return isFactoryForType(type) ? provider : null;
  }
}
