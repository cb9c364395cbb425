package org.ohmbeam.model.edit.internal;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.model.internal.MaskRule;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Region;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/** The words in which the workbench speaks of a study, in place of the ids of its file. */
public final class Labels {
  /** The choices whose label is not simply their id in words. */
  private static final Map<String, String> SPELLINGS =
      Map.of(
          "vti",
          "VTI",
          "las",
          "LAS",
          "mare2dem",
          "MARE2DEM",
          "lbfgs",
          "L-BFGS",
          "gauss-newton",
          "Gauss-Newton",
          "auto",
          "Automatic",
          "m",
          "m",
          "km",
          "km",
          "ft",
          "ft");

  private Labels() {}

  /**
   * An object by its kind and name, or else by what it acts on: "Tow line 'T'", "Removal
   * 'reservoir'".
   */
  public static String of(EObject object) {
    return Hints.label(object.eClass()) + (name(object).isEmpty() ? "" : " '" + name(object) + "'");
  }

  /** The object's own name, or else the names that it refers to. */
  public static String name(EObject object) {
    if (object instanceof Named named && named.getName() != null) {
      return named.getName();
    }
    return object.eClass().getEAllAttributes().stream()
        .filter(attribute -> object.eIsSet(attribute) && !Hints.refersTo(attribute).isEmpty())
        .map(attribute -> String.valueOf(object.eGet(attribute)))
        .collect(Collectors.joining(", "));
  }

  /** What a tree shows after the name: the value that matters most, or else the kind. */
  public static String detail(EObject object) {
    if (object instanceof Region region && region.getRhoH() != null) {
      return Numbers.rounded(region.getRhoH(), 3)
          + (region.getRhoV() == null ? "" : " / " + Numbers.rounded(region.getRhoV(), 3))
          + " Ω·m";
    } else if (object instanceof Mask mask) {
      return !MaskRule.isOn(mask)
          ? "off"
          : mask.getPicks().isEmpty() ? "mask" : mask.getPicks().size() + " data";
    }
    return Hints.label(object.eClass()).toLowerCase(Locale.ROOT);
  }

  public static String of(Parameter parameter) {
    return withUnit(parameter.label(), parameter.unit());
  }

  static String withUnit(String label, String unit) {
    return unit.isEmpty() ? label : label + " (" + unit + ")";
  }

  /** One of a parameter's choices: "few-layer" becomes "Few layer". */
  public static String ofChoice(String id) {
    return SPELLINGS.getOrDefault(
        id,
        id.length() < 2
            ? id
            : Character.toUpperCase(id.charAt(0)) + id.substring(1).replace('-', ' '));
  }

  /** The labels of an object's attributes and of these parameters, by their ids. */
  public static Map<String, String> byId(EObject object, Collection<Parameter> parameters) {
    Map<String, String> labels = new LinkedHashMap<>();
    object
        .eClass()
        .getEAllAttributes()
        .forEach(attribute -> labels.put(attribute.getName(), Hints.label(attribute)));
    parameters.forEach(parameter -> labels.put(parameter.id(), parameter.label()));
    return labels;
  }

  /**
   * Whether a message is about an attribute or a parameter. Messages quote an id, or begin with it.
   */
  public static boolean mentions(String message, String id) {
    return message.startsWith(id + ": ") || message.contains("'" + id + "'");
  }

  /** A message with labels in place of the ids that it {@link #mentions}. */
  public static String reworded(String message, Map<String, String> labels) {
    String text = message.replace("towLine", "tow line");
    for (Map.Entry<String, String> entry : labels.entrySet()) {
      String id = entry.getKey();
      text =
          (text.startsWith(id + ": ") ? entry.getValue() + text.substring(id.length()) : text)
              .replace("'" + id + "'", "'" + entry.getValue() + "'");
    }
    return text;
  }

  /** Problems in the words of the workbench. */
  public static List<Problem> worded(
      List<Problem> problems, Optional<Study> study, Catalogue catalogue) {
    return problems.stream()
        .map(
            problem ->
                study
                    .flatMap(own -> Problem.find(own, problem.path()))
                    .filter(object -> !problem.object().isEmpty())
                    .map(
                        object ->
                            new Problem(
                                problem.path(),
                                of(object),
                                problem.line(),
                                reworded(
                                    problem.text(), byId(object, parametersOf(object, catalogue))),
                                problem.fault()))
                    .orElse(problem))
        .toList();
  }

  /**
   * The parameters of an analysis. Any other object has none here, and so has a method that is not
   * installed.
   */
  public static List<Parameter> parametersOf(EObject object, Catalogue catalogue) {
    return catalogue.analyses().stream()
        .filter(
            method -> object instanceof AnalysisStep step && method.id().equals(step.getMethod()))
        .flatMap(method -> method.parameters().stream())
        .toList();
  }
}
