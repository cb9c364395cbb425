package org.ohmbeam.io.internal.emg3d;

import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.InputException;

/** A group or an array in one of the containers to which emg3d saves its nested dictionaries. */
interface SavedNode {
  String name();

  /** The members of a group, in the order of writing. An array has none. */
  List<SavedNode> children();

  Optional<SavedNode> find(String name);

  boolean isNumeric();

  int[] shape();

  /**
   * The real parts (index 0) and the imaginary parts (index 1) of an array's numbers, with the last
   * index running fastest.
   */
  double[][] parts();

  /** The first element of an array that is not numeric, as text; empty for any other node. */
  String word();

  default SavedNode get(String name) {
    return find(name)
        .orElseThrow(() -> new InputException("'" + name() + "' has no '" + name + "'"));
  }

  /** The text of a member; empty if there is none. */
  default String text(String name) {
    return find(name).map(SavedNode::word).orElse("");
  }

  /** The member of this name, if it is an array of numbers. */
  default Optional<SavedNode> numeric(String name) {
    return find(name).filter(SavedNode::isNumeric);
  }

  default boolean flag(String name) {
    return text(name).equalsIgnoreCase("true")
        || numeric(name).filter(own -> own.numbers()[0] != 0).isPresent();
  }

  default double[] numbers() {
    return parts()[0];
  }
}
