package org.ohmbeam.ui.internal.session;

/** Something that a view shows or hides, as the user chooses. It is a constant of an enum. */
public interface Switch {
  /** Its entry in a menu. */
  String label();

  /** Whether it is shown until the user says otherwise. */
  default boolean isUsual() {
    return true;
  }

  /** Its key among a study's looks. */
  default String key() {
    return getClass().getSimpleName() + "." + this;
  }
}
