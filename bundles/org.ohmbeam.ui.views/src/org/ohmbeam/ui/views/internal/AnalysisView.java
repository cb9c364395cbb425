package org.ohmbeam.ui.views.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.ISharedImages;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.DataLink;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Preparation;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.session.Answer;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Banner;
import org.ohmbeam.ui.internal.widget.LinkedView;
import org.ohmbeam.ui.internal.widget.Widgets;
import org.ohmbeam.workflow.internal.study.Outcome;

/** Shows the selected analysis: its verdict, its method, and a form of that method's parameters. */
public final class AnalysisView extends LinkedView {
  private static final String SEARCH = "search";

  @Override
  protected Consumer<Session.Change> create(Composite parent) {
    return new Pane(parent)::refresh;
  }

  private Optional<AnalysisStep> step() {
    return session().flatMap(Session::study).stream()
        .flatMap(s -> s.getAnalyses().stream())
        .filter(step -> analysis().equals(step.getName()))
        .findFirst();
  }

  private List<Parameter> parameters(String method) {
    return session().stream()
        .flatMap(s -> s.catalogue().analyses().stream())
        .filter(a -> a.id().equals(method))
        .flatMap(a -> a.parameters().stream())
        .toList();
  }

  private final class Pane {
    private final Combo analyses;
    private final Combo methods;
    private final Button optimise;
    private final ScrolledComposite scroller;
    private final Composite page;
    private final Banner verdict;
    private final Adoption adoption;
    private final ParameterForm form;

    Pane(Composite parent) {
      Composite bar = Widgets.bar(parent, 2);
      analyses = Widgets.combo(bar, "The analysis that all views show", this::select);
      Button add = Widgets.button(bar, SWT.PUSH, "New", "Add an analysis", pressed -> add());
      GridDataFactory.fillDefaults().applyTo(add);
      methods = Widgets.combo(bar, "Its method", this::setMethod);
      optimise =
          Widgets.button(
              bar,
              SWT.TOGGLE,
              "Optimise",
              "Search for the best steering. The verdict allows for the search.",
              on -> set(SEARCH, on ? "true" : ""));
      scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
      GridDataFactory.fillDefaults().grab(true, true).applyTo(scroller);
      page = new Composite(scroller, SWT.NONE);
      GridLayoutFactory.fillDefaults().extendedMargins(4, 10, 0, 4).spacing(0, 2).applyTo(page);
      scroller.setContent(page);
      scroller.setExpandHorizontal(true);
      scroller.setExpandVertical(true);
      scroller.setShowFocusedControl(true);
      verdict = new Banner(page);
      // A fixed height keeps the sliders still under the mouse while the verdict changes.
      GridDataFactory.fillDefaults().grab(true, false).hint(100, 76).applyTo(verdict);
      adoption = new Adoption(page, () -> session().orElseThrow(), () -> step().orElseThrow());
      form = new ParameterForm(page, (parameter, value) -> set(parameter.id(), value));
    }

    void refresh(Session.Change change) {
      if (change == Session.Change.CURSOR || change == Session.Change.ZOOM) {
        return;
      }
      Optional<AnalysisStep> step = step();
      List<Named> all =
          session()
              .flatMap(Session::study)
              .map(study -> Geometry.all(study, Named.class))
              .orElse(List.of());
      Function<Predicate<Named>, List<String>> names =
          kind -> all.stream().filter(kind).map(Named::getName).filter(Objects::nonNull).toList();
      Widgets.fill(analyses, names.apply(AnalysisStep.class::isInstance), analysis());
      String method = step.map(AnalysisStep::getMethod).orElse("");
      Widgets.fill(methods, step.map(this::methodsFor).orElse(List.of()), method);
      List<Parameter> parameters = parameters(method);
      optimise.setEnabled(parameters.stream().anyMatch(p -> p.id().equals(SEARCH)));
      optimise.setSelection(
          step.flatMap(s -> Edits.setting(s, SEARCH)).filter("true"::equals).isPresent());
      Optional<Outcome> outcome =
          session().flatMap(s -> s.result(analysis())).map(Answer.Result::outcome);
      boolean rebuilt =
          form.show(
              parameters.stream().filter(p -> !p.id().equals(SEARCH)).toList(),
              names.apply(this::isInput),
              parameter ->
                  step.flatMap(s -> Edits.setting(s, parameter.id())).orElse(parameter.fallback()),
              outcome
                  .filter(o -> optimise.getSelection())
                  .map(o -> o.results().chosen())
                  .orElse(Map.of()));
      Map<String, Content> products =
          outcome
              .filter(o -> session().orElseThrow().isCurrent(analysis()))
              .map(o -> o.results().products())
              .orElse(Map.of());
      if (adoption.show(products) || rebuilt) {
        scroller.setMinHeight(page.computeSize(200, SWT.DEFAULT).y);
      }
      explain(outcome);
    }

    /** The installed methods, and the step's own even if it is not installed. */
    private List<String> methodsFor(AnalysisStep step) {
      return Stream.concat(
              session().orElseThrow().catalogue().analyses().stream().map(Analysis::id),
              Stream.of(Objects.requireNonNullElse(step.getMethod(), "")))
          .distinct()
          .toList();
    }

    /**
     * Whether a data parameter may name this object. Another analysis qualifies once it has made an
     * earth or data, other than the sums of an aperture.
     */
    private boolean isInput(Named object) {
      if (object instanceof AnalysisStep other) {
        return step().filter(own -> own != other).isPresent()
            && session().flatMap(s -> s.result(other.getName())).stream()
                .flatMap(r -> r.outcome().results().products().keySet().stream())
                .anyMatch(key -> !key.equals(Workspace.SUMS));
      }
      return object instanceof Simulation
          || object instanceof DataLink
          || object instanceof Preparation
          || object instanceof Scenario;
    }

    /** Shows the fault of the analysis in the banner if it has one, and otherwise its verdict. */
    private void explain(Optional<Outcome> outcome) {
      Optional<String> path = step().map(Problem::pathOf);
      Optional<Problem> fault =
          session().stream()
              .flatMap(s -> s.answer().problems().stream())
              .filter(p -> p.fault() && path.equals(Optional.of(p.path())))
              .findFirst();
      Optional<Verdict> judged = outcome.flatMap(o -> o.results().verdict());
      boolean current = session().filter(s -> s.isCurrent(analysis())).isPresent();
      boolean draft =
          session().flatMap(s -> s.result(analysis())).filter(Answer.Result::draft).isPresent();
      String text =
          judged
              .map(
                  v ->
                      (draft
                              ? "Coarse: "
                              : current || session().orElseThrow().isRunning()
                                  ? ""
                                  : "Out of date: ")
                          + v.text())
              .orElse(outcome.map(o -> o.title() + ".").orElse("No result yet."));
      boolean sound =
          current && judged.filter(v -> v.level() != Verdict.Level.SIGNIFICANT).isEmpty();
      verdict.show(
          fault.map(Problem::text).orElse(text),
          fault.isPresent()
              ? ISharedImages.IMG_OBJS_ERROR_TSK
              : sound ? ISharedImages.IMG_OBJS_INFO_TSK : ISharedImages.IMG_OBJS_WARN_TSK);
      verdict.explain(fault.map(Problem::text).or(() -> judged.map(Verdict::toString)).orElse(""));
    }

    private void select(String name) {
      session()
          .ifPresent(
              s ->
                  s.link()
                      .select(
                          s.study().stream()
                              .flatMap(study -> study.getAnalyses().stream())
                              .filter(a -> name.equals(a.getName()))
                              .findFirst()
                              .map(EObject.class::cast)));
    }

    private void add() {
      session()
          .ifPresent(
              s ->
                  s.study()
                      .ifPresent(
                          study -> {
                            s.history()
                                .edit("Add analysis", () -> Edits.addAnalysis(study, "line"));
                            select(
                                study.getAnalyses().get(study.getAnalyses().size() - 1).getName());
                          }));
    }

    private void set(String id, String value) {
      step()
          .ifPresent(
              step ->
                  session()
                      .orElseThrow()
                      .history()
                      .adjust(
                          "Set " + id + " of " + step.getName(), () -> Edits.set(step, id, value)));
    }

    /**
     * Changes the method, and drops the settings that the new one lacks. Required data that are not
     * set, such as a design, are set to the study's first simulation.
     */
    private void setMethod(String method) {
      List<Parameter> parameters = parameters(method);
      step()
          .ifPresent(
              step ->
                  session()
                      .orElseThrow()
                      .history()
                      .edit(
                          "Set method",
                          () -> {
                            step.setMethod(method);
                            step.getSettings()
                                .removeIf(
                                    setting ->
                                        !parameters.isEmpty()
                                            && parameters.stream()
                                                .noneMatch(p -> p.id().equals(setting.getName())));
                            parameters.stream()
                                .filter(
                                    p ->
                                        p.required()
                                            && p.kind() == Parameter.Kind.DATA
                                            && Edits.setting(step, p.id()).isEmpty())
                                .forEach(
                                    p ->
                                        ((Study) step.eContainer())
                                            .getSimulations().stream()
                                                .findFirst()
                                                .ifPresent(
                                                    first ->
                                                        Edits.set(step, p.id(), first.getName())));
                          }));
    }
  }
}
