package org.ohmbeam.ui.internal.widget;

import org.eclipse.emf.ecore.EClass;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Image;

/** The icons of this bundle, which are made once and kept. */
public final class Icons {
  private static final String BUNDLE = "org.ohmbeam.ui";

  private Icons() {}

  /** The icon in the file of this name, without its folder and extension. */
  public static ImageDescriptor named(String name) {
    return ResourceLocator.imageDescriptorFromBundle(BUNDLE, "icons/" + name + ".svg")
        .orElseGet(ImageDescriptor::getMissingImageDescriptor);
  }

  /** The icon of a kind of object. */
  public static ImageDescriptor of(EClass type) {
    return named("objects/" + type.getName());
  }

  public static Image imageOf(EClass type) {
    ImageRegistry registry = JFaceResources.getImageRegistry();
    String key = BUNDLE + "." + type.getName();
    if (registry.getDescriptor(key) == null) {
      registry.put(key, of(type));
    }
    return registry.get(key);
  }
}
