package org.ohmbeam.ui.internal.form;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.model.edit.internal.Attribute;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.edit.internal.Hints;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Configured;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.Preparation;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.model.study.StudyPackage;
import org.ohmbeam.processing.internal.Preparing;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.extension.Formats;

/**
 * The attributes and the settings of some objects of a study. Of several objects, it has what they
 * share, and sets all.
 */
public final class ObjectSubject implements Form.Subject {
  private final Session session;
  private final List<EObject> objects;
  private final EObject first;
  private final Map<FormField, EAttribute> attributes = new LinkedHashMap<>();
  private final Map<FormField, Parameter> parameters = new LinkedHashMap<>();
  private final List<String> faults;

  /** There must be at least one object. */
  public ObjectSubject(Session session, List<EObject> objects) {
    this.session = session;
    this.objects = objects;
    first = objects.get(0);
    var pickers = new Pickers(session, first);
    for (EAttribute attribute : first.eClass().getEAllAttributes()) {
      boolean shared =
          objects.stream()
              .allMatch(
                  object ->
                      like(object, attribute)
                          .filter(own -> !Hints.isHidden(object, own))
                          .isPresent());
      if (shared && (objects.size() == 1 || attribute != StudyPackage.eINSTANCE.getNamed_Name())) {
        attributes.put(pickers.field(attribute), attribute);
      }
    }
    parametersOf(first).stream()
        .filter(
            parameter ->
                objects.stream()
                    .skip(1)
                    .allMatch(object -> parametersOf(object).contains(parameter)))
        .forEach(
            parameter ->
                parameters.put(grouped(FormField.of(parameter, pickers.of(parameter))), parameter));
    String path = Problem.pathOf(first);
    faults =
        session.answer().problems().stream()
            .filter(problem -> problem.fault() && problem.path().equals(path))
            .map(Problem::text)
            .toList();
  }

  /** The settings of a solver or a reader are rarely needed, so they are all folded away. */
  private FormField grouped(FormField field) {
    String heading =
        first instanceof Simulation
            ? "Solver"
            : first instanceof FileLink ? "Reading the file" : "";
    return field.group().isEmpty()
        ? new FormField(
            field.id(),
            field.label(),
            field.help(),
            heading,
            field.entry(),
            field.choices(),
            field.slider(),
            field.fallback())
        : field;
  }

  private static Optional<EAttribute> like(EObject object, EAttribute attribute) {
    return object.eClass().getEAllAttributes().stream()
        .filter(
            own -> own.getName().equals(attribute.getName()) && own.isMany() == attribute.isMany())
        .findFirst();
  }

  /**
   * The parameters of an object's method, solver or reader. If the solver or reader is not known
   * yet, those of all candidates are listed.
   */
  private Collection<Parameter> parametersOf(EObject object) {
    Stream<Parameter> all = Labels.parametersOf(object, session.catalogue()).stream();
    if (object instanceof Simulation simulation) {
      String id = Objects.requireNonNullElse(simulation.getSolver(), Catalogue.AUTO);
      all =
          session.catalogue().solvers().stream()
              .filter(solver -> id.equals(Catalogue.AUTO) || id.equals(solver.id()))
              .flatMap(solver -> solver.parameters().stream());
    } else if (object instanceof FileLink link && link.getFile() != null) {
      Formats formats = session.catalogue().formats();
      Optional<String> format =
          session.imported(link).map(read -> read.understood().getOrDefault(Formats.FORMAT, ""));
      all =
          Stream.concat(
              formats.commonParameters().stream(),
              formats.all().stream()
                  .filter(own -> format.orElse(own.id()).equals(own.id()))
                  .flatMap(own -> own.parameters().stream()));
    } else if (object instanceof Preparation) {
      all = Preparing.parameters().stream();
    }
    Map<String, Parameter> byId = new LinkedHashMap<>();
    all.forEach(parameter -> byId.putIfAbsent(parameter.id(), parameter));
    return byId.values();
  }

  /** The same subject without its attributes, and without the parameters of these ids. */
  public ObjectSubject onlySettings(Set<String> except) {
    attributes.clear();
    parameters.keySet().removeIf(field -> except.contains(field.id()));
    return this;
  }

  /** The same subject without its settings. */
  public ObjectSubject onlyAttributes() {
    parameters.clear();
    return this;
  }

  @Override
  public List<FormField> fields() {
    return Stream.concat(attributes.keySet().stream(), parameters.keySet().stream()).toList();
  }

  /** The value that all the objects have; empty if they differ. */
  @Override
  public String value(FormField field) {
    List<String> values =
        objects.stream().map(object -> valueOf(object, field)).distinct().toList();
    return chosen().getOrDefault(field.id(), values.size() == 1 ? values.get(0) : "");
  }

  private String valueOf(EObject object, FormField field) {
    EAttribute attribute = attributes.get(field);
    return attribute != null
        ? new Attribute(object, like(object, attribute).orElseThrow()).text()
        : Edits.setting((Configured) object, field.id()).orElse("");
  }

  /** The values that a search has found. */
  private Map<String, String> chosen() {
    return first instanceof AnalysisStep step
            && Edits.setting(step, "search").equals(Optional.of("true"))
        ? session
            .result(String.valueOf(step.getName()))
            .map(result -> result.outcome().results().chosen())
            .orElse(Map.of())
        : Map.of();
  }

  @Override
  public boolean isLocked(FormField field) {
    return chosen().containsKey(field.id());
  }

  @Override
  public Optional<String> set(FormField field, String text) {
    if (objects.stream()
        .anyMatch(
            object -> !session.study().equals(Optional.of(EcoreUtil.getRootContainer(object))))) {
      return Optional.empty();
    }
    EAttribute attribute = attributes.get(field);
    if (attribute != null) {
      return set(attribute, text);
    }
    Optional<String> objection =
        Optional.ofNullable(parameters.get(field))
            .flatMap(parameter -> FormField.objection(parameter, text));
    if (objection.isEmpty()) {
      session
          .history()
          .adjust(
              "Set " + field.label() + " of " + Labels.name(first),
              () -> objects.forEach(object -> Edits.set((Configured) object, field.id(), text)));
    }
    return objection;
  }

  private Optional<String> set(EAttribute attribute, String text) {
    List<Attribute> all =
        objects.stream()
            .map(object -> new Attribute(object, like(object, attribute).orElseThrow()))
            .toList();
    Optional<String> objection =
        all.stream().flatMap(own -> own.objection(text).stream()).findFirst();
    Optional<Analysis> method =
        session.catalogue().analyses().stream()
            .filter(
                own ->
                    attribute == StudyPackage.eINSTANCE.getAnalysisStep_Method()
                        && own.id().equals(text))
            .findFirst();
    if (objection.isEmpty()) {
      session
          .history()
          .edit(
              "Set " + Hints.label(attribute),
              () ->
                  all.forEach(
                      own ->
                          method.ifPresentOrElse(
                              next -> Edits.setMethod((AnalysisStep) own.object(), next),
                              () -> own.set(session.history(), text))));
    }
    return objection;
  }

  @Override
  public Optional<String> fault(FormField field) {
    return faults.stream()
        .filter(text -> Labels.mentions(text, field.id()))
        .findFirst()
        .map(this::reworded);
  }

  /** A fault of the first object that belongs to none of the fields. */
  public Optional<String> generalFault() {
    return faults.stream()
        .filter(text -> fields().stream().noneMatch(field -> Labels.mentions(text, field.id())))
        .findFirst()
        .map(this::reworded);
  }

  private String reworded(String text) {
    return Labels.reworded(text, Labels.byId(first, parametersOf(first)));
  }
}
