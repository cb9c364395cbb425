package org.ohmbeam.model.edit.internal;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EModelElement;
import org.eclipse.emf.ecore.ENamedElement;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.core.InputException;
import org.ohmbeam.model.study.StudyPackage;

/**
 * Reads what study.ecore states about a class or an attribute, in its "urn:ohmbeam:edit"
 * annotations.
 */
public final class Hints {
  private static final String SOURCE = "urn:ohmbeam:edit";

  private Hints() {}

  /** The name that a user sees. */
  public static String label(ENamedElement element) {
    return detail(element, "label").orElse(element.getName());
  }

  /** The unit of an attribute; empty for text and for pure numbers. */
  public static Optional<String> unit(EAttribute attribute) {
    return detail(attribute, "unit");
  }

  /** The axis along which an attribute is a position: 0, 1 or 2 for x, y or z. */
  public static Optional<Integer> axis(EAttribute attribute) {
    return detail(attribute, "along").map("xyz"::indexOf);
  }

  /** Whether trees and property sheets leave it out. */
  static boolean isHidden(EModelElement element) {
    return detail(element, "hidden").isPresent();
  }

  /** Whether the attribute means nothing for this object, or is never shown. */
  public static boolean isHidden(EObject object, EAttribute attribute) {
    return isHidden(attribute)
        || classes(attribute, "hiddenIn").stream().anyMatch(type -> type.isInstance(object));
  }

  /** The heading under which a form folds the attribute away; empty for a main one. */
  public static String group(EAttribute attribute) {
    return detail(attribute, "group").orElse("");
  }

  /** What holds if the attribute is not set, as a value or in a few words. */
  public static String fallback(EAttribute attribute) {
    return detail(attribute, "default").orElse("");
  }

  /**
   * The attributes that say the same thing in another way, as a depth and a height do. Only one may
   * be set.
   */
  static List<EAttribute> alternatives(EObject object, EAttribute attribute) {
    return object.eClass().getEAllAttributes().stream()
        .filter(
            other ->
                words(other, "excludes").contains(attribute.getName())
                    || words(attribute, "excludes").contains(other.getName()))
        .toList();
  }

  /** Whether an object must have a value for the attribute. */
  static boolean isRequired(EObject object, EAttribute attribute) {
    return detail(attribute, "required").isPresent()
        && classes(attribute, "optionalIn").stream().noneMatch(type -> type.isInstance(object));
  }

  /** The words that an attribute may hold; empty if it may hold any. */
  public static List<String> choices(EAttribute attribute) {
    return words(attribute, "choices");
  }

  /** The kinds of object that an attribute may name; empty if it holds no reference. */
  public static List<EClass> refersTo(EAttribute attribute) {
    return classes(attribute, "refersTo");
  }

  /** Throws {@link InputException} if a number is outside the attribute's limits. */
  static void checkLimit(EAttribute attribute, double number) {
    String limit = detail(attribute, "limit").orElse("");
    if (limit.equals("positive") && number <= 0) {
      throw new InputException("this must be positive");
    }
    if (limit.equals("fraction") && (number <= 0 || number > 1)) {
      throw new InputException("this must be a fraction above 0 and up to 1");
    }
  }

  private static List<EClass> classes(EAttribute attribute, String key) {
    return words(attribute, key).stream()
        .map(name -> (EClass) StudyPackage.eINSTANCE.getEClassifier(name))
        .toList();
  }

  private static List<String> words(EAttribute attribute, String key) {
    return detail(attribute, key).map(text -> List.of(text.split(" "))).orElse(List.of());
  }

  private static Optional<String> detail(EModelElement element, String key) {
    return Optional.ofNullable(EcoreUtil.getAnnotation(element, SOURCE, key));
  }
}
