package org.ohmbeam.model.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.model.study.Named;

/** Collects what is wrong with a study, so that the user learns of all faults at once. */
final class Faults {
  private static final int MOST_SHOWN = 10;

  private final Path file;
  private final Set<String> messages = new LinkedHashSet<>();

  private final List<Problem> problems = new ArrayList<>();

  Faults(Path file) {
    this.file = file;
  }

  /** The value of an attribute that must be given. */
  static <T> T need(@Nullable T value, String attribute) {
    if (value == null || value instanceof String text && text.isBlank()) {
      throw new InputException("'" + attribute + "' is missing");
    }
    return value;
  }

  static double positive(@Nullable Double value, String attribute) {
    double number = need(value, attribute);
    if (!(number > 0)) {
      throw new InputException(
          "'" + attribute + "' must be positive, not " + Numbers.brief(number));
    }
    return number;
  }

  /** The value of an attribute that may be left out. */
  static <T> T or(@Nullable T value, T fallback) {
    return value == null ? fallback : value;
  }

  /** Where an object stands, for messages: its file, its line and its label. */
  String place(EObject object) {
    int line = StudyResource.lineOf(object);
    return file + (line > 0 ? ", line " + line : "") + ": " + StudyResource.label(object);
  }

  /**
   * Runs a step that builds a value from an object. If the step throws {@link InputException},
   * notes that as the object's fault and returns nothing.
   */
  <T> Optional<T> attempt(EObject object, Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (InputException e) {
      add(object, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  void add(EObject object, String fault) {
    if (messages.add(place(object) + ": " + fault)) {
      problems.add(Problem.of(object, fault, true));
    }
  }

  List<Problem> problems() {
    return List.copyOf(problems);
  }

  int count() {
    return messages.size();
  }

  /** Notes a fault for each object that has no name, or the name of an earlier one. */
  void requireDistinctNames(Stream<? extends Named> objects) {
    Map<String, Named> seen = new HashMap<>();
    objects.forEach(
        object ->
            attempt(object, () -> need(object.getName(), "name"))
                .map(name -> seen.computeIfAbsent(name, n -> object))
                .filter(first -> first != object)
                .ifPresent(
                    first ->
                        add(object, "the name is already that of " + StudyResource.label(first))));
  }

  void throwIfAny() {
    if (!messages.isEmpty()) {
      int more = messages.size() - MOST_SHOWN;
      throw new InputException(
          messages.stream().limit(MOST_SHOWN).collect(Collectors.joining("\n"))
              + (more > 0 ? "\nand " + more + " more faults" : ""));
    }
  }
}
